//! What a flow holds, and where it is stored.

use serde::{Deserialize, Serialize};

use crate::model::accounts::{Account, Subject};
use crate::model::codes::{Notice, Purpose, Slot};
use crate::model::evidence::Evidence;
use crate::model::role::Role;
use crate::model::signin::Approach;
use crate::model::time::{Span, Timestamp};
use crate::model::values::Identifier;
use crate::platform::store::{Key, Record, Table};
use crate::platform::{Ctx, crypto};

const LIFETIME: Span = Span::minutes(30);

/// What the flow's holder must do next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    ProveEmail,
    /// Finish a staged sign-up whose email is proven.
    Resume,
    SecondStep,
    Totp,
    EnrollTotp,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Flow {
    pub role: Role,
    pub stage: Stage,
    /// Where its codes go.
    pub identifier: Identifier,
    pub subject: Subject,
    /// A sign-up's own details, which nobody else's attempt on the same address can change.
    pub draft: Option<Account>,
    /// Sent in place of a code, when the address is not free and the policy conceals that.
    pub instead: Option<Notice>,
    /// Sent with each code.
    pub warning: Option<Notice>,
    /// What its earlier steps have shown.
    #[serde(default)]
    pub evidence: Evidence,
    pub(super) expires_at: Timestamp,
}

impl Record for Flow {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.expires_at)
    }
}

impl Flow {
    pub fn new(ctx: &Ctx, stage: Stage, account: &Account, identifier: Identifier) -> Self {
        Self::on(Approach::to(account.role), ctx, stage, account, identifier)
    }

    pub(crate) fn on(
        approach: Approach,
        ctx: &Ctx,
        stage: Stage,
        account: &Account,
        identifier: Identifier,
    ) -> Self {
        let Approach { door: role, evidence } = approach;
        let (subject, expires_at) = (account.subject(), ctx.now() + LIFETIME);
        Self {
            role,
            stage,
            identifier,
            subject,
            draft: None,
            instead: None,
            warning: None,
            evidence,
            expires_at,
        }
    }

    pub(crate) fn approach(&self) -> Approach {
        Approach { door: self.role, evidence: self.evidence.clone() }
    }

    /// Where the code that this flow waits for is.
    pub(crate) fn slot(&self) -> Slot {
        let purpose = if self.stage == Stage::SecondStep { Purpose::SecondStep } else { Purpose::SignUp };
        Slot::new(self.identifier.clone(), self.role, purpose)
    }
}

pub(super) fn key(token: &str) -> Key<Flow> {
    Key::new(format!("FLOW#{}", crypto::sha256(token)), "FLOW")
}
