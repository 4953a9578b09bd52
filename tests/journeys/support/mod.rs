//! What support finds, sees and mends.

mod contact;
mod corrections;
mod find;
mod matches;
mod messages;
mod overview;
mod replacement;
mod retired;
mod upgrade;

use crate::admin::{act_on, column, every_item};
use crate::harness::*;
use crate::meetings::{again, assert_sound, subjects_to};
use crate::onboarding::assert_has;
use crate::onboarding::steps::*;

const REASON: &str = "Ticket 4417";

/// A request with a reason, and with `fields` beside it.
fn reasoned(client: &Client, method: &str, path: &str, mut fields: Value) -> Request {
    fields["reason"] = REASON.into();
    client.request(method, path).json(fields)
}

/// The ids that a search gives, once the indexer has caught up.
async fn found(admin: &Person, query: &str) -> Vec<String> {
    admin.app.settle().await;
    column(&admin.get("/admin/users").query("q", query).await.ok().items(), "id")
}

async fn overview(admin: &Person) -> Checked {
    admin.app.settle().await;
    admin.get("/admin/overview").await.ok()
}
