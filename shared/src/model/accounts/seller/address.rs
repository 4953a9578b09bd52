use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::model::policy::Policy;
use crate::model::values::{Parsed, line, typed};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(untagged)]
pub enum ShopAddress {
    Text(String),
    Parts { line: String, city: String, state: String, pincode: String },
}

pub(crate) fn parse_pincode(text: &str, policy: &Policy) -> Parsed<String> {
    if policy.phone_regions != ["IN"] {
        return line(&typed::plain(text), 3, 12);
    }
    let digits = typed::compact(text);
    let is_valid =
        digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_digit()) && !digits.starts_with('0');
    if is_valid { Ok(digits) } else { Err("Enter a six-digit PIN code.".into()) }
}
