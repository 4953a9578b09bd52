//! Types and pure rules. Nothing here knows of AWS, HTTP, tasks or the clock: a rule is given the time
//! and the policy, and tells what should happen.

pub mod accounts;
pub mod catalogue;
pub mod codes;
pub mod error;
pub mod event;
pub mod evidence;
pub mod figures;
pub mod finding;
pub mod lock;
pub mod messages;
pub mod oauth;
pub mod opaque;
pub mod policy;
pub mod refusals;
pub mod role;
#[cfg(test)]
mod samples;
pub mod signin;
pub mod switch;
pub mod time;
pub mod values;
pub mod wallet;
