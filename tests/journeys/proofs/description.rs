//! An OpenAPI document, flattened into operations and the fields that they take and give.

use std::collections::{BTreeMap, BTreeSet};

use crate::harness::*;

/// By place, such as `body.items.[].qty`, `query limit` or `200.user.id`.
pub type Fields = BTreeMap<String, Field>;

#[derive(Default)]
pub struct Operation {
    /// Roles and scopes. None means that it is open to all.
    pub admitted: BTreeSet<String>,
    pub statuses: BTreeSet<String>,
    pub takes: Fields,
    pub gives: Fields,
}

#[derive(Default)]
pub struct Field {
    pub required: bool,
    /// None means any, here and in `values`.
    pub types: BTreeSet<String>,
    pub values: BTreeSet<String>,
    /// Such as `minimum`, `maxLength` and `format`.
    pub constraints: BTreeMap<String, Value>,
}

pub fn current() -> Value {
    catalogue::DESCRIPTION.clone()
}

/// By method and path, such as `GET /api/v1/admin/users/{}`.
pub fn operations(document: &Value) -> BTreeMap<String, Operation> {
    let mut operations = BTreeMap::new();
    for (path, methods) in entries(&document["paths"]) {
        let parts: Vec<_> =
            path.split('/').map(|part| if part.starts_with('{') { "{}" } else { part }).collect();
        for (method, operation) in entries(methods) {
            let name = format!("{} {}", method.to_uppercase(), parts.join("/"));
            operations.insert(name, Operation::read(document, operation));
        }
    }
    operations
}

impl Operation {
    fn read(document: &Value, operation: &Value) -> Self {
        let mut this = Self::default();
        let ways = list(&operation["security"]);
        if !ways.contains(&json!({})) {
            this.admitted = ways.iter().flat_map(entries).flat_map(|(_, names)| texts(names)).collect();
        }
        let parameters = list(&operation["parameters"]).iter().map(|it| target(document, it).unwrap_or(it));
        for parameter in parameters.filter(|parameter| parameter["in"] != "path") {
            let place = [&parameter["in"], &parameter["name"]].map(texts).concat().join(" ");
            flatten(document, &parameter["schema"], &place, parameter["required"] == true, &mut this.takes);
        }
        let body = &operation["requestBody"];
        for (_, content) in entries(&body["content"]) {
            flatten(document, &content["schema"], "body", body["required"] == true, &mut this.takes);
        }
        for (status, answer) in entries(&operation["responses"]) {
            this.statuses.insert(status.clone());
            for (_, content) in entries(&answer["content"]) {
                flatten(document, &content["schema"], status, true, &mut this.gives);
            }
        }
        this
    }
}

/// Every branch of an `allOf` or `oneOf` adds to the same place.
fn flatten(document: &Value, schema: &Value, place: &str, required: bool, fields: &mut Fields) {
    let field = fields.entry(place.to_owned()).or_default();
    field.required |= required;
    field.types.extend(texts(&schema["type"]));
    field.values.extend(texts(&schema["enum"]));
    let constrains = |name: &str| ["min", "max", "format", "pattern"].iter().any(|it| name.starts_with(it));
    let constraints = entries(schema).filter(|(name, _)| constrains(name));
    field.constraints.extend(constraints.map(|(name, value)| (name.clone(), value.clone())));

    let target = target(document, schema);
    for branch in ["allOf", "oneOf", "anyOf"].iter().flat_map(|kind| list(&schema[kind])).chain(target) {
        flatten(document, branch, place, false, fields);
    }
    for (name, property) in entries(&schema["properties"]) {
        flatten(
            document,
            property,
            &format!("{place}.{name}"),
            texts(&schema["required"]).contains(name),
            fields,
        );
    }
    for (kind, mark) in [("items", ".[]"), ("additionalProperties", ".*")] {
        if schema[kind].is_object() {
            flatten(document, &schema[kind], &format!("{place}{mark}"), false, fields);
        }
    }
}

fn target<'a>(document: &'a Value, reference: &Value) -> Option<&'a Value> {
    reference["$ref"].as_str().map(|name| document.pointer(&name[1..]).expect(name))
}

pub fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn texts(value: &Value) -> Vec<String> {
    list(value).iter().chain([value]).filter_map(Value::as_str).map(str::to_owned).collect()
}
