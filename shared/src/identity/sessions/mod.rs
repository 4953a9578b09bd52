//! Sessions, and the tokens that stand for them.

mod access;
mod caller;
mod refresh_token;
mod session;

pub use access::Claims;
pub use caller::Caller;
pub use refresh_token::{Newest, Presented, RefreshToken};
pub use session::{Session, Tokens};
