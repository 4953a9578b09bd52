//! A sheet of an `.xlsx` workbook, written out as CSV so that it is read like any table.

use std::fs::File;
use std::io::{BufReader, BufWriter, Seek, Write};

use calamine::{DataRef, Reader, Xlsx};

use crate::commands::import::fields::Field;
use crate::commands::import::shown::shown;
use crate::{Context, Error, Result};

const UNREADABLE: &str = "the workbook could not be read";
/// A spreadsheet keeps no more digits than this number has.
const LARGEST_EXACT: f64 = 1e15;

type Workbook = Xlsx<BufReader<File>>;

pub fn as_table(file: File, chosen: Option<&str>) -> Result<File> {
    let workbook = Workbook::new(BufReader::new(file)).ok();
    let mut workbook = workbook
        .context("this is a zip archive, and no whole .xlsx workbook; unpack it, or save the sheet as CSV")?;
    let sheet = choose(&mut workbook, chosen)?;
    let mut table = tempfile::tempfile().context(UNREADABLE)?;
    write(&mut workbook, &sheet, BufWriter::new(&table))?;
    table.rewind().context(UNREADABLE).map(|()| table)
}

/// Users on a second sheet must not be passed over.
fn choose(workbook: &mut Workbook, chosen: Option<&str>) -> Result<String> {
    let all = workbook.sheet_names();
    let mut fitting: Vec<_> = (all.iter())
        .filter(|sheet| match chosen {
            Some(chosen) => sheet.to_lowercase() == chosen.to_lowercase(),
            None => all.len() == 1 || may_hold_users(workbook, sheet),
        })
        .collect();
    match (fitting.pop(), fitting.is_empty()) {
        (Some(sheet), true) => Ok(sheet.clone()),
        _ => {
            let names: Vec<_> = all.iter().map(|sheet| shown(sheet)).collect();
            Err(Error::new(format!("choose one of its sheets with --sheet: {}", names.join(", "))))
        }
    }
}

fn may_hold_users(workbook: &mut Workbook, sheet: &str) -> bool {
    let Ok(mut cells) = workbook.worksheet_cells_reader(sheet) else { return false };
    let mut texts =
        std::iter::from_fn(|| cells.next_cell().ok()?).take(5000).map(|cell| text(cell.get_value()));
    texts.any(|text| {
        Field::called(&text) == Some(Field::Email) || torana_shared::values::Email::parse(&text).is_ok()
    })
}

/// Empty rows stay, so that the others keep their numbers, and so do the empty cells at the end of a row.
fn write(workbook: &mut Workbook, sheet: &str, mut table: impl Write) -> Result<()> {
    let (mut cells, mut at) = (workbook.worksheet_cells_reader(sheet).context(UNREADABLE)?, (0, 0));
    let mut widest = 0_u32;
    while let Some(cell) = cells.next_cell().context(UNREADABLE)? {
        let ((row, column), text) = (cell.get_position(), text(cell.get_value()));
        if text.is_empty() {
            continue;
        }
        let gap =
            match row.checked_sub(at.0).filter(|_| row < 1 << 20 && column < 1 << 14).context(UNREADABLE)? {
                0 => ",".repeat(column.checked_sub(at.1).context(UNREADABLE)? as usize),
                rows => {
                    ",".repeat((widest - at.1) as usize)
                        + &"\n".repeat(rows as usize)
                        + &",".repeat(column as usize)
                }
            };
        write!(table, "{gap}\"{}\"", text.replace('"', "\"\"")).context(UNREADABLE)?;
        (at, widest) = ((row, column), widest.max(column));
    }
    writeln!(table, "{}", ",".repeat((widest - at.1) as usize))
        .and_then(|()| table.flush())
        .context(UNREADABLE)
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Int(number) => number.to_string(),
        // As the spreadsheet shows it, so that it is known to have lost digits.
        DataRef::Float(number) if number.abs() >= LARGEST_EXACT => format!("{number:E}").replace('E', "E+"),
        DataRef::Float(number) => number.to_string(),
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
