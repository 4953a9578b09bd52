//! The template's YAML as JSON, and ways to read that.

use serde_json::{Map, Value, json};
use serde_norway::Value as Yaml;

pub(super) fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

/// A scalar as CloudFormation would pass it on.
pub(in crate::local) fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

pub(super) fn to_json(yaml: Yaml) -> Value {
    match yaml {
        Yaml::Sequence(items) => items.into_iter().map(to_json).collect(),
        Yaml::Mapping(pairs) => {
            let pairs = pairs.into_iter().map(|(key, value)| (text(&to_json(key)), to_json(value)));
            pairs.collect::<Map<_, _>>().into()
        }
        Yaml::Tagged(tagged) => match tagged.tag.to_string().trim_start_matches('!') {
            name @ ("Ref" | "Condition") => json!({ name: to_json(tagged.value) }),
            name => json!({ format!("Fn::{name}"): to_json(tagged.value) }),
        },
        scalar => serde_json::to_value(scalar).unwrap_or_default(),
    }
}
