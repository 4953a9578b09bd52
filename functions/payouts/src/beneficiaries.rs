//! Cashfree pays only bank accounts that are registered with it as beneficiaries.

use torana_shared::accounts::Account;
use torana_shared::accounts::seller::BankAccount;
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::refusals;
use torana_shared::store::{Stored, retrying};
use torana_shared::time::Span;
use torana_shared::wallet::Wallet;

use crate::cashfree::Cashfree;

const RETRY_REMOVAL_AFTER: Span = Span::minutes(30);

/// A seller's verified bank account.
pub struct Destination {
    /// The `beneficiary_id` that Torana gives it, made from its fingerprint.
    pub id: String,
    /// The bank's name for the holder, then the PAN's.
    pub names: Vec<String>,
    pub number: String,
    pub ifsc: String,
    pub masked: String,
}

impl Destination {
    pub fn of(ctx: &Ctx, account: &Account, bank: &BankAccount) -> Result<Self> {
        let on_pan = account.seller.as_ref().and_then(|seller| seller.pan.as_ref()?.name.clone());
        Ok(Self {
            // A fingerprint has hyphens, which Cashfree does not take.
            id: format!("torana_{:.40}", crypto::sha256(&bank.fingerprint)),
            names: [bank.holder_name.clone()].into_iter().chain(on_pan).collect(),
            number: bank.number.open(ctx, account.id)?,
            ifsc: bank.ifsc.clone(),
            masked: bank.number.masked.clone(),
        })
    }
}

/// The id to pay `destination` under, registering it if need be.
pub async fn ensure(
    ctx: &Ctx,
    cashfree: &Cashfree<'_>,
    wallet: &Wallet,
    destination: &Destination,
) -> Result<String> {
    if !wallet.beneficiaries.contains(&destination.id) {
        // Noted first, so that none can exist that deletion does not know of.
        retrying(|| async {
            let mut wallet = Wallet::of(ctx, wallet.seller_id).await?;
            if wallet.closed {
                return Err(refusals::session_expired());
            }
            if wallet.beneficiaries.contains(&destination.id) {
                return Ok(());
            }
            wallet.beneficiaries.push(destination.id.clone());
            ctx.store.put(&wallet).await
        })
        .await?;
    }
    cashfree.payable_beneficiary(destination).await?.ok_or_else(|| {
        let help = ctx.policy.brand.how_to_get_help();
        let message = format!("Our payment provider cannot pay this bank account at the moment. {help}");
        refusals::PAYOUT_ACCOUNT_REFUSED.saying(message)
    })
}

/// Removes a deleted seller's beneficiaries. Any that stay are tried again later.
pub async fn remove_all(ctx: &Ctx, mut wallet: Stored<Wallet>) -> Result<()> {
    let cashfree = Cashfree::of(ctx)?;
    for id in std::mem::take(&mut wallet.beneficiaries) {
        if cashfree.remove_beneficiary(&id).await.is_err() {
            wallet.beneficiaries.push(id);
        }
    }
    wallet.tidy_at = Some(ctx.now() + RETRY_REMOVAL_AFTER);
    ctx.store.put(&wallet).await
}
