//! A seller's personal data: showing all of it, and erasing it.

use crate::model::accounts::Account;
use crate::model::accounts::seller::{BankAttempt, Seller, SellerExport};
use crate::model::error::Result;
use crate::platform::Ctx;
use crate::platform::store::Changes;

/// Nothing, for an account that is not a seller's.
pub async fn export(ctx: &Ctx, account: &Account) -> Result<Option<SellerExport>> {
    let Some(seller) = &account.seller else { return Ok(None) };
    let attempts = BankAttempt::all(ctx, account.id).await?;
    Ok(Some(SellerExport::of(seller.clone(), attempts.into_iter().map(|attempt| attempt.value))))
}

/// Deletes the seller's bank attempts and blanks their part of the account, which the caller then
/// saves. It is safe to repeat, and does nothing to other roles.
pub async fn erase(ctx: &Ctx, account: &mut Account) -> Result<()> {
    let Some(seller) = &mut account.seller else { return Ok(()) };
    for batch in BankAttempt::all(ctx, account.id).await?.chunks(Changes::MOST) {
        let mut changes = Changes::new();
        batch.iter().for_each(|attempt| changes.delete(attempt));
        ctx.store.commit(changes).await?;
    }
    *seller = Seller::default();
    Ok(())
}
