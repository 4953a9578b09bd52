//! Flags, numbers and lists, as files write them.

use serde_json::Value;
use torana_shared::values::typed;

use super::dates;

pub fn flag(text: &str) -> Result<bool, &'static str> {
    match text.to_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "1" | "1.0" | "on" | "verified" => Ok(true),
        "false" | "f" | "no" | "n" | "0" | "0.0" | "off" | "unverified" => Ok(false),
        _ => Err("Write true or false, yes or no, or 1 or 0."),
    }
}

/// Any other value, such as a date or the name of a method, says that there is something.
pub fn is_no(text: &str) -> bool {
    flag(text) == Ok(false)
        || dates::is_never(text)
        || ["none", "never", "n/a", "-"].contains(&text.to_lowercase().as_str())
}

/// Some systems keep the time of an event in place of a flag.
pub fn happened(text: &str) -> Result<bool, &'static str> {
    flag(text).or_else(|cause| dates::is_date(text).then(|| !dates::is_never(text)).ok_or(cause))
}

pub fn whole_number(text: &str) -> Result<u32, &'static str> {
    typed::plain(text.strip_suffix(".0").unwrap_or(text))
        .parse()
        .map_err(|_| "Write a whole number, such as 2.")
}

/// The items of `a|b`, `a, b`, `{a,b}` or `["a","b"]`.
pub fn listed(text: &str) -> impl Iterator<Item = &str> {
    let items =
        text.split([',', ';', '|']).map(|item| item.trim_matches([' ', '{', '}', '[', ']', '"', '\'']));
    items.filter(|item| !item.is_empty())
}

pub fn object(text: &str) -> Result<Value, &'static str> {
    let value = serde_json::from_str::<Value>(text).ok().filter(|value| value.is_object() || value.is_null());
    value.ok_or(r#"Write a JSON object, such as {"tier": "gold"}."#)
}
