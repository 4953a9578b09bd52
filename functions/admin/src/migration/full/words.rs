//! Anybody can write a file, so even a full export's words are held to one short line.

use torana_shared::error::{Error, Result};
use torana_shared::values::line;

pub fn text(what: &str, text: &str) -> Result<String> {
    line(text, 1, 300).map_err(|_| unfit(what))
}

pub fn optional_text(what: &str, given: &Option<String>) -> Result<Option<String>> {
    given.as_deref().filter(|given| !given.trim().is_empty()).map(|given| text(what, given)).transpose()
}

pub fn unfit(what: &str) -> Error {
    Error::invalid("full", format!("The {what} is not as a full export writes it."))
}
