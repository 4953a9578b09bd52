//! Proving the form's phone.

use torana_shared::accounts::seller::Queue;
use torana_shared::accounts::{self, Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::{self, CodeSent, Order, Purpose, Sending, Slot};
use torana_shared::error::Result;
use torana_shared::sessions::Caller;
use torana_shared::signin::ReadAhead;
use torana_shared::store::{Address, Changes, retrying};
use torana_shared::values::{Code, Phone};
use torana_shared::{refusals, signup};

use super::handover::send_for_review;
use crate::sellers::{self, SellerAccount};

/// Saves the caller's account and texts a code. A verified phone stands until the new one is proven.
pub async fn text_code(
    ctx: &Ctx,
    caller: Caller,
    phone: &Phone,
    is_resend: bool,
    mut changes: Changes,
) -> Result<CodeSent> {
    let order = Order::for_account(ctx, slot(phone), Sending::Code, &caller.account);
    let order = Order { holder: Some(caller.account.id.to_string()), is_resend, ..order };
    // A phone can reset the password, so even a first one is a sensitive change.
    if caller.account.phone.as_ref() != Some(phone) {
        caller.require_recent_sign_in(ctx)?;
    }
    if !caller.account.phone_verified {
        return signup::phone::hold(ctx, caller.account, phone, order, changes).await;
    }
    let mut account = caller.account;
    let sending = Sending::code(signup::check_phone(ctx, phone, Some(account.id)).await?, None);
    accounts::save(ctx, &mut account, &mut changes).await?;
    let wait = Order { sending, ..order }.send(ctx, changes).await?;
    Ok(CodeSent::new(phone, wait))
}

pub async fn resend(ctx: &Ctx, caller: &Caller, phone: &Phone) -> Result<CodeSent> {
    retrying(|| async {
        let caller = caller.fresh_with(ctx, addresses(ctx, &caller.account, phone)).await?;
        if !awaits(&caller.account, phone)? {
            return Err(sellers::out_of_order(caller.account.due(ctx)));
        }
        text_code(ctx, caller, phone, true, Changes::new()).await
    })
    .await
}

pub async fn verify(ctx: &Ctx, caller: &Caller, phone: &Phone, code: &Code) -> Result<Account> {
    if !awaits(&caller.account, phone)? {
        return Err(refusals::code_invalid());
    }
    caller.fresh_with(ctx, addresses(ctx, &caller.account, phone)).await?;
    codes::redeem(ctx, &slot(phone), Some(&caller.account.id.to_string()), code, |proof| async move {
        let (mut account, mut changes) = (proof.account(ctx).await?, proof.changes);
        if !awaits(&account, phone)? {
            return Err(refusals::code_invalid());
        }
        if account.phone_verified {
            account.void_proofs();
            account.pause_payouts(ctx.now());
        } else {
            Audit::of(ctx, Event::PhoneVerified, &account).add_to(&mut changes)?;
        }
        account.prove_phone(phone, ctx.now());
        send_for_review(ctx, &mut account, &mut changes)?;
        sellers::commit(ctx, &mut account, changes).await?;
        Ok(account.value)
    })
    .await
}

/// What texting or proving this phone reads.
pub fn addresses(ctx: &Ctx, account: &Account, phone: &Phone) -> Vec<Address> {
    let ahead = ReadAhead::at(ctx, Role::Seller).address(phone).also(Queue::places(account.id));
    let ahead = account.phone.iter().fold(ahead, |ahead, earlier| ahead.owner(earlier));
    ahead.also([signup::phone::numbers_of(account.id).0]).into_addresses()
}

fn awaits(account: &Account, phone: &Phone) -> Result<bool> {
    Ok(account.seller()?.kyc.as_ref().is_some_and(|form| form.review.is_none() && form.phone == *phone))
}

fn slot(phone: &Phone) -> Slot {
    Slot::new(phone, Role::Seller, Purpose::VerifyPhone)
}
