//! The last stage of a staged sign-up: proving a phone, within the flow that proved the email.

use crate::identity::addresses::{Asker, Availability, finish};
use crate::identity::codes::{self, CodeSent, Order, Sending};
use crate::identity::flows::{self, Stage};
use crate::identity::signin::{Due, NextStep, Outcome, Progress};
use crate::identity::{accounts, limits};
use crate::model::accounts::Account;
use crate::model::codes::{Purpose, Slot};
use crate::model::error::Result;
use crate::model::refusals::flow_required;
use crate::model::role::Role;
use crate::model::signin::Proven;
use crate::model::time::Span;
use crate::model::values::{Code, Phone};
use crate::platform::Ctx;
use crate::platform::store::{Changes, Key, Stored, retrying};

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
    if account.phone.as_ref() != Some(phone) {
        let counter = Key::new(format!("NUMBERS#{}", account.id), "COUNT");
        limits::at_most(ctx, &counter, NUMBERS_AN_HOUR, Span::hours(1)).await?;
    }
    (account.phone, account.phone_verified) = (Some(phone.clone()), false);
    account.phone_held_until = availability.is_free().then(|| ctx.now() + HOLD);
    accounts::save(ctx, &mut account, &mut changes).await?;
    let wait = Order { sending: availability.sending(), ..order }.send(ctx, changes).await?;
    Ok(CodeSent::new(phone, wait))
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
