//! A seller's checks, and what reviewers made of them.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{
    BankAttempt, Business, BusinessType, Concealed, Gstin, GstinFindings, KycForm, MovedIn, Reference,
    Review, Seller, ShopAddress, Trademark, VerifiedPan,
};
use torana_shared::app::{App, Ctx};
use torana_shared::error::{Error, Result};
use torana_shared::store::{Changes, Stored};
use torana_shared::time::{Span, Timestamp};
use torana_shared::values::{Email, Phone, typed};
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use super::bank::Bank;
use super::words::{optional_text, text, unfit};

/// Far more than any seller's, and little enough for an item that every session check reads.
const LARGEST_BYTES: usize = 16 * 1024;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Checks {
    pan: Option<Pan>,
    bank: Option<Bank>,
    brand: Option<Brand>,
    form: Option<Form>,
    business_type: Option<BusinessType>,
    legal_name: Option<String>,
    gstin: Option<Registration>,
    enrolment_number: Option<String>,
    support_email: Option<String>,
    support_phone: Option<String>,
    disputed_at: Option<DateTime<Utc>>,
    had_bank: bool,
    bank_was_rejected: bool,
    was_submitted: bool,
    was_active: bool,
    /// For information. Approval follows from the checks.
    pub approved: bool,
    held_for: Option<String>,
    changed_lately: bool,
}

