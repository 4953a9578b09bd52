//! A file's text, as a message may quote it.

use torana_shared::values::Email;

const HIDDEN: &str = "[hidden]";

/// One short line, which cannot drive the terminal.
pub fn shown(text: &str) -> String {
    let line = without_secrets(text.lines().next().unwrap_or_default());
    let kept: String = line.chars().take(80).collect();
    let cut = if kept.len() < line.len() || text.contains('\n') { "…" } else { "" };
    format!("{kept}{cut}")
}

/// A column's name, which the operator must be able to type. It is a hash only where the header is wrong.
pub fn shown_name(name: &str) -> String {
    let is_plain =
        |part: &str| part.len() < 32 && !part.contains(|c: char| c.is_control() || "$+/=".contains(c));
    if name.len() <= 200 && name.split(['.', '_', ' ']).all(is_plain) { name.to_owned() } else { shown(name) }
}

/// A hash can be in any cell, once a row's cells have shifted.
pub fn without_secrets(text: &str) -> String {
    let words = text.split(' ').map(|word| if may_be_secret(word) { HIDDEN } else { word });
    words.collect::<Vec<_>>().join(" ").replace(char::is_control, "\u{fffd}")
}

fn may_be_secret(word: &str) -> bool {
    let is_random = |run: &str| {
        let capitals = run.bytes().filter(u8::is_ascii_uppercase).count();
        let is_mixed = run.contains(|c: char| c.is_ascii_digit()) && run.contains(char::is_alphabetic);
        run.len() >= 16 && (is_mixed || capitals > run.len() / 4)
    };
    let mut runs = word.split(|c: char| !c.is_ascii_alphanumeric() && !"+/=".contains(c));
    (word.len() >= 16 && word.contains('$')) || (runs.any(is_random) && Email::parse(word).is_err())
}
