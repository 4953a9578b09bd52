//! Signing up: the steps that roles and policies put together in their own order.

mod availability;
mod begin;
mod one_step;
pub mod phone;
mod proofs;
mod routes;

pub use availability::{Asker, Availability, awaiting_address, check_phone};
pub use begin::{begin, begin_without_password};
pub use one_step::{register, resend_verification};
pub use proofs::{finish, hand_to_mailbox_owner, mark_email_verified};
pub use routes::{ConsentFields, register_routes, staged_routes, verification_routes};

pub(crate) use begin::adopt;

use crate::accounts::Role;
use crate::app::Ctx;
use crate::error::{Error, Result};
use crate::http::Answer;
use crate::policy::SignUp;
use crate::values::{Code, Email};

/// A way of signing up that the policy has turned off does not exist.
pub fn require(ctx: &Ctx, role: Role, ways: &[SignUp]) -> Result<()> {
    ways.contains(&ctx.policy.sign_up(role)).then_some(()).ok_or_else(Error::not_found)
}

/// Takes the emailed code that this client is waiting for, and goes on from there.
pub async fn verify_email(ctx: &Ctx, role: Role, email: &Email, code: &Code) -> Result<Answer> {
    crate::signin::verify_code(ctx, role, &email.into(), code).await
}
