//! Which column holds which field: by the options, then by the system that made the file, and then by
//! the column's name.

use std::collections::BTreeSet;

use serde_json::Value;

use super::args::{Args, Phones};
use super::fields::Field;
use super::hashes;
use super::record::{Column, Placed, Record, is_plain, opened};
use super::row::{Fault, Row};
use super::systems::System;
use super::user::NOTED_NAMES;
use crate::Result;

pub struct Layout<'a> {
    args: &'a Args,
    pub system: Option<&'static System>,
    found_paths: BTreeSet<&'a str>,
}

/// What of a record was not read.
pub struct Rest {
    pub unknown: Record,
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
        let (args, system) = (self.args, self.system.unwrap_or(&System::ANY));
        let mut row = Row { number: record.number, ..Row::default() };
        row.fault = record.damage.take().map(|cause| Fault { field: None, cause });
        row.notes.extend(record.oddity.take().map(|cause| Fault { field: None, cause }));

        // An option may name a column as the file has it, or as the report does.
        let mut chosen: Vec<_> = args.columns.iter().map(|(_, path)| record.find(path)).collect();
        let mut set_aside = self.take_ignored(&mut record, Record::has_whole);
        (system.unpack)(&mut record);
        for ((_, path), values) in args.columns.iter().zip(&mut chosen) {
            if values.is_empty() {
                *values = record.find(path);
            }
            self.found_paths.extend((!values.is_empty()).then_some(path.as_str()));
        }
        // A path into a column opens it, and the system must first see it whole.
        set_aside.extend(self.take_ignored(&mut record, Record::has_whole));
        (system.read)(&mut record, &mut row);
        self.read_noted_name(&mut record, &mut row);
        set_aside.extend(self.take_ignored(&mut record, |_, _| true));
        args.columns.iter().for_each(|(_, path)| drop(record.take_all(path)));

        for (path, field) in system.columns {
            record.take_all(path).into_iter().for_each(|value| row.put(*field, value));
        }
        set_aside
            .extend(system.harmless.iter().filter(|path| record.discard(path)).map(|&path| path.to_owned()));
        row.cells.retain(|(field, _)| !self.is_displaced(*field, system));
        self.read_by_name(&mut record, &mut row);
        self.put_chosen(chosen, &mut row);

        if args.phones.or(system.phones) == Some(Phones::International) {
            let phones = row.cells.iter_mut().filter(|(field, _)| *field == Field::Phone);
            phones
                .filter(|(_, text)| !text.starts_with(['+', '0']))
                .for_each(|(_, text)| text.insert(0, '+'));
        }
        hashes::spell_out(&mut row, args.hash.as_ref().or(system.hash.as_ref()), &args.firebase)?;
        Ok((row, Rest { unknown: record, set_aside }))
    }

    /// Takes out what `--ignore` names, and gives those that had a value.
    fn take_ignored(&self, record: &mut Record, is_due: fn(&Record, &str) -> bool) -> Vec<String> {
        self.args
            .ignored
            .iter()
            .filter(|path| is_due(record, path) && record.discard(path))
            .cloned()
            .collect()
    }

    /// Whether a cell that the system gave is put out of use by `--column`. What it verified was its own address.
    fn is_displaced(&self, field: Field, system: &System) -> bool {
        let is_elsewhere = |address| {
            let is_its_own = |path: &str| {
                Field::called(path) == Some(address)
                    || system.columns.iter().any(|(own, field)| *own == path && *field == address)
            };
            self.args.paths_of(address).any(|path| !is_its_own(path))
        };
        self.is_chosen(field)
            || (field == Field::PhoneVerified && is_elsewhere(Field::Phone))
            || (field == Field::EmailVerified && is_elsewhere(Field::Email))
    }

    /// Only a name is read from a user's own metadata. The rest stays, to be reported.
    fn read_noted_name(&self, record: &mut Record, row: &mut Row) {
        let is_metadata = |column: &&Column| self.field_of(column) == Some(Field::Metadata);
        let Some(Column { name, value, .. }) = record.columns.iter().find(is_metadata).cloned() else {
            return;
        };
        row.put(Field::Metadata, value);
        NOTED_NAMES.as_flattened().iter().for_each(|key| drop(record.take_all(&format!("{name}.{key}"))));
    }

    fn read_by_name(&self, record: &mut Record, row: &mut Row) {
        for column in std::mem::take(&mut record.columns) {
            match self.field_of(&column) {
                Some(field) => row.put(field, column.value),
                None => record.columns.push(column),
            }
        }
    }

    /// `chosen` has the values of each `--column`.
    fn put_chosen(&self, chosen: Vec<Vec<Placed>>, row: &mut Row) {
        let (mut providers, mut subjects) = (Vec::new(), Vec::new());
        for ((field, _), values) in self.args.columns.iter().zip(chosen) {
            match field {
                Field::Provider => providers.push(values),
                Field::ProviderId => subjects.push(values),
                // A record may leave out a flag that is not set.
                _ if values.is_empty() => row.put(*field, Value::Null),
                _ => values.into_iter().for_each(|(_, value)| row.put(*field, value)),
            }
        }
        subjects.resize(providers.len(), Vec::new());
        providers.iter().zip(&subjects).for_each(|(providers, subjects)| row.link_each(providers, subjects));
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
