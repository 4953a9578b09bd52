use torana_shared::values::{Parsed, line};
use unicode_normalization::UnicodeNormalization;

pub struct Brand {
    pub name: String,
    /// Without case, spacing or Unicode form: what makes two names the same.
    pub canonical: String,
}

impl Brand {
    pub fn parse(text: &str) -> Parsed<Self> {
        let name = line(text, 2, 100)?.split_whitespace().collect::<Vec<_>>().join(" ");
        // Going through both cases folds ß with SS, and ς with σ.
        let folded = name.nfkd().flat_map(char::to_lowercase).flat_map(char::to_uppercase);
        let visible = folded.flat_map(char::to_lowercase).filter(|&c| !c.is_whitespace() && !is_invisible(c));
        let canonical: String = visible.nfkc().collect();
        if !canonical.contains(char::is_alphanumeric) {
            return Err("Use at least one letter or digit.".into());
        }
        Ok(Self { name, canonical })
    }
}

/// Unicode's default-ignorable characters, with which a taken name could be made to look new.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}'..='\u{1160}' | '\u{17b4}'..='\u{17b5}'
        | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}' | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}
