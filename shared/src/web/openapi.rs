//! The API description, put together from the routes themselves.

use serde_json::{Value, json};
use utoipa::{PartialSchema, ToSchema};

use super::Routes;
use crate::model::catalogue::actions;
use crate::model::error::Error;
use crate::model::refusals::{self, Form};

/// Gives every operation a unique id, a tag and the shared error answer.
pub fn document(parts: Vec<Routes>) -> Value {
    let mut document = json!(
        parts
            .into_iter()
            .fold(Routes::new(), |mut all, part| {
                all.get_openapi_mut().merge(part.into_openapi());
                all
            })
            .into_openapi()
    );
    document["info"] = json!({
        "title": "Torana",
        "description": "Sign-up, sign-in and seller onboarding for online marketplaces.",
        "version": env!("CARGO_PKG_VERSION"),
        "license": {"name": "MIT", "identifier": "MIT"},
    });
    document["components"]["schemas"][&*Error::name()] = json!(Error::schema());
    describe_catalogue(&mut document["components"]["schemas"]);
    document["components"]["securitySchemes"] = json!({
        "session": {
            "type": "http", "scheme": "bearer", "bearerFormat": "JWT",
            "description": "An access token of one of the listed roles. The access_token cookie works too.",
        },
        "serviceKey": {"type": "http", "scheme": "bearer", "description": "A service key with the listed scope."},
    });
    for (path, item) in document["paths"].as_object_mut().into_iter().flatten() {
        for (method, operation) in item.as_object_mut().into_iter().flatten() {
            complete(operation, method, path);
        }
    }
    for schema in
        document["components"]["schemas"].as_object_mut().into_iter().flat_map(|all| all.values_mut())
    {
        let parts = schema.get_mut("allOf").and_then(Value::as_array_mut);
        // utoipa describes a flattened `Option` as "this or null", but its fields are only left out.
        for part in parts.into_iter().flatten().filter(|part| part["oneOf"][1]["type"] == "null") {
            *part = json!({"anyOf": [part["oneOf"][0], {"type": "object"}]});
        }
    }
    document
}

/// `code` and `action` stay plain strings, so that a generated client survives a later release's new ones.
fn describe_catalogue(schemas: &mut Value) {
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
        let mut property = match detail.form {
            Form::Integer => json!({"type": "integer"}),
            Form::Text => json!({"type": "string"}),
            Form::Time => json!({"type": "string", "format": "date-time"}),
        };
        property["description"] = format!("{} May come with {}.", detail.meaning, codes.join(", ")).into();
        schemas[&*Error::name()]["properties"][detail.name] = property;
    }
}

fn complete(operation: &mut Value, method: &str, path: &str) {
    let words: Vec<&str> = (path.trim_start_matches("/api/v1").split(|c: char| !c.is_ascii_alphanumeric()))
        .filter(|word| !word.is_empty())
        .collect();
    operation["operationId"] = format!("{method}_{}", words.join("_")).into();
    let tag = match words.as_slice() {
        ["auth", role @ ("buyer" | "seller" | "merchant" | "admin"), ..] => role,
        ["auth", ..] => "account",
        [area @ ("buyer" | "seller" | "admin" | "webhooks"), ..] => area,
        _ => "public",
    };
    operation["tags"] = json!([tag]);
    let error = json!({"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}});
    operation["responses"]["default"] = json!({"description": "A refusal", "content": error});
    for response in operation["responses"].as_object_mut().into_iter().flat_map(|all| all.values_mut()) {
        if response["description"].as_str().is_none_or(str::is_empty) {
            response["description"] = "Done".into();
        }
    }
}
