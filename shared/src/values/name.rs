use serde::{Deserialize, Serialize};

use super::Parsed;

/// A person's name: 2 to 50 characters in any script.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Name(String);

impl Name {
    pub fn parse(text: &str) -> Parsed<Self> {
        line(text, 2, 50).map(Self)
    }

    /// A first or last name, which may be one initial.
    pub fn parse_part(text: &str) -> Parsed<Self> {
        line(text, 1, 50).map(Self)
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

/// One trimmed line of `min` to `max` characters.
pub fn line(text: &str, min: usize, max: usize) -> Parsed<String> {
    if text.trim().contains(['\n', '\r', '\t', '\u{2028}', '\u{2029}']) {
        return Err("Keep this to one line.".into());
    }
    paragraph(text, min, max)
}

/// Trimmed text of `min` to `max` characters, which may have line breaks.
pub fn paragraph(text: &str, min: usize, max: usize) -> Parsed<String> {
    let text = text.trim();
    // Direction overrides would let a name rewrite the text around it.
    let is_hidden = |c: char| {
        (c.is_control() && !c.is_ascii_whitespace())
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if text.contains(is_hidden) {
        return Err("Remove the hidden control characters.".into());
    }
    if !(min..=max).contains(&text.chars().count()) {
        return Err(format!("Use {min} to {max} characters.").into());
    }
    Ok(text.to_owned())
}
