//! A flow binds the later steps of a sign-up or sign-in to the client that began it.
//!
//! Most are items, found by their token's hash. The commonest is [`carried`] by its token.

mod carried;

use std::ops::Deref;

use serde::{Deserialize, Serialize};

use crate::identity::accounts;
use crate::model::accounts::{Account, Subject};
use crate::model::codes::{Notice, Purpose, Slot};
use crate::model::error::Result;
use crate::model::evidence::Evidence;
use crate::model::refusals::flow_required;
use crate::model::role::Role;
use crate::model::signin::Approach;
use crate::model::time::{Span, Timestamp};
use crate::model::values::Identifier;
use crate::platform::store::{Address, Changes, Key, Record, Stored, Table};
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
    expires_at: Timestamp,
}

impl Record for Flow {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.expires_at)
    }
}

/// A flow, with the token that its client has.
#[derive(Clone)]
pub struct Held {
    token: String,
    record: Stored<Flow>,
    /// When the flow that the token carries, if any, runs out. `record` may be a later step.
    carried_until: Option<Timestamp>,
    is_answered: bool,
}

/// What a client must send back to go on with its flow.
pub struct FlowToken {
    pub text: String,
    pub role: Role,
    pub lifetime: Span,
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

    /// Adds the flow to `changes`, under the token of the one that it continues or else a new one.
    pub fn begin(self, continued: Option<Held>, changes: &mut Changes) -> Result<Held> {
        let held = match continued {
            Some(mut held) => {
                held.record.value = self;
                held
            }
            None => self.under(crypto::random_token()?),
        };
        changes.put(&held.record).map(|()| held)
    }

    /// The same for a flow whose code is sent with `changes`.
    pub(crate) fn begin_with_code(
        self,
        ctx: &Ctx,
        continued: Option<Held>,
        changes: &mut Changes,
    ) -> Result<Held> {
        if self.stage != Stage::SecondStep || continued.is_some() {
            return self.begin(continued, changes);
        }
        let token = carried::seal(ctx, &self)?;
        Ok(Held { carried_until: Some(self.expires_at), ..self.under(token) })
    }

    /// Where the code that this flow waits for is.
    pub(crate) fn slot(&self) -> Slot {
        let purpose = if self.stage == Stage::SecondStep { Purpose::SecondStep } else { Purpose::SignUp };
        Slot::new(self.identifier.clone(), self.role, purpose)
    }

    fn under(self, token: String) -> Held {
        Held::of(Stored::new(key(&token), self), token)
    }
}

fn key(token: &str) -> Key<Flow> {
    Key::new(format!("FLOW#{}", crypto::sha256(token)), "FLOW")
}

/// What the client's flow is known to need before anything is read, for those who prefetch.
pub(crate) fn addresses(ctx: &Ctx) -> Vec<Address> {
    let Some(token) = &ctx.client.flow_token else { return Vec::new() };
    let Some(flow) = carried::open(ctx, token) else { return vec![key(token).0] };
    [carried::addresses(ctx, token, &flow), vec![Account::key(flow.subject.id).0]].concat()
}

/// The flow that this client holds, if any.
pub async fn current(ctx: &Ctx) -> Result<Option<Held>> {
    let Some(token) = ctx.client.flow_token.clone() else { return Ok(None) };
    let Some(flow) = carried::open(ctx, &token) else {
        return Ok(ctx.store.get(&key(&token)).await?.map(|record| Held::of(record, token)));
    };
    let carried_until = Some(flow.expires_at);
    let record = carried::standing(ctx, &token, flow).await?;
    Ok(record.map(|record| Held { carried_until, ..Held::of(record, token) }))
}

/// The client's flow, if it is about this address on this role's routes.
pub async fn about(ctx: &Ctx, role: Role, identifier: &Identifier) -> Result<Option<Held>> {
    Ok(current(ctx).await?.filter(|flow| flow.role == role && flow.identifier == *identifier))
}

/// The client's flow at `stage`, with its account; `role` is `None` on routes that all roles share.
pub async fn require(ctx: &Ctx, role: Option<Role>, stage: Stage) -> Result<(Held, Stored<Account>)> {
    let fits = |flow: &Held| flow.stage == stage && role.is_none_or(|role| flow.role == role);
    let flow = current(ctx).await?.filter(fits).ok_or_else(flow_required)?;
    let account = accounts::of_subject(ctx, Some(flow.subject)).await?.ok_or_else(flow_required)?;
    Ok((flow, account))
}

impl Held {
    fn of(record: Stored<Flow>, token: String) -> Self {
        Self { token, record, carried_until: None, is_answered: false }
    }

    /// Names the flow as a code's holder, without giving its token away.
    pub fn id(&self) -> String {
        crypto::sha256(&self.token)
    }

    pub fn token(&self, ctx: &Ctx) -> FlowToken {
        FlowToken { text: self.token.clone(), role: self.role, lifetime: ctx.now().until(self.expires_at) }
    }

    pub fn end(&self, changes: &mut Changes) {
        // Spending the code is enough. A racing step that would store the flow loses on the account.
        if self.is_answered && self.record.is_new() {
            return;
        }
        changes.delete(&self.record);
        if let Some(until) = self.carried_until {
            carried::end(&self.token, until, changes);
        }
    }

    /// For the changes that spend this flow's code.
    pub(crate) fn answered(self) -> Self {
        Self { is_answered: true, ..self }
    }
}

impl Deref for Held {
    type Target = Flow;

    fn deref(&self) -> &Flow {
        &self.record
    }
}
