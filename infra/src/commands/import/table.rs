//! CSV and its relatives.

use std::io::Read;

use csv::StringRecord;

use super::cells::{trim, unguard};
use super::text::UNREADABLE;
use super::{Field, Row};
use crate::{Context, Error, Result};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// Put after the file. The reader ends a quoted cell at the end of its input without complaint,
/// so finding this inside a cell is the only sign that a quote swallowed the rest.
const END: &str = "\n\0";

struct Header {
    delimiter: u8,
    /// Lines above it: titles, notes and empty rows.
    line: usize,
    names: StringRecord,
    columns: Vec<Option<Field>>,
}

pub fn read(head: &str, text: impl Read, emit: &mut dyn FnMut(Row) -> bool) -> Result<()> {
    let header = Header::find(head)?;
    let mut text = text.chain(END.as_bytes());
    let above: usize = head.split_inclusive('\n').take(header.line).map(str::len).sum();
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

impl Header {
    /// The first line that names an email column and the most others.
    fn find(head: &str) -> Result<Self> {
        let lines = head.lines().enumerate().take(100);
        let candidates =
            lines.flat_map(|(line, text)| DELIMITERS.map(|delimiter| Self::of(text, line, delimiter)));
        let best = (candidates.flatten().filter(|header| header.columns.contains(&Some(Field::Email))))
            .min_by_key(|header| std::cmp::Reverse(header.columns.iter().flatten().count()));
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
        Some(Self { delimiter, line, columns: names.iter().map(Field::called).collect(), names })
    }

    /// Files that were joined end to end repeat it.
    fn is(&self, record: &StringRecord) -> bool {
        record.iter().map(Field::called).eq(self.columns.iter().copied())
    }

    fn row(&self, number: u64, record: &StringRecord) -> Row {
        let known = || self.columns.iter().zip(record).filter_map(|(field, cell)| Some(((*field)?, cell)));
        let all_guarded = known().any(|(field, cell)| field == Field::Email && cell.starts_with('\''));
        let row = Row::new(
            number,
            known().map(|(field, cell)| (field, unguard(cell, field, all_guarded))).collect(),
        );
        if record.iter().skip(self.names.len()).all(|cell| trim(cell).is_empty()) {
            return row;
        }
        let (cells, columns, delimiter) = (record.len(), self.names.len(), char::from(self.delimiter));
        row.damaged(format!(
            "It has {cells} cells for {columns} columns. Put quotes around text that holds {delimiter:?}."
        ))
    }
}
