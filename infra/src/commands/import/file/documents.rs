//! JSON documents: a list of users, alone or under a key such as `Users`.

use std::fmt;
use std::io::BufRead;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use torana_shared::values::Email;

use super::limit::{Budget, TOO_LARGE};
use super::text::UNREADABLE;
use crate::commands::import::args::Args;
use crate::commands::import::fields::Field;
use crate::commands::import::record::Record;
use crate::commands::import::shown::shown;
use crate::{Context, Error, Result};

pub type Object = Map<String, Value>;

pub fn read(
    text: impl BufRead,
    are_users: bool,
    args: &Args,
    emit: &mut dyn FnMut(Record) -> Result<()>,
) -> Result<()> {
    let (budget, is_in_list, is_passing_over) = (Budget::default(), false, false);
    Users { count: 0, are_users, is_in_list, table: None, is_passing_over, failure: None, budget, args, emit }
        .read(text)
}

pub fn holds_users(key: &str) -> bool {
    ["users", "items", "customers", "records", "results", "rows", "data"]
        .contains(&&*key.trim().to_lowercase())
}

pub fn has_email(object: &Object, args: &Args) -> bool {
    let at_path = |path| !Record::new(0, object.clone()).take_all(path).is_empty();
    object.keys().any(|key| Field::called(key) == Some(Field::Email))
        || args.paths_of(Field::Email).any(at_path)
}

pub fn record(number: u64, user: Value) -> Record {
    match user {
        Value::Object(object) => Record::new(number, object),
        _ => Record::damaged(number, "This is not a JSON object."),
    }
}

/// Hands on each user as it is parsed, so that the list is never held whole.
struct Users<'a> {
    count: u64,
    /// The documents are users themselves, and none wraps a list of them.
    are_users: bool,
    is_in_list: bool,
    /// The one of phpMyAdmin's tables that is read.
    table: Option<String>,
    is_passing_over: bool,
    /// Why parsing was broken off, which serde would keep only as text.
    failure: Option<Error>,
    budget: Budget,
    args: &'a Args,
    emit: &'a mut dyn FnMut(Record) -> Result<()>,
}

impl Users<'_> {
    /// Several documents may follow each other, as the pages of a listing do.
    fn read(mut self, text: impl BufRead) -> Result<()> {
        let mut reader = serde_json::Deserializer::from_reader(self.budget.over(text));
        while reader.end().is_err() {
            let Err(error) = (&mut self).deserialize(&mut reader) else { continue };
            let problem = match error.classify() {
                _ if let Some(failure) = self.failure => return Err(failure),
                _ if self.budget.is_spent() => {
                    return Err(Error::new(format!("row {}: {TOO_LARGE}", self.count + 1)));
                }
                serde_json::error::Category::Io => {
                    return Err(std::io::Error::from(error)).context(UNREADABLE);
                }
                serde_json::error::Category::Eof => "the JSON is cut short",
                serde_json::error::Category::Data => "a list of users was expected",
                serde_json::error::Category::Syntax => "the JSON is malformed",
            };
            return Err(Error::new(format!("{problem} at line {}, column {}", error.line(), error.column())));
        }
        Ok(())
    }

    fn take<E: de::Error>(&mut self, user: Value) -> Result<(), E> {
        self.budget.begin_row();
        if self.is_passing_over {
            return Ok(());
        }
        self.count += 1;
        (self.emit)(record(self.count, user)).map_err(|failure| self.fail(failure))
    }

    fn fail<E: de::Error>(&mut self, failure: Error) -> E {
        self.failure = Some(failure);
        E::custom("stopped")
    }

    /// A database has tables of others than customers.
    fn enter_table(&mut self, name: &str) -> Result<()> {
        self.is_passing_over =
            self.args.sheet.as_ref().is_some_and(|chosen| !chosen.eq_ignore_ascii_case(name));
        match self.table.replace(name.to_owned()).filter(|_| self.args.sheet.is_none()) {
            Some(first) => Err(Error::new(format!(
                "choose one of its tables with --sheet, such as {} or {}",
                shown(&first),
                shown(name)
            ))),
            None => Ok(()),
        }
    }

    /// `rest` is what an object has beside its list of users.
    fn check_wrapper(&self, key: &str, mut rest: Object) -> Result<()> {
        rest.retain(|name, _| !self.args.ignored.contains(name));
        match rest.iter().find(|(_, value)| holds_people(value, self.args)) {
            _ if has_email(&rest, self.args) => Err(Error::new(format!(
                "an object has both an email address and `{key}`, so it may be a user or a list of them; save the users as JSON Lines"
            ))),
            Some((other, _)) => Err(Error::new(format!(
                "beside `{key}`, `{0}` lists people too; move them into `{key}`, or add --ignore '{0}'",
                shown(other)
            ))),
            None => Ok(()),
        }
    }

    /// In a list, only phpMyAdmin's entry for a table wraps users.
    fn may_wrap(&self, so_far: &Object) -> bool {
        if self.is_in_list {
            return is_phpmyadmins(so_far, &["table", "raw"]);
        }
        !self.are_users && !has_email(so_far, self.args)
    }
}

fn holds_people(value: &Value, args: &Args) -> bool {
    let is_address = |item: &Value| item.as_str().is_some_and(|text| Email::parse(text).is_ok());
    match value {
        Value::Array(items) => items.iter().any(|item| is_address(item) || holds_people(item, args)),
        Value::Object(object) => {
            has_email(object, args) || object.values().any(|part| holds_people(part, args))
        }
        _ => false,
    }
}

fn is_phpmyadmins(object: &Object, kinds: &[&str]) -> bool {
    let is_own = |key: &String| ["type", "name", "database", "version", "comment"].contains(&key.as_str());
    object.keys().all(is_own) && object.get("type").is_some_and(|kind| kinds.iter().any(|it| kind == it))
}

impl<'de> DeserializeSeed<'de> for &mut Users<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Users<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of users")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let was_in_list = std::mem::replace(&mut self.is_in_list, true);
        while list.next_element_seed(&mut *self)?.is_some() {}
        self.is_in_list = was_in_list;
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let (mut object, mut list) = (Object::new(), None);
        while let Some(key) = entries.next_key::<String>()? {
            if holds_users(&key) && self.may_wrap(&object) {
                let was_passing_over = self.is_passing_over;
                self.is_passing_over |= self.args.ignored.contains(&key);
                if self.is_in_list {
                    let name = object.get("name").and_then(Value::as_str).unwrap_or_default();
                    self.enter_table(name).map_err(|failure| self.fail::<A::Error>(failure))?;
                }
                entries.next_value_seed(&mut *self)?;
                (list, self.is_passing_over) = (Some(key), was_passing_over);
            } else {
                object.insert(key, entries.next_value()?);
            }
        }
        match list {
            Some(key) => self.check_wrapper(&key, object).map_err(|failure| self.fail(failure)),
            None if !is_phpmyadmins(&object, &["header", "database"]) => self.take(object.into()),
            _ => Ok(()),
        }
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.visit_bool(false)
    }

    fn visit_u64<E: de::Error>(self, _: u64) -> Result<(), E> {
        self.visit_bool(false)
    }

    fn visit_str<E: de::Error>(self, _: &str) -> Result<(), E> {
        self.visit_bool(false)
    }

    /// In a list, what is not an object is one bad row.
    fn visit_bool<E: de::Error>(self, _: bool) -> Result<(), E> {
        if self.is_in_list { self.take(Value::Null) } else { Err(E::custom("no list")) }
    }
}
