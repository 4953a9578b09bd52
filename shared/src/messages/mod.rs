//! What crosses the queue to the notifier. The whole message is sealed, address and all.

mod news;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

pub use news::{Fact, Topic};

use crate::accounts::Role;
use crate::app::{App, aws_failure};
use crate::codes::Purpose;
use crate::error::{Error, Result};
use crate::keys::Sealed;
use crate::store::{Counter, Key};
use crate::time::{Span, Timestamp};
use crate::values::{Identifier, Locale};

pub const QUEUE_VARIABLE: &str = "TORANA_QUEUE_MESSAGES";
const FORMAT: u8 = 1;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Message {
    /// The notifier sends each id once.
    pub id: String,
    pub to: Identifier,
    pub role: Role,
    pub locale: Locale,
    /// After this the message is of no use, and is dropped.
    pub expires_at: Option<Timestamp>,
    pub content: Content,
    /// What else using its code or link does.
    pub warning: Option<Notice>,
    /// A notice to an address that nobody has proved, which may be a stranger's.
    #[serde(default)]
    pub is_unproven: bool,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Content {
    Code {
        purpose: Purpose,
        code: String,
        lifetime: Span,
    },
    Link {
        purpose: Purpose,
        url: String,
        lifetime: Span,
    },
    /// Why the owner of an address was not sent the code that somebody asked for.
    Instead {
        notice: Notice,
    },
    /// News that the relay made from an audit row.
    News {
        topic: Topic,
        /// Whom to greet.
        name: Option<String>,
        facts: BTreeMap<Fact, Value>,
    },
    /// Queued where nothing is to be sent, so that the request takes the same work.
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Notice {
    AlreadyRegistered,
    Retired,
    Suspended,
    /// An unverified account of another kind has the address, and may not be displaced.
    HeldByOther,
    /// An account has just left the address, and keeps it for a "This was not me" link.
    Reserved,
    /// A warning: proving the address closes the unverified account that has it.
    Displaces,
}

#[derive(Serialize, Deserialize)]
struct Envelope {
    v: u8,
    sealed: Sealed,
}

impl Message {
    pub fn new(to: Identifier, role: Role, locale: Locale, content: Content) -> Self {
        let id = Uuid::new_v4().to_string();
        Self { id, to, role, locale, expires_at: None, content, warning: None, is_unproven: false }
    }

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
