//! Somebody whom a provider has vouched for, on their way to an account.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::accounts::{Account, Consent, Identity, Role};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::sessions::Caller;
use torana_shared::store::{Address, Changes};
use torana_shared::time::Span;
use torana_shared::values::{Email, Name};
use uuid::Uuid;

use crate::provider::Testimony;
use crate::ticket::Content;

#[derive(Clone, Serialize, Deserialize)]
pub struct Visitor {
    pub identity: Identity,
    pub email: Option<Email>,
    /// By the provider's word, or by a code of ours.
    pub email_proven: bool,
    #[serde(default)]
    pub entered_code: bool,
    pub name: Option<Name>,
    first_name: Option<Name>,
    last_name: Option<Name>,
    pub consent: Option<Consent>,
    pub signed_in: Option<SignedInAs>,
}

/// Kept as a ticket while the person is asked for more.
impl Content for Visitor {
    const KIND: &str = "VISITOR";
    const LIFETIME: Span = Span::minutes(30);
}

/// The session that a browser had when it left. Its cookies are withheld on the way back.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct SignedInAs {
    user_id: Uuid,
    session_id: Uuid,
}

impl SignedInAs {
    pub fn of(caller: &Caller) -> Self {
        Self { user_id: caller.account.id, session_id: caller.session.id }
    }

    pub fn addresses(self) -> [Address; 2] {
        Caller::addresses(self.user_id, self.session_id)
    }

    pub async fn read(self, ctx: &Ctx) -> Result<Caller> {
        Caller::read(ctx, self.user_id, self.session_id).await
    }
}

impl Visitor {
    pub fn new(
        provider: &str,
        testimony: Testimony,
        consent: Option<Consent>,
        signed_in: Option<SignedInAs>,
    ) -> Self {
        let Testimony { subject, email, email_proven, name, first_name, last_name } = testimony;
        let identity = Identity { provider: provider.to_owned(), subject };
        Self {
            identity,
            email,
            email_proven,
            entered_code: false,
            name,
            first_name,
            last_name,
            consent,
            signed_in,
        }
    }

    pub fn with_email_unproven(&self) -> Self {
        Self { email_proven: false, ..self.clone() }
    }

    /// Apple gives the name once, unsigned, beside the code. Nothing else in `user` is believed.
    pub fn named_by(mut self, user: &str) -> Self {
        let user: Value = serde_json::from_str(user).unwrap_or_default();
        let part = |field| Name::fitted_part(user["name"][field].as_str()?);
        (self.first_name, self.last_name) = (part("firstName"), part("lastName"));
        let parts: Vec<&str> = self.first_name.iter().chain(&self.last_name).map(Name::as_str).collect();
        self.name = Name::fitted(&parts.join(" "));
        self
    }

    pub fn needs_terms(&self, ctx: &Ctx) -> bool {
        ctx.policy.buyer.require_terms && !self.consent.as_ref().is_some_and(|consent| consent.accepted_terms)
    }

    /// If so, `changes` rest on that session, which may have been read before the provider was asked.
    pub async fn holds_session_of(
        &self,
        ctx: &Ctx,
        account: &Account,
        changes: &mut Changes,
    ) -> Result<bool> {
        let Some(signed_in) = self.signed_in.filter(|signed_in| signed_in.user_id == account.id) else {
            return Ok(false);
        };
        match signed_in.read(ctx).await {
            Err(outage) if outage.is_outage() => Err(outage),
            outcome => Ok(outcome.inspect(|caller| changes.require_unchanged(&caller.session)).is_ok()),
        }
    }

    pub fn new_account(&self, ctx: &Ctx, email: &Email) -> Account {
        let mut account = Account::new(Role::Buyer, email.clone(), ctx.client.locale, ctx.now());
        (account.profile_name, account.consent) = (self.name.clone(), self.consent.clone());
        (account.first_name, account.last_name) = (self.first_name.clone(), self.last_name.clone());
        account.identities.push(self.identity.clone());
        account
    }
}
