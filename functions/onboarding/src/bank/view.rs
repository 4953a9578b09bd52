//! An attempt as its seller sees it.

use serde::Serialize;
use torana_shared::accounts::SellerView;
use torana_shared::accounts::seller::{AttemptState, BankMethod, BankStatus, Hold, Step, UpiPayment};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::time::Span;
use utoipa::ToSchema;
use uuid::Uuid;

use super::case::Case;
use crate::sellers::{SellerAccount, advice};

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BankAnswer {
    message: String,
    action: Step,
    bank_verification: BankVerification,
    seller: SellerView,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct BankVerification {
    method: BankMethod,
    verification_id: Uuid,
    status: BankOutcome,
    is_verified: bool,
    /// This attempt's. The seller's stays `VERIFIED` while an earlier account stands.
    bank_verification_status: BankStatus,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure_reason: Option<String>,
    /// The account is verified, but is paid only once a reviewer approves.
    awaiting_review: bool,
    /// Masked.
    #[serde(skip_serializing_if = "Option::is_none")]
    account_number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payment: Option<UpiPayment>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
enum BankOutcome {
    Valid,
    Pending,
    Failed,
}

impl BankAnswer {
    pub fn of(ctx: &Ctx, Case { account, attempt }: Case) -> Result<Self> {
        let attempt = attempt.value;
        let check = attempt.check;
        let action = check.status().step().unwrap_or_else(|| account.due(ctx));
        let (status, message) = match (check.state, &check.failure_reason) {
            (AttemptState::Verified, _) if !attempt.flags.is_empty() && !attempt.approved => {
                let news = "Your bank account is verified, and will be paid once a reviewer has approved it.";
                (BankOutcome::Valid, format!("{news} {}", advice(action)))
            }
            (AttemptState::Verified, _) => {
                (BankOutcome::Valid, format!("Your bank account is verified. {}", advice(action)))
            }
            (AttemptState::Held, _) => {
                let message = match attempt.flags.first() {
                    Some(Hold::NameMismatch) | None => {
                        "The name on this account differs from your PAN's, so we will review the change."
                    }
                    Some(_) => {
                        "A reviewer must approve this account before it is paid. We will email you the decision."
                    }
                };
                (BankOutcome::Pending, message.to_owned())
            }
            (_, Some(reason)) => (BankOutcome::Failed, reason.clone()),
            (_, None) => (BankOutcome::Pending, advice(action).to_owned()),
        };
        let payment = attempt.payment.map(|payment| {
            let left = ctx.now().until(check.started_at + Span::seconds(payment.valid_for_seconds));
            UpiPayment { valid_for_seconds: left.as_seconds(), ..payment }
        });
        let bank_verification = BankVerification {
            method: check.method,
            verification_id: check.id,
            status,
            is_verified: check.state == AttemptState::Verified,
            bank_verification_status: check.status(),
            failure_reason: check.failure_reason,
            awaiting_review: check.state == AttemptState::Held,
            account_number: attempt.account.map(|bank| bank.number.masked),
            payment,
        };
        Ok(Self { message, action, bank_verification, seller: account.view(ctx)? })
    }
}
