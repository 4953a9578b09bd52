//! The shop's days, and the times of its scheduled runs.

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime};
use torana_shared::policy::{PayoutRule, Policy, Schedule};
use torana_shared::time::{Span, Timestamp};
use torana_shared::values::{Parsed, typed};
use torana_shared::wallet::Wallet;

/// Indian time for a shop in India, and otherwise UTC.
#[derive(Clone, Copy)]
pub struct Calendar {
    ahead: Span,
}

impl Calendar {
    pub fn of(policy: &Policy) -> Self {
        let epoch = Timestamp::default();
        Self { ahead: epoch.until(epoch.in_india(&policy.phone_regions).unwrap_or(epoch)) }
    }

    pub fn day_of(self, at: Timestamp) -> NaiveDate {
        (at + self.ahead).to_utc().date_naive()
    }

    pub fn start_of(self, day: NaiveDate) -> Timestamp {
        Timestamp::from(day.and_time(NaiveTime::MIN).and_utc()) - self.ahead
    }

    /// As the shop's clocks show it, in a form that spreadsheets read.
    pub fn written(self, at: Timestamp) -> String {
        format!("{:.19}", (at + self.ahead).to_utc().naive_utc().to_string())
    }

    /// A time with its zone, or the start of a day.
    pub fn moment(self, text: &str) -> Parsed<Timestamp> {
        self.span_of(text).map(|(start, _)| start)
    }

    /// Where a day begins and ends. A time does both at once.
    pub fn span_of(self, text: &str) -> Parsed<(Timestamp, Timestamp)> {
        let text = typed::plain(text);
        // A year of two digits would be taken as it stands.
        if let Some(day) = text.parse::<NaiveDate>().ok().filter(|day| (1970..=9999).contains(&day.year())) {
            return Ok((self.start_of(day), self.start_of(day) + Span::days(1)));
        }
        let at = DateTime::parse_from_rfc3339(&text).map_err(
            |_| "Send a day such as 2027-03-31, or a time with its zone such as 2027-03-31T18:30:00Z.",
        )?;
        Ok((at.to_utc().into(), at.to_utc().into()))
    }
}

/// The first run at or after `since`, if there is a schedule.
fn next_run(policy: &Policy, since: Timestamp) -> Option<Timestamp> {
    let (calendar, PayoutRule { schedule, weekday, hour, .. }) = (Calendar::of(policy), policy.payouts);
    let has_run = |day: &NaiveDate| match schedule {
        Schedule::Manual => false,
        Schedule::Daily => true,
        Schedule::Weekly => day.weekday().num_days_from_monday() == weekday as u32,
    };
    let days = calendar.day_of(since).iter_days().take(8).filter(has_run);
    days.map(|day| calendar.start_of(day) + Span::hours(hour.into())).find(|at| since <= *at)
}

/// The run that would pay this wallet, had its money come at `came_at`. No run comes to a wallet twice.
pub fn next_turn(wallet: &Wallet, policy: &Policy, came_at: Timestamp) -> Option<Timestamp> {
    let since = wallet.last_turn_at.map_or(came_at, |last| came_at.max(last + Span::seconds(1)));
    // A turn that was planned under another schedule stands only if this one has a run then.
    let planned = wallet.turn.filter(|&turn| next_run(policy, turn) == Some(turn));
    planned.into_iter().chain(next_run(policy, since)).min()
}

/// Gives the wallet a turn if it has the minimum, and otherwise none. Tells whether that changed it.
pub fn plan(wallet: &mut Wallet, policy: &Policy, came_at: Timestamp) -> bool {
    let is_payable = !wallet.closed && wallet.available >= policy.payouts.minimum;
    let turn = next_turn(wallet, policy, came_at).filter(|_| is_payable);
    std::mem::replace(&mut wallet.turn, turn) != turn
}

/// Uses up the wallet's turn if it has come, and tells whether it had.
pub fn take_turn(wallet: &mut Wallet, policy: &Policy, now: Timestamp) -> bool {
    plan(wallet, policy, now);
    let has_come = wallet.turn.take_if(|turn| *turn <= now).is_some();
    if has_come {
        wallet.last_turn_at = Some(now);
        plan(wallet, policy, now);
    }
    has_come
}

#[cfg(test)]
mod tests {
    use super::*;

    fn policy(text: &str) -> Policy {
        Policy::load("marketplace", text).unwrap()
    }

    fn at(text: &str) -> Timestamp {
        Calendar::of(&policy("")).moment(text).unwrap()
    }

    #[test]
    fn a_run_is_at_the_shops_hour_on_its_days() {
        let (daily, weekly) =
            ("payouts.schedule = 'daily'", "[payouts]\nschedule = 'weekly'\nweekday = 'friday'");
        // The first of March 2027 is a Monday.
        for (rule, since, expected) in [
            ("", "2027-03-01T00:00:00Z", None),
            (daily, "2027-03-01T04:30:00Z", Some("2027-03-01T10:00:00+05:30")),
            (daily, "2027-03-01T04:30:01Z", Some("2027-03-02T10:00:00+05:30")),
            (
                "phone_regions = ['GB']\npayouts.schedule = 'daily'",
                "2027-03-01T04:30:01Z",
                Some("2027-03-01T10:00:00Z"),
            ),
            (weekly, "2027-03-01", Some("2027-03-05T10:00:00+05:30")),
            (weekly, "2027-03-05T10:01:00+05:30", Some("2027-03-12T10:00:00+05:30")),
        ] {
            assert_eq!(next_run(&policy(rule), at(since)), expected.map(at), "{rule}: {since}");
        }
    }

    #[test]
    fn a_wallet_has_a_turn_while_it_has_the_minimum_and_one_in_each_run() {
        let policy = policy("[payouts]\nschedule = 'daily'\nminimum = 500");
        let (run, next) = (at("2027-03-01T04:30:00Z"), at("2027-03-02T04:30:00Z"));
        for (available, closed, last_turn_at, expected) in [
            (499, false, None, None),
            (500, false, None, Some(run)),
            (500, true, None, None),
            (500, false, Some(run), Some(next)),
        ] {
            let mut wallet = Wallet { available, closed, last_turn_at, ..Wallet::default() };
            plan(&mut wallet, &policy, at("2027-03-01"));
            assert_eq!(wallet.turn, expected, "{available}, {closed}, {last_turn_at:?}");
        }
    }

    #[test]
    fn a_new_schedule_pays_at_its_own_next_run() {
        let (monday, now) = (at("2027-03-08T04:30:00Z"), at("2027-03-04T12:00:00Z"));
        for (rule, expected) in [
            ("schedule = 'weekly'", Some(monday)),
            ("schedule = 'weekly'\nweekday = 'wednesday'", Some(at("2027-03-10T04:30:00Z"))),
            ("schedule = 'daily'", Some(at("2027-03-05T04:30:00Z"))),
            ("schedule = 'manual'", None),
        ] {
            let wallet = Wallet { turn: Some(monday), ..Wallet::default() };
            assert_eq!(next_turn(&wallet, &policy(&format!("[payouts]\n{rule}")), now), expected, "{rule}");
        }
    }

    #[test]
    fn a_time_is_never_guessed() {
        assert_eq!(at("२०२७-०३-०१"), at("2027-02-28T18:30:00Z"));
        for text in ["01/03/2027", "27-03-01", "2027-02-30", "2027-03-01T10:00:00", "1803859200", "soon"] {
            assert!(Calendar::of(&policy("")).moment(text).is_err(), "{text}");
        }
    }
}
