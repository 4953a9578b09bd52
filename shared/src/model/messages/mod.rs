//! What the notifier is asked to send.

mod delivery;
mod message;
mod news;

pub use delivery::{Delivery, Fate, Unsent};
pub use message::{Content, Message};
pub use news::{Fact, Topic};
