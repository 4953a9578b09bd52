//! A seller's way from a verified phone to `ACTIVE`, and the reviews along it.

pub mod steps;

pub use steps::active_seller;
