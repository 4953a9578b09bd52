//! The onboarding state machine. No phase is stored: each follows from what has been proven and
//! decided, so the two cannot disagree, and approvals may come in any order.

use serde::Serialize;
use utoipa::ToSchema;

use super::{BankStatus, Review, Seller};
use crate::model::accounts::Account;
use crate::model::policy::{Policy, SellerOnboarding};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = SellerPhase)]
pub enum Phase {
    EmailVerified,
    PhoneVerified,
    KycVerified,
    BankVerified,
    TrademarkSubmitted,
    Completed,
}

/// What is due next.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = SellerStep)]
pub enum Step {
    VerifyEmail,
    VerifyPhone,
    VerifyPan,
    SubmitBankDetails,
    VerifyBankPending,
    VerifyUpiPayment,
    RetryBankVerification,
    SubmitBusinessDetails,
    SubmitTrademark,
    SubmitKyc,
    AwaitReview,
    OpenDashboard,
}

#[derive(Clone, Copy)]
pub struct Progress {
    /// Absent until the email address is verified.
    pub phase: Option<Phase>,
    pub due: Step,
}

impl Progress {
    /// Required details come before the brand goes to review. Requiring more later closes nobody's shop:
    /// it holds their payouts.
    pub fn under(policy: &Policy, account: &Account) -> Self {
        let progress = Self::of(account, policy.seller_onboarding);
        let lacks_details =
            account.seller.as_ref().is_some_and(|seller| seller.lacks_required_details(policy));
        match progress.due {
            Step::SubmitTrademark if lacks_details => Self { due: Step::SubmitBusinessDetails, ..progress },
            _ => progress,
        }
    }

    /// By the checks alone.
    pub fn of(account: &Account, onboarding: SellerOnboarding) -> Self {
        let Some(seller) = account.seller.as_ref().filter(|_| account.email_verified) else {
            return Self { phase: None, due: Step::VerifyEmail };
        };
        let (phase, due) = match onboarding {
            SellerOnboarding::Verification => by_verification(seller, account.phone_verified),
            SellerOnboarding::KycForm => by_form(seller, account.phone_verified),
        };
        Self { phase: Some(phase), due }
    }

    /// Exactly then is a seller active.
    pub fn is_complete(self) -> bool {
        self.phase == Some(Phase::Completed)
    }
}

fn by_verification(seller: &Seller, phone_verified: bool) -> (Phase, Step) {
    if seller.pan.is_none() {
        return match phone_verified {
            true => (Phase::PhoneVerified, Step::VerifyPan),
            false => (Phase::EmailVerified, Step::VerifyPhone),
        };
    }
    let trademark = seller.trademark.as_ref().map(|trademark| &trademark.review);
    match (trademark, seller.bank_status().step()) {
        (Some(Review::Approved), None) => (Phase::Completed, Step::OpenDashboard),
        (Some(Review::Pending), None) => (Phase::TrademarkSubmitted, Step::AwaitReview),
        (Some(Review::Approved | Review::Pending), Some(bank)) => (Phase::TrademarkSubmitted, bank),
        (None | Some(Review::Rejected(_)), None) => (Phase::BankVerified, Step::SubmitTrademark),
        (None | Some(Review::Rejected(_)), Some(bank)) => (Phase::KycVerified, bank),
    }
}

fn by_form(seller: &Seller, phone_verified: bool) -> (Phase, Step) {
    let proven = if phone_verified { Phase::PhoneVerified } else { Phase::EmailVerified };
    match seller.kyc.as_ref().map(|form| &form.review) {
        None | Some(Some(Review::Rejected(_))) => (proven, Step::SubmitKyc),
        Some(None) => (proven, Step::VerifyPhone),
        Some(Some(Review::Pending)) => (proven, Step::AwaitReview),
        Some(Some(Review::Approved)) => (Phase::Completed, Step::OpenDashboard),
    }
}

impl Seller {
    /// A verified account stands, whatever has become of an attempt to replace it.
    pub fn bank_status(&self) -> BankStatus {
        match (&self.bank, &self.bank_check) {
            (Some(_), _) => BankStatus::Verified,
            (None, Some(check)) => check.status(),
            (None, None) => BankStatus::NotStarted,
        }
    }
}

impl BankStatus {
    /// What is left to do about the bank.
    pub fn step(self) -> Option<Step> {
        match self {
            Self::NotStarted => Some(Step::SubmitBankDetails),
            Self::ValidationInitiated => Some(Step::VerifyBankPending),
            Self::ReversePennyDropPending => Some(Step::VerifyUpiPayment),
            Self::ValidationFailed => Some(Step::RetryBankVerification),
            Self::Verified => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::model::accounts::seller::Trademark;
    use crate::model::role::Role;
    use crate::model::samples::*;

    #[test]
    fn the_phase_and_step_follow_from_what_has_passed() {
        let rejected = Some(Review::Rejected("Taken".to_owned()));
        for (has_pan, has_bank, review, expected) in [
            (false, false, None, json!(["PHONE_VERIFIED", "VERIFY_PAN"])),
            (true, false, None, json!(["KYC_VERIFIED", "SUBMIT_BANK_DETAILS"])),
            (true, true, None, json!(["BANK_VERIFIED", "SUBMIT_TRADEMARK"])),
            (true, true, rejected, json!(["BANK_VERIFIED", "SUBMIT_TRADEMARK"])),
            (true, true, Some(Review::Pending), json!(["TRADEMARK_SUBMITTED", "AWAIT_REVIEW"])),
            (true, false, Some(Review::Approved), json!(["TRADEMARK_SUBMITTED", "SUBMIT_BANK_DETAILS"])),
            (true, true, Some(Review::Approved), json!(["COMPLETED", "OPEN_DASHBOARD"])),
        ] {
            let mut account = account(Role::Seller, onboarded);
            let seller = account.seller.as_mut().unwrap();
            seller.pan.take_if(|_| !has_pan);
            seller.bank.take_if(|_| !has_bank);
            seller.trademark =
                seller.trademark.take().zip(review).map(|(it, review)| Trademark { review, ..it });
            let Progress { phase, due } = Progress::of(&account, SellerOnboarding::Verification);
            assert_eq!(json!([phase, due]), expected);
        }
    }
}
