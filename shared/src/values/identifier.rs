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
