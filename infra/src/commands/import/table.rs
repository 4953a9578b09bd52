//! CSV and its relatives.

use std::cmp::Reverse;
use std::io::Read;

use csv::StringRecord;
use torana_shared::values::Email;

use super::cells::{trim, unguard};
use super::text::UNREADABLE;
use super::{Field, Row};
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

pub fn read(head: &str, text: impl Read, emit: &mut dyn FnMut(Row) -> bool) -> Result<()> {
    let mut header = Header::find(head)?;
    let mut text = text.chain(END.as_bytes());
    let above: usize = head.split_inclusive('\n').take(header.line).map(str::len).sum();
    header.usual_cells = usual_cells(header.delimiter, &head[above..]).unwrap_or(header.names.len());
    std::io::copy(&mut text.by_ref().take(above as u64), &mut std::io::sink()).context(UNREADABLE)?;

    let (mut reader, mut record, mut inner_breaks) = (reader(header.delimiter, text), StringRecord::new(), 0);
    while reader.read_record(&mut record).context(UNREADABLE)? {
        // The reader skips empty lines, which a spreadsheet counts; a cell's own breaks it does not.
        inner_breaks += record.as_slice().matches('\n').count() as u64;
        let last_row = header.line as u64 + reader.position().line() - inner_breaks;
        if record.as_slice().ends_with(END) {
            return Err(Error::new(format!("row {last_row} opens a quote that is never closed")));
        }
        let is_blank = record.iter().all(|cell| trim(cell).is_empty());
        if !is_blank && !header.is(&record) && !emit(header.row(last_row - 1, &record)) {
            break;
        }
    }
    Ok(())
}

fn reader<R: Read>(delimiter: u8, text: R) -> csv::Reader<R> {
    csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text)
}

/// The commonest width among the first rows below the header; of several, the first.
fn usual_cells(delimiter: u8, head: &str) -> Option<usize> {
    let rows = reader(delimiter, head.as_bytes()).into_records().flatten().skip(1).take(100);
    let widths: Vec<usize> = rows.map(|row| row.len()).collect();
    widths.iter().copied().min_by_key(|width| Reverse(widths.iter().filter(|other| *other == width).count()))
}

impl Header {
    /// The first line that names an email column and the most others.
    fn find(head: &str) -> Result<Self> {
        let lines = head.lines().enumerate().take(100);
        let candidates =
            lines.flat_map(|(line, text)| DELIMITERS.map(|delimiter| Self::of(text, line, delimiter)));
        let best = (candidates.flatten().filter(|header| header.columns.contains(&Some(Field::Email))))
            .min_by_key(|header| Reverse(header.columns.iter().flatten().count()));
        best.context(match head.trim() {
            "" => "the file is empty",
            text if text.lines().take(5).any(|line| line.starts_with('{') || line.trim_end() == "[") => {
                "there is other text above the JSON; remove it"
            }
            _ => "no header row names an email column; add one such as `email,name,phone,password hash`",
        })
    }

    fn of(text: &str, line: usize, delimiter: u8) -> Option<Self> {
        let names = reader(delimiter, text.as_bytes()).into_records().next()?.ok()?;
        Some(Self {
            delimiter,
            line,
            columns: names.iter().map(Field::called).collect(),
            usual_cells: 0,
            names,
        })
    }

    /// Files that were joined end to end repeat it.
    fn is(&self, record: &StringRecord) -> bool {
        record.iter().map(Field::called).eq(self.columns.iter().copied())
    }

    fn row(&self, number: u64, record: &StringRecord) -> Row {
        let known = || self.columns.iter().zip(record).filter_map(|(field, cell)| Some(((*field)?, cell)));
        let all_guarded = known().any(|(field, cell)| field == Field::Email && cell.starts_with('\''));
        let cells = known().map(|(field, cell)| (field, unguard(cell, field, all_guarded))).collect();
        let ignored = (self.columns.iter().zip(&self.names).zip(record))
            .filter(|((field, _), cell)| field.is_none() && !trim(cell).is_empty())
            .map(|((_, name), _)| trim(name).to_owned());
        Row { ignored: ignored.collect(), damage: self.damage(record), ..Row::new(number, cells) }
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
