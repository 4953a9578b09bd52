//! The catalogue's codes, actions and extra fields, as schemas.

use serde_json::{Value, json};

use crate::model::catalogue::actions;
use crate::model::refusals::{self, Detail, Form};

/// The fields that hold a value of the catalogue: in which schema, by what name, and from which list.
const FIELDS: [(&str, &str, &str); 5] = [
    ("Answer", "action", "Action"),
    ("Error", "action", "Action"),
    ("Error", "code", "ErrorCode"),
    ("ImportResult", "code", "ErrorCode"),
    ("PendingSocial", "action", "Action"),
];

pub fn describe(schemas: &mut Value) {
    let listed = |description: &str, values: Vec<(&str, String)>| {
        let (names, meanings): (Vec<_>, Vec<_>) = values.into_iter().unzip();
        json!({"type": "string", "description": description, "enum": names, "x-enum-descriptions": meanings})
    };
    let codes = refusals::all().map(|it| (it.code, format!("{}: {}", it.written_statuses(), it.meaning)));
    schemas["ErrorCode"] = listed("A refusal's `code`. A later release may add to these.", codes.collect());
    let actions = actions::all().map(|it| (it.name, it.meaning.to_owned()));
    schemas["Action"] = listed("An answer's `action`. A later release may add to these.", actions.collect());

    for detail in refusals::all().flat_map(|refusal| refusal.details) {
        let codes: Vec<_> =
            refusals::all().filter(|it| it.details.contains(detail)).map(|it| it.code).collect();
        let mut property = property(detail);
        property["description"] = format!("{} May come with {}.", detail.meaning, codes.join(", ")).into();
        schemas["Error"]["properties"][detail.name] = property;
    }
    for (schema, field, list) in FIELDS {
        // A document of one function's routes lacks the others' schemas.
        if let Some(Value::Object(field)) = schemas.pointer_mut(&format!("/{schema}/properties/{field}")) {
            field.remove("type");
            field.insert("$ref".to_owned(), format!("#/components/schemas/{list}").into());
        }
    }
}

pub fn property(Detail { form, meaning, .. }: &Detail) -> Value {
    match form {
        Form::Integer => json!({"type": "integer", "description": meaning}),
        Form::Text => json!({"type": "string", "description": meaning}),
        Form::Time => json!({"type": "string", "format": "date-time", "description": meaning}),
    }
}
