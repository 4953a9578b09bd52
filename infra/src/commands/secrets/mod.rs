//! `torana secrets`

mod set;
mod shapes;

pub use set::{Args, run};
pub use shapes::{NAMES, fault, is_needed};
