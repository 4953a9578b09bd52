//! Sequences across features.

mod dormant;
mod earlier;
mod headers;
mod money;
mod not_me;
mod traces;
mod typed;
mod unproven;
mod ways_in;

use crate::admin::service_key;
use crate::harness::*;
use crate::migration::BCRYPT;
pub use crate::proofs::assert_sound;

const NEW_PASSWORD: &str = "Winter-Lantern#58";

/// The token of the newest "This was not me" link in a mailbox.
pub async fn not_me_token(app: &TestApp, email: &str) -> String {
    let link = app.last_link(email).await;
    assert!(link.contains("/not-me?role="), "{link}");
    app.last_link_token(email).await
}

pub fn not_me(app: &TestApp, token: &str) -> Request {
    app.client().post("/auth/not-me", json!({ "token": token }))
}

/// `field` is `email` or `phone`.
pub async fn move_to(person: &Person, field: &str, address: &str) -> Answer {
    let path = format!("/auth/me/{field}");
    person.post(&path, json!({ field: address })).await.ok();
    let otp = person.app.last_code(address).await;
    person.post(&format!("{path}/verify"), json!({ field: address, "otp": otp })).await
}

/// Sets [`NEW_PASSWORD`] with the code or link that was last sent to `to`.
pub async fn finish_reset(person: &Person, to: &str) -> Person {
    let sent = person.app.messages_to(to).await;
    let proof = sent.iter().rfind(|it| it.code().is_some() || it.text.contains("/reset-password")).unwrap();
    let form = json!({ "identifier": to, "otp": proof.code(), "token": proof.link_token(), "password": NEW_PASSWORD });
    let person = Person { password: NEW_PASSWORD.to_owned(), ..person.on(person.app.client()) };
    person.step("reset-password", form).await.ok();
    person
}

pub async fn reset(person: &Person, to: &str) -> Person {
    person.step("forgot-password", json!({ "identifier": to })).await.ok();
    finish_reset(person, to).await
}

/// The same person, signed in afresh on another device.
pub async fn again(person: &Person) -> Person {
    let person = person.on(person.app.client());
    person.app.advance(Span::minutes(1)).await;
    assert!(person.sign_in().await.ok()["user"].is_object());
    person
}

/// Imports the person, with [`PASSWORD`] and with `fields` on top.
pub async fn import(person: Person, fields: Value) -> Person {
    let app = &person.app;
    let shop = app.client().with_bearer(&service_key(&app.super_admin().await, &["users:import"]).await);
    let mut user = json!({
        "role": person.role.to_uppercase(), "name": person.name, "email": person.email, "phone": person.phone,
        "passwordHash": BCRYPT,
    });
    user.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    let report = shop.post("/admin/users/import", json!({ "rows": [{ "row": 1, "user": user }] })).await.ok();
    Person { id: report.string("results.0.id"), ..person }
}

pub async fn subjects_to(app: &TestApp, to: &str) -> Vec<String> {
    app.messages_to(to).await.into_iter().filter_map(|message| message.subject).collect()
}
