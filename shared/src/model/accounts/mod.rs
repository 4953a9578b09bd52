//! An account, and the rules about its addresses and its ways in.

mod account;
mod apps;
mod authority;
mod change;
mod choice;
mod claims;
mod connection;
mod consent;
mod deletion;
mod factors;
mod journal;
mod merchant;
mod metadata;
pub mod seller;
mod subject;
mod tenure;
mod view;
mod way;
mod ways_in;
pub mod words;

pub(crate) use account::Journal;
pub use account::{Account, Status, Suspension};
pub use change::EmailReplacement;
pub(crate) use change::{Author, Matter, Reversal};
pub use choice::{Choice, Consent, ConsentPurpose, ConsentRecord};
pub(crate) use claims::Holding;
pub use claims::{Claim, Owner, Retirement, Unique, UniqueKind};
pub use connection::Connection;
pub use deletion::{DeletionRequest, Grounds};
pub use factors::{Identity, Passkey, Totp};
pub use merchant::{Merchant, MerchantView, Shop};
pub use metadata::Metadata;
pub use subject::Subject;
pub use tenure::Tenure;
pub use view::{Profile, UserView};
pub use way::{ShownWay, Trust, Way, WayKind};
