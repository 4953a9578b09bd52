//! The API description, put together from the routes themselves.

use serde_json::{Value, json};
use utoipa::{PartialSchema, ToSchema};

use super::Routes;
use crate::error::Error;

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
