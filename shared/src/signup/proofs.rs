//! What proving an address does to an account. The caller saves it.
//!
//! Whichever audit row leaves the account both signed up and verified carries `welcome`.

use crate::accounts::{Account, Role};
use crate::app::Ctx;
use crate::audit::{Audit, Event};
use crate::error::Result;
use crate::policy::SignUp;
use crate::sessions::Caller;
use crate::store::Changes;

/// The last step of sign-up. A seller stays `PENDING` until approved.
pub fn finish(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    account.signed_up = true;
    account.activated = account.role != Role::Seller;
    let event = match account.role {
        Role::Buyer => Event::BuyerSignup,
        Role::Seller => Event::SellerRegistered,
        Role::Merchant => Event::MerchantRegistered,
        Role::Admin | Role::SuperAdmin => Event::AdminRegistered,
    };
    Audit::of(ctx, event, account).with("welcome", account.email_verified).add_to(changes)
}

/// Also finishes a sign-up that was waiting for nothing else.
pub fn mark_email_verified(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    if account.email_verified {
        return Ok(());
    }
    account.email_verified = true;
    Audit::of(ctx, Event::EmailVerified, account).with("welcome", account.signed_up).add_to(changes)?;
    let needs_phone = ctx.policy.sign_up(account.role) == SignUp::Staged;
    if account.signed_up || needs_phone { Ok(()) } else { finish(ctx, account, changes) }
}

/// For proof of the mailbox that came without the password. A stranger may have registered the
/// address, so unless this client holds the account's session, its other ways in go.
pub async fn hand_to_mailbox_owner(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    if account.email_verified {
        return Ok(());
    }
    if Caller::if_any(ctx).await?.is_none_or(|caller| caller.account.id != account.id) {
        if account.password_hash.is_some() {
            Audit::of(ctx, Event::PasswordDropped, account).add_to(changes)?;
        }
        account.replace_password(None);
        account.distrust_other_ways_in();
    }
    mark_email_verified(ctx, account, changes)
}
