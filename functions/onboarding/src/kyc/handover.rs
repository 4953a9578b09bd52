use torana_shared::accounts::Account;
use torana_shared::accounts::seller::Review;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::store::Changes;

use crate::sellers::{self, SellerAccount};

/// For a form whose phone is verified. The caller saves the account.
pub fn send_for_review(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    if let Some(form) = &mut account.seller_mut().kyc {
        (form.review, form.submitted_at) = (Some(Review::Pending), ctx.now());
    }
    let row = Audit::of(ctx, Event::KycSubmitted, account);
    sellers::submit(ctx, account, row, changes)
}
