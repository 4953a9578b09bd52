use axum::body::Bytes;
use axum::http::HeaderMap;
use serde_json::Value;
use torana_shared::alerts;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Done, Routes};
use utoipa_axum::routes;

use super::guards::WalletsOn;
use crate::cashfree::{self, Cashfree};
use crate::settle;

const LOW_BALANCE: &str = "LOW_BALANCE_ALERT";

pub fn routes() -> Routes {
    Routes::new().routes(routes!(receive))
}

/// Receive a Cashfree Payouts webhook (V2)
///
/// It only says which transfer to look up, so repeats, replays and any order are harmless.
/// Once its signature passes, the answer is 200.
#[utoipa::path(post, path = "/webhooks/cashfree/payouts", request_body = Object,
    params(("x-webhook-signature" = String, Header), ("x-webhook-timestamp" = String, Header)),
    responses((status = OK, body = Done)))]
async fn receive(_: WalletsOn, ctx: Ctx, headers: HeaderMap, body: Bytes) -> Result<Done> {
    Cashfree::of(&ctx)?.check_webhook(&headers, &body)?;
    let event: Value = serde_json::from_slice(&body).unwrap_or_default();
    if event["type"] == LOW_BALANCE {
        alerts::alert(&ctx, cashfree::NAME, LOW_BALANCE).await;
    }
    // Other events, and transfers that the operator made by other means, are no concern of ours.
    if let Some(payout_id) = event["data"]["transfer_id"].as_str().and_then(|id| id.parse().ok()) {
        // Even so the answer is 200, since Cashfree switches off a URL that keeps failing.
        if settle::follow_webhook(&ctx, payout_id).await.is_err() {
            tracing::error!(payout = %payout_id, "a webhook could be neither followed up nor noted for the sweep");
            ctx.metric("PayoutWebhooksLost", 1);
        }
    }
    Ok(Done::new("Received."))
}
