//! What crosses the queue to the notifier. The whole message is sealed, address and all.

use serde::{Deserialize, Serialize};

use super::{App, aws_failure};
use crate::model::error::{Error, Result};
use crate::model::messages::Message;
use crate::model::opaque::Sealed;
use crate::model::time::{Span, Timestamp};
use crate::platform::store::{Counter, Key};

pub const QUEUE_VARIABLE: &str = "TORANA_QUEUE_MESSAGES";
const FORMAT: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Envelope {
    v: u8,
    sealed: Sealed,
}

impl Message {
    pub async fn queue(&self, app: &App) -> Result<()> {
        let queue = app.env.required(QUEUE_VARIABLE).map_err(|cause| Error::unavailable("SQS", cause))?;
        let body =
            serde_json::json!(Envelope { v: FORMAT, sealed: app.keys().seal("message", self, app.now())? });
        let sent = app.sqs().send_message().queue_url(queue).message_body(body.to_string()).send().await;
        sent.map(drop).map_err(|error| aws_failure("SQS", &error))
    }

    pub fn open(app: &App, body: &str) -> Result<Self> {
        match serde_json::from_str(body) {
            Ok(Envelope { v: FORMAT, sealed }) => app.keys().open("message", &sealed),
            _ => Err(Error::unavailable("SQS", "a message is not in a format that this release reads")),
        }
    }
}

/// The count of the SMS sent in this UTC day, and when that day ends. The notifier raises it.
pub fn sms_today(now: Timestamp) -> (Key<Counter>, Timestamp) {
    let day = now.seconds().div_euclid(Span::days(1).as_seconds());
    (Key::new(format!("SMS#{day}"), "COUNT"), Timestamp::default() + Span::days(day + 1))
}
