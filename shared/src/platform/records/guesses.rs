use uuid::Uuid;

use crate::model::codes::Mailbox;
use crate::model::lock::Lock;
use crate::model::role::Role;
use crate::model::time::Timestamp;
use crate::model::values::Identifier;
use crate::platform::App;
use crate::platform::store::{Key, Record, Table};

impl Mailbox {
    pub fn key(app: &App, to: &Identifier) -> Key<Self> {
        Key::new(format!("MAILBOX#{}", app.keys().fingerprint("mailbox", to.as_str())), "MAILBOX")
    }
}

impl Record for Mailbox {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.forget_at())
    }
}

impl Lock {
    pub fn on_password(account: Uuid) -> Key<Self> {
        Key::new(format!("LOCK#{account}"), "PASSWORD")
    }

    pub fn on_totp(account: Uuid) -> Key<Self> {
        Key::new(format!("LOCK#{account}"), "TOTP")
    }

    /// An identifier that has no account locks just as one that has.
    pub(crate) fn on_unknown(app: &App, role: Role, identifier: &Identifier) -> Key<Self> {
        Key::new(format!("LOCK#{}", app.keys().fingerprint("lock", identifier.as_str())), role.slug())
    }
}

impl Record for Lock {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.forget_at())
    }
}
