//! A flow binds the later steps of a sign-up or sign-in to the client that began it.
//!
//! Most are items, found by their token's hash. The commonest is [`carried`] by its token.

mod carried;
mod flow;

use std::ops::Deref;

use flow::key;
pub use flow::{Flow, Stage};

use crate::identity::accounts;
use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::refusals::flow_required;
use crate::model::role::Role;
use crate::model::time::{Span, Timestamp};
use crate::model::values::Identifier;
use crate::platform::store::{Address, Changes, Stored};
use crate::platform::{Ctx, crypto};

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

    fn under(self, token: String) -> Held {
        Held::of(Stored::new(key(&token), self), token)
    }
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
