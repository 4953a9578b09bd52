//! Signing up: the steps that roles and policies put together in their own order.

mod details_first;
mod one_step;
pub mod phone;

pub use details_first::{Registered, start, start_without_password};
pub(crate) use one_step::{Verified, resend_to_caller, verify_by_link};
pub use one_step::{in_one_step, resend_verification};

use crate::model::error::{Error, Result};
use crate::model::policy::SignUp;
use crate::model::role::Role;
use crate::platform::Ctx;

/// A way of signing up that the policy has turned off does not exist.
pub fn require(ctx: &Ctx, role: Role, ways: &[SignUp]) -> Result<()> {
    ways.contains(&ctx.policy.sign_up(role)).then_some(()).ok_or_else(Error::not_found)
}
