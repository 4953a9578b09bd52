//! Asks the rule about who may be paid, and puts its answer in words.

use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{self, BankAttempt, Hold, Obstacle};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::refusals;
use torana_shared::wallet::Wallet;

use crate::beneficiaries::Destination;

/// After this many failures in a row, only the seller can try a bank account again.
const FAILURES_THAT_STOP_RUNS: u32 = 3;

pub fn runs_pay(wallet: &Wallet, destination: &Destination) -> bool {
    wallet.failures_at(&destination.id) < FAILURES_THAT_STOP_RUNS
}

pub async fn of(ctx: &Ctx, account: &Account, wallet: &Wallet) -> Result<Result<Destination, Obstacle>> {
    let attempt = BankAttempt::behind_flag(ctx, account).await?;
    match seller::payable_under(&ctx.policy, account, wallet, attempt.as_ref(), ctx.now()) {
        Ok(bank) => Destination::of(ctx, account, bank).map(Ok),
        Err(obstacle) => Ok(Err(obstacle)),
    }
}

pub async fn require(ctx: &Ctx, account: &Account, wallet: &Wallet) -> Result<Destination> {
    of(ctx, account, wallet).await?.map_err(|obstacle| match obstacle {
        Obstacle::NotActive => {
            let message = "Payouts begin once your bank account is verified and your shop is approved.";
            refusals::SELLER_NOT_ACTIVE.saying(message)
        }
        Obstacle::Held(hold) => refusals::PAYOUTS_HELD.saying(explain(hold)).with("reason", hold),
        Obstacle::PausedUntil(until) => {
            let wait = ctx.now().until(until).in_words();
            let message =
                format!("Payouts are paused after a change to your account's details. Try again in {wait}.");
            refusals::PAYOUTS_PAUSED.saying(message).with("payoutsPausedUntil", until.to_utc())
        }
    })
}

pub fn explain(hold: Hold) -> String {
    const REVIEW: &str = "A reviewer will look at it, and we will email you the decision.";
    let (cause, next) = match hold {
        Hold::NameMismatch => ("the name on your bank account differs from your PAN's", REVIEW),
        Hold::AfterRejection => ("this bank account, or the one before it, was rejected", REVIEW),
        Hold::SharedNumber => ("this account number is known under another branch's IFSC", REVIEW),
        Hold::Disputed => ("you told us that someone else changed your account", REVIEW),
        Hold::PanEvent => ("the tax department has a note on your PAN", REVIEW),
        Hold::NreAccount => ("your bank account seems to be an NRE account", REVIEW),
        Hold::MaskedNumber => {
            ("your UPI payment showed only part of your account number", "Enter the account yourself.")
        }
        Hold::EmailReplaced => (
            "support replaced your email address",
            "A second member of our team will check it, and we will email you.",
        ),
        Hold::Imported => ("your shop has just moved here", "Our team will check it, and we will email you."),
        Hold::AdminHold => ("our team has stopped them", "Contact support to learn more."),
        Hold::DetailsDue => ("some details of your business are missing", "Add them in your dashboard."),
        Hold::LateTransfer => (
            "a payout that we returned to your wallet reached the bank after all",
            "Support will correct the balance, and we will email you.",
        ),
    };
    format!("Payouts are held because {cause}. {next} Your money stays in your wallet.")
}
