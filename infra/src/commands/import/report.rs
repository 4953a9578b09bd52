//! What the person who runs an import is told.

use std::collections::{BTreeMap, BTreeSet};

use indicatif::ProgressBar;
use serde::Deserialize;
use serde_json::Value;
use uuid::Uuid;

use super::{Fault, Field, Row};
use crate::commands::output::print;
use crate::{Error, Result};

#[derive(Deserialize)]
#[serde(tag = "outcome", rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Verdict {
    Imported,
    AlreadyThere,
    LeftOut { fields: BTreeMap<String, String> },
}

/// What can be true of an imported user that the operator should hear of.
type Note = (&'static str, fn(&Value) -> bool);

const NOTES: [Note; 5] = [
    ("whose email address is not marked as verified", |user| user["emailVerified"] != true),
    ("without a password hash, who sign in by code or reset", |user| user["passwordHash"].is_null()),
    ("with a new id, since theirs is not a UUID", |user| {
        user["id"].as_str().is_some_and(|id| id.parse::<Uuid>().is_err())
    }),
    ("whose second factor must be set up again", |user| user["totpEnabled"] == true),
    ("suspended", |user| user["status"] == "SUSPENDED"),
];

const MOST_COLUMNS_NAMED: usize = 100;

pub struct Report {
    progress: ProgressBar,
    is_dry: bool,
    imported: u64,
    already_there: u64,
    left_out: u64,
    noted: [u64; NOTES.len()],
    ignored_columns: BTreeSet<String>,
}

impl Report {
    pub fn new(progress: ProgressBar, is_dry: bool) -> Self {
        let (noted, ignored_columns) = Default::default();
        Self { progress, is_dry, imported: 0, already_there: 0, left_out: 0, noted, ignored_columns }
    }

    pub fn judged(&mut self, row: &Row, user: &Value, verdict: Verdict) -> Result<()> {
        self.progress.set_message(format!("row {}", row.number));
        if self.ignored_columns.len() < MOST_COLUMNS_NAMED {
            self.ignored_columns.extend(row.ignored.iter().map(|heading| printable(heading)));
        }
        match verdict {
            Verdict::Imported => {
                self.imported += 1;
                for (count, (_, applies)) in self.noted.iter_mut().zip(NOTES) {
                    *count += u64::from(applies(user));
                }
            }
            Verdict::AlreadyThere => self.already_there += 1,
            Verdict::LeftOut { fields } => {
                let faults =
                    fields.into_iter().map(|(name, cause)| Fault { field: Field::called(&name), cause });
                self.left_out(row, &faults.collect::<Vec<_>>())?;
            }
        }
        Ok(())
    }

    pub fn left_out(&mut self, row: &Row, faults: &[Fault]) -> Result<()> {
        self.left_out += 1;
        let lines: String = faults.iter().map(|fault| line(row, fault)).collect();
        self.progress.suspend(|| print(&lines))
    }

    /// `ending` says whether the whole file was gone through.
    pub fn finish(self, ending: Result<()>) -> Result<()> {
        self.progress.finish_and_clear();
        let Self { imported, already_there, left_out, .. } = self;
        if imported + already_there + left_out == 0 && ending.is_err() {
            return ending;
        }
        let verb = if self.is_dry { "would be imported" } else { "imported" };
        print(&format!("{imported} {verb}, {already_there} already there, {left_out} left out.\n"))?;
        for (count, (note, _)) in self.noted.iter().zip(NOTES).filter(|(count, _)| **count > 0) {
            print(&format!("  {count} {note}\n"))?;
        }
        if !self.ignored_columns.is_empty() {
            print(&format!("  Columns ignored: {}\n", Vec::from_iter(self.ignored_columns).join(", ")))?;
        }
        match (ending, left_out) {
            (Err(error), _) => Err(Error::new(format!(
                "{error}\nThe rest was not read. It is safe to run the import again."
            ))),
            (Ok(()), 0) => Ok(()),
            (Ok(()), _) => Err(Error::new("some rows were left out; fix them and run the import again")),
        }
    }
}

fn line(row: &Row, Fault { field, cause }: &Fault) -> String {
    let quoted = |field| row.all(field).map(|text| format!(" \"{}\"", printable(text))).collect::<String>();
    let subject = match *field {
        // The cell may hold a hash, or a password in the clear.
        Some(Field::PasswordHash) => format!(" passwordHash of{}:", quoted(Field::Email)),
        Some(field) => format!(" {}{}:", field.name(), quoted(field)),
        None if row.all(Field::Email).next().is_some() => format!("{}:", quoted(Field::Email)),
        None => String::new(),
    };
    format!("row {}:{subject} {}\n", row.number, cause.replace(char::is_control, " "))
}

/// One short line, which cannot drive the terminal.
fn printable(text: &str) -> String {
    let shown: String = text.chars().take_while(|c| *c != '\n').take(80).collect();
    let cut = if shown.len() < text.len() { "…" } else { "" };
    format!("{}{cut}", shown.replace(char::is_control, "\u{fffd}"))
}
