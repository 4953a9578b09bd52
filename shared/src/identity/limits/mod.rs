//! What slows an attacker down: limits by source address, Turnstile, and locks on guessing.

mod doorway;
mod guess;

pub use doorway::{Doorway, at_most};
pub(crate) use guess::Guess;
