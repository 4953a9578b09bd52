//! Reading and saving sellers.

use torana_shared::accounts::seller::{Progress, Step, follow};
use torana_shared::accounts::{self, Account, Role, Seller, SellerView};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Stored};
use uuid::Uuid;

pub trait SellerAccount {
    fn seller(&self) -> Result<&Seller>;
    fn seller_mut(&mut self) -> &mut Seller;
    fn due(&self, ctx: &Ctx) -> Step;
    fn view(&self, ctx: &Ctx) -> Result<SellerView>;
}

impl SellerAccount for Account {
    fn seller(&self) -> Result<&Seller> {
        self.seller.as_ref().ok_or_else(Error::not_found)
    }

    fn seller_mut(&mut self) -> &mut Seller {
        self.seller.get_or_insert_default()
    }

    fn due(&self, ctx: &Ctx) -> Step {
        Progress::under(&ctx.policy, self).due
    }

    fn view(&self, ctx: &Ctx) -> Result<SellerView> {
        SellerView::of(self, &ctx.policy).ok_or_else(Error::not_found)
    }
}

pub async fn get(ctx: &Ctx, id: Uuid) -> Result<Stored<Account>> {
    accounts::get(ctx, id).await?.filter(|account| account.seller.is_some()).ok_or_else(Error::not_found)
}

/// Commits `changes` with the account and all that follows from it.
pub async fn commit(ctx: &Ctx, account: &mut Stored<Account>, mut changes: Changes) -> Result<()> {
    follow(ctx, account, &mut changes).await?;
    accounts::save(ctx, account, &mut changes).await?;
    ctx.store.commit(changes).await
}

/// Refuses a session that may not say where money goes. Any but a first account needs a recent sign-in,
/// and so does a first from a session that a password alone, or a stolen SIM alone, could have opened.
pub fn require_say_over_money(ctx: &Ctx, caller: &Caller) -> Result<()> {
    let Caller { account, session } = caller;
    // A buyer's session, which a SIM alone opens, may have chosen the password.
    let was_reset = account.payouts_paused_until.is_some() || account.first_role() == Role::Buyer;
    let rests_on_one_thing =
        session.confirmed_at.is_none() && (was_reset || !ctx.policy.seller.code_after_password);
    if account.seller()?.has_given_account() || rests_on_one_thing {
        caller.require_recent_sign_in(ctx)
    } else {
        Ok(())
    }
}

/// Records a submission for review, and `SELLER_SIGNUP` with the first.
pub fn submit(ctx: &Ctx, account: &mut Account, row: Audit, changes: &mut Changes) -> Result<()> {
    if !std::mem::replace(&mut account.seller_mut().was_submitted, true) {
        Audit::of(ctx, Event::SellerSignup, account).add_to(changes)?;
    }
    row.with("expectedBy", account.view(ctx)?.expected_by).add_to(changes)
}

pub fn out_of_order(due: Step) -> Error {
    refusals::ONBOARDING_STEP_REQUIRED.saying(advice(due)).with("action", due)
}

pub fn advice(due: Step) -> &'static str {
    match due {
        Step::VerifyEmail => "Verify your email address to continue.",
        Step::VerifyPhone => "Verify your phone number to continue.",
        Step::VerifyPan => "Verify your PAN to continue.",
        Step::SubmitBankDetails => "Add your bank account to continue.",
        Step::VerifyBankPending => "We are checking your bank account. This can take a few minutes.",
        Step::VerifyUpiPayment => "Pay ₹1 by UPI from your bank account within 10 minutes. It is refunded.",
        Step::RetryBankVerification => "Verify your bank account again to continue.",
        Step::SubmitBusinessDetails => "Give the details of your business to continue.",
        Step::SubmitTrademark => "Submit your brand name to continue.",
        Step::SubmitKyc => "Send your business details to continue.",
        Step::AwaitReview => "Your application is being reviewed. We will email you the decision.",
        Step::OpenDashboard => "Your seller account is approved.",
    }
}
