//! Basket.
