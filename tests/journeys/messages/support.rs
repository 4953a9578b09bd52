use torana::local::api_routes;
use torana_shared::accounts::{Account, Role};
use torana_shared::app::{App, Ctx, Environment};
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::Purpose;
use torana_shared::http::openapi;
use torana_shared::messages::{self, Content};
use torana_shared::store::Changes;
use torana_shared::values::{Identifier, Locale};

use crate::harness::*;

pub const EMAIL: &str = "asha@example.com";
pub const PHONE: &str = "+919876543210";
pub const CODE: &str = "004217";

/// Does what the other functions do, for messages and rows that no route makes on demand.
pub struct Backstage(Ctx);

impl Backstage {
    pub async fn of(app: &TestApp) -> Self {
        let env = Environment::new(app.stack().environment("buyer").unwrap(), app.stack().clock());
        Self(Ctx::background(App::start(env).await.unwrap()))
    }

    pub async fn queue(&self, to: &str, locale: Locale, content: Content) {
        let to = Identifier::parse(to, &["IN".to_owned(), "GB".to_owned()]).unwrap();
        messages::Message::new(to, Role::Buyer, locale, content).queue(&self.0).await.unwrap();
    }

    /// Queues [`CODE`]. Unlike a real one it never expires, so every retry can be seen.
    pub async fn code(&self, to: &str) {
        let content =
            Content::Code { purpose: Purpose::SignIn, code: CODE.into(), lifetime: Span::minutes(10) };
        self.queue(to, Locale::En, content).await;
    }

    pub async fn record(&self, person: &Person, event: Event, complete: impl FnOnce(Audit) -> Audit) {
        let account = self.0.store.get(&Account::key(person.id.parse().unwrap())).await.unwrap().unwrap();
        let mut changes = Changes::new();
        complete(Audit::of(&self.0, event, &account)).add_to(&mut changes).unwrap();
        self.0.store.commit(changes).await.unwrap();
    }
}

/// Begins a buyer's sign-up, which queues a code that lasts a minute.
pub async fn ask_for_code(app: &TestApp, email: &str) {
    let form = json!({ "email": email, "turnstileToken": "ok" });
    app.client().post("/auth/buyer/signup/initiate", form).await.asks_for("VERIFY_EMAIL");
}

pub async fn change_password(person: &Person) {
    let form = json!({ "currentPassword": person.password, "newPassword": "Winter-Lamp@77" });
    person.post("/auth/change-password", form).await.ok();
}

/// The bodies that functions have put on the messages queue.
pub fn queued(app: &TestApp) -> Vec<String> {
    let sent = app
        .calls_to("sqs")
        .into_iter()
        .filter(|call| call.action == "SendMessage" && call.touches("messages"));
    sent.map(|call| call.json()["MessageBody"].as_str().unwrap().to_owned()).collect()
}

/// Hands the notifier a batch, and gives the positions of the messages that it wants again.
pub async fn hand_over(app: &TestApp, bodies: &[&str]) -> Vec<usize> {
    let record = |(position, body): (usize, _)| json!({ "messageId": position.to_string(), "receiptHandle": "none", "body": body, "eventSource": "aws:sqs" });
    let records: Vec<Value> = bodies.iter().enumerate().map(record).collect();
    let answer = app.invoke("notifier", json!({ "Records": records })).await;
    let failures = answer["batchItemFailures"].as_array().unwrap();
    failures.iter().map(|failure| failure["itemIdentifier"].as_str().unwrap().parse().unwrap()).collect()
}

/// Waits until a queue has tried a message as often as it will.
pub async fn exhaust_retries(app: &TestApp) {
    for _ in 0..9 {
        app.advance(Span::hours(11)).await;
    }
}

pub fn rows(app: &TestApp, event: &str) -> Vec<Value> {
    app.table("audit").into_iter().filter(|row| row["event"] == event).collect()
}

/// Every event that the API documents.
pub fn all_events() -> Vec<(String, Event)> {
    let document = openapi::document(api_routes().into_iter().map(|(_, routes)| routes).collect());
    let names = document["components"]["schemas"]["Event"]["enum"].as_array().unwrap();
    let names = names.iter().map(|name| name.as_str().unwrap());
    names.map(|name| (name.to_owned(), Event::parse(name).unwrap())).collect()
}

pub fn form_of(call: &Call) -> Value {
    url::form_urlencoded::parse(call.body.as_bytes())
        .map(|(name, value)| (name.into_owned(), value.into_owned()))
        .collect()
}

pub fn subjects(messages: &[Message]) -> Vec<&str> {
    messages.iter().map(|message| message.subject.as_deref().unwrap_or(&message.text)).collect()
}

pub fn six_digit_runs(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| run.len() >= 6).collect()
}
