use serde_json::Value;
use torana_shared::accounts::ShopAddress;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::Text;
use torana_shared::policy::Policy;
use torana_shared::values::{Parsed, line, paragraph};

const FIELD: &str = "shopAddress";

/// Text, or `{line, city, state, pincode}`.
pub fn parse(value: &Value, policy: &Policy) -> Result<ShopAddress> {
    let text = |value: &Value| serde_json::from_value::<Text>(value.clone()).unwrap_or_default();
    let part = |name: &str, parse: &dyn Fn(&str) -> Parsed<String>| {
        text(&value[name]).digits(0).required(&format!("{FIELD}.{name}"), parse)
    };
    match value {
        Value::Null | Value::String(_) => {
            text(value).required(FIELD, |text| paragraph(text, 2, 300)).map(ShopAddress::Text)
        }
        Value::Object(_) => {
            let (line, city, state, pincode) = (
                part("line", &|text| paragraph(text, 1, 200)),
                part("city", &|text| line(text, 1, 60)),
                part("state", &|text| line(text, 1, 60)),
                part("pincode", &|text| pincode(text, policy)),
            )
                .all()?;
            Ok(ShopAddress::Parts { line, city, state, pincode })
        }
        _ => Err(Error::invalid(FIELD, "Send the address as text, or as {line, city, state, pincode}.")),
    }
}

fn pincode(text: &str, policy: &Policy) -> Parsed<String> {
    if policy.phone_regions != ["IN"] {
        return line(text, 3, 12);
    }
    let digits = text.replace(' ', "");
    let is_valid =
        digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_digit()) && !digits.starts_with('0');
    if is_valid { Ok(digits) } else { Err("Enter a six-digit PIN code.".into()) }
}
