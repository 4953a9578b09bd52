//! CSV and its relatives.

use std::cmp::Reverse;
use std::io::Read;

use csv::StringRecord;
use torana_shared::values::Email;

use super::cells::unguard;
use super::limit::{Budget, PASSED_OVER, TOO_LARGE, short_lines};
use super::text::{SQL_DUMP, Text, UNREADABLE};
use crate::commands::import::args::Args;
use crate::commands::import::fields::Field;
use crate::commands::import::record::{Record, key, trim};
use crate::commands::import::systems::System;
use crate::{Context, Error, Result};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// Put after the file. The reader ends a quoted cell at the end of its input without complaint,
/// so finding this inside a cell is the only sign that a quote swallowed the rest. Its first
/// character stays on a last row that has no line end.
const END: &str = "\0\n\0";

struct Header {
    delimiter: u8,
    /// Lines above it: titles, notes and empty rows.
    line: usize,
    names: StringRecord,
    columns: Vec<Option<Field>>,
    /// Some programs end each row with a delimiter, and some leave off its empty cells.
    usual_cells: usize,
}

pub fn read(
    Text { head, mut whole }: Text,
    args: &Args,
    emit: &mut dyn FnMut(Record) -> Result<()>,
) -> Result<()> {
    let mut header = Header::find(&head, args)?;
    let above: usize = head.split_inclusive('\n').take(header.line).map(str::len).sum();
    header.usual_cells = usual_cells(header.delimiter, args, &head[above..]).unwrap_or(header.names.len());
    std::io::copy(&mut whole.by_ref().take(above as u64), &mut std::io::sink()).context(UNREADABLE)?;

    let (budget, mut record, mut inner_breaks) = (Budget::default(), StringRecord::new(), 0);
    let mut reader = reader(header.delimiter, args, budget.over(short_lines(whole).chain(END.as_bytes())));
    loop {
        let next_row = header.line as u64 + reader.position().line() - inner_breaks;
        match reader.read_record(&mut record) {
            Err(_) if budget.is_spent() => {
                return Err(Error::new(format!(
                    "row {next_row}: {TOO_LARGE} Look for a quote that is never closed."
                )));
            }
            Ok(false) => return Ok(()),
            outcome => outcome.context(UNREADABLE).map(|_| budget.begin_row())?,
        }
        // The reader skips empty lines, which a spreadsheet counts; a cell's own breaks it does not.
        inner_breaks += record.as_slice().matches('\n').count() as u64;
        let last_row = header.line as u64 + reader.position().line() - inner_breaks;
        if record.as_slice().ends_with(END) {
            return Err(Error::new(format!(
                "row {last_row} opens a quote that is never closed. If the file quotes no cells, add --no-quotes"
            )));
        }
        let is_blank = record.iter().all(|cell| trim(cell).is_empty());
        if !is_blank && !header.is(&record) {
            emit(header.record(last_row - 1, &record))?;
        }
    }
}

fn reader<R: Read>(delimiter: u8, args: &Args, text: R) -> csv::Reader<R> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).quoting(!args.no_quotes).has_headers(false).flexible(true).from_reader(text)
}

/// The commonest width among the first rows below the header; of several, the first.
fn usual_cells(delimiter: u8, args: &Args, head: &str) -> Option<usize> {
    let rows = reader(delimiter, args, head.as_bytes()).into_records().flatten().skip(1).take(100);
    let widths: Vec<usize> = rows.map(|row| row.len()).collect();
    widths.iter().copied().min_by_key(|width| Reverse(widths.iter().filter(|other| *other == width).count()))
}

fn is_sql(line: &str) -> bool {
    let line = line.trim_start().to_lowercase();
    let is_banner = line.starts_with("--") && line.contains(" dump");
    is_banner
        || ["insert into ", "create table "].iter().any(|words| line.starts_with(words))
        || line.contains(") from stdin")
}

fn is_address(cell: &str) -> bool {
    Email::parse(trim(cell).trim_start_matches('\'')).is_ok()
}

