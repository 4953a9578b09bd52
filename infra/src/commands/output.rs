use std::collections::BTreeMap;
use std::io::{ErrorKind, Write};

use torana_shared::lambda::Finding;

use crate::{Context, Result};

/// Unlike `print!`, this does not panic when the reader has had enough, as `head` does.
pub(super) fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("the output could not be written"),
    }
}

/// Two lines on what stays behind in a full move: for how many users each part does, and what always does.
pub(super) fn not_carried(parts: &BTreeMap<String, u64>) -> Vec<String> {
    let counted: Vec<_> = parts.iter().map(|(part, users)| format!("{part} ({users})")).collect();
    let always = "Never carried: admins, deleted accounts and their retired addresses, unfinished sign-ups, sessions, \
        carts, wishlists, earlier consents and bank checks, OAuth clients, service keys and the audit log";
    let some = (!counted.is_empty())
        .then(|| format!("Not carried, with how many users had it: {}", counted.join(", ")));
    some.into_iter().chain([always.to_owned()]).collect()
}

pub(super) fn line_of(Finding { claim, holds, detail }: &Finding) -> String {
    let detail: String = detail.trim().lines().map(|line| format!("      {line}\n")).collect();
    format!("{}  {claim}\n{detail}", if *holds { "ok  " } else { "FAIL" })
}
