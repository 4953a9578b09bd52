//! Amazon SES v2: `SendEmail` with simple content.

use std::sync::Arc;

use axum::extract::State;
use axum::routing::post;
use axum::{Json, Router};
use serde_json::{Value, json};

use super::wire::{Reply, addresses, reply, text};
use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::Message;

pub(super) struct Ses(Host);

impl StandIn for Ses {
    const NAME: &'static str = "ses";

    fn open(host: Host) -> Result<Self> {
        Ok(Self(host))
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/v2/email/outbound-emails", post(send)).with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("AWS_ENDPOINT_URL_SESV2", &self.0.url)
    }
}

async fn send(State(ses): State<Arc<Ses>>, Json(request): Json<Value>) -> Reply {
    let refuse = |message: &str| reply(400, json!({ "__type": "BadRequestException", "message": message }));
    let (from, recipients) =
        (text(&request["FromEmailAddress"]), addresses(&request["Destination"]["ToAddresses"]));
    let content = &request["Content"]["Simple"];
    let Some(subject) = content["Subject"]["Data"].as_str().filter(|subject| !subject.contains(['\r', '\n']))
    else {
        return refuse("Simple content needs a subject of one line.");
    };
    let is_deliverable =
        |address: &&str| address.is_ascii() && address.contains('@') && !address.contains(char::is_control);
    if recipients.is_empty() || !recipients.iter().chain([&from]).all(is_deliverable) {
        return refuse("The sender and each recipient must be an address in ASCII.");
    }
    for to in recipients {
        ses.0.inbox.receive(Message {
            channel: "email".to_owned(),
            provider: Ses::NAME.to_owned(),
            from: from.to_owned(),
            to: to.to_owned(),
            subject: Some(subject.to_owned()),
            text: text(&content["Body"]["Text"]["Data"]).to_owned(),
            html: content["Body"]["Html"]["Data"].as_str().map(str::to_owned),
            received_at: ses.0.now().to_utc(),
        });
    }
    reply(200, json!({ "MessageId": uuid::Uuid::new_v4() }))
}
