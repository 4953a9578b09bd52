//! Support replaces a lost email address. That takes proof of the new one, and three days in which the
//! owner can object.

use uuid::Uuid;

use super::accounts::{self, seller};
use super::addresses::{Asker, Availability, mark_email_verified};
use super::audit::Audit;
use super::codes::{Order, Proof, Sending};
use crate::model::accounts::{Account, EmailReplacement};
use crate::model::codes::{Purpose, Slot};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::refusals::{AUTH_EMAIL_EXISTS, AUTH_LINK_INVALID, link_invalid};
use crate::model::role::Permission;
use crate::model::values::Email;
use crate::platform::store::{self, Changes, Stored, Window, retrying};
use crate::platform::{Ctx, ReplacementDue};

const REPLACED: &str = "Support replaced the address.";
const UNPROVEN: &str = "The new address was not proved within 7 days.";
const DISOWNED: &str = "An admin who asked for this may no longer do so.";
const DUE_AT_ONCE: usize = 100;

/// Commits, and mails the link. Asking again for the same address sends another link. It keeps the clock
/// only while the earlier request is fresh, and all who made it may still ask.
pub async fn ask(
    ctx: &Ctx,
    account: &mut Stored<Account>,
    admin: &Account,
    to: &Email,
    reason: &str,
) -> Result<()> {
    let (now, subject, mut changes) = (ctx.now(), account.subject(), Changes::new());
    let earlier = account.email_replacement.take().filter(|it| it.to == *to);
    let by = still_asking(ctx, earlier.as_ref().map_or(&[], |it| &it.by)).await?;
    let involved = earlier.iter().flat_map(|it| it.by.iter().chain(&it.formerly_by));
    let formerly_by = involved.copied().filter(|id| !by.contains(id)).collect();
    let kept = earlier.filter(|it| it.by == by && it.may_go_on(now));
    let row = Audit::of(ctx, Event::EmailReplacementRequested, account).with("again", kept.is_some());
    let (asked_at, proven) = kept.map_or((now, false), |it| (it.asked_at, it.proven));
    let mut replacement =
        EmailReplacement { to: to.clone(), by, formerly_by, subject, asked_at, sent_at: now, proven };
    if !replacement.by.contains(&admin.id) {
        replacement.by.push(admin.id);
    }
    row.because(reason)
        .with("to", to.masked())
        .with("effectiveAt", replacement.effective_at().to_utc())
        .add_to(&mut changes)?;
    account.email_replacement = Some(replacement.into());
    accounts::save(ctx, account, &mut changes).await?;
    let slot = Slot::new(to, account.role, Purpose::ReplaceEmail);
    Order::for_account(ctx, slot, Sending::Link, account).send(ctx, changes).await.map(drop)
}

/// Commits, if there is one to cancel.
pub async fn cancel(ctx: &Ctx, account: &mut Stored<Account>, reason: Option<&str>) -> Result<()> {
    let mut changes = Changes::new();
    if !accounts::replacement::end(ctx, account, reason, &mut changes)? {
        return Ok(());
    }
    accounts::save(ctx, account, &mut changes).await?;
    ctx.store.commit(changes).await
}

/// Those of the admins who could ask for a replacement today.
async fn still_asking(ctx: &Ctx, admins: &[Uuid]) -> Result<Vec<Uuid>> {
    let mut standing = Vec::new();
    for &id in admins {
        let admin = accounts::get(ctx, id).await?.filter(|admin| admin.suspension.is_none());
        standing.extend(admin.filter(|it| it.require_permission(&[Permission::Support]).is_ok()).map(|_| id));
    }
    Ok(standing)
}

/// The replacement that a link was sent for, unless it has been cancelled.
pub(crate) fn behind<'a>(proof: &Proof, account: &'a mut Account) -> Result<&'a mut EmailReplacement> {
    account
        .email_replacement
        .as_deref_mut()
        .filter(|it| proof.slot.to == (&it.to).into())
        .ok_or_else(link_invalid)
}

