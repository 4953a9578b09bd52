//! JSON Lines, and JSON documents: a list of users, alone or under a key such as `Users`.

use std::fmt;
use std::io::BufRead;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::cells::trim;
use super::text::UNREADABLE;
use super::{Field, Row};
use crate::{Context, Error, Result};

/// The lists that [`row`] looks into.
const OPENED: [&str; 3] = ["Attributes", "UserAttributes", "identifiers"];

pub fn begins(head: &str) -> bool {
    let mut marks = head.chars().filter(|c| !c.is_whitespace());
    // A table's title may begin with a bracket too.
    matches!((marks.next(), marks.next()), (Some('{'), _) | (Some('['), Some('{' | ']') | None))
}

pub fn read(head: &str, text: impl BufRead, emit: &mut dyn FnMut(Row) -> bool) -> Result<()> {
    let is_user = |line: &str| {
        let object = serde_json::from_str::<Map<String, Value>>(line);
        object.is_ok_and(|object| !object.iter().any(|(key, value)| holds_users(key) && value.is_array()))
    };
    let is_unfinished = |line| serde_json::from_str::<Value>(line).is_err_and(|error| error.is_eof());
    let mut lines = head.lines().map(trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default();
    // A damaged first line is one bad row, unless it only opens a document.
    let opens_document = first.starts_with('[') || (is_unfinished(first) && first.ends_with(['{', '[', ',']));
    if is_user(first) || (!opens_document && lines.take(2).any(is_user)) {
        read_lines(text, emit)
    } else {
        read_documents(text, emit)
    }
}

fn read_lines(text: impl BufRead, emit: &mut dyn FnMut(Row) -> bool) -> Result<()> {
    for (number, line) in (1..).zip(text.lines()) {
        let row = match trim(&line.context(UNREADABLE)?) {
            "" => continue,
            line => match serde_json::from_str(line) {
                Ok(user) => row(number, &user),
                Err(error) => Row::new(number, Vec::new())
                    .damaged(format!("This is not valid JSON at column {}.", error.column())),
            },
        };
        if !emit(row) {
            break;
        }
    }
    Ok(())
}

/// Several documents may follow each other, as the pages of a listing do.
fn read_documents(text: impl BufRead, emit: &mut dyn FnMut(Row) -> bool) -> Result<()> {
    let (mut reader, mut users) = (serde_json::Deserializer::from_reader(text), Users { count: 0, emit });
    while reader.end().is_err() {
        (&mut users).deserialize(&mut reader).map_err(|error| {
            let problem =
                if error.is_data() { "a list of users was expected" } else { "the JSON is malformed" };
            let problem = if error.is_eof() { "the JSON is cut short" } else { problem };
            Error::new(format!("{problem} at line {}, column {}", error.line(), error.column()))
        })?;
    }
    Ok(())
}

fn holds_users(key: &str) -> bool {
    ["users", "items", "customers", "records", "results", "rows", "data"]
        .contains(&&*key.trim().to_lowercase())
}

/// Hands on each user as it is parsed, so that the list is never held whole.
struct Users<'a> {
    count: u64,
    emit: &'a mut dyn FnMut(Row) -> bool,
}

impl Users<'_> {
    fn take<E: de::Error>(&mut self, user: &Value) -> Result<(), E> {
        self.count += 1;
        (self.emit)(row(self.count, user)).then_some(()).ok_or_else(|| E::custom("stopped"))
    }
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
        while let Some(user) = list.next_element::<Value>()? {
            self.take(&user)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let (mut user, mut is_wrapper) = (Map::new(), false);
        while let Some(key) = object.next_key::<String>()? {
            if holds_users(&key) {
                is_wrapper = true;
                object.next_value_seed(&mut *self)?;
            } else {
                user.insert(key, object.next_value()?);
            }
        }
        if is_wrapper { Ok(()) } else { self.take(&user.into()) }
    }
}

fn row(number: u64, user: &Value) -> Row {
    let Some(object) = user.as_object() else {
        return Row::new(number, Vec::new()).damaged("This is not a JSON object.");
    };
    let mut pairs: Vec<(&str, &Value)> = object.iter().map(|(key, value)| (key.as_str(), value)).collect();
    let list = |key: &str| user[key].as_array().into_iter().flatten();
    // Cognito keeps most fields in a list of names and values.
    let attributes = list("Attributes").chain(list("UserAttributes"));
    pairs.extend(attributes.filter_map(|entry| Some((entry["Name"].as_str()?, &entry["Value"]))));
    // Auth0 leaves some users' address out of the root.
    if let Some(entry) = list("identifiers").find(|entry| entry["type"] == "email" && user["email"].is_null())
    {
        pairs.extend([("email", &entry["value"]), ("emailVerified", &entry["verified"])]);
    }
    let (mut cells, mut ignored, mut nested) = (Vec::new(), Vec::new(), None);
    for (key, value) in pairs {
        let is_nested = value.is_object() || value.is_array();
        match Field::called(key) {
            Some(field) if is_nested && field.is_prose() && field != Field::ShopAddress => nested = Some(key),
            Some(field) if is_nested && field.is_json() => cells.push((field, value.to_string())),
            Some(field) => cells.push((field, text(value))),
            None if value.is_null() || OPENED.contains(&key) => {}
            None => ignored.push(key.to_owned()),
        }
    }
    let row = Row { ignored, ..Row::new(number, cells) };
    match nested {
        Some(key) => row.damaged(format!("Write {key} as text, not as a list or an object.")),
        None => row,
    }
}

fn text(value: &Value) -> String {
    // Auth0 wraps ids, dates and hashes.
    let inner =
        ["/$oid", "/$date", "/$numberLong", "/hash/value"].iter().find_map(|path| value.pointer(path));
    match (inner, value) {
        (Some(inner), _) => text(inner),
        (None, Value::Null) => String::new(),
        (None, Value::String(text)) => trim(text).to_owned(),
        (None, other) => other.to_string(),
    }
}