impl Header {
    /// The first line that names an email column and the most others. A user may be called Email, so
    /// it is above every line that is as wide and holds an address.
    fn find(head: &str, args: &Args) -> Result<Self> {
        let mut candidates = Vec::new();
        for delimiter in DELIMITERS {
            let mut widest_user = 0;
            for (line, text) in head.lines().enumerate().take(100) {
                let Some(Ok(cells)) = reader(delimiter, args, text.as_bytes()).into_records().next() else {
                    continue;
                };
                let implied = System::headings_over(&cells.iter().map(trim).collect::<Vec<_>>());
                let is_user = cells.iter().any(is_address);
                if cells.len() > widest_user && (implied.is_some() || !is_user) {
                    candidates.push(Self::new(
                        implied.map_or(cells.clone(), StringRecord::from),
                        line,
                        delimiter,
                        args,
                    ));
                }
                widest_user = widest_user.max(if is_user { cells.len() } else { 0 });
            }
        }
        candidates.retain(|header| header.columns.contains(&Some(Field::Email)));
        let best =
            candidates.into_iter().min_by_key(|it| (Reverse(it.columns.iter().flatten().count()), it.line));
        if head.lines().take(best.as_ref().map_or(100, |header| header.line + 1)).any(is_sql) {
            return Err(Error::new(SQL_DUMP));
        }
        best.context(match head.trim() {
            "" => "the file is empty",
            text if text.lines().take(5).any(|line| line.starts_with('{') || line.trim_end() == "[") => {
                "there is other text above the JSON; remove it"
            }
            _ => "no header row names an email column; add one such as `email,name,phone,password hash`, or name the \
                column with --column email=NAME",
        })
    }

    fn new(names: StringRecord, line: usize, delimiter: u8, args: &Args) -> Self {
        let field = |name: &str| {
            let is_named = |path: &str| format!("{}.", key(path)).starts_with(&format!("{}.", key(name)));
            let chosen = args.columns.iter().find(|(_, path)| is_named(path)).map(|(field, _)| *field);
            chosen.or(Field::called(name))
        };
        Self { delimiter, line, columns: names.iter().map(field).collect(), usual_cells: 0, names }
    }

    /// Files that were joined end to end repeat it.
    fn is(&self, record: &StringRecord) -> bool {
        let is_same = |(cell, name)| {
            key(cell) == key(name) || Field::called(cell).is_some_and(|it| Some(it) == Field::called(name))
        };
        record.len() == self.names.len() && record.iter().zip(&self.names).all(is_same)
    }

    fn record(&self, number: u64, record: &StringRecord) -> Record {
        if record.as_slice() == PASSED_OVER {
            return Record::damaged(number, TOO_LARGE);
        }
        let cells = || self.columns.iter().zip(record.iter().chain(std::iter::repeat("")));
        let all_guarded = cells().any(|(field, cell)| *field == Some(Field::Email) && cell.starts_with('\''));
        let values = cells().map(|(field, cell)| unguard(cell, *field, all_guarded).into());
        let names = (1..).zip(&self.names).map(|(place, name)| match trim(name) {
            "" => format!("column {place}"),
            name => name.to_owned(),
        });
        Record {
            damage: self.damage(record),
            oddity: self.oddity(record),
            ..Record::new(number, names.zip(values))
        }
    }

    /// Some programs leave off a row's empty cells. Among whole rows, a short one may have lost a cell.
    fn oddity(&self, record: &StringRecord) -> Option<String> {
        let (cells, columns) = (record.len(), self.names.len());
        (cells < columns && self.usual_cells >= columns)
            .then(|| format!("It has {cells} cells for {columns} columns. The last are taken to be empty."))
    }

    fn damage(&self, record: &StringRecord) -> Option<String> {
        let (cells, columns, delimiter) = (record.len(), self.names.len(), char::from(self.delimiter));
        let has_surplus = cells > columns.max(self.usual_cells)
            || record.iter().skip(columns).any(|cell| !trim(cell).is_empty());
        let ends_the_file = record.as_slice().ends_with('\0');
        if let Some(lines) = self.swallowed_lines(record) {
            Some(format!("A stray quote joins it to the {lines} after it. Remove the quote."))
        } else if has_surplus {
            Some(format!(
                "It has {cells} cells for {columns} columns. Put quotes around text that holds {delimiter:?}."
            ))
        } else if ends_the_file && cells < columns.min(self.usual_cells) {
            Some(format!("The file is cut short: it ends after {cells} of this row's {columns} cells."))
        } else {
            None
        }
    }

    /// A stray quote makes one cell of all up to the next quote. Split again, that cell fills a row
    /// and puts an address in the email column, which a note of several lines does not.
    fn swallowed_lines(&self, record: &StringRecord) -> Option<String> {
        let delimiter = char::from(self.delimiter);
        let (_, cell) = record.iter().enumerate().find(|&(column, cell)| {
            let starts = [column].into_iter().chain(std::iter::repeat(0));
            let mut pieces =
                (cell.lines().zip(starts)).flat_map(|(line, start)| (start..).zip(line.split(delimiter)));
            cell.contains('\n')
                && cell.split([delimiter, '\n']).count() > self.usual_cells.min(self.names.len())
                && pieces.any(|(column, piece)| {
                    self.columns.get(column) == Some(&Some(Field::Email)) && Email::parse(piece).is_ok()
                })
        })?;
        Some(match cell.matches('\n').count() {
            1 => "line".to_owned(),
            lines => format!("{lines} lines"),
        })
    }
}
