use serde::{Deserialize, Serialize};

use crate::model::opaque::Sealed;

/// A PAN or an account number: sealed for its owner, and masked for showing.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Concealed {
    pub(crate) sealed: Sealed,
    pub masked: String,
}
