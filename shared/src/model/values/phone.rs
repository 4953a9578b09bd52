use phonenumber::{Mode, Type, country, metadata};
use serde::{Deserialize, Serialize};

use super::{Parsed, typed};

/// A number in E.164 form.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Phone(String);

const MALFORMED: &str = "Enter a valid mobile number.";
const INDIA: u16 = 91;

impl Phone {
    /// Accepts numbers of the given regions. One without a country code belongs to the first.
    pub fn parse(text: &str, regions: &[String]) -> Parsed<Self> {
        let bare = typed::compact(text).replace(['(', ')', '.'], "");
        let digits = bare.strip_prefix('+').unwrap_or(&bare);
        // The library would read letters as keypad digits, and `9.19877E+11` as a number.
        if !(5..=17).contains(&digits.len()) || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return Err(MALFORMED.into());
        }
        let regions: Vec<country::Id> = regions.iter().filter_map(|region| region.parse().ok()).collect();
        let home = regions.first().copied();
        // Ten digits are the whole national number, even when they begin with 91. The usual
        // spellings also spare a cold start the loading of every country's rules.
        let mut nationals = ["", "0", "91", "+91"].into_iter().filter_map(|prefix| bare.strip_prefix(prefix));
        if let Some(national) = nationals.find(|rest| home == Some(country::Id::IN) && is_indian_mobile(rest))
        {
            return Ok(Self(format!("+{INDIA}{national}")));
        }
        let number = phonenumber::parse(home, &bare).map_err(|_| MALFORMED)?;
        let e164 = number.format().mode(Mode::E164).to_string();
        let (region, valid) = match e164.strip_prefix("+91") {
            Some(national) => (Some(country::Id::IN), is_indian_mobile(national)),
            None => (number.country().id(), number.is_valid()),
        };
        match region {
            Some(region) if valid && regions.contains(&region) => Ok(Self(e164)),
            Some(_) if valid => Err("We cannot use numbers from that country.".into()),
            _ => Err(MALFORMED.into()),
        }
    }

    /// The country code under which `text`, which was read as this number, is another mobile number.
    /// Some systems store numbers whole, but without their plus.
    pub fn other_reading(&self, text: &str) -> Option<u16> {
        let whole = format!("+{}", typed::compact(text).replace(['(', ')', '.'], ""));
        let is_bare = !whole.starts_with("++") && !whole.starts_with("+0") && whole != self.0;
        let other =
            phonenumber::parse(None, Some(whole).filter(|_| is_bare)?).ok().filter(|it| it.is_valid())?;
        let is_mobile =
            matches!(other.number_type(&metadata::DATABASE), Type::Mobile | Type::FixedLineOrMobile);
        is_mobile.then(|| other.code().value()).filter(|&code| code != INDIA)
    }

    /// A number that people ring, which may be a landline or free. Nothing is ever sent to it.
    pub fn parse_helpline(text: &str, regions: &[String]) -> Parsed<String> {
        let any_line = || {
            let home = regions.first().and_then(|region| region.parse().ok());
            let number =
                phonenumber::parse(home, typed::plain(text)).ok().filter(|number| number.is_valid())?;
            Some(number.format().mode(Mode::E164).to_string())
        };
        let mobile = Self::parse(text, regions).ok().map(|phone| phone.0);
        mobile.or_else(any_line).ok_or("Enter a whole phone number, with its area code.".into())
    }

    pub fn is_region(code: &str) -> bool {
        code.parse::<country::Id>().is_ok()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// `******3210`
    pub fn masked(&self) -> String {
        format!("******{}", self.0.get(self.0.len().saturating_sub(4)..).unwrap_or_default())
    }
}

fn is_indian_mobile(digits: &str) -> bool {
    digits.len() == 10 && digits.starts_with(['6', '7', '8', '9'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_without_a_plus_may_be_another_countrys() {
        for (text, expected) in [
            ("6591234567", Some(65)),
            ("96077 12345", Some(960)),
            ("06591234567", None),
            ("+916591234567", None),
            ("916591234567", None),
            ("9876543210", None),
            ("9123456780", None),
        ] {
            assert_eq!(
                Phone::parse(text, &["IN".to_owned()]).unwrap().other_reading(text),
                expected,
                "{text}"
            );
        }
    }

    #[test]
    fn a_helpline_may_be_any_kind_of_line() {
        for (text, expected) in [
            ("98765 43210", Some("+919876543210")),
            ("011 2345 6789", Some("+911123456789")),
            ("1800 425 3800", Some("+9118004253800")),
            ("2345", None),
        ] {
            assert_eq!(Phone::parse_helpline(text, &["IN".to_owned()]).ok().as_deref(), expected, "{text}");
        }
    }

    #[test]
    fn a_number_is_read_in_the_first_region_and_must_be_of_a_listed_one() {
        let abroad = "We cannot use numbers from that country.";
        for (regions, text, expected) in [
            ("IN", "98765 43210", Ok("+919876543210")),
            ("IN", "(0) 98765-43210", Ok("+919876543210")),
            ("IN", "9198765432", Ok("+919198765432")),
            ("IN", "1123456789", Err(MALFORMED)),
            ("IN", "9.19877E+11", Err(MALFORMED)),
            ("IN", "+65 9123 4567", Err(abroad)),
            ("IN SG", "+65 9123 4567", Ok("+6591234567")),
            ("SG IN", "9123 4567", Ok("+6591234567")),
            ("SG", "+919876543210", Err(abroad)),
        ] {
            let parsed = Phone::parse(text, &regions.split(' ').map(str::to_owned).collect::<Vec<_>>());
            assert_eq!(
                parsed.as_ref().map(Phone::as_str).map_err(|problem| &**problem),
                expected,
                "{text} in {regions}"
            );
        }
    }
}
