//! What proving an address does to an account. The caller saves it.
//!
//! Whichever audit row leaves the account both signed up and verified carries `welcome`.

use crate::identity::accounts;
use crate::identity::audit::Audit;
use crate::identity::sessions::Caller;
use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::policy::SignUp;
use crate::model::refusals;
use crate::model::role::Role;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Stored};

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

/// The account for a draft whose email has just been proven. Saving it displaces whoever must give way.
pub(crate) async fn adopt(ctx: &Ctx, draft: &Account) -> Result<Stored<Account>> {
    match accounts::get(ctx, draft.id).await? {
        Some(stored) if stored.subject() == draft.subject() => Ok(stored),
        Some(_) => Err(refusals::code_invalid()),
        None => Ok(draft.clone().unsaved()),
    }
}
