//! Carts and wishlists.
