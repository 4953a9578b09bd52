//! Signing in, written once for every role.
//!
//! Each step proves one thing and hands it to [`Progress::proceed`]; the model's rules then say what is
//! due next. No other code opens a session.

mod by_code;
mod by_password;
mod outcome;
mod password;
mod progress;
mod reset;
mod start;
mod switch;

pub use by_code::verify_code;
pub(crate) use by_code::{Requested, request_code, resend_alone, resend_code, resend_within};
pub(crate) use by_password::{verify_totp, with_password};
pub use outcome::{Admission, Due, NextStep, Outcome};
pub use password::redeem_password;
pub use progress::Progress;
pub(crate) use progress::order_for;
pub use reset::order_reset;
pub(crate) use reset::{Reset, finish_reset, request_reset};
pub use start::start;
pub use switch::switch;
