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

pub(super) fn line_of(Finding { claim, holds, detail }: &Finding) -> String {
    let detail: String = detail.trim().lines().map(|line| format!("      {line}\n")).collect();
    format!("{}  {claim}\n{detail}", if *holds { "ok  " } else { "FAIL" })
}
