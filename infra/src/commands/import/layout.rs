//! Which column holds which field: by the options, then by the system that made the file, and then by
//! the column's name.

use std::collections::BTreeSet;

use serde_json::Value;

use super::args::{Args, Phones};
use super::fields::Field;
use super::hashes;
use super::record::{Column, Record, is_plain, opened};
use super::row::{Fault, Row};
use super::systems::System;
use crate::Result;

pub struct Layout<'a> {
    args: &'a Args,
    pub system: Option<&'static System>,
    found_paths: BTreeSet<&'a str>,
}

/// What of a record was not read.
pub struct Rest {
    /// Each value, with its path.
    pub unknown: Vec<(String, String)>,
    /// Columns that an option or the system's description leaves out.
    pub set_aside: Vec<String>,
}

impl<'a> Layout<'a> {
    pub fn new(args: &'a Args) -> Self {
        Self { args, system: None, found_paths: BTreeSet::new() }
    }

    /// Those of `--column` that no record has had.
    pub fn missing_paths(&self) -> impl Iterator<Item = &str> {
        self.args
            .columns
            .iter()
            .map(|(_, path)| path.as_str())
            .filter(|path| !self.found_paths.contains(path))
    }

    pub fn apply(&mut self, mut record: Record) -> Result<(Row, Rest)> {
        self.system = self.system.or_else(|| System::of(&record));
        let system = self.system.unwrap_or(&System::ANY);
        let (mut row, mut chosen, mut set_aside) = (Row::default(), Vec::new(), Vec::new());
        row.number = record.number;
        row.fault = record.damage.take().map(|cause| Fault { field: None, cause });

        // An option may name a column as the file has it, or as the report does.
        self.take_chosen(&mut record, &mut chosen, &mut set_aside);
        (system.unpack)(&mut record);
        self.take_chosen(&mut record, &mut chosen, &mut set_aside);

        (system.read)(&mut record, &mut row);
        for (path, field) in system.columns {
            record.take_all(path).into_iter().for_each(|value| row.put(*field, value));
        }
        set_aside
            .extend(system.harmless.iter().filter(|path| record.discard(path)).map(|&path| path.to_owned()));
        row.cells.retain(|(field, _)| !self.is_chosen(*field));
        for column in std::mem::take(&mut record.columns) {
            match self.field_of(&column) {
                Some(field) => {
                    // Only a name is read from it.
                    set_aside.extend((field == Field::Metadata).then_some(column.name));
                    row.put(field, column.value);
                }
                None => record.columns.push(column),
            }
        }
        chosen.into_iter().for_each(|(field, value)| row.put(field, value));

        if self.args.phones.or(system.phones) == Some(Phones::International) {
            let bare = row
                .cells
                .iter_mut()
                .filter(|(field, text)| *field == Field::Phone && !text.starts_with(['+', '0']));
            bare.for_each(|(_, text)| text.insert(0, '+'));
        }
        hashes::spell_out(&mut row, self.args.hash.as_ref().or(system.hash.as_ref()), &self.args.firebase)?;
        Ok((row, Rest { unknown: record.into_leaves(), set_aside }))
    }

    fn take_chosen(
        &mut self,
        record: &mut Record,
        chosen: &mut Vec<(Field, Value)>,
        set_aside: &mut Vec<String>,
    ) {
        for (field, path) in &self.args.columns {
            for value in record.find(path) {
                self.found_paths.insert(path);
                chosen.push((*field, value));
            }
        }
        self.args.columns.iter().for_each(|(_, path)| drop(record.take_all(path)));
        set_aside.extend(self.args.ignored.iter().filter(|path| record.discard(path)).cloned());
    }

    fn is_chosen(&self, field: Field) -> bool {
        !field.adds_up() && self.args.paths_of(field).next().is_some()
    }

    /// A column whose value is not of the field's shape stays unread, and so is reported.
    fn field_of(&self, Column { name, value, is_nested, .. }: &Column) -> Option<Field> {
        let salt =
            || Field::named(name).filter(|field| *field == Field::PasswordSalt && self.args.hash.is_some());
        let field =
            Field::called(name).or_else(salt).filter(|field| !is_nested && !self.is_chosen(*field))?;
        let fits = match field {
            Field::Identities => match opened(value.clone()) {
                Value::Array(links) => {
                    links.iter().all(|link| is_plain(link) || !link["provider_id"].is_null())
                }
                other => is_plain(&other),
            },
            _ => field.takes_objects() || is_plain(value),
        };
        fits.then_some(field)
    }
}
