//! The shop's own facts about an account, such as a tier or a customer id.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::model::policy::Policy;
use crate::model::values::Parsed;

const MOST_BYTES: usize = 4096;
/// Far less than a parser takes, so that it can be read again inside an export.
const DEEPEST: usize = 16;
/// A browser drops a cookie of over 4 KB in silence, which would lock the user out.
const MOST_IN_A_TOKEN: usize = 1024;

/// A JSON object. It is kept as text, since DynamoDB has its own ideas of numbers.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Metadata(Option<String>);

impl Metadata {
    pub fn new(object: Map<String, Value>) -> Parsed<Self> {
        let (is_empty, object) = (object.is_empty(), Value::Object(object));
        let text = object.to_string();
        if text.len() > MOST_BYTES {
            return Err(
                format!("This would be {} bytes of JSON. Keep it to {MOST_BYTES}.", text.len()).into()
            );
        }
        if depth(&object) > DEEPEST {
            return Err(format!("Nest it at most {DEEPEST} deep.").into());
        }
        Ok(Self((!is_empty).then_some(text)))
    }

    /// Nothing, if it is empty.
    pub fn object(&self) -> Option<Map<String, Value>> {
        serde_json::from_str(self.0.as_deref()?).ok()
    }

    /// After a merge patch (RFC 7396).
    pub fn patched(&self, patch: &Value) -> Parsed<Self> {
        match patch {
            Value::Null => Ok(Self::default()),
            Value::Object(patch) => Self::new(merged(self.object().unwrap_or_default(), patch)),
            _ => Err("Send an object, or null to clear it.".into()),
        }
    }

    /// The `metadata` claim, if there is anything to put in it.
    pub fn claim(&self, policy: &Policy) -> Option<Map<String, Value>> {
        Some(self.in_tokens(policy).0).filter(|chosen| !chosen.is_empty())
    }

    /// Refuses values that a token would have to leave out.
    pub fn fitting_tokens(self, policy: &Policy) -> Parsed<Self> {
        let problem = || format!("The keys that go into tokens may take {MOST_IN_A_TOKEN} bytes together.");
        if self.in_tokens(policy).1 { Ok(self) } else { Err(problem().into()) }
    }

    /// The keys that policy names, as far as they fit, and whether all did.
    fn in_tokens(&self, policy: &Policy) -> (Map<String, Value>, bool) {
        let (mut chosen, mut is_whole) = (Map::new(), true);
        let mut all = if policy.token_metadata.is_empty() { None } else { self.object() };
        for (key, value) in policy.token_metadata.iter().filter_map(|key| all.as_mut()?.remove_entry(key)) {
            chosen.insert(key.clone(), value);
            if serde_json::json!(chosen).to_string().len() > MOST_IN_A_TOKEN {
                chosen.remove(&key);
                is_whole = false;
            }
        }
        (chosen, is_whole)
    }
}

fn merged(mut object: Map<String, Value>, patch: &Map<String, Value>) -> Map<String, Value> {
    for (key, change) in patch {
        let value = match (object.remove(key), change) {
            (_, Value::Null) => continue,
            (Some(Value::Object(inner)), Value::Object(change)) => merged(inner, change).into(),
            (_, Value::Object(change)) => merged(Map::new(), change).into(),
            (_, value) => value.clone(),
        };
        object.insert(key.clone(), value);
    }
    object
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Object(fields) => 1 + fields.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn of(value: Value) -> Metadata {
        Metadata::default().patched(&value).unwrap()
    }

    #[test]
    fn a_patch_merges_objects_replaces_the_rest_and_removes_what_is_null() {
        let before = json!({"tier": "gold", "crm": {"id": 7, "tags": ["a", "b"]}});
        for (patch, after) in [
            (json!({}), before.clone()),
            (json!({"tier": null, "crm": {"tags": [null]}}), json!({"crm": {"id": 7, "tags": [null]}})),
            (json!({"tier": {"a": null, "b": 1}, "crm": 0.1}), json!({"tier": {"b": 1}, "crm": 0.1})),
            (json!({"tier": null, "crm": null, "absent": null}), Value::Null),
            (Value::Null, Value::Null),
        ] {
            assert_eq!(json!(of(before.clone()).patched(&patch).unwrap().object()), after, "{patch}");
        }
    }

    #[test]
    fn the_result_is_bounded_in_bytes_and_depth() {
        let nested = |depth| (1..depth).fold(json!({}), |inner, _| json!({"a": inner}));
        for (patch, fits) in [
            (json!({"a": "x".repeat(MOST_BYTES - 14)}), true),
            (json!({"a": "x".repeat(MOST_BYTES - 13)}), false),
            (json!({"a": "अ".repeat(MOST_BYTES / 3)}), false),
            (nested(DEEPEST), true),
            (nested(DEEPEST + 1), false),
            (json!([]), false),
            (json!("gold"), false),
        ] {
            assert_eq!(of(json!({"b": 1})).patched(&patch).is_ok(), fits, "{:.40}", patch.to_string());
        }
    }

    #[test]
    fn a_token_gets_the_named_keys_that_fit() {
        let policy = Policy::load("", r#"token_metadata = ["story", "tier"]"#).unwrap();
        for (story, chosen, is_whole) in [
            ("short".to_owned(), json!({"story": "short", "tier": 2}), true),
            ("x".repeat(MOST_IN_A_TOKEN), json!({"tier": 2}), false),
        ] {
            let found = of(json!({"story": story, "tier": 2, "other": 3})).in_tokens(&policy);
            assert_eq!((json!(found.0), found.1), (chosen, is_whole));
        }
    }
}
