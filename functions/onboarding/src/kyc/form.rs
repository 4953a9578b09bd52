//! Taking the form. It goes to the reviewers once its phone is verified.

use torana_shared::accounts::seller::{self, Concealed, GstRegistration, KycForm, Requirement, Step};
use torana_shared::accounts::{Account, SellerView, ShopAddress};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::codes::CodeSent;
use torana_shared::error::Result;
use torana_shared::limits;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Key, retrying};
use torana_shared::time::Span;
use torana_shared::values::Phone;

use super::handover::send_for_review;
use super::phone;
use crate::business::{self, Amendment};
use crate::formats::{Gstin, Pan};
use crate::gst;
use crate::sellers::{self, SellerAccount};
use crate::tries::Try;

/// Each one can text a new number or mail every admin.
const FORMS_AN_HOUR: u32 = 10;

pub struct Form {
    pub phone: Phone,
    pub address: ShopAddress,
    pub company_name: String,
    pub pan: Pan,
    pub gstin: Option<Gstin>,
}

pub enum Submitted {
    ForReview(Box<Account>),
    PhoneDue(CodeSent, Box<SellerView>),
}

/// `details` are those of the seller's file that came with it.
pub async fn submit(ctx: &Ctx, caller: &Caller, form: &Form, details: &Amendment) -> Result<Submitted> {
    require_open(ctx, &caller.account)?;
    business::require_given(form.leaves_due(ctx, &caller.account, details)?, &ctx.policy)?;
    let counter = Key::new(format!("CHECKS#{}", caller.account.id), "FORMS");
    let mut needed = phone::addresses(ctx, &caller.account, &form.phone);
    needed.extend([counter.0.clone(), Try::address(caller.account.id, ctx.now())]);
    let caller = caller.fresh_with(ctx, needed).await?;
    limits::at_most(ctx, &counter, FORMS_AN_HOUR, Span::hours(1)).await?;
    let registration = form.look_up(ctx, &caller.account).await;
    retrying(|| async {
        let mut changes = Changes::new();
        let mut caller = caller.relied_on(ctx, &mut changes).await?;
        let account = &mut caller.account;
        require_open(ctx, account)?;
        let is_amended = !details.apply(&mut account.seller_mut().business).is_empty();
        if account.due(ctx) == Step::AwaitReview && !is_amended && form.is_on_file(ctx, account)? {
            return Ok(Submitted::ForReview(Box::new(caller.account.value)));
        }
        let sealed = form.seal(ctx, account, registration.clone())?;
        account.seller_mut().kyc = Some(sealed);
        if !account.answers_to(&(&form.phone).into()) {
            seller::follow(ctx, account, &mut changes).await?;
            // Saving writes this row only for a number that is new on the account.
            if account.phone_verified || account.phone.as_ref() == Some(&form.phone) {
                Audit::of(ctx, Event::PhoneGiven, account).add_to(&mut changes)?;
            }
            let seller = Box::new(account.view(ctx)?);
            let sent = phone::text_code(ctx, caller, &form.phone, false, changes).await?;
            return Ok(Submitted::PhoneDue(sent, seller));
        }
        send_for_review(ctx, account, &mut changes)?;
        sellers::commit(ctx, account, changes).await?;
        Ok(Submitted::ForReview(Box::new(caller.account.value)))
    })
    .await
}

fn require_open(ctx: &Ctx, account: &Account) -> Result<()> {
    match account.due(ctx) {
        due @ (Step::VerifyEmail | Step::OpenDashboard) => Err(sellers::out_of_order(due)),
        _ => Ok(()),
    }
}

impl Form {
    /// What policy would still ask for, if this were the seller's form.
    pub fn leaves_due(&self, ctx: &Ctx, account: &Account, details: &Amendment) -> Result<Vec<Requirement>> {
        let mut seller = account.seller()?.clone();
        details.apply(&mut seller.business);
        seller.kyc = Some(self.seal(ctx, account, None)?);
        Ok(seller.details_due(&ctx.policy).collect())
    }

    /// It only informs the reviewer, so its failure does not stop the form.
    pub async fn look_up(&self, ctx: &Ctx, account: &Account) -> Option<GstRegistration> {
        gst::registration(ctx, account, self.gstin.as_ref()?).await.unwrap_or_default()
    }

    pub fn seal(
        &self,
        ctx: &Ctx,
        account: &Account,
        registration: Option<GstRegistration>,
    ) -> Result<KycForm> {
        let gstin = self.gstin.as_ref().map(|gstin| gst::seal(ctx, account, gstin, &self.pan, registration));
        Ok(KycForm {
            phone: self.phone.clone(),
            address: self.address.clone(),
            company_name: self.company_name.clone(),
            pan: Concealed::new(ctx, account.id, &self.pan.0)?,
            gstin: gstin.transpose()?,
            submitted_at: ctx.now(),
            review: None,
        })
    }

    pub fn is_on_file(&self, ctx: &Ctx, account: &Account) -> Result<bool> {
        let Some(filed) = &account.seller()?.kyc else { return Ok(false) };
        let gstin = filed.gstin.as_ref().map(|gstin| gstin.number.open(ctx, account.id)).transpose()?;
        Ok((&filed.phone, &filed.address, &filed.company_name)
            == (&self.phone, &self.address, &self.company_name)
            && filed.pan.open(ctx, account.id)? == self.pan.0
            && gstin.as_ref() == self.gstin.as_ref().map(|gstin| &gstin.0))
    }
}
