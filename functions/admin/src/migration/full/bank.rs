//! A verified bank account, with what its check found.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Subject;
use torana_shared::accounts::seller::{
    AttemptState, BankAccount, BankAttempt, BankCheck, BankMethod, Concealed, Hold, Seller,
};
use torana_shared::app::{App, Ctx};
use torana_shared::error::Result;
use uuid::Uuid;

use super::words::{optional_text, text, unfit};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Bank {
    number: String,
    ifsc: String,
    holder_name: String,
    name_at_bank: Option<String>,
    /// Cashfree knows the check by this.
    verification_id: Uuid,
    method: BankMethod,
    checked_at: DateTime<Utc>,
    approved: bool,
    /// What a reviewer has yet to clear.
    pub flags: Vec<Hold>,
}

impl Bank {
    /// Nothing, for an account of whose number only a part is known.
    pub async fn of(ctx: &Ctx, owner: Uuid, seller: &Seller) -> Result<Option<Self>> {
        let Some(bank) = &seller.bank else { return Ok(None) };
        let attempt = ctx.store.get(&BankAttempt::key(owner, bank.verification_id)).await?;
        let Some(attempt) = attempt.filter(|it| !it.flags.contains(&Hold::MaskedNumber)) else {
            return Ok(None);
        };
        Ok(Some(Self {
            number: bank.number.open(ctx, owner)?,
            ifsc: bank.ifsc.clone(),
            holder_name: bank.holder_name.clone(),
            name_at_bank: attempt.name_at_bank.clone(),
            verification_id: bank.verification_id,
            method: attempt.check.method,
            checked_at: attempt.check.started_at.to_utc(),
            approved: attempt.approved,
            flags: seller.holds(Some(&attempt)).into_iter().filter(|flag| *flag != Hold::Disputed).collect(),
        }))
    }

    pub fn restored(&self, app: &App, owner: Uuid) -> Result<BankAccount> {
        let is_plain =
            |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_uppercase());
        let has_length =
            (4..=25).contains(&self.number.len()) && self.ifsc.len() == 11 && self.flags.len() < 20;
        if !(has_length && is_plain(&self.number) && is_plain(&self.ifsc)) {
            return Err(unfit("bank account"));
        }
        optional_text("name at the bank", &self.name_at_bank)?;
        Ok(BankAccount {
            number: Concealed::new(app, owner, &self.number)?,
            ifsc: self.ifsc.clone(),
            holder_name: text("bank account's holder", &self.holder_name)?,
            fingerprint: BankAccount::fingerprint_of(app, &self.number, &self.ifsc),
            verification_id: self.verification_id,
        })
    }

    pub fn check(&self) -> BankCheck {
        let (id, started_at) = (self.verification_id, self.checked_at.into());
        BankCheck { id, method: self.method, state: AttemptState::Verified, failure_reason: None, started_at }
    }

    /// What reviewers and a "This was not me" link look the account up by.
    pub fn attempt(&self, subject: Subject, account: &BankAccount) -> BankAttempt {
        BankAttempt {
            check: self.check(),
            subject,
            account: Some(account.clone()),
            name_given: None,
            name_at_bank: self.name_at_bank.clone(),
            name_score: None,
            flags: self.flags.clone(),
            unconfirmed: false,
            reference_id: None,
            provider_status: None,
            provider_code: None,
            was_valid: true,
            approved: self.approved,
            payment: None,
            imported: true,
        }
    }
}
