//! Which account a visitor gets: the one that has their identity, the one that has their proven
//! address, or a new one. What it must still prove is then up to the rules of any sign-in.

use torana_shared::accounts::{self, Account, Found, Identity, Role, Unique};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::http::{Answer, cookies};
use torana_shared::policy::{SignUp, Transport};
use torana_shared::signin::{Progress, Proven};
use torana_shared::signup;
use torana_shared::store::{Changes, Stored, retrying};

use crate::ticket::{Content, Ticket};
use crate::visitor::{SignedInAs, Visitor};

/// Commits `changes` with its own. It can lose a race, so call it within `retrying`.
pub async fn admit(ctx: &Ctx, visitor: &Visitor, mut changes: Changes) -> Result<Answer> {
    match account_for(ctx, visitor, &mut changes).await? {
        Some(account) => Progress { account, changes, flow: None }.advance(ctx, Proven::Social).await,
        None => ask_for_more(ctx, visitor, changes).await,
    }
}

/// `None` while an address or the terms are wanting.
async fn account_for(ctx: &Ctx, visitor: &Visitor, changes: &mut Changes) -> Result<Option<Stored<Account>>> {
    if let Some(known) = accounts::find(ctx, &Unique::of_identity(ctx, &visitor.identity)).await?.account() {
        return Ok(Some(known));
    }
    let Some(email) = visitor.email.as_ref().filter(|_| visitor.email_proven) else { return Ok(None) };
    let unique = Unique::of(ctx, &email.into());
    let unfinished = match accounts::find(ctx, &unique).await? {
        Found::Retired => return Err(unique.retired(&ctx.policy.brand)),
        Found::Nobody => None,
        Found::Account(account) if account.is_disposable() => Some(account),
        Found::Account(account) if account.role != Role::Buyer => return Err(unique.taken()),
        Found::Account(account) => return join(ctx, visitor, *account, changes).await.map(Some),
    };
    if ctx.policy.sign_up(Role::Buyer) == SignUp::Closed {
        return Err(Error::new(403, "AUTH_SIGNUP_CLOSED", "This site is not taking new accounts."));
    }
    if visitor.needs_terms(ctx) {
        return Ok(None);
    }
    if let Some(earlier) = unfinished {
        accounts::remove_unfinished(ctx, &earlier, changes).await?;
    }
    let mut account = visitor.new_account(ctx, email).unsaved();
    signup::mark_email_verified(ctx, &mut account, changes)?;
    Ok(Some(account))
}

/// The visitor has proved the mailbox of an account that exists.
async fn join(
    ctx: &Ctx,
    visitor: &Visitor,
    mut account: Stored<Account>,
    changes: &mut Changes,
) -> Result<Stored<Account>> {
    if visitor.holds_session_of(ctx, &account).await? {
        signup::mark_email_verified(ctx, &mut account, changes)?;
    } else {
        signup::hand_to_mailbox_owner(ctx, &mut account, changes).await?;
    }
    // A link lasts, so where there is a second factor the mailbox alone must not make one.
    if account.totp.is_none() {
        attach(ctx, &mut account, &visitor.identity, changes)?;
    }
    Ok(account)
}

/// Links the identity to the account that asked for it from within a session.
pub async fn link(ctx: &Ctx, signed_in: SignedInAs, identity: &Identity) -> Result<()> {
    retrying(|| async {
        let (mut account, mut changes) = (signed_in.read(ctx).await?.account, Changes::new());
        // A sign-up that was begun with this identity and abandoned must not keep it for ever.
        let holder = accounts::find(ctx, &Unique::of_identity(ctx, identity)).await?.account();
        if let Some(abandoned) = holder.filter(|holder| holder.is_disposable()) {
            accounts::remove_unfinished(ctx, &abandoned, &mut changes).await?;
        }
        attach(ctx, &mut account, identity, &mut changes)?;
        accounts::save(ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await
    })
    .await
}

/// An account has one identity at each provider.
fn attach(ctx: &Ctx, account: &mut Account, identity: &Identity, changes: &mut Changes) -> Result<()> {
    if account.identities.contains(identity) {
        return Ok(());
    }
    account.identities.retain(|earlier| earlier.provider != identity.provider);
    account.identities.push(identity.clone());
    Audit::of(ctx, Event::IdentityLinked, account).with("provider", &identity.provider).add_to(changes)
}

/// There is no account to begin a flow for yet, but the ticket travels as a flow's token does.
async fn ask_for_more(ctx: &Ctx, visitor: &Visitor, mut changes: Changes) -> Result<Answer> {
    let token = Ticket::issue(ctx, visitor, &mut changes)?;
    ctx.store.commit(changes).await?;
    let mut answer = Answer::action("COMPLETE_SOCIAL", "We need a little more to finish signing you in.");
    match ctx.transport(Role::Buyer) {
        Transport::Bearer => answer.flow_token = Some(token),
        Transport::Cookie => {
            let same_site = ctx.policy.buyer.session.same_site;
            answer.cookies.0.push(cookies::FLOW.set(&ctx.site, &token, Visitor::LIFETIME, same_site));
        }
    }
    Ok(answer)
}
