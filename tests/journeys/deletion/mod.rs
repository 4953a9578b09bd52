//! Deleting accounts, and what becomes of their credentials, money and data.

mod by_admin;
mod erasure;
mod money;
mod own;

use crate::harness::*;

/// Asks for a deletion code, and reads it from the mail.
async fn ask(person: &Person) -> String {
    person.step("delete/request", json!({})).await.asks_for("VERIFY_DELETION_OTP");
    person.app.last_code(&person.email).await
}

fn verify(person: &Person, otp: &str) -> Request {
    let form = json!({ "otp": otp, "reason": "OTHER", "reasonDetail": "Moving to Kochi" });
    person.delete(&format!("/auth/{}/delete/verify", person.role)).json(form)
}

pub async fn delete(person: &Person) -> Answer {
    verify(person, &ask(person).await).await
}

pub async fn delete_refused(person: &Person) -> Checked {
    person.step("delete/request", json!({})).await.refused(409, "DELETION_BLOCKED")
}

pub fn remove(admin: &Person, user: &Person) -> Request {
    admin
        .delete(&format!("/admin/users/{}", user.id))
        .json(json!({ "confirm": user.email, "reason": "Fraud" }))
}

fn rows_of(app: &TestApp, table: &str, person: &Person) -> Vec<Value> {
    app.table(table).into_iter().filter(|row| row["pk"] == format!("USER#{}", person.id)).collect()
}
