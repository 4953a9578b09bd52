//! Taking a second role, and giving one up. Switching between them is the session function's job.

mod add;
mod remove;
mod routes;
mod rules;

pub use remove::{obstacle, take_away};
pub use routes::routes;
pub use rules::Asker;
