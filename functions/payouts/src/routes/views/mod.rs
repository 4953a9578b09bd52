//! Wallets, entries and payouts as sellers and admins see them. Amounts are in paise.

mod entries;
mod payouts;
mod wallet;

pub use entries::{HeldCredit, WalletEntryView};
pub use payouts::{PayoutView, SellersPayoutView};
pub use wallet::WalletView;
