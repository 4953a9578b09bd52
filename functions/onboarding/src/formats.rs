//! Indian identifiers, checked before any paid call. Case, spaces and hyphens are forgiven.

use torana_shared::values::Parsed;

pub struct Pan(pub String);
pub struct Gstin(pub String);
pub struct Ifsc(pub String);
pub struct AccountNumber(pub String);

impl Pan {
    /// The pattern alone, since the checksum is unpublished.
    pub fn parse(text: &str) -> Parsed<Self> {
        let problem = "A PAN is five letters, four digits and a letter, such as ABCDE1234F.";
        fitting(text, "aaaaa9999a").map(Self).ok_or(problem.into())
    }
}

impl Gstin {
    pub fn parse(text: &str) -> Parsed<Self> {
        let problem = "A GSTIN has 15 characters, such as 27AAPFU0939F1ZV.";
        fitting(text, "99aaaaa9999a*Z*").map(Self).ok_or(problem.into())
    }

    pub fn contains(&self, pan: &Pan) -> bool {
        self.0.get(2..12) == Some(&pan.0)
    }

    /// Luhn's check in base 36: with the right last character the total divides evenly.
    pub fn has_valid_check_character(&self) -> bool {
        let values = self.0.chars().filter_map(|c| c.to_digit(36));
        let products = values.zip([1, 2].into_iter().cycle()).map(|(value, weight)| value * weight);
        products.map(|product| product / 36 + product % 36).sum::<u32>().is_multiple_of(36)
    }
}

impl Ifsc {
    pub fn parse(text: &str) -> Parsed<Self> {
        let problem = "An IFSC is four letters, a zero and six letters or digits, such as YESB0000262.";
        fitting(text, "aaaa0******").map(Self).ok_or(problem.into())
    }
}

impl AccountNumber {
    /// Cashfree verifies no shorter number, and pays to no longer one.
    pub fn parse(text: &str) -> Parsed<Self> {
        let number = compact(text);
        let fits = (6..=25).contains(&number.len())
            && number.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && number.bytes().any(|byte| byte.is_ascii_digit());
        fits.then_some(Self(number)).ok_or("An account number is 6 to 25 digits, rarely with letters.".into())
    }
}

fn compact(text: &str) -> String {
    text.chars().filter(|&c| !c.is_whitespace() && c != '-').map(|c| c.to_ascii_uppercase()).collect()
}

/// In `pattern`, `a` is a letter, `9` a digit and `*` either; any other character stands for itself.
fn fitting(text: &str, pattern: &str) -> Option<String> {
    let text = compact(text);
    let fits = |(byte, wanted): (u8, u8)| match wanted {
        b'a' => byte.is_ascii_uppercase(),
        b'9' => byte.is_ascii_digit(),
        b'*' => byte.is_ascii_alphanumeric(),
        _ => byte == wanted,
    };
    (text.len() == pattern.len() && text.bytes().zip(pattern.bytes()).all(fits)).then_some(text)
}
