//! Requests and answers of the main flows, on bearer transport. A journey sends them in their order.

use std::sync::LazyLock;

use serde_json::Value;

static EXAMPLES: LazyLock<Vec<Value>> =
    LazyLock::new(|| serde_json::from_str(include_str!("examples.json")).unwrap_or_default());

pub fn add_to(operation: &mut Value) {
    let Some(example) = EXAMPLES.iter().find(|it| it["operationId"] == operation["operationId"]) else {
        return;
    };
    let places =
        [("request", "/requestBody".to_owned()), ("answer", format!("/responses/{}", example["status"]))];
    for (part, place) in places {
        if let Some(content) = operation.pointer_mut(&format!("{place}/content/application~1json")) {
            content["example"] = example[part].clone();
        }
    }
}
