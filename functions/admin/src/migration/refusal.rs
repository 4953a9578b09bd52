//! Why a row, or a value of it, is left out.

use std::borrow::Cow;
use std::collections::BTreeMap;

use torana_shared::error::Error;
use torana_shared::refusals;

/// What the sender should know about a row that is in, by field.
pub type Notes = BTreeMap<String, String>;

const TAKEN: &str = "Another account already has this.";

/// Says of a field in the row what saving said to a person.
pub fn for_row(refusal: Error, has_own_slug: bool) -> Error {
    let fields = [
        (refusals::SLUG_EXISTS, "slug", TAKEN),
        (refusals::STORE_EXISTS, "storeId", TAKEN),
        (refusals::AUTH_EMAIL_EXISTS, "email", TAKEN),
        (refusals::AUTH_PHONE_EXISTS, "phone", TAKEN),
        (refusals::AUTH_IDENTITY_EXISTS, "identities", TAKEN),
        (refusals::TRADEMARK_EXISTS, "full", "Another seller already has this brand."),
        (refusals::BANK_ACCOUNT_IN_USE, "full", "Another seller already has this bank account."),
    ];
    match fields.iter().find(|(taken, ..)| refusal.is(taken)) {
        Some((_, "slug", _)) if !has_own_slug => Error::lost_race(),
        Some((_, field, problem)) => conflict(field, *problem),
        None if !refusal.is(&refusals::CREDENTIAL_RETIRED) => refusal,
        None if refusal.fields.contains_key("phone") => retired("phone"),
        None if refusal.fields.contains_key("email") => retired("email"),
        None => {
            refusals::CREDENTIAL_RETIRED.saying("This brand belonged to a deleted account.").on_field("full")
        }
    }
}

pub fn conflict(field: &str, problem: impl Into<Cow<'static, str>>) -> Error {
    refusals::IMPORT_CONFLICT.saying(problem).on_field(field)
}

pub fn retired(field: &str) -> Error {
    refusals::CREDENTIAL_RETIRED.saying("This is retired: it belonged to a deleted account.").on_field(field)
}
