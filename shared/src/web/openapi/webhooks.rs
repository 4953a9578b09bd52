//! What Torana posts to the operator's URL.

use serde_json::{Value, json};
use utoipa::PartialSchema;

use super::catalogue;
use crate::model::catalogue::detail::IN_WEBHOOKS;
use crate::model::event::Event;
use crate::model::role::Role;

pub fn operations() -> Value {
    let header = |name, about| json!({"name": name, "in": "header", "required": true, "schema": {"type": "string"}, "description": about});
    json!({"event": {"post": {
        "operationId": "webhook_event",
        "tags": ["webhooks"],
        "summary": "Something happened to an account",
        "description": "Sent for each event in the policy's `webhook_events`, at least once and in no fixed \
            order, and signed as Standard Webhooks.",
        "security": [],
        "parameters": [
            header("webhook-id", "The same on every try. Skip one that you have handled."),
            header("webhook-timestamp", "The time of this try, in seconds since 1970."),
            header("webhook-signature", "`v1,` and the HMAC-SHA256 of `id.timestamp.body` in Base64, for each secret."),
        ],
        "requestBody": {"required": true, "content": {"application/json": {
            "schema": {"$ref": "#/components/schemas/WebhookEvent"},
            "example": {
                "type": Event::BuyerSignup,
                "timestamp": "2026-12-21T15:29:58.412Z",
                "data": {"userId": "5d1c7a52-3f0e-4b7c-9a41-6c2f8e0b9d13", "role": Role::Buyer, "actorId": null},
            },
        }}},
        "responses": {
            "2XX": {"description": "Taken. Answer within 10 seconds."},
            "4XX": {"description": "Not taken. Like any other failure, it is sent again later."},
        },
    }}})
}

pub fn describe(schemas: &mut Value) {
    let id = |about| json!({"type": ["string", "null"], "format": "uuid", "description": about});
    schemas["Event"] = json!(Event::schema());
    schemas["Role"] = json!(Role::schema());
    schemas["WebhookEvent"] = json!({
        "type": "object",
        "required": ["type", "timestamp", "data"],
        "properties": {
            "type": {"$ref": "#/components/schemas/Event"},
            "timestamp": {"type": "string", "format": "date-time", "description": "When it happened."},
            "data": {"$ref": "#/components/schemas/WebhookData"},
        },
    });
    schemas["WebhookData"] = json!({
        "type": "object",
        "description": "Ids, amounts and fixed words. The optional ones come where the event has them.",
        "required": ["userId", "role", "actorId"],
        "properties": {
            "userId": id("Whose account it concerns, if anybody's."),
            "role": {"oneOf": [{"$ref": "#/components/schemas/Role"}, {"type": "null"}]},
            "actorId": id("The admin or service key that acted, if one did."),
        },
    });
    for detail in &IN_WEBHOOKS {
        schemas["WebhookData"]["properties"][detail.name] = catalogue::property(detail);
    }
}
