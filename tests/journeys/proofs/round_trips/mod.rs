//! What each request asks of the network: its DynamoDB calls, and its depth, which is the most calls to
//! any service that wait on one another.

mod onboarding;
mod reading_ahead;
mod sign_in;
mod sign_up;
mod social;

use std::sync::Mutex;
use std::time::Duration;

use crate::harness::trips::{self, Trip};
use crate::harness::*;

const DEEPEST: u64 = 5;
const OPEN_OR_CONCEALED: [&str; 2] = ["conceal_accounts = false", "conceal_accounts = true"];
/// A session at once would show that an address was free.
const BY_CODE: &str = "buyer.sign_up = 'code'\nmerchant.sign_up = 'code'";

struct Meter {
    app: TestApp,
    delay: Duration,
    trips: Mutex<Vec<(String, Trip)>>,
}

impl Meter {
    async fn of(&self, route: &str, request: impl Future<Output = Answer>) -> Checked {
        self.app.stack().delay_calls(self.delay);
        let (answer, calls) = self.app.calls_during(request).await;
        self.app.stack().delay_calls(trips::delay());
        assert!(answer.has_succeeded(), "{route}: {answer:?}");
        self.trips.lock().unwrap().push((route.to_owned(), Trip::of(&calls)));
        answer.has_status(answer.status)
    }

    async fn step(&self, person: &Person, route: &str, body: Value) -> Checked {
        self.of(&format!("{}/{route}", person.role), person.step(route, body)).await
    }

    async fn code(&self, person: &Person, route: &str, field: &str, address: &str) -> Checked {
        let mut entry = person.form();
        entry.as_object_mut().unwrap().retain(|name, _| name == "password");
        (entry[field], entry["otp"]) = (json!(address), json!(self.app.last_code(address).await));
        self.step(person, route, entry).await
    }

    async fn ask(&self, person: &Person, route: &str, address: &str) {
        self.app.advance(Span::seconds(61)).await;
        self.step(person, route, json!({ "identifier": address, "turnstileToken": "ok" })).await;
    }
}

fn to_dynamodb(calls: &[Call]) -> usize {
    Trip::of(calls).dynamodb
}

/// The DynamoDB calls of each request in `journey`, none of which may be deeper than `deepest`.
///
/// A busy machine can make calls that go together look like a chain, but never the reverse. So a
/// journey that seems too deep is made again, with its calls held for longer.
async fn calls_of(preset: &str, policy: &str, deepest: u64, journey: impl AsyncFn(&Meter)) -> Vec<usize> {
    let mut trips = Vec::new();
    for delay in [40, 400, 2000].map(Duration::from_millis) {
        let app = TestApp::builder().preset(preset).policy(policy).start().await;
        let meter = Meter { app, delay, trips: Mutex::default() };
        journey(&meter).await;
        trips = meter.trips.into_inner().unwrap();
        if trips.iter().all(|(_, trip)| trip.depth <= deepest) {
            trips.iter().for_each(|(route, trip)| println!("{route}: {trip:?}"));
            return trips.iter().map(|(_, trip)| trip.dynamodb).collect();
        }
    }
    panic!("under {preset} with {policy:?}, a request is over {deepest} deep: {trips:#?}");
}
