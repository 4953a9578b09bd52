//! A seller's side of a correction.

use torana_shared::accounts::seller::{Change, Correction, CorrectionKind, RequirementName, Review};
use torana_shared::accounts::{Account, reversibly};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Key, retrying};
use torana_shared::time::Span;
use torana_shared::{limits, refusals};
use uuid::Uuid;

use crate::business::{self, Amendment};
use crate::formats::Pan;
use crate::kyc::form::Form;
use crate::pan;
use crate::sellers::{self, SellerAccount};
use crate::trademark::brand::{self, Brand};

/// Each one mails every reviewer.
const REQUESTS_A_DAY: u32 = 10;

pub async fn rename(ctx: &Ctx, caller: &Caller, brand: &Brand, reason: &str) -> Result<Account> {
    if accepted(&caller.account, CorrectionKind::Brand)?.shown() == brand.name {
        return Err(Error::invalid("name", "This is your brand name already."));
    }
    admit(ctx, caller).await?;
    file(ctx, caller, Change::Brand(brand.submitted(ctx.now())), reason).await
}

pub async fn correct_pan(ctx: &Ctx, caller: &Caller, new: &Pan, reason: &str) -> Result<Account> {
    // The same number may be given again, since the name that it is registered to can change.
    accepted(&caller.account, CorrectionKind::Pan)?;
    admit(ctx, caller).await?;
    pan::check(ctx, &caller.account, new, |verified| file(ctx, caller, Change::Pan(verified), reason)).await
}

pub async fn correct_form(ctx: &Ctx, caller: &Caller, form: &Form, reason: &str) -> Result<Account> {
    let account = &caller.account;
    if form.is_on_file(ctx, account)? {
        return Err(Error::invalid("companyName", "These are your details already."));
    }
    // The other details are no part of a correction.
    let mut due = form.leaves_due(ctx, account, &Amendment::default())?;
    due.retain(|due| due.name == RequirementName::Gstin);
    business::require_given(due, &ctx.policy)?;
    admit(ctx, caller).await?;
    let mut sealed = form.seal(ctx, account, form.look_up(ctx, account).await)?;
    sealed.review = Some(Review::Pending);
    file(ctx, caller, Change::Kyc(sealed.into()), reason).await
}

/// Also dismisses one that was rejected.
pub async fn withdraw(ctx: &Ctx, caller: &Caller, id: Uuid) -> Result<Account> {
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
        let correction =
            account.seller()?.corrections.iter().find(|it| it.id == id).ok_or_else(Error::not_found)?;
        let kind = correction.change.kind();
        if correction.review == Review::Pending {
            row(ctx, Event::CorrectionWithdrawn, &account, &correction.change).add_to(&mut changes)?;
        }
        account.seller_mut().drop_correction(kind);
        sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
    })
    .await
}

pub fn accepted(account: &Account, kind: CorrectionKind) -> Result<Change> {
    let message = "Nothing of this kind has been accepted yet. Go on with your onboarding instead.";
    account.seller()?.standing(kind).ok_or_else(|| refusals::NOTHING_TO_CORRECT.saying(message))
}

pub fn row(ctx: &Ctx, event: Event, account: &Account, change: &Change) -> Audit {
    Audit::of(ctx, event, account).with("correction", change.kind()).with("value", change.shown())
}

async fn admit(ctx: &Ctx, caller: &Caller) -> Result<()> {
    caller.require_recent_sign_in(ctx)?;
    let counter = Key::new(format!("CHECKS#{}", caller.account.id), "CORRECTIONS");
    limits::at_most(ctx, &counter, REQUESTS_A_DAY, Span::days(1)).await
}

/// It takes the place of an earlier one of its kind, under a new id, so no reviewer approves it unseen.
async fn file(ctx: &Ctx, caller: &Caller, change: Change, reason: &str) -> Result<Account> {
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
        accepted(&account, change.kind())?;
        if let Change::Brand(new) = &change {
            brand::require_distinct(ctx, account.id, Some(new), &mut changes).await?;
        }
        let correction = Correction {
            id: Uuid::new_v4(),
            change: change.clone(),
            reason: reason.to_owned(),
            subject: account.subject(),
            submitted_at: ctx.now(),
            review: Review::Pending,
        };
        let row = row(ctx, Event::CorrectionRequested, &account, &change).because(reason);
        account.seller_mut().drop_correction(change.kind());
        account.seller_mut().corrections.push(correction);
        reversibly(ctx, &mut account, row, &mut changes)?;
        sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
    })
    .await
}
