//! The last stage of a staged sign-up: proving a phone, within the flow that proved the email.

use uuid::Uuid;

use crate::identity::addresses::{Asker, Availability, finish};
use crate::identity::ahead::ReadAhead;
use crate::identity::codes::{self, CodeSent, Order, Sending};
use crate::identity::flows::{self, Stage};
use crate::identity::signin::{Due, NextStep, Outcome, Progress};
use crate::identity::{accounts, limits};
use crate::model::accounts::{Account, Unique};
use crate::model::codes::{Purpose, Slot};
use crate::model::error::Result;
use crate::model::refusals::flow_required;
use crate::model::role::Role;
use crate::model::signin::Proven;
use crate::model::time::Span;
use crate::model::values::{Code, Phone};
use crate::platform::Ctx;
use crate::platform::store::{Changes, Counter, Key, Stored, retrying};

const HOLD: Span = Span::minutes(30);
/// Each number has its own budget, so without this one account could text any number of them.
const NUMBERS_AN_HOUR: u32 = 10;

/// Gives the account this unverified phone and holds it, saves the account, and texts a code.
/// `order` must be for that phone. It can lose a race, so call it within `retrying`.
pub async fn hold(
    ctx: &Ctx,
    mut account: Stored<Account>,
    phone: &Phone,
    order: Order,
    mut changes: Changes,
) -> Result<CodeSent> {
    let availability = Availability::to(ctx, Asker::Account(Some(account.id)), &phone.into()).await?;
    let counter = (account.phone.as_ref() != Some(phone)).then(|| numbers_of(account.id));
    if let Some(counter) = &counter {
        limits::at_most_with(ctx, counter, NUMBERS_AN_HOUR, Span::hours(1), &mut changes).await?;
    }
    (account.phone, account.phone_verified) = (Some(phone.clone()), false);
    account.phone_held_until = availability.is_free().then(|| ctx.now() + HOLD);
    accounts::save(ctx, &mut account, &mut changes).await?;
    match (Order { sending: availability.sending(), ..order }.send(ctx, changes).await, counter) {
        // A refusal commits nothing, but its number was tried.
        (Err(refusal), Some(counter)) if !refusal.is_outage() && !refusal.is_lost_race() => {
            limits::at_most(ctx, &counter, NUMBERS_AN_HOUR, Span::hours(1)).await.and(Err(refusal))
        }
        (sent, _) => Ok(CodeSent::new(phone, sent?)),
    }
}

/// The count of numbers that an account has had texted, for those who prefetch.
pub fn numbers_of(account_id: Uuid) -> Key<Counter> {
    Key::new(format!("NUMBERS#{account_id}"), "COUNT")
}

/// Reads all that texting or proving this phone needs, within the client's flow.
pub async fn read_ahead(ctx: &Ctx, role: Role, phone: &Phone) -> Result<()> {
    if ctx.client.flow_token.is_none() {
        return Ok(());
    }
    let ahead = ReadAhead::of_sign_up(ctx, role).address(phone);
    ahead.read().await?;
    let Some(flow) = flows::current(ctx).await? else { return Ok(()) };
    let own = vec![Account::key(flow.subject.id).0, numbers_of(flow.subject.id).0];
    ahead.read_accounts([own, Unique::of(ctx, &flow.identifier).addresses()].concat()).await
}

/// Texts the sign-up's phone, after `edit` has checked the account and made its changes.
pub async fn text_code(
    ctx: &Ctx,
    role: Role,
    is_resend: bool,
    edit: impl Fn(&mut Account) -> Result<Phone>,
) -> Result<NextStep> {
    retrying(|| async {
        let (flow, mut account) = unfinished(ctx, role).await?;
        let phone = edit(&mut account)?;
        let order =
            Order::for_account(ctx, Slot::new(&phone, role, Purpose::SignUp), Sending::Code, &account);
        let order = Order { holder: Some(flow.id()), is_resend, ..order };
        Ok(Due::Phone(hold(ctx, account, &phone, order, Changes::new()).await?).within(ctx, &flow))
    })
    .await
}

/// The sign-up that this client's flow may finish.
pub async fn unfinished(ctx: &Ctx, role: Role) -> Result<(flows::Held, Stored<Account>)> {
    let (flow, account) = flows::require(ctx, Some(role), Stage::Resume).await?;
    account.is_unfinished().then_some((flow, account)).ok_or_else(flow_required)
}

/// Finishes the sign-up and signs in.
pub async fn prove(ctx: &Ctx, role: Role, phone: &Phone, code: &Code) -> Result<Outcome> {
    read_ahead(ctx, role, phone).await?;
    let own = || async {
        let found = unfinished(ctx, role).await?;
        (found.1.phone.as_ref() == Some(phone)).then_some(found).ok_or_else(flow_required)
    };
    let holder = own().await?.0.id();
    codes::redeem(
        ctx,
        &Slot::new(phone, role, Purpose::SignUp),
        Some(&holder),
        code,
        |mut proof| async move {
            let (flow, mut account) = own().await?;
            account.prove_phone(phone, ctx.now());
            finish(ctx, &mut account, &mut proof.changes)?;
            Progress { account, changes: proof.changes, flow: Some(flow) }.proceed(ctx, Proven::SignUp).await
        },
    )
    .await
}
