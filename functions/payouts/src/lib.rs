//! Seller wallets and payouts.
