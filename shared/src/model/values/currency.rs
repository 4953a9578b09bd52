use iso_currency::Currency;

use super::{Parsed, typed};

/// An ISO 4217 code, in capitals.
pub fn currency(text: &str) -> Parsed<&'static str> {
    let known = Currency::from_code(&typed::plain(text).to_ascii_uppercase());
    known.map(|currency| currency.code()).ok_or("Use an ISO 4217 code, such as USD or INR.".into())
}
