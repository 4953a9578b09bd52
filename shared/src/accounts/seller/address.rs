use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::error::{All, Error, Result};
use crate::http::Text;
use crate::policy::Policy;
use crate::values::{Parsed, line, paragraph, typed};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(untagged)]
pub enum ShopAddress {
    Text(String),
    Parts { line: String, city: String, state: String, pincode: String },
}

impl ShopAddress {
    /// Text, or `{line, city, state, pincode}`.
    pub fn parse(field: &str, value: &Value, policy: &Policy) -> Result<Self> {
        let text = |value: &Value| serde_json::from_value::<Text>(value.clone()).unwrap_or_default();
        let part = |name: &str, parse: &dyn Fn(&str) -> Parsed<String>| {
            text(&value[name]).digits(0).required(&format!("{field}.{name}"), parse)
        };
        match value {
            Value::Null | Value::String(_) => {
                text(value).required(field, |text| paragraph(text, 3, 300)).map(Self::Text)
            }
            Value::Object(_) => {
                let (line, city, state, pincode) = (
                    part("line", &|text| paragraph(text, 1, 200)),
                    part("city", &|text| line(text, 1, 60)),
                    part("state", &|text| line(text, 1, 60)),
                    part("pincode", &|text| pincode(text, policy)),
                )
                    .all()?;
                Ok(Self::Parts { line, city, state, pincode })
            }
            _ => Err(Error::invalid(field, "Send the address as text, or as {line, city, state, pincode}.")),
        }
    }
}

fn pincode(text: &str, policy: &Policy) -> Parsed<String> {
    if policy.phone_regions != ["IN"] {
        return line(&typed::plain(text), 3, 12);
    }
    let digits = typed::compact(text);
    let is_valid =
        digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_digit()) && !digits.starts_with('0');
    if is_valid { Ok(digits) } else { Err("Enter a six-digit PIN code.".into()) }
}
