//! What the notifier is asked to send.

mod message;
mod news;

pub use message::{Content, Message};
pub use news::{Fact, Topic};
