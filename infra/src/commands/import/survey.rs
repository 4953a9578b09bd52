//! What is known of a file once it has been read, and whether it may be imported.

use std::collections::{BTreeMap, BTreeSet};

use super::args::Args;
use super::doubts::{self, Doubt};
use super::fields::Field;
use super::layout::{Layout, Rest};
use super::shown::shown;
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
        let unknown = || unknown.iter().filter(|(_, text)| !text.is_empty());
        // A row that is left out loses nothing in silence.
        for (path, text) in unknown().filter(|_| user.row.fault.is_none()) {
            if self.doubts.len() < MOST_COLUMNS_NAMED && !self.doubts.contains_key(path) {
                let doubt = doubts::about(path, text, args);
                self.doubts.extend(doubt.map(|doubt| (path.clone(), (user.row.number, doubt))));
            }
        }
        // Two levels are enough to find a value by.
        let outer = |(path, _): &(String, String)| path.split('.').take(2).collect::<Vec<_>>().join(".");
        let room = MOST_COLUMNS_NAMED.saturating_sub(self.ignored.len());
        let is_new = |name: &String| !self.ignored.contains(name);
        let names: Vec<_> =
            set_aside.into_iter().chain(unknown().map(outer)).filter(is_new).take(room).collect();
        self.ignored.extend(names);
    }

    pub fn conclude(&mut self, layout: &Layout, args: &Args) -> Result<()> {
        self.system = layout.system.map(|system| system.name);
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
    let path = shown(path);
    let is_one_word = path.chars().all(|c| c.is_alphanumeric() || "._-:".contains(c));
    let argument = if is_one_word { path.clone() } else { format!("'{}'", path.replace('\'', "")) };
    let mapping = field.map(|field| format!("--column {}={argument} or ", field.name())).unwrap_or_default();
    format!("\n  {path} (row {row}) looks like {what}: add {mapping}--ignore {argument}")
}
