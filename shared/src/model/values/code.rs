use secrecy::{ExposeSecret, SecretString};

use super::{Parsed, typed};

/// Six digits, as sent by email or SMS or shown by an authenticator.
#[derive(Clone)]
pub struct Code(SecretString);

impl Code {
    /// Spaces and dashes, which come along when a code is pasted, are dropped.
    pub fn parse(text: &str) -> Parsed<Self> {
        let digits = typed::compact(text);
        if digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_digit()) {
            Ok(Self(digits.into()))
        } else {
            Err("Enter the six-digit code.".into())
        }
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }
}
