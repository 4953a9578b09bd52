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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_must_be_seen_and_keeps_the_joiners_of_its_script() {
        for blank in [
            "\u{200d}\u{200d}\u{200d}",
            "\u{3164}\u{3164}",
            "\u{2800}\u{2800}",
            "\u{301}\u{301}",
            "A\u{200d}\u{200b}",
        ] {
            assert!(Name::parse(blank).is_err(), "{blank:?}");
        }
        for kept in ["लक्ष्\u{200d}मी", "ന്\u{200d}", "Asha ❤\u{fe0f}"] {
            assert_eq!(Name::parse(kept).unwrap().as_str(), kept);
        }
        assert_eq!(Name::parse("Asha\u{a0}Rao").unwrap().as_str(), "Asha Rao");
        assert_eq!(line("\u{202a}Asha\u{200b} Rao\u{202c}\n", 2, 50).unwrap(), "Asha Rao");
    }

    #[test]
    fn a_line_has_its_length_and_nothing_hidden() {
        for (text, expected) in [
            ("  Asha Rao ", Ok("Asha Rao")),
            ("A", Err("Use 2 to 9 characters.")),
            ("Asha Raoul", Err("Use 2 to 9 characters.")),
            ("Asha\nRao", Err("Keep this to one line.")),
            ("Asha\u{7}", Err("Remove the hidden control characters.")),
            ("As\u{202e}ha", Err("Remove the hidden control characters.")),
        ] {
            assert_eq!(line(text, 2, 9).as_deref().map_err(|problem| &**problem), expected, "{text:?}");
        }
    }

    #[test]
    fn a_providers_long_name_is_cut_at_a_word() {
        let (word, long) = ("a".repeat(48), "a".repeat(60));
        for (text, expected) in [
            (format!("{word} b c"), format!("{word} b")),
            (format!("{word} bc"), word.clone()),
            (long.clone(), long[..50].to_owned()),
        ] {
            assert_eq!(Name::fitted(&text).unwrap().as_str(), expected);
        }
    }
}
