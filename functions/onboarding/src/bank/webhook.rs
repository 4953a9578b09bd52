//! Cashfree's webhook only says which check to ask about. Its verdict is never believed, so a
//! replayed or out-of-order one can do no more than a poll.

use axum::body::Bytes;
use axum::http::HeaderMap;
use serde_json::Value;
use torana_shared::accounts::seller::Reference;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Done, Routes};
use utoipa_axum::routes;
use uuid::Uuid;

use super::case::Case;
use super::settle;
use crate::cashfree::Cashfree;
use crate::offered::ByVerification;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(receive))
}

/// Receive a Cashfree Secure ID webhook
///
/// It must carry `x-webhook-timestamp` and `x-webhook-signature`, or else `signature` in its body.
#[utoipa::path(post, path = "/webhooks/cashfree/verification", request_body = Object,
    responses((status = OK, body = Done)))]
async fn receive(_: ByVerification, ctx: Ctx, headers: HeaderMap, body: Bytes) -> Result<Done> {
    let event: Value = serde_json::from_slice(&body).unwrap_or_default();
    Cashfree::new(&ctx)?.check_webhook(&headers, &body, &event)?;
    let id =
        ["verification_id", "user_id"].iter().find_map(|field| event["data"][field].as_str()?.parse().ok());
    if let Some(id) = id {
        // Only an outage is worth Cashfree's retry. A test event or a departed seller's is not.
        if let Some(outage) = follow_up(&ctx, id).await.err().filter(|error| error.is_outage()) {
            return Err(outage);
        }
    }
    Ok(Done::new("Received."))
}

async fn follow_up(ctx: &Ctx, id: Uuid) -> Result<Case> {
    settle::refresh(ctx, Case::read(ctx, Reference::seller_of(ctx, id).await?, id).await?).await
}
