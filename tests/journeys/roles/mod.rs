//! One account that both buys and sells.

mod adding;
mod doors;
mod meetings;
mod removing;
mod support;
mod switching;

use crate::account::devices::{PasskeyDevice, TotpApp};
use crate::harness::*;
use crate::meetings::{again, assert_sound, finish_reset, move_to, not_me, not_me_token};
use crate::onboarding::steps::*;
use crate::onboarding::{assert_has, open_shop};

pub const ROLES_AND_STAFF: &str = "several_roles = true\nstaff.enabled = true";
pub const PRESETS: [&str; 3] = ["marketplace", "storefront", "listings"];

/// Both settings are on, beside these overrides.
pub async fn start(preset: &str, policy: &str) -> TestApp {
    TestApp::builder().preset(preset).policy(ROLES_AND_STAFF).policy(policy).start().await
}

/// Asks with all that a form can give, and with `fields` on top.
pub fn take(person: &Person, role: &str, fields: Value) -> Request {
    let mut form = person.form();
    form["role"] = role.into();
    form.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    person.post("/auth/me/roles", form)
}

/// Takes each step that is asked for. Gives the same person, signed in as a seller on another device.
pub async fn start_selling(buyer: &Person) -> Person {
    let mut answer = take(buyer, "SELLER", json!({})).await;
    if answer["action"] == "ADD_PHONE" {
        move_to(buyer, "phone", &buyer.phone).await.ok();
        answer = take(buyer, "SELLER", json!({})).await;
    }
    if answer["action"] == "VERIFY_EMAIL" {
        answer = take(buyer, "SELLER", json!({ "otp": buyer.app.last_code(&buyer.email).await })).await;
    }
    assert_eq!(answer.ok()["user"]["roles"], json!(["BUYER", "SELLER"]));
    again(&at("seller", buyer)).await
}

/// The same person before a door, on a device that is not signed in.
pub fn at(role: &'static str, person: &Person) -> Person {
    Person { role, ..person.on(person.app.client()) }
}

/// A buyer's session, by a code to this address and nothing else.
pub async fn by_code(person: &Person, to: &str) -> Person {
    let buyer = at("buyer", person);
    buyer.app.advance(Span::minutes(1)).await;
    buyer.step("login/request-otp", json!({ "identifier": to, "turnstileToken": "ok" })).await.ok();
    buyer.enter_code(to).await.ok();
    buyer
}

/// By the password, and an emailed code if one is asked for.
pub async fn confirm(person: &Person) {
    person.app.advance(Span::minutes(1)).await;
    let step = |body| person.post("/auth/reauthenticate", body);
    if step(json!({ "password": person.password })).await.ok()["action"] == "VERIFY_OTP" {
        step(json!({ "otp": person.app.last_code(&person.email).await })).await.ok();
    }
}

/// A buyer who has started selling, as a seller.
async fn both(app: &TestApp) -> Person {
    start_selling(&app.buyer().await).await
}

async fn roles_of(person: &Person) -> Value {
    person.me().await.ok()["user"]["roles"].clone()
}
