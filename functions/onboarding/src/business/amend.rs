//! Changing the file. It needs no reviewer, so a seller who has been active is told, and can undo it.

use torana_shared::accounts::seller::{self, Business, BusinessType, Requirement, RequirementName};
use torana_shared::accounts::{Account, reversibly};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::limits;
use torana_shared::policy::Policy;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Key, retrying};
use torana_shared::time::Span;
use torana_shared::values::Email;

use crate::formats::Gstin;
use crate::gst;
use crate::sellers::{self, SellerAccount};

/// Each can mail a "This was not me" link, of which an account has only so many open.
const CHANGES_A_DAY: u32 = 20;

/// `None` leaves a detail as it is, and `Some(None)` removes it.
#[derive(Clone, Default)]
pub struct Amendment {
    pub business_type: Option<Option<BusinessType>>,
    pub legal_name: Option<Option<String>>,
    pub gstin: Option<Option<seller::Gstin>>,
    pub enrolment_number: Option<Option<String>>,
    pub support_email: Option<Option<Email>>,
    pub support_phone: Option<Option<String>>,
}

impl Amendment {
    async fn with_checked(self, ctx: &Ctx, account: &Account, gstin: Option<&Gstin>) -> Result<Self> {
        let Some(gstin) = gstin else { return Ok(self) };
        Ok(Self { gstin: Some(Some(gst::check_for_file(ctx, account, gstin).await?)), ..self })
    }

    /// Gives the audit row, unless nothing changed.
    fn make(&self, ctx: &Ctx, account: &mut Account) -> Option<Audit> {
        let changed = self.apply(&mut account.seller_mut().business);
        (!changed.is_empty())
            .then(|| Audit::of(ctx, Event::BusinessDetailsChanged, account).with("fields", changed))
    }

    /// Gives the names of the fields that it changed.
    pub fn apply(&self, file: &mut Business) -> Vec<&'static str> {
        fn set<T: Clone + PartialEq>(field: &mut T, wanted: &Option<T>) -> bool {
            wanted.as_ref().filter(|wanted| *wanted != field).map(|wanted| field.clone_from(wanted)).is_some()
        }
        let changed = [
            ("businessType", set(&mut file.business_type, &self.business_type)),
            ("legalName", set(&mut file.legal_name, &self.legal_name)),
            ("gstin", set(&mut file.gstin, &self.gstin)),
            ("enrolmentNumber", set(&mut file.enrolment_number, &self.enrolment_number)),
            ("supportEmail", set(&mut file.support_email, &self.support_email)),
            ("supportPhone", set(&mut file.support_phone, &self.support_phone)),
        ];
        changed.into_iter().filter_map(|(field, is_changed)| is_changed.then_some(field)).collect()
    }
}

pub async fn by_seller(
    ctx: &Ctx,
    caller: &Caller,
    amendment: Amendment,
    gstin: Option<&Gstin>,
) -> Result<Account> {
    caller.account.require_verified_email()?;
    let counter = Key::new(format!("CHECKS#{}", caller.account.id), "BUSINESS");
    limits::at_most(ctx, &counter, CHANGES_A_DAY, Span::days(1)).await?;
    let amendment = amendment.with_checked(ctx, &caller.account, gstin).await?;
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
        let was_due: Vec<_> = account.seller()?.details_due(&ctx.policy).collect();
        let Some(row) = amendment.make(ctx, &mut account) else { return Ok(account.value) };
        let seller = account.seller()?;
        require_given(seller.details_due(&ctx.policy).filter(|due| !was_due.contains(due)), &ctx.policy)?;
        if seller.was_active {
            reversibly(ctx, &mut account, row.with("changed", true), &mut changes)?;
        } else {
            row.add_to(&mut changes)?;
        }
        sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
    })
    .await
}

/// A reviewer may also remove a required detail that is false, which makes it due again.
pub async fn by_reviewer(
    ctx: &Ctx,
    seller: &Account,
    amendment: Amendment,
    gstin: Option<&Gstin>,
    reason: &str,
) -> Result<Account> {
    let amendment = amendment.with_checked(ctx, seller, gstin).await?;
    retrying(|| async {
        let (mut account, mut changes) = (sellers::get(ctx, seller.id).await?, Changes::new());
        let Some(row) = amendment.make(ctx, &mut account) else { return Ok(account.value) };
        row.with("changed", true).because(reason).add_to(&mut changes)?;
        sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
    })
    .await
}

/// Refuses by field if any of these is required.
pub fn require_given(due: impl IntoIterator<Item = Requirement>, policy: &Policy) -> Result<()> {
    let fault = |due: Requirement| match due.name {
        RequirementName::BusinessType => Error::invalid("businessType", "Choose the type of your business."),
        RequirementName::LegalName => Error::invalid("legalName", "Give the legal name of your business."),
        _ if policy.seller_file.enrolment_number => {
            Error::invalid("gstin", "Give a GSTIN that is correct and active, or else an enrolment number.")
        }
        _ => Error::invalid("gstin", "Give a GSTIN that is correct and active."),
    };
    let faults = due.into_iter().filter(|due| due.required).map(fault).reduce(|mut first, next| {
        first.fields.extend(next.fields);
        first
    });
    faults.map_or(Ok(()), Err)
}
