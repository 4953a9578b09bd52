//! Amazon SES v2: `SendEmail` with simple content, and what it says of the account.

use std::sync::{Arc, Mutex};

use axum::extract::{Path, State};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde_json::{Value, json};

use super::wire::{Reply, addresses, reply, text};
use super::{Host, Settings, StandIn};
use crate::Result;
use crate::local::{Message, lock};

pub struct Ses {
    host: Host,
    /// Addresses and domains. `None` stands for all.
    verified: Mutex<Option<Vec<String>>>,
    is_in_sandbox: Mutex<bool>,
}

impl Ses {
    /// From now on only these addresses and domains may send.
    pub fn verify_only(&self, identities: &[&str]) {
        *lock(&self.verified) = Some(identities.iter().map(ToString::to_string).collect());
    }

    /// In the sandbox, recipients must be verified too.
    pub fn set_sandbox(&self, is_in_sandbox: bool) {
        *lock(&self.is_in_sandbox) = is_in_sandbox;
    }

    fn has(&self, is_wanted: impl Fn(&str) -> bool) -> bool {
        lock(&self.verified).as_ref().is_none_or(|all| all.iter().any(|identity| is_wanted(identity)))
    }

    fn is_verified(&self, header: &str) -> bool {
        let address = header.rsplit('<').next().unwrap_or_default().trim_end_matches('>');
        self.has(|identity| {
            address.strip_suffix(identity).is_some_and(|rest| rest.is_empty() || rest.ends_with(['@', '.']))
        })
    }
}

impl StandIn for Ses {
    const NAME: &'static str = "ses";

    fn open(host: Host) -> Result<Self> {
        Ok(Self { host, verified: Mutex::default(), is_in_sandbox: Mutex::default() })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new()
            .route("/v2/email/outbound-emails", post(send))
            .route("/v2/email/account", get(account))
            .route("/v2/email/identities/{identity}", get(identity))
            .with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("AWS_ENDPOINT_URL_SESV2", &self.host.url)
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
    let judged = if *lock(&ses.is_in_sandbox) { recipients.as_slice() } else { &[] };
    if let Some(address) = judged.iter().chain([&from]).find(|address| !ses.is_verified(address)) {
        let message =
            format!("Email address is not verified. The following identities failed the check: {address}");
        return reply(400, json!({ "__type": "MessageRejected", "message": message }));
    }
    for to in recipients {
        ses.host.inbox.receive(Message {
            channel: "email".to_owned(),
            provider: Ses::NAME.to_owned(),
            from: from.to_owned(),
            to: to.to_owned(),
            subject: Some(subject.to_owned()),
            text: text(&content["Body"]["Text"]["Data"]).to_owned(),
            html: content["Body"]["Html"]["Data"].as_str().map(str::to_owned),
            received_at: ses.host.now().to_utc(),
        });
    }
    reply(200, json!({ "MessageId": uuid::Uuid::new_v4() }))
}

async fn account(State(ses): State<Arc<Ses>>) -> Reply {
    reply(200, json!({ "SendingEnabled": true, "ProductionAccessEnabled": !*lock(&ses.is_in_sandbox) }))
}

async fn identity(State(ses): State<Arc<Ses>>, Path(name): Path<String>) -> Reply {
    match ses.has(|identity| identity == name) {
        true => reply(200, json!({ "VerifiedForSendingStatus": true })),
        false => reply(404, json!({ "__type": "NotFoundException" })),
    }
}
