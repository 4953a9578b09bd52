use uuid::Uuid;

use super::{Claims, Session};
use crate::identity::audit::Audit;
use crate::identity::{accounts, devices, staff};
use crate::model::accounts::{Account, Membership, Profile, Status};
use crate::model::error::{Error, Result};
use crate::model::event::Event;
use crate::model::evidence::RECENT;
use crate::model::refusals;
use crate::model::role::Role;
use crate::model::time::Span;
use crate::platform::Ctx;
use crate::platform::store::{Address, Changes, Stored, retrying};

/// A live session with its account, both read consistently in one call.
#[derive(Clone)]
pub struct Caller {
    pub account: Stored<Account>,
    pub session: Stored<Session>,
}

impl Caller {
    /// Whoever this request's access token stands for.
    pub async fn of(ctx: &Ctx) -> Result<Self> {
        Self::of_token(ctx, ctx.client.access_token.as_deref().ok_or_else(refusals::auth_required)?).await
    }

    /// The same, on routes that also work without a session.
    pub async fn if_any(ctx: &Ctx) -> Result<Option<Self>> {
        unless_refused(Self::of(ctx).await)
    }

    /// Whoever a single sign-on cookie stands for. A copy of it dies at the session's next refresh.
    pub async fn of_single_sign_on(ctx: &Ctx, token: Option<&str>) -> Result<Option<Self>> {
        let named = token.and_then(|token| Session::named_by_single_sign_on_token(ctx, token));
        let Some((user_id, id, generation, role)) = named else { return Ok(None) };
        let caller = unless_refused(Self::read(ctx, user_id, id).await)?;
        let caller = caller.filter(|caller| role.is_none_or(|role| role == caller.role().slug()));
        Ok(caller.filter(|caller| caller.session.is_at(generation, ctx.now())))
    }

    pub async fn of_token(ctx: &Ctx, token: &str) -> Result<Self> {
        Self::of_claims(ctx, &Claims::of_genuine(ctx, token).ok_or_else(refusals::token_invalid)?).await
    }

    /// As [`Self::if_any`], with what is left of the access token's life.
    pub async fn with_time_left(ctx: &Ctx) -> Result<Option<(Self, Span)>> {
        let claims = ctx.client.access_token.as_deref().and_then(|token| Claims::of_genuine(ctx, token));
        let Some(claims) = claims else { return Ok(None) };
        let left = Span::seconds(claims.exp - ctx.now().seconds());
        Ok(unless_refused(Self::of_claims(ctx, &claims).await)?.map(|caller| (caller, left)))
    }

    async fn of_claims(ctx: &Ctx, claims: &Claims) -> Result<Self> {
        if claims.exp <= ctx.now().seconds() {
            return Err(refusals::AUTH_TOKEN_EXPIRED.saying("This access token has expired. Refresh it."));
        }
        let caller = Self::read(ctx, claims.sub, claims.session_id).await?;
        if caller.role() == claims.role {
            return Ok(caller);
        }
        // A realm's key must not speak for an account of another realm, whatever role it claims.
        Err(match caller.account.roles().contains(&claims.role) {
            true => refusals::AUTH_TOKEN_EXPIRED.saying("This session has switched roles. Refresh it."),
            false => refusals::token_invalid(),
        })
    }

    pub async fn read(ctx: &Ctx, user_id: Uuid, session_id: Uuid) -> Result<Self> {
        let key = Session::key(user_id, session_id);
        ctx.store.prefetch(Self::addresses(user_id, session_id).into()).await?;
        match (accounts::get(ctx, user_id).await?, ctx.store.get(&key).await?) {
            (Some(account), Some(session)) if session.is_live(&account) => Ok(Self { account, session }),
            (Some(account), Some(_)) if account.status() == Status::Suspended => {
                Err(refusals::suspended(&ctx.policy.brand))
            }
            _ => Err(refusals::session_expired()),
        }
    }

