use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Fact, Topic};
use crate::model::codes::{Notice, Purpose};
use crate::model::role::Role;
use crate::model::time::{Span, Timestamp};
use crate::model::values::{Identifier, Locale};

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
    /// What was asked for and when, also where nothing is sent.
    pub purpose: Option<Purpose>,
    pub asked_at: Option<Timestamp>,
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

impl Message {
    pub fn new(to: Identifier, role: Role, locale: Locale, content: Content) -> Self {
        let id = Uuid::new_v4().to_string();
        Self {
            id,
            to,
            role,
            locale,
            expires_at: None,
            content,
            warning: None,
            is_unproven: false,
            purpose: None,
            asked_at: None,
        }
    }

    /// The name of its purpose, notice or topic, by which the notifier finds its words.
    pub fn kind(&self) -> Value {
        match &self.content {
            Content::Code { purpose, .. } | Content::Link { purpose, .. } => json!(purpose),
            Content::Instead { notice } => json!(notice),
            Content::News { topic, .. } => json!(topic),
            Content::Nothing => json!(self.purpose),
        }
    }
}
