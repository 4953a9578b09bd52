//! Reading and saving sellers. Activation and review queues follow from what is saved, so no use
//! case sets either, and none can forget to.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::seller::{Progress, Queue, Step, Waiting};
use torana_shared::accounts::{self, Account, Seller, SellerView};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::store::{Changes, Key, Record, Stored, Table};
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
        Progress::of(self, ctx.policy.seller_onboarding).due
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

/// What [`commit`] adds, for a use case that has the account saved elsewhere.
pub async fn follow(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    let is_complete = Progress::of(account, ctx.policy.seller_onboarding).is_complete();
    if account.activated != is_complete {
        account.activated = is_complete;
        account.seller_mut().was_active = true;
        let event = if is_complete { Event::SellerActivated } else { Event::SellerDeactivated };
        Audit::of(ctx, event, account).add_to(changes)?;
    }
    let seller_id = account.id;
    ctx.store.prefetch(Queue::ALL.map(|queue| queue.place(seller_id).0).into()).await?;
    for queue in Queue::ALL {
        let key = queue.place(seller_id);
        match (ctx.store.get(&key).await?, queue.since(account.seller()?)) {
            (None, Some(since)) => changes.put(&Stored::new(key, Waiting { queue, seller_id, since }))?,
            (Some(mut place), Some(since)) if place.since != since => {
                place.since = since;
                changes.put(&place)?;
            }
            (Some(place), None) => changes.delete(&place),
            _ => {}
        }
    }
    Ok(())
}

/// Records a submission for review, and `SELLER_SIGNUP` with the first.
pub fn submit(ctx: &Ctx, account: &mut Account, row: Audit, changes: &mut Changes) -> Result<()> {
    if !std::mem::replace(&mut account.seller_mut().was_submitted, true) {
        Audit::of(ctx, Event::SellerSignup, account).add_to(changes)?;
    }
    row.with("expectedBy", account.view(ctx)?.expected_by).add_to(changes)
}

pub fn out_of_order(due: Step) -> Error {
    Error::new(409, "ONBOARDING_STEP_REQUIRED", advice(due)).with("action", due)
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
        Step::SubmitTrademark => "Submit your brand name to continue.",
        Step::SubmitKyc => "Send your business details to continue.",
        Step::AwaitReview => "Your application is being reviewed. We will email you the decision.",
        Step::OpenDashboard => "Your seller account is approved.",
    }
}

/// Whose a trademark or bank check is, for routes and webhooks that name only its id.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Reference {
    seller_id: Uuid,
}

impl Record for Reference {
    const TABLE: Table = Table::Users;
}

impl Reference {
    pub fn add(id: Uuid, seller_id: Uuid, changes: &mut Changes) -> Result<()> {
        changes.put(&Stored::new(Self::key(id), Self { seller_id }))
    }

    pub async fn seller_of(ctx: &Ctx, id: Uuid) -> Result<Uuid> {
        Ok(ctx.store.get(&Self::key(id)).await?.ok_or_else(Error::not_found)?.seller_id)
    }

    fn key(id: Uuid) -> Key<Self> {
        Key::new(format!("ONBOARDING#{id}"), "REFERENCE")
    }
}
