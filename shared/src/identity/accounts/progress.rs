//! Rows for the steps that prove nothing, so that support can find who stopped there. They name no
//! source, since they outlast a sign-up that lapses.

use crate::identity::audit::Audit;
use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::role::Role;
use crate::platform::Ctx;
use crate::platform::store::Changes;

pub(super) fn record(ctx: &Ctx, account: &Account, changes: &mut Changes) -> Result<()> {
    let has_unproven_phone = account.phone.is_some() && !account.phone_verified;
    let event = match account.journal.as_read.as_deref() {
        // An invitation and a proven address have rows of their own.
        None if account.is_disposable() && !account.email_verified && account.role != Role::Admin => {
            Event::SignupStarted
        }
        Some(earlier) if has_unproven_phone && earlier.phone != account.phone => Event::PhoneGiven,
        _ => return Ok(()),
    };
    Audit::of(ctx, event, account).untraced().add_to(changes)
}
