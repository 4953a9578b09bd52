//! Signing up, in and out, for every role and preset.

pub mod breached;
mod buyer_signup;
mod codes;
mod every_door;
mod flows;
mod mailboxes;
mod merchants;
mod password;
mod presets;
mod requests;
mod reset;
mod seller_signup;
mod sessions;
mod status;
mod turnstile;

use std::collections::BTreeMap;

use crate::harness::*;

const MINUTE: Span = Span::minutes(1);
const WRONG: &str = "Not-The-Password-1";
const NEW_PASSWORD: &str = "Winter-Lantern#58";

/// A step that takes only an identifier.
fn ask(person: &Person, route: &str, identifier: &str) -> Request {
    person.step(route, json!({"identifier": identifier, "turnstileToken": "ok"}))
}

/// A step that takes the code last sent to `identifier`.
async fn enter(person: &Person, route: &str, identifier: &str) -> Answer {
    person.step(route, json!({"identifier": identifier, "otp": person.app.last_code(identifier).await})).await
}

/// How many answers had each status.
fn statuses(answers: &[Answer]) -> Vec<(u16, usize)> {
    let mut counts = BTreeMap::new();
    for answer in answers {
        *counts.entry(answer.status).or_default() += 1;
    }
    counts.into_iter().collect()
}

fn events(app: &TestApp, person: &Person, event: &str) -> usize {
    app.table("audit").iter().filter(|row| row["event"] == event && row["userId"] == person.id).count()
}
