//! Indian identifiers, checked before any paid call. Case, spaces and hyphens are forgiven.

use torana_shared::accounts::seller::GstinFindings;
use torana_shared::values::{Parsed, typed};

pub struct Pan(pub String);
pub struct Gstin(pub String);
pub struct EnrolmentNumber(pub String);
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
    /// Those of tax deductors and collectors, embassies and foreign sellers hold no PAN, or no `Z`.
    pub fn parse(text: &str) -> Parsed<Self> {
        let problem =
            "A GSTIN is 15 letters and digits, and begins with two digits, such as 27AAPFU0939F1ZV.";
        fitting(text, "99*************").map(Self).ok_or(problem.into())
    }

    pub fn contains(&self, pan: &Pan) -> bool {
        GstinFindings::holds_pan(&self.0, &pan.0)
    }

    /// Luhn's check in base 36: with the right last character the total divides evenly.
    pub fn has_valid_check_character(&self) -> bool {
        let values = self.0.chars().filter_map(|c| c.to_digit(36));
        let products = values.zip([1, 2].into_iter().cycle()).map(|(value, weight)| value * weight);
        products.map(|product| product / 36 + product % 36).sum::<u32>().is_multiple_of(36)
    }
}

impl EnrolmentNumber {
    /// It is as long as a GSTIN, and has no PAN in it.
    pub fn parse(text: &str) -> Parsed<Self> {
        if fitting(text, "99aaaaa9999a***").is_some() {
            return Err("This is a GSTIN. Give it as that instead.".into());
        }
        let problem = "An enrolment number is 15 letters and digits, and begins with two digits.";
        fitting(text, "99*************").map(Self).ok_or(problem.into())
    }
}

impl Ifsc {
    pub fn parse(text: &str) -> Parsed<Self> {
        let problem = match fitting(text, "aaaa*******") {
            Some(_) => "The fifth character of an IFSC is a zero, as in YESB0000262.",
            None => "An IFSC is four letters, a zero and six letters or digits, such as YESB0000262.",
        };
        fitting(text, "aaaa0******").map(Self).ok_or(problem.into())
    }

    /// Cashfree cannot make one at Deutsche Bank or Paytm Payments Bank.
    pub fn takes_penny_drops(&self) -> bool {
        !["DEUT", "PYTM"].iter().any(|bank| self.0.starts_with(bank))
    }
}

impl AccountNumber {
    /// One that a penny drop can check.
    pub fn parse(text: &str) -> Parsed<Self> {
        match Self::payable(text)? {
            Self(short) if short.len() < 6 => Err(
                "We cannot check a number of fewer than 6 characters this way. Verify the account by UPI."
                    .into(),
            ),
            number => Ok(number),
        }
    }

    /// One that Cashfree can pay. Co-operative banks print theirs with slashes and dots.
    pub fn payable(text: &str) -> Parsed<Self> {
        let number = compact(text).replace(['/', '.'], "");
        if !number.bytes().all(|byte| byte.is_ascii_alphanumeric())
            || !number.contains(|c: char| c.is_ascii_digit())
        {
            return Err("An account number is digits, sometimes with letters.".into());
        }
        let fits = (4..=25).contains(&number.len());
        fits.then_some(Self(number))
            .ok_or("Our payment provider pays only to numbers of 4 to 25 characters.".into())
    }
}

fn compact(text: &str) -> String {
    typed::compact(text).to_ascii_uppercase()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_forgives_spelling_and_nothing_else() {
        type Parse = fn(&str) -> Parsed<String>;
        let pan: Parse = |text| Pan::parse(text).map(|it| it.0);
        let ifsc: Parse = |text| Ifsc::parse(text).map(|it| it.0);
        let checked: Parse = |text| AccountNumber::parse(text).map(|it| it.0);
        let payable: Parse = |text| AccountNumber::payable(text).map(|it| it.0);
        let enrolment: Parse = |text| EnrolmentNumber::parse(text).map(|it| it.0);
        for (parse, text, expected) in [
            (enrolment, "27 2600001234 es5", Some("272600001234ES5")),
            (enrolment, "27AAPFU0939F1ZV", None),
            (pan, " abcpv-1234 d", Some("ABCPV1234D")),
            (pan, "ABCPV१२३४D", Some("ABCPV1234D")),
            (pan, "ABCP01234D", None),
            (pan, "ABCPV1234", None),
            (ifsc, "yesb 0000262", Some("YESB0000262")),
            (ifsc, "YESBO000262", None),
            (checked, "0012/345.678", Some("0012345678")),
            (checked, "12345", None),
            (payable, "12345", Some("12345")),
            (payable, "123", None),
            (payable, "SAVINGS", None),
            (payable, "1.23457E+11", None),
        ] {
            assert_eq!(parse(text).ok().as_deref(), expected, "{text}");
        }
    }

    #[test]
    fn a_gstin_is_checked_against_its_last_character_and_the_pan() {
        let pan = Pan::parse("AAPFU0939F").unwrap();
        for (text, expected) in [
            ("27AAPFU0939F1ZV", (true, true)),
            ("27AAPFU0939F1ZW", (false, true)),
            ("27AAPFU0938F1ZV", (false, false)),
        ] {
            let gstin = Gstin::parse(text).unwrap();
            assert_eq!((gstin.has_valid_check_character(), gstin.contains(&pan)), expected, "{text}");
        }
    }
}
