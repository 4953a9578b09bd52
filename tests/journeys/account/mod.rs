//! What people do to their own accounts.

mod addresses;
mod consents;
pub mod devices;
mod passkeys;
mod password;
mod profile;
mod reauthenticate;
mod totp;
mod totp_required;

use crate::harness::*;

/// Lets the sign-in grow too old for a sensitive change, while the session lives on.
async fn linger(person: &Person) {
    person.app.advance(Span::minutes(11)).await;
    person.refresh().await.ok();
}

async fn is_confirmed(person: &Person) -> bool {
    person.get("/auth/reauthenticate").await.ok()["confirmed"].as_bool().unwrap()
}

/// Signed in, with the verification link unopened.
async fn unverified_merchant(app: &TestApp) -> Person {
    let merchant = app.newcomer("merchant");
    merchant.step("register", merchant.form()).await.created();
    merchant
}

/// Newest first.
pub async fn events_of(client: &Client) -> Vec<String> {
    let rows = client.get("/auth/me/activity?limit=100").await.ok().items();
    rows.iter().map(|row| row["event"].as_str().unwrap().to_owned()).collect()
}
