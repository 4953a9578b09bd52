//! What is known of a file once it has been read, and whether it may be imported.

use std::collections::{BTreeMap, BTreeSet};

use super::args::Args;
use super::doubts::{self, Doubt};
use super::fields::Field;
use super::layout::{Layout, Rest};
use super::merge::Habits;
use super::shown::shown_name;
use super::user::User;
use crate::{Error, Result};

const MOST_COLUMNS_NAMED: usize = 100;

#[derive(Default)]
pub struct Survey {
    pub system: Option<&'static str>,
    pub rows: u64,
    /// It is a full export.
    pub is_full: bool,
    pub caveat: Option<&'static str>,
    pub ignored: BTreeSet<String>,
    /// How many rows were not users, by what they were.
    pub skipped: BTreeMap<&'static str, u64>,
    pub habits: Habits,
    /// Whether any row says that its address is not verified, and whether any says that it is.
    verifications: [bool; 2],
    /// By column, with the first row that raised it.
    doubts: BTreeMap<String, (u64, Doubt)>,
}

impl Survey {
    pub fn skip(&mut self, what: &'static str) {
        *self.skipped.entry(what).or_default() += 1;
    }

    pub fn note(&mut self, user: &User, Rest { unknown, set_aside }: Rest, args: &Args) {
        self.rows += 1;
        self.caveat = self.caveat.or(user.row.caveat);
        self.is_full |= user.has(Field::Full);
        self.habits.flags_authenticators |= user.is(Field::TotpEnabled) && user.has(Field::TotpSecret);
        let is_readable = user
            .row
            .notes
            .iter()
            .all(|note| !matches!(note.field, Some(Field::EmailVerified | Field::EmailVerifiedAt)));
        if let Some(is_verified) = user.values["emailVerified"].as_bool().filter(|_| is_readable) {
            self.verifications[usize::from(is_verified)] = true;
        }
        set_aside.into_iter().for_each(|name| self.name_as_ignored(name));
        unknown.into_leaves(&mut |path, text| {
            // Two levels are enough to find a value by.
            self.name_as_ignored(path.split('.').take(2).collect::<Vec<_>>().join("."));
            // A row that is left out loses nothing in silence.
            if user.row.fault.is_none()
                && self.doubts.len() < MOST_COLUMNS_NAMED
                && !self.doubts.contains_key(path)
            {
                let doubt = doubts::about(path, text, args);
                self.doubts.extend(doubt.map(|doubt| (path.to_owned(), (user.row.number, doubt))));
            }
        });
    }

    fn name_as_ignored(&mut self, column: String) {
        if self.ignored.len() < MOST_COLUMNS_NAMED {
            self.ignored.insert(column);
        }
    }

    pub fn conclude(&mut self, layout: &Layout, args: &Args) -> Result<()> {
        self.system = layout.system.map(|system| system.name);
        // Where only the verified are marked, a row with no mark says no.
        self.habits.vouches = args.email_verified && self.verifications != [false, true];
        if args.email_verified && !self.habits.vouches {
            self.caveat =
                Some("--email-verified changed nothing, since the file marks those who are verified");
        }
        if self.rows == 0 {
            return Err(Error::new("there are no users in it"));
        }
        if self.is_full && args.mend {
            return Err(Error::new("this is a full export, which makes accounts and mends none"));
        }
        if let Some(path) = layout.missing_paths().next() {
            return Err(Error::new(format!(
                "no row has `{path}`, which --column names. Nothing was imported"
            )));
        }
        if self.doubts.is_empty() {
            return Ok(());
        }
        let read_as = self.system.map(|name| format!("It was read as {name}'s. ")).unwrap_or_default();
        let lines: String = self.doubts.iter().map(advice).collect();
        Err(Error::new(format!("nothing was imported. {read_as}Say what to do with these columns:{lines}")))
    }
}

fn advice((path, (row, (what, field))): (&String, &(u64, Doubt))) -> String {
    let path = shown_name(path);
    let is_one_word = path.chars().all(|c| c.is_alphanumeric() || "._-:".contains(c));
    let argument = if is_one_word { path.clone() } else { format!("'{}'", path.replace('\'', "")) };
    let partner = if *field == Some(Field::Provider) { " --column providerId=COLUMN" } else { "" };
    let mapping =
        field.map(|field| format!("--column {}={argument}{partner} or ", field.name())).unwrap_or_default();
    format!("\n  {path} (row {row}) looks like {what}: add {mapping}--ignore {argument}")
}
