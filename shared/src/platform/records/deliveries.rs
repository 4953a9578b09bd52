//! What is kept about the messages to an address, under a keyed hash of it.

use serde::{Deserialize, Serialize};

use crate::model::error::Result;
use crate::model::messages::Delivery;
use crate::model::time::{Span, Timestamp};
use crate::model::values::{Email, Identifier};
use crate::platform::App;
use crate::platform::store::{Changes, Key, Record, Table};

impl Record for Delivery {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.at + Span::days(7))
    }
}

impl Delivery {
    pub fn partition(app: &App, to: &Identifier) -> String {
        format!("MESSAGES#{}", app.keys().fingerprint("messages", to.as_str()))
    }

    /// A later note of the same message, with the same time, replaces this one.
    pub fn note(self, app: &App, to: &Identifier, id: &str, changes: &mut Changes) -> Result<()> {
        changes.overwrite(Key::new(Self::partition(app, to), format!("{}#{id}", self.at.sortable())), self)
    }

    /// It sorts at the end of its minute, and so after the message whose cooldown it met.
    pub(crate) fn note_once_a_minute(self, app: &App, to: &Identifier, changes: &mut Changes) -> Result<()> {
        let minute_end = Timestamp::from_millis(self.at.millis() / 60_000 * 60_000 + 59_999);
        let kind = self.kind.as_deref().unwrap_or_default();
        let position = format!("{}#{kind}#{:?}", minute_end.sortable(), self.unsent);
        changes.overwrite(Key::new(Self::partition(app, to), position), self)
    }
}

/// An address that bounced or complained. Mailing it again would put the SES account under review.
#[derive(Clone, Serialize, Deserialize)]
pub struct Suppression {
    pub since: Timestamp,
    /// `bounce` or `complaint`. The first release kept none.
    pub reason: Option<String>,
}

impl Suppression {
    pub fn key(app: &App, email: &Email) -> Key<Self> {
        Key::new(
            format!("SUPPRESSED#{}", app.keys().fingerprint("suppression", email.as_str())),
            "SUPPRESSION",
        )
    }

    /// Not for ever: a mailbox can be mended, and its owner cannot sign in without it.
    pub fn until(&self) -> Timestamp {
        self.since + Span::days(30)
    }
}

impl Record for Suppression {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.until())
    }
}
