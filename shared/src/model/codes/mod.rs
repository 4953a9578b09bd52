//! What a code or link is for, and the rules for sending and guessing one.

mod mailbox;
mod notice;
mod slot;

pub use mailbox::Budget;
pub(crate) use mailbox::{COOLDOWN, Entry, Mailbox};
pub use notice::Notice;
pub use slot::{Purpose, Slot};
