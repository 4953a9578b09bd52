//! Dates as databases, spreadsheets and people write them. One without a zone is in UTC.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Utc};

use crate::commands::import::args::DateOrder as Order;

const UNKNOWN: &str = "This is not a date. Write it as 2024-03-31 or 2024-03-31T09:30:00Z.";
pub const AMBIGUOUS: &str = "The day could be the month. Add --dates day-first or --dates month-first.";

const PLAIN: [&str; 6] = ["%Y %m %d", "%d %B %Y", "%B %d %Y", "%A %d %B %Y", "%A %B %d %Y", "%d %B %y"];
const TIMES: [&str; 4] = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S %p", "%I:%M %p"];

pub fn parse(text: &str, order: Option<Order>) -> Result<DateTime<Utc>, &'static str> {
    if let Ok(number) = text.parse::<f64>() {
        return from_number(number).ok_or(UNKNOWN);
    }
    let (date, time) = split(text);
    let (date, (time, zone)) = (parse_date(date, order)?, parse_time(time).ok_or(UNKNOWN)?);
    date.and_time(time).and_local_timezone(zone).single().map(|moment| moment.to_utc()).ok_or(UNKNOWN)
}

pub fn is_date(text: &str) -> bool {
    parse(text, None) != Err(UNKNOWN)
}

/// Go, .NET, SQL Server, spreadsheets and Unix each have a zero of time, which stands for no moment at all.
pub fn is_never(text: &str) -> bool {
    let is_early = |moment: DateTime<Utc>| moment.timestamp() < 86_400;
    let has_early_year =
        ["0001", "1753", "1899", "1900", "1904", "1969", "1970"].iter().any(|year| text.contains(year));
    has_early_year
        && [Order::DayFirst, Order::MonthFirst]
            .into_iter()
            .any(|order| parse(text, Some(order)).is_ok_and(is_early))
}

/// The ranges that dates of living users fall in do not overlap.
fn from_number(number: f64) -> Option<DateTime<Utc>> {
    const SPREADSHEET_DAYS_TO_1970: f64 = 25_569.0;
    let millis = match number {
        SPREADSHEET_DAYS_TO_1970..1e5 => (number - SPREADSHEET_DAYS_TO_1970) * 86_400_000.0,
        1.9e7..2.2e7 => {
            return Some(
                NaiveDate::parse_from_str(&number.to_string(), "%Y%m%d")
                    .ok()?
                    .and_time(NaiveTime::MIN)
                    .and_utc(),
            );
        }
        1e8..1e10 => number * 1000.0,
        1e11..1e13 => number,
        _ => return None,
    };
    DateTime::from_timestamp_millis(millis.round() as i64)
}

/// The time begins with the digits before the first colon.
fn split(text: &str) -> (&str, &str) {
    let Some((before, _)) = text.split_once(':') else { return (text, "") };
    let (date, time) = text.split_at(before.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let date = date.strip_suffix(['T', 't']).unwrap_or(date).trim_end();
    (date.strip_suffix(" at").unwrap_or(date), time)
}

fn parse_date(text: &str, order: Option<Order>) -> Result<NaiveDate, &'static str> {
    let words: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(plain_word).collect();
    // `%Y` would take the year 24 as it stands.
    let fits =
        |format: &str| format.split(' ').zip(&words).all(|(part, word)| (part == "%Y") == is_year(word));
    let read =
        |format: &&str| NaiveDate::parse_from_str(&words.join(" "), format).ok().filter(|_| fits(format));
    if let Some(date) = PLAIN.iter().find_map(read) {
        return Ok(date);
    }
    let day_first = ["%d %m %Y", "%d %m %y"].iter().find_map(read);
    let month_first = ["%m %d %Y", "%m %d %y"].iter().find_map(read);
    match (order, day_first, month_first) {
        (Some(Order::DayFirst), date, _) | (Some(Order::MonthFirst), _, date) => date.ok_or(UNKNOWN),
        (None, Some(one), Some(other)) if one != other => Err(AMBIGUOUS),
        (None, one, other) => one.or(other).ok_or(UNKNOWN),
    }
}

fn is_year(word: &str) -> bool {
    word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// "21st" as "21", and "Sept" as "Sep".
fn plain_word(word: &str) -> &str {
    let day = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending));
    let word = day.filter(|day| day.parse::<u8>().is_ok()).unwrap_or(word);
    if word.eq_ignore_ascii_case("sept") { "Sep" } else { word }
}

fn parse_time(text: &str) -> Option<(NaiveTime, FixedOffset)> {
    let (time, offset) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let time = ["Z", "z", "UTC", "GMT"]
        .iter()
        .fold(time.trim_end(), |time, zone| time.trim_end_matches(zone))
        .trim_end();
    let zone = match offset.trim_end_matches("UTC").trim_end() {
        "" => FixedOffset::east_opt(0)?,
        // PostgreSQL leaves out the minutes.
        hours if hours.len() == 3 => format!("{hours}:00").parse().ok()?,
        offset => offset.parse().ok()?,
    };
    let read = |format: &&str| NaiveTime::parse_from_str(time, format).ok();
    Some((if time.is_empty() { NaiveTime::MIN } else { TIMES.iter().find_map(read)? }, zone))
}