/// Gives the replacement as it stood once proved.
pub(crate) async fn prove(ctx: &Ctx, proof: Proof) -> Result<EmailReplacement> {
    let mut account = proof.account(ctx).await?;
    let replacement = behind(&proof, &mut account)?;
    replacement.proven = true;
    let (replacement, mut changes) = (replacement.clone(), proof.changes);
    if still_asking(ctx, &replacement.by).await? != replacement.by {
        return Err(AUTH_LINK_INVALID.saying("This link no longer works. Ask support to send another."));
    }
    // The link was sent with no warning that it would close an account.
    let asker = Asker::Account(Some(account.id));
    if Availability::to(ctx, asker, &(&replacement.to).into()).await?.warning.is_some() {
        let message = "Another account has been made with this address since. Ask support to free it.";
        return Err(AUTH_EMAIL_EXISTS.saying(message));
    }
    Audit::of(ctx, Event::EmailReplacementProved, &account).add_to(&mut changes)?;
    if replacement.effective_at() <= ctx.now() {
        take_effect(ctx, &mut account, &replacement, &mut changes).await?;
    } else {
        accounts::save(ctx, &mut account, &mut changes).await?;
    }
    ctx.store.commit(changes).await.map(|()| replacement)
}

/// For a scheduled job. One that fails holds up no other, and fails the run at its end.
pub async fn settle_due(ctx: &Ctx) -> Result<()> {
    let window =
        Window { to: Some(ctx.now().sortable()), ..Window::first(DUE_AT_ONCE, store::Order::Ascending) };
    let mut outcome = Ok(());
    for due in ctx.store.list::<ReplacementDue>(&[ReplacementDue::LIST.to_owned()], &window).await?.records {
        outcome = outcome.and(retrying(|| settle(ctx, &due)).await);
    }
    outcome
}

async fn settle(ctx: &Ctx, due: &Stored<ReplacementDue>) -> Result<()> {
    let Some(mut account) = accounts::get(ctx, due.user_id).await? else {
        let mut changes = Changes::new();
        changes.discard(&ReplacementDue::key(due.user_id));
        return ctx.store.commit(changes).await;
    };
    let Some(replacement) = account.email_replacement.clone().filter(|it| it.due_at() <= ctx.now()) else {
        return Ok(());
    };
    let mut reason = if replacement.proven { DISOWNED } else { UNPROVEN }.into();
    if replacement.proven && still_asking(ctx, &replacement.by).await? == replacement.by {
        let mut changes = Changes::new();
        match take_effect(ctx, &mut account.clone(), &replacement, &mut changes).await {
            Ok(()) => return ctx.store.commit(changes).await,
            Err(outage) if outage.is_outage() => return Err(outage),
            Err(refusal) => reason = refusal.message,
        }
    }
    cancel(ctx, &mut account, Some(&reason)).await
}

async fn take_effect(
    ctx: &Ctx,
    account: &mut Stored<Account>,
    replacement: &EmailReplacement,
    changes: &mut Changes,
) -> Result<()> {
    let asker = replacement.by.first().copied();
    (account.email, account.email_replacement) = (replacement.to.clone(), None);
    mark_email_verified(ctx, account, changes)?;
    account.shut_out();
    // A link would hand the account to whoever has the lost mailbox.
    account.overrule(REPLACED);
    // Their notices went there too, so the owner may know of none.
    account.team.seats.retain(|seat| seat.member.is_some());
    account.journal.actor = asker;
    account.pause_payouts(ctx.now());
    let holds_payouts = ctx.policy.pays(account.role);
    if let Some(seller) = account.seller.as_mut().filter(|_| holds_payouts) {
        seller.email_replaced_by.extend(replacement.by.iter().chain(&replacement.formerly_by));
    }
    seller::follow(ctx, account, changes).await?;
    accounts::save(ctx, account, changes).await?;
    // Made after the save, so that its notice goes to the new address.
    let row = asker.into_iter().fold(Audit::of(ctx, Event::EmailReplaced, account).untraced(), Audit::by);
    let row = row.with("holdsPayouts", holds_payouts);
    row.with("waysIn", account.open_ways(&ctx.policy, ctx.now())).add_to(changes)
}
