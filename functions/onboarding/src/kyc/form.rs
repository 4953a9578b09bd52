//! Taking the form. It goes to the reviewers once its phone is verified.

use torana_shared::accounts::seller::{self, Concealed, GstRegistration, GstinFindings, KycForm, Step};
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
use crate::cashfree::Cashfree;
use crate::formats::{Gstin, Pan};
use crate::sellers::{self, SellerAccount};
use crate::tries::{Check, Try};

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

pub async fn submit(ctx: &Ctx, caller: &Caller, form: &Form) -> Result<Submitted> {
    require_open(ctx, &caller.account)?;
    let counter = Key::new(format!("CHECKS#{}", caller.account.id), "FORMS");
    limits::at_most(ctx, &counter, FORMS_AN_HOUR, Span::hours(1)).await?;
    let registration = form.look_up(ctx, &caller.account).await;
    retrying(|| async {
        let (mut caller, mut changes) = (caller.fresh(ctx).await?, Changes::new());
        let account = &mut caller.account;
        require_open(ctx, account)?;
        if account.due(ctx) == Step::AwaitReview && form.is_on_file(ctx, account)? {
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

async fn registration(ctx: &Ctx, account: &Account, gstin: &Gstin) -> Result<Option<GstRegistration>> {
    if let Some(earlier) = account.seller()?.kyc.as_ref().and_then(|form| form.gstin.as_ref())
        && earlier.findings.registration.as_ref().is_some_and(|registration| registration.valid)
        && earlier.number.open(ctx, account.id)? == gstin.0
    {
        return Ok(earlier.findings.registration.clone());
    }
    let Some(cashfree) = Cashfree::if_configured(ctx)? else { return Ok(None) };
    let (taken, _) = Try::take_alone(ctx, account.id, Check::Gstin).await?;
    taken.spend_on(ctx, account.id, cashfree.gstin(gstin)).await.map(Some)
}

impl Form {
    /// It only informs the reviewer, so its failure does not stop the form.
    pub async fn look_up(&self, ctx: &Ctx, account: &Account) -> Option<GstRegistration> {
        registration(ctx, account, self.gstin.as_ref()?).await.unwrap_or_default()
    }

    pub fn seal(
        &self,
        ctx: &Ctx,
        account: &Account,
        registration: Option<GstRegistration>,
    ) -> Result<KycForm> {
        let gstin = self.gstin.as_ref().map(|gstin| {
            let findings = GstinFindings {
                check_character_valid: gstin.has_valid_check_character(),
                contains_pan: gstin.contains(&self.pan),
                registration,
            };
            Concealed::new(ctx, account.id, &gstin.0).map(|number| seller::Gstin { number, findings })
        });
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
