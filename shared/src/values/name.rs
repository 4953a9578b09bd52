use serde::{Deserialize, Serialize};

use super::{Parsed, typed};

const LONGEST: usize = 50;

/// A person's name: 2 to 50 characters in any script.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Name(String);

impl Name {
    pub fn parse(text: &str) -> Parsed<Self> {
        line(text, 2, LONGEST).map(Self)
    }

    /// A first or last name, which may be one initial.
    pub fn parse_part(text: &str) -> Parsed<Self> {
        line(text, 1, LONGEST).map(Self)
    }

    /// A name that its owner did not type here, and so cannot be asked to shorten.
    pub fn fitted(text: &str) -> Option<Self> {
        Self::parse(&shortened(text)).ok()
    }

    pub fn fitted_part(text: &str) -> Option<Self> {
        Self::parse_part(&shortened(text)).ok()
    }

    pub fn of_parts(first: Option<&Self>, last: Option<&Self>) -> Option<Self> {
        first.zip(last).map(|(first, last)| Self::joined(first, last)).or_else(|| first.or(last).cloned())
    }

    pub fn joined(first: &Self, last: &Self) -> Self {
        Self(format!("{} {}", first.0, last.0))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Cut at the last word that fits, or within the first if none does.
fn shortened(text: &str) -> String {
    let text = typed::readable(text);
    let Some((limit, next)) = text.char_indices().nth(LONGEST) else { return text };
    let head = &text[..limit];
    let words = head.rsplit_once(char::is_whitespace).filter(|_| !next.is_whitespace());
    words.map_or(head, |(whole, _)| whole).to_owned()
}

/// One trimmed line of `min` to `max` characters.
pub fn line(text: &str, min: usize, max: usize) -> Parsed<String> {
    if typed::readable(text).contains(['\n', '\r', '\t', '\u{2028}', '\u{2029}']) {
        return Err("Keep this to one line.".into());
    }
    paragraph(text, min, max)
}

/// Trimmed text of `min` to `max` characters, which may have line breaks.
pub fn paragraph(text: &str, min: usize, max: usize) -> Parsed<String> {
    let text = typed::readable(text);
    if text.contains(|c: char| (c.is_control() && !c.is_ascii_whitespace()) || typed::reorders(c)) {
        return Err("Remove the hidden control characters.".into());
    }
    let text = if typed::is_blank(&text) { String::new() } else { text };
    if !(min..=max).contains(&text.chars().count()) {
        return Err(format!("Use {min} to {max} characters.").into());
    }
    Ok(text)
}
