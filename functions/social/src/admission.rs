//! Which account a visitor gets: the one that has their identity, the one that has their proven
//! address, or a new one. What it must still prove is then up to the rules of any sign-in.

use torana_shared::accounts::{self, Account, Identity, Role, Standing, Tenure, Unique};
use torana_shared::app::Ctx;
use torana_shared::codes::Sending;
use torana_shared::error::Result;
use torana_shared::flows::FlowToken;
use torana_shared::messages::Notice;
use torana_shared::policy::SignUp;
use torana_shared::refusals;
use torana_shared::signin::{Approach, Outcome, Progress, Proven, ReadAhead};
use torana_shared::signup::{self, Asker, Availability};
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::values::Identifier;

use crate::ticket::{Content, Ticket};
use crate::visitor::{SignedInAs, Visitor};

pub enum Admitted {
    /// The visitor has an account, and its sign-in has gone as far as it can.
    Known(Outcome),
    /// An address or the terms must be given first, with this token.
    Incomplete(FlowToken),
}

/// What admitting this visitor reads.
pub fn ahead<'a>(ctx: &'a Ctx, visitor: &Visitor) -> ReadAhead<'a> {
    let ahead = ReadAhead::at(ctx, Role::Buyer).owner_of(Unique::of_identity(ctx, &visitor.identity));
    let ahead = ahead.also(visitor.signed_in.into_iter().flat_map(SignedInAs::addresses));
    visitor.email.iter().fold(ahead, ReadAhead::address)
}

pub async fn read_ahead(ctx: &Ctx, visitor: &Visitor) -> Result<()> {
    let ahead = ahead(ctx, visitor);
    ahead.read().await?;
    ahead.read_accounts(Vec::new()).await
}

/// Commits `changes` with its own. It can lose a race, so call it within `retrying`.
pub async fn admit(ctx: &Ctx, visitor: &Visitor, mut changes: Changes) -> Result<Admitted> {
    read_ahead(ctx, visitor).await?;
    match account_for(ctx, visitor, &mut changes).await? {
        Arrival::At(account) => Progress { account: *account, changes, flow: None }
            .proceed_on(Approach::to(Role::Buyer), ctx, Proven::Social)
            .await
            .map(Admitted::Known),
        Arrival::Wanting => ask_for_more(ctx, visitor, changes).await,
        Arrival::Unwarned => ask_for_more(ctx, &visitor.with_email_unproven(), changes).await,
    }
}

enum Arrival {
    At(Box<Stored<Account>>),
    /// An address or the terms.
    Wanting,
    /// An unverified account of another kind has the address. Only our own email can say what
    /// becomes of that, so the provider's word is not enough.
    Unwarned,
}

async fn account_for(ctx: &Ctx, visitor: &Visitor, changes: &mut Changes) -> Result<Arrival> {
    if let Some(known) = accounts::find(ctx, &Unique::of_identity(ctx, &visitor.identity)).await?.account() {
        return Ok(Arrival::At(known.into()));
    }
    let Some(email) = visitor.email.as_ref().filter(|_| visitor.email_proven) else {
        return Ok(Arrival::Wanting);
    };
    let unique = Unique::of(ctx, &email.into());
    let needs_warning = match Standing::of(ctx, &unique).await? {
        Standing::Retired => return Err(unique.retired(&ctx.policy.brand)),
        Standing::Reserved(_) => return Err(unique.reserved()),
        Standing::Free => false,
        Standing::Held(holder) => match holder.tenure {
            Tenure::Void | Tenure::Unfinished => false,
            _ if holder.account.role_at(Role::Buyer).is_some() => {
                return Ok(Arrival::At(join(ctx, visitor, holder.account, changes).await?.into()));
            }
            Tenure::Unverified | Tenure::Guarded | Tenure::Invited => !visitor.entered_code,
            Tenure::Owned | Tenure::Dormant => return Err(unique.taken()),
        },
    };
    if ctx.policy.sign_up(Role::Buyer) == SignUp::Closed {
        return Err(refusals::AUTH_SIGNUP_CLOSED.saying("This site is not taking new accounts."));
    }
    ctx.policy.mailboxes.admit(email)?;
    if needs_warning {
        return Ok(Arrival::Unwarned);
    }
    if visitor.needs_terms(ctx) {
        return Ok(Arrival::Wanting);
    }
    let mut account = visitor.new_account(ctx, email).unsaved();
    signup::mark_email_verified(ctx, &mut account, changes)?;
    Ok(Arrival::At(account.into()))
}

/// How to ask a visitor to prove an address. One that has an account gets a code too, and joins that.
pub async fn sending_to(ctx: &Ctx, address: &Identifier) -> Result<Sending> {
    match Availability::to(ctx, Asker::Newcomer(Role::Buyer), address).await {
        Ok(it) if it.instead.is_none_or(|notice| notice == Notice::HeldByOther) => Ok(it.sending()),
        Err(outage) if outage.is_outage() => Err(outage),
        _ => Ok(Sending::Code),
    }
}

/// The visitor has proved the mailbox of an account that exists.
async fn join(
    ctx: &Ctx,
    visitor: &Visitor,
    mut account: Stored<Account>,
    changes: &mut Changes,
) -> Result<Stored<Account>> {
    if visitor.holds_session_of(ctx, &account, changes).await? {
        signup::mark_email_verified(ctx, &mut account, changes)?;
    } else {
        signup::hand_to_mailbox_owner(ctx, &mut account, changes).await?;
    }
    // A link lasts, so where there is a second factor or a shop the mailbox alone must not make one.
    if account.totp.is_none() && !account.has_two_roles() {
        attach(&mut account, &visitor.identity);
    }
    Ok(account)
}

/// Links the identity to the account that asked for it from within a session.
pub async fn link(ctx: &Ctx, signed_in: SignedInAs, identity: &Identity) -> Result<()> {
    retrying(|| async {
        let (mut account, mut changes) = (signed_in.read(ctx).await?.account, Changes::new());
        attach(&mut account, identity);
        accounts::save(ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await
    })
    .await
}

/// An account has one identity at each provider.
fn attach(account: &mut Account, identity: &Identity) {
    account.identities.retain(|earlier| earlier.provider != identity.provider);
    account.identities.push(identity.clone());
}

/// There is no account to begin a flow for yet, but the ticket travels as a flow's token does.
async fn ask_for_more(ctx: &Ctx, visitor: &Visitor, mut changes: Changes) -> Result<Admitted> {
    let text = Ticket::issue(ctx, visitor, &mut changes)?;
    ctx.store.commit(changes).await?;
    Ok(Admitted::Incomplete(FlowToken { text, role: Role::Buyer, lifetime: Visitor::LIFETIME }))
}
