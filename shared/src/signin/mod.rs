//! Signing in, written once and mounted for each role.
//!
//! Each route proves one thing and hands it to [`Progress::advance`]; the pure [`rules`] then say
//! what is due next. No other code opens a session.

mod by_code;
mod by_password;
mod password;
mod progress;
mod reset;
mod routes;
pub mod rules;

pub use password::redeem_password;
pub use progress::Progress;
pub use routes::{CodeEntry, routes};
pub use rules::Proven;

pub(crate) use by_code::{resend_within, verify_code};
pub(crate) use progress::order_for;

use crate::accounts::{Account, Role};
use crate::values::Identifier;

/// On another role's routes, or by an unverified phone, an account is no better than an unknown one.
fn is_reachable(account: &Account, role: Role, identifier: &Identifier) -> bool {
    account.role.door() == role && account.answers_to(identifier)
}
