//! What slows an attacker down: limits by source address, Turnstile, and locks on guessing.

mod doorway;
mod guess;

pub(crate) use doorway::at_most_with;
pub use doorway::{Doorway, at_most};
pub(crate) use guess::Guess;
