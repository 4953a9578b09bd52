//! Values that the model keeps and compares, and that only the platform can make or read.

use serde::{Deserialize, Serialize};

/// `<key id>.<nonce>.<ciphertext>`, under AES-256-GCM.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sealed(pub(crate) String);

/// In PHC form, or in the form of the system that it was imported from.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasswordHash(pub(crate) String);

impl PasswordHash {
    pub fn expose(&self) -> &str {
        &self.0
    }
}