#[derive(Serialize, Deserialize)]
struct Pan {
    number: String,
    name: Option<String>,
    event: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Brand {
    name: String,
    submitted_at: DateTime<Utc>,
    review: Review,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Form {
    phone: String,
    address: ShopAddress,
    company_name: String,
    pan: String,
    gstin: Option<Registration>,
    submitted_at: DateTime<Utc>,
    review: Option<Review>,
}

#[derive(Serialize, Deserialize)]
struct Registration {
    number: String,
    findings: GstinFindings,
}

pub fn has_begun(seller: &Seller) -> bool {
    seller.pan.is_some() || seller.kyc.is_some() || seller.has_given_account() || !seller.business.is_empty()
}

impl Checks {
    /// Nothing, for a seller who has handed nothing in and is under no hold.
    pub async fn of(ctx: &Ctx, account: &Account) -> Result<Option<Self>> {
        let Some(seller) = &account.seller else { return Ok(None) };
        let wallet = Wallet::of(ctx, account.id).await?;
        // Such a change pauses payouts.
        let is_recent = account.payouts_paused_until.is_some_and(|until| ctx.now() < until + Span::days(6));
        let was_unchecked =
            !wallet.import_released && seller.moved_in.as_ref().is_some_and(|it| it.changed_lately);
        let open = |number: &Concealed| number.open(ctx, account.id);
        let registration = |gstin: &Option<Gstin>| {
            let plain =
                |it: &Gstin| Ok(Registration { number: open(&it.number)?, findings: it.findings.clone() });
            gstin.as_ref().map(plain).transpose()
        };
        let pan = |it: &VerifiedPan| {
            Ok(Pan { number: open(&it.number)?, name: it.name.clone(), event: it.event.clone() })
        };
        let form = |it: &KycForm| -> Result<Form> {
            Ok(Form {
                phone: it.phone.as_str().to_owned(),
                address: it.address.clone(),
                company_name: it.company_name.clone(),
                pan: open(&it.pan)?,
                gstin: registration(&it.gstin)?,
                submitted_at: it.submitted_at.to_utc(),
                review: it.review.clone(),
            })
        };
        let brand = |it: Trademark| Brand {
            name: it.name,
            submitted_at: it.submitted_at.to_utc(),
            review: it.review,
        };
        let business = seller.business.clone();
        let checks = Self {
            pan: seller.pan.as_ref().map(pan).transpose()?,
            bank: Bank::of(ctx, account.id, seller).await?,
            brand: seller.trademark.clone().map(brand),
            form: seller.kyc.as_ref().map(form).transpose()?,
            business_type: business.business_type,
            legal_name: business.legal_name,
            gstin: registration(&business.gstin)?,
            enrolment_number: business.enrolment_number,
            support_email: business.support_email.map(|email| email.as_str().to_owned()),
            support_phone: business.support_phone,
            disputed_at: seller.disputed_at.map(Timestamp::to_utc),
            had_bank: seller.had_bank || seller.bank.is_some(),
            bank_was_rejected: seller.bank_was_rejected,
            was_submitted: seller.was_submitted,
            was_active: seller.was_active,
            approved: account.activated,
            held_for: seller.held_for(&wallet),
            changed_lately: was_unchecked || (is_recent && account.reversible_until(ctx.now()).is_some()),
        };
        Ok((has_begun(seller) || checks.held_for.is_some() || seller.disputed_at.is_some()).then_some(checks))
    }

    pub fn has_bank(&self) -> bool {
        self.bank.is_some()
    }

    pub fn restored(&self, app: &App, owner: Uuid) -> Result<Seller> {
        if !serde_json::to_vec(self).is_ok_and(|json| json.len() <= LARGEST_BYTES) {
            return Err(unfit("size of the checks"));
        }
        let conceal = |what, number: &str| Concealed::new(app, owner, &text(what, number)?);
        let gstin = |given: &Option<Registration>| {
            let sealed = |it: &Registration| {
                Ok(Gstin { number: conceal("GSTIN", &it.number)?, findings: it.findings.clone() })
            };
            given.as_ref().map(sealed).transpose()
        };
        let pan = |it: &Pan| -> Result<VerifiedPan> {
            let (name, event) =
                (optional_text("PAN's name", &it.name)?, optional_text("PAN's event", &it.event)?);
            Ok(VerifiedPan { number: conceal("PAN", &it.number)?, name, event })
        };
        let form = |it: &Form| -> Result<KycForm> {
            Ok(KycForm {
                phone: it.phone(app)?,
                address: it.address.clone(),
                company_name: text("company's name", &it.company_name)?,
                pan: conceal("PAN", &it.pan)?,
                gstin: gstin(&it.gstin)?,
                submitted_at: it.submitted_at.into(),
                review: it.review.clone(),
            })
        };
        let support_email = self.support_email.as_deref().map(Email::parse).transpose();
        let bank_flags = self.bank.as_ref().map(|bank| bank.flags.clone()).unwrap_or_default();
        Ok(Seller {
            pan: self.pan.as_ref().map(pan).transpose()?,
            bank: self.bank.as_ref().map(|bank| bank.restored(app, owner)).transpose()?,
            bank_check: self.bank.as_ref().map(Bank::check),
            bank_flagged_at: (!bank_flags.is_empty()).then(|| app.now()),
            bank_flags,
            disputed_at: self.disputed_at.map(Timestamp::from),
            had_bank: self.had_bank,
            bank_was_rejected: self.bank_was_rejected,
            trademark: self.brand.as_ref().map(Brand::restored).transpose()?,
            kyc: self.form.as_ref().map(form).transpose()?,
            business: Business {
                business_type: self.business_type,
                legal_name: optional_text("legal name", &self.legal_name)?,
                gstin: gstin(&self.gstin)?,
                enrolment_number: optional_text("enrolment number", &self.enrolment_number)?,
                support_email: support_email.map_err(|_| unfit("support address"))?,
                support_phone: optional_text("support phone", &self.support_phone)?,
            },
            was_submitted: self.was_submitted,
            was_active: self.was_active,
            moved_in: Some(MovedIn { held_for: self.held_for.clone(), changed_lately: self.changed_lately }),
            ..Seller::default()
        })
    }

    /// The records that reviewers find a restored brand and bank account by.
    pub fn add_records(&self, account: &Account, changes: &mut Changes) -> Result<()> {
        let Some(seller) = &account.seller else { return Ok(()) };
        seller.trademark.iter().try_for_each(|brand| Reference::add(brand.id, account.id, changes))?;
        let restored = seller.bank.as_ref();
        let Some((given, restored)) = self.bank.as_ref().zip(restored) else { return Ok(()) };
        let key = BankAttempt::key(account.id, restored.verification_id);
        changes.put(&Stored::new(key, given.attempt(account.subject(), restored)))
    }
}

impl Form {
    /// Once the form has gone to review its phone is only a record, and so may be of any country.
    fn phone(&self, app: &App) -> Result<Phone> {
        let digits = self.phone.strip_prefix('+').filter(|digits| (5..=17).contains(&digits.len()));
        let is_record =
            self.review.is_some() && digits.is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
        let as_written = || serde_json::from_value(self.phone.as_str().into()).ok().filter(|_| is_record);
        let phone = Phone::parse(&self.phone, &app.policy.phone_regions).ok().or_else(as_written);
        phone.ok_or_else(|| {
            Error::invalid("full", "The KYC form's phone is not of a country in phone_regions.")
        })
    }
}

impl Brand {
    fn restored(&self) -> Result<Trademark> {
        let (name, submitted_at) = (text("brand", &self.name)?, self.submitted_at.into());
        Ok(Trademark {
            id: Uuid::new_v4(),
            canonical: typed::folded(&name),
            name,
            submitted_at,
            review: self.review.clone(),
        })
    }
}
