//! What a person meant by the text that they typed or pasted. Every value but a password is read
//! through one of these.

use icu_properties::props::{Dash, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::UnicodeNormalization;
use unicode_security::skeleton;

/// For addresses, numbers and codes: trimmed, with no invisible mark, and with every script's digits,
/// full-width forms, dashes and spaces in ASCII.
pub fn plain(text: &str) -> String {
    text.chars().filter(|&c| !is_invisible(c)).map(in_ascii).collect::<String>().trim().to_owned()
}

/// [`plain`], without the spaces and dashes that people group a code or number with.
pub fn compact(text: &str) -> String {
    plain(text).replace(|c: char| c.is_whitespace() || c == '-', "")
}

/// For names and prose: trimmed, with plain spaces for a web page's no-break ones, and with only those
/// invisible marks that shape a script or an emoji.
pub fn readable(text: &str) -> String {
    let text = text.trim_matches(|c: char| c.is_whitespace() || (is_invisible(c) && !shapes(c)));
    let mut kept = String::with_capacity(text.len());
    for c in text.chars() {
        let has_base = kept.ends_with(|last: char| !last.is_ascii() && !last.is_whitespace());
        if !is_invisible(c) || (shapes(c) && has_base) || reorders(c) {
            kept.push(c);
        }
    }
    kept.trim().replace('\u{a0}', " ")
}

/// Whether a reader would see nothing: no letter, digit, punctuation or symbol.
pub fn is_blank(text: &str) -> bool {
    const BLANK_BRAILLE: char = '\u{2800}';
    let unseen = GeneralCategoryGroup::Mark.union(GeneralCategoryGroup::Separator);
    text.chars()
        .all(|c| c.is_whitespace() || is_invisible(c) || c == BLANK_BRAILLE || unseen.contains(category(c)))
}

/// Direction overrides, with which a name could rewrite the text around it.
pub fn reorders(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text without case, spacing or Unicode form.
pub fn folded(text: &str) -> String {
    // Going through both cases folds ß with SS, and ς with σ.
    let folded = text.nfkd().flat_map(char::to_lowercase).flat_map(char::to_uppercase);
    folded.flat_map(char::to_lowercase).filter(|&c| !c.is_whitespace() && !is_invisible(c)).nfkc().collect()
}

/// Two texts look alike (Unicode TR39) if they share one of these. There are several, because a
/// letter may pass for another in one case only (Cyrillic `К` for `K`, and `I` for `l`), or only
/// before it is normalised (`´` for `'`).
pub fn likenesses(text: &str) -> Vec<String> {
    let as_seen = |text: &str| skeleton(text).collect::<String>();
    let latinised = |text: &str| -> String {
        text.chars().map(|c| if c.is_ascii() { c.into() } else { as_seen(&c.to_string()) }).collect()
    };
    let normal: String = text.nfkc().collect();
    let readings = [plain(&normal), latinised(&normal), as_seen(&normal), latinised(text)];
    let mut likenesses: Vec<String> = readings.iter().map(|it| folded(&as_seen(&folded(it)))).collect();
    likenesses.sort();
    likenesses.dedup();
    likenesses
}

fn in_ascii(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        _ if c.is_whitespace() => ' ',
        '\u{ff01}'..='\u{ff5e}' => c.nfkc().next().unwrap_or(c),
        _ if CodePointSetData::new::<Dash>().contains(c) => '-',
        _ => digit(c).unwrap_or(c),
    }
}

/// Unicode gives each script's decimal digits ten places in a row, from zero.
fn digit(c: char) -> Option<char> {
    let run = ('\0'..=c).rev().take_while(|&it| category(it) == GeneralCategory::DecimalNumber).count();
    char::from_digit(u32::try_from(run.checked_sub(1)? % 10).ok()?, 10)
}

fn category(c: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(c)
}

fn is_invisible(c: char) -> bool {
    !c.is_ascii() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c)
}

/// Joiners, variation selectors, and the tags of a flag.
fn shapes(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}' | '\u{180b}'..='\u{180f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0020}'..='\u{e01ef}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_look_alike_across_scripts_cases_and_punctuation_and_not_otherwise() {
        let are_alike = |one, other| likenesses(one).iter().any(|it| likenesses(other).contains(it));
        for (one, other) in [
            ("Rao's Kitchen", "Rao’s Kitchen"),
            ("Rao's Kitchen", "Rao´s Kitchen"),
            ("Kaveri Silks", "Kаveri Silks"),
            ("Kaveri Silks", "КАVERI SILKS"),
            ("Kaveri Silks", "Kaveri SiIks"),
            ("Boho 10", "B0H0 १०"),
            ("Boho", "Bοhο"),
            ("Cane-Craft", "Cane–Craft"),
        ] {
            assert!(are_alike(one, other), "{one} looks like {other}");
        }
        for (one, other) in [
            ("Mail Mart", "Mall Mart"),
            ("Kaveri Silks", "Kaveri Silk"),
            ("Loom 1", "Loom 2"),
            ("कला", "कलि"),
        ] {
            assert!(!are_alike(one, other), "{one} is not {other}");
        }
    }
}
