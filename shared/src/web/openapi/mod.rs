//! The API description, put together from the routes themselves.

mod catalogue;
mod choices;
mod credentials;
mod examples;
mod given;
mod refusals;
mod webhooks;

use serde_json::{Map, Value, json};
use utoipa::{PartialSchema, ToSchema};

use super::Routes;
use crate::model::error::Error;
pub use choices::{CombinableRole, DoorName, Medium, ProviderName, choices};

const TAGS: [(&str, &str); 8] = [
    ("buyer", "A buyer's sign-up and sign-in, cart and wishlist."),
    ("seller", "A seller's sign-up and sign-in, onboarding, wallet and payouts."),
    ("merchant", "A merchant's sign-up and sign-in."),
    ("account", "What every role shares: sessions, the profile, passkeys, 2FA and social sign-in."),
    ("staff", "A shop's staff: what its owner does, and what its members may read."),
    ("admin", "An admin's sign-in, and all that admins and service keys can do."),
    ("public", "Keys, discovery, health, stores and sellers' cards."),
    ("webhooks", "What Cashfree sends to Torana, and what Torana sends to you."),
];

/// Gives every operation a unique id, a tag, its credentials and its refusals.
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
    document["servers"] = json!([{"url": "/", "description": "The deployment that serves this document."}]);
    document["tags"] = TAGS.iter().map(|(name, about)| json!({"name": name, "description": about})).collect();

    let mut refusals = Map::new();
    for (path, item) in document["paths"].as_object_mut().into_iter().flatten() {
        let path = path.trim_start_matches("/api/v1");
        for (method, operation) in item.as_object_mut().into_iter().flatten() {
            name(operation, method, path);
            let met = refusals::of(operation, method, path);
            refusals::declare(operation, &met, &mut refusals);
            credentials::declare(operation, method, path, &met);
            examples::add_to(operation);
        }
    }
    document["webhooks"] = webhooks::operations();

    let components = &mut document["components"];
    components["responses"] = refusals.into();
    components["parameters"] = credentials::headers();
    components["securitySchemes"] = credentials::schemes();
    components["schemas"][&*Error::name()] = json!(Error::schema());
    catalogue::describe(&mut components["schemas"]);
    webhooks::describe(&mut components["schemas"]);
    mend_flattened_options(&mut components["schemas"]);
    document
}

fn name(operation: &mut Value, method: &str, path: &str) {
    let words: Vec<&str> =
        path.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    operation["operationId"] = format!("{method}_{}", words.join("_")).into();
    let tag = match words.as_slice() {
        ["auth", role @ ("buyer" | "seller" | "merchant" | "admin"), ..] => role,
        ["auth", ..] => "account",
        ["shop" | "shops", ..] => "staff",
        [area @ ("buyer" | "seller" | "admin" | "webhooks"), ..] => area,
        _ => "public",
    };
    operation["tags"] = json!([tag]);
    for response in operation["responses"].as_object_mut().into_iter().flat_map(|all| all.values_mut()) {
        if response["description"].as_str().is_none_or(str::is_empty) {
            response["description"] = "Done".into();
        }
    }
}

/// utoipa describes a flattened `Option` as "this or null", but its fields are only left out.
fn mend_flattened_options(schemas: &mut Value) {
    for schema in schemas.as_object_mut().into_iter().flat_map(|all| all.values_mut()) {
        let parts = schema.get_mut("allOf").and_then(Value::as_array_mut);
        for part in parts.into_iter().flatten().filter(|part| part["oneOf"][1]["type"] == "null") {
            *part = json!({"anyOf": [part["oneOf"][0], {"type": "object"}]});
        }
    }
}
