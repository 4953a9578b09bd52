//! Email, SMS and webhooks: from a request or an audit row to the provider.

mod ceiling;
mod delivery;
mod failures;
mod notices;
mod outbox;
mod providers;
pub mod support;
pub mod suppression;
mod webhooks;
mod wording;
