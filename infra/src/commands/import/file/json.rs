//! JSON Lines, and telling them from [`documents`].

use std::io::{BufRead, BufReader};

use serde_json::Value;

use super::documents::{self, Object, has_email, holds_users, record};
use super::limit::{PASSED_OVER, TOO_LARGE, short_lines};
use super::text::{Text, UNREADABLE};
use crate::commands::import::args::Args;
use crate::commands::import::record::{Record, trim};
use crate::{Context, Result};

pub fn begins(head: &str) -> bool {
    let mut marks = head.chars().filter(|c| !c.is_whitespace());
    // A table's title may begin with a bracket too.
    matches!((marks.next(), marks.next()), (Some('{'), _) | (Some('['), Some('{' | ']') | None))
}

pub fn read(
    Text { head, whole }: Text,
    args: &Args,
    emit: &mut dyn FnMut(Record) -> Result<()>,
) -> Result<()> {
    let is_user = |line: &str| {
        serde_json::from_str::<Object>(line).is_ok_and(|object| {
            has_email(&object, args) || !object.iter().any(|(key, value)| holds_users(key) && has_list(value))
        })
    };
    let is_unfinished = |line| serde_json::from_str::<Value>(line).is_err_and(|error| error.is_eof());
    let mut lines = head.lines().map(trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default();
    // A damaged first line is one bad row, unless it only opens a document.
    let opens_document = first.starts_with('[') || (is_unfinished(first) && first.ends_with(['{', '[', ',']));
    if is_user(first) || (!opens_document && lines.take(2).any(is_user)) {
        return read_lines(whole, emit);
    }
    // A user may have a list called `items`, and it may come before the address that shows them to be one.
    let mut objects = serde_json::Deserializer::from_str(&head).into_iter::<Object>().map_while(Result::ok);
    let are_users = objects.any(|object| has_email(&object, args));
    documents::read(whole, are_users, args, emit)
}

fn has_list(value: &Value) -> bool {
    value.is_array()
        || value
            .as_object()
            .is_some_and(|object| object.iter().any(|(key, value)| holds_users(key) && has_list(value)))
}

fn read_lines(text: impl BufRead, emit: &mut dyn FnMut(Record) -> Result<()>) -> Result<()> {
    for (number, line) in (1..).zip(BufReader::new(short_lines(text)).lines()) {
        emit(match trim(&line.context(UNREADABLE)?) {
            "" => continue,
            PASSED_OVER => Record::damaged(number, TOO_LARGE),
            line => match serde_json::from_str(line) {
                Ok(user) => record(number, user),
                Err(error) => {
                    Record::damaged(number, format!("This is not valid JSON at column {}.", error.column()))
                }
            },
        })?;
    }
    Ok(())
}
