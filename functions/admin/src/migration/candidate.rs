//! A row on its way in, less the values that turned out to be of no use.

use serde_json::Value;
use torana_shared::error::{Error, Result};

use super::portable::PortableUser;
use super::refusal::Notes;

/// An account is no less safe without these, and no less its owner's.
const OPTIONAL: [&str; 11] = [
    "phone",
    "name",
    "firstName",
    "lastName",
    "createdAt",
    "lastLoginAt",
    "suspensionReason",
    "identities",
    "shopAddress",
    "publicMetadata",
    "privateMetadata",
];

pub struct Candidate {
    pub row: u64,
    pub notes: Notes,
    user: Value,
}

impl Candidate {
    pub fn new(row: u64, user: Value) -> Self {
        Self { row, user, notes: Notes::new() }
    }

    pub fn user(&self) -> Result<PortableUser> {
        serde_path_to_error::deserialize(&self.user).map_err(|error| {
            let field = error.path().iter().next().map_or("user".to_owned(), ToString::to_string);
            // The parser's own words would quote a value, which in these is a secret.
            let problem = match field.as_str() {
                "passwordHash" | "totpSecret" => "Send this as text.".to_owned(),
                "full" => format!("{:.200} is not as a full export writes it.", error.path().to_string()),
                _ => format!("This could not be read: {:.200}.", error.inner().to_string()),
            };
            Error::invalid(&field, problem)
        })
    }

    /// Leaves off the values that were refused, if all are optional, and tells whether it did.
    pub fn leave_off(&mut self, refusal: &Error) -> bool {
        let can_go = |field: &String| OPTIONAL.contains(&field.as_str()) && !self.user[field].is_null();
        if refusal.fields.is_empty() || !refusal.fields.keys().all(can_go) {
            return false;
        }
        for (field, cause) in &refusal.fields {
            self.user[field] = Value::Null;
            self.notes.insert(field.clone(), format!("{cause} This value is left off."));
        }
        true
    }
}
