use serde::{Deserialize, Serialize};

use super::{Email, Parsed, Phone, typed};

/// An address that a person signs in with, and that messages can reach.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Identifier {
    Email(Email),
    Phone(Phone),
}

impl Identifier {
    pub fn parse(text: &str, phone_regions: &[String]) -> Parsed<Self> {
        let plain = typed::plain(text);
        if plain.contains('@') {
            Email::parse(text).map(Self::Email)
        } else if plain.contains(char::is_alphabetic) {
            Err("Enter an email address or a mobile number.".into())
        } else {
            Phone::parse(text, phone_regions).map(Self::Phone)
        }
    }

    pub fn as_str(&self) -> &str {
        match self {
            Self::Email(email) => email.as_str(),
            Self::Phone(phone) => phone.as_str(),
        }
    }

    pub fn masked(&self) -> String {
        match self {
            Self::Email(email) => email.masked(),
            Self::Phone(phone) => phone.masked(),
        }
    }

    pub fn is_phone(&self) -> bool {
        matches!(self, Self::Phone(_))
    }
}

impl From<&Email> for Identifier {
    fn from(email: &Email) -> Self {
        Self::Email(email.clone())
    }
}

impl From<&Phone> for Identifier {
    fn from(phone: &Phone) -> Self {
        Self::Phone(phone.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::values::Code;

    #[test]
    fn any_scripts_digits_are_digits_and_pasted_marks_are_dropped() {
        let india = ["IN".to_owned()];
        for phone in [
            "९८७६५४३२१०",
            "৯৮৭৬৫ ৪৩২১০",
            "٩٨٧٦٥٤٣٢١٠",
            "＋９１ ９８７６５‑４３２１０",
            "𝟫𝟪𝟩𝟨𝟧𝟦𝟥𝟤𝟣𝟢",
            "\u{202a}+91\u{a0}98765–43210\u{202c}",
        ] {
            assert_eq!(Phone::parse(phone, &india).unwrap().as_str(), "+919876543210", "{phone}");
            assert_eq!(Identifier::parse(phone, &india).unwrap().as_str(), "+919876543210", "{phone}");
        }
        assert_eq!(Code::parse("\u{feff}००४ २१७").unwrap().expose(), "004217");
        assert!(Code::parse("12345²").is_err() && Code::parse("12345Ⅳ").is_err());
        for email in
            ["\u{200f}asha1@example.com", "\u{200b} asha1@exam\u{200e}ple.com\u{202c} ", "asha१＠example.com"]
        {
            assert_eq!(Email::parse(email).unwrap().as_str(), "asha1@example.com", "{email:?}");
        }
        assert!(Email::parse("asha @example.com").is_err());
    }

    #[test]
    fn the_form_of_the_text_chooses_the_kind() {
        for (text, expected) in [
            ("Asha@Example.com", Ok("as***@example.com")),
            ("098765 43210", Ok("******3210")),
            ("asha", Err("Enter an email address or a mobile number.")),
            ("asha@", Err("Enter an email address such as name@example.com.")),
            ("12345", Err("Enter a valid mobile number.")),
        ] {
            let masked = Identifier::parse(text, &["IN".to_owned()]).map(|it| it.masked());
            assert_eq!(masked.as_deref().map_err(|problem| &**problem), expected, "{text}");
        }
    }
}