    /// Reads both again, as each try of a use case that changes them must.
    pub async fn fresh(&self, ctx: &Ctx) -> Result<Self> {
        Self::addresses(self.account.id, self.session.id).iter().for_each(|address| ctx.store.doubt(address));
        Self::read(ctx, self.account.id, self.session.id).await
    }

    /// The same, and reads `also` in that one call. The store forgets all else, and remembers from now on.
    pub async fn fresh_with(&self, ctx: &Ctx, mut also: Vec<Address>) -> Result<Self> {
        also.extend(Self::addresses(self.account.id, self.session.id));
        ctx.store.forget();
        ctx.store.gather(also).await?;
        Self::read(ctx, self.account.id, self.session.id).await
    }

    /// Both as the store remembers them. `changes` then rest on the session, and must save the account, so
    /// a use case that has waited for a provider need not read them again.
    pub async fn relied_on(&self, ctx: &Ctx, changes: &mut Changes) -> Result<Self> {
        let caller = Self::read(ctx, self.account.id, self.session.id).await?;
        changes.require_unchanged(&caller.session);
        Ok(caller)
    }

    /// What [`Self::read`] reads, for those who prefetch.
    pub fn addresses(user_id: Uuid, session_id: Uuid) -> [Address; 2] {
        [Account::key(user_id).0, Session::key(user_id, session_id).0]
    }

    /// Ends one session. False if there was no such live one. One that is revoked may be on a lost device,
    /// which is therefore forgotten too.
    pub async fn sign_out(ctx: &Ctx, user_id: Uuid, session_id: Uuid, event: Event) -> Result<bool> {
        retrying(|| async {
            let Some(Self { mut account, session }) =
                unless_refused(Self::read(ctx, user_id, session_id).await)?
            else {
                return Ok(false);
            };
            let mut changes = Changes::new();
            changes.delete(&session);
            if let Some(id) = session.device_id.filter(|_| event == Event::SessionRevoked) {
                devices::forget(ctx, &mut account, id, &mut changes).await?;
            }
            Audit::as_role(ctx, event, session.role(&account), &account)
                .with("sessionId", session_id)
                .add_to(&mut changes)?;
            ctx.store.commit(changes).await.map(|()| true)
        })
        .await
    }

    /// The session's, which may be the weaker of the account's two.
    pub fn role(&self) -> Role {
        self.session.role(&self.account)
    }

    pub fn came_by_weaker_door(&self) -> bool {
        self.role() != self.account.role
    }

    /// For what any session may do to its account, unless it came by a remembered device, or to a seller's
    /// account by the buyer's door.
    pub fn require_full_standing(&self, ctx: &Ctx) -> Result<()> {
        let proved_less = self.came_by_weaker_door() || self.session.evidence.skipped_code;
        if proved_less { self.require_recent_sign_in(ctx) } else { Ok(()) }
    }

    /// The shops that this session may work in, where the policy has staff. One more call, if it has any.
    pub async fn memberships(&self, ctx: &Ctx) -> Result<Option<Vec<Membership>>> {
        staff::memberships(ctx, &self.account, self.session.evidence.has_two_factors()).await
    }

    /// The account as this session is shown it, with its memberships.
    pub async fn profile(&self, ctx: &Ctx) -> Result<Profile> {
        let memberships = self.memberships(ctx).await?;
        Ok(Profile { memberships, ..Profile::seen_as(self.role(), &self.account, &ctx.policy) })
    }

    pub fn require_role(&self, roles: &[Role]) -> Result<()> {
        let admitted = roles.contains(&self.role());
        admitted.then_some(()).ok_or_else(|| Error::forbidden("Your kind of account cannot do this."))
    }

    /// For changes to factors, addresses and bank accounts.
    pub fn require_recent_sign_in(&self, ctx: &Ctx) -> Result<()> {
        if self.session.confirmed_at.is_some_and(|at| ctx.now() < at + RECENT) {
            return Ok(());
        }
        Err(refusals::reauth_required())
    }
}

fn unless_refused(outcome: Result<Caller>) -> Result<Option<Caller>> {
    match outcome {
        Err(error) if error.is_outage() => Err(error),
        outcome => Ok(outcome.ok()),
    }
}
