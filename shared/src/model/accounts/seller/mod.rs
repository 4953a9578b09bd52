//! What is held about a seller. [`Seller`] lives in the account's item, which every session check
//! reads, so bank attempts and places in review queues are records of their own.

mod address;
mod bank;
mod business;
mod concealed;
mod corrections;
mod details;
mod export;
mod hold;
mod names;
mod payable;
mod progress;
mod queue;
mod record;
mod requirements;
mod submissions;
mod view;

pub use address::ShopAddress;
pub(crate) use address::parse_pincode;
pub use bank::{
    AttemptState, AttemptView, BankAccount, BankAttempt, BankCheck, BankMethod, BankStatus, UpiPayment,
};
pub use business::{Business, BusinessType};
pub use concealed::Concealed;
pub use corrections::{Change, Correction, CorrectionKind, CorrectionView};
pub use details::BusinessView;
pub use export::{KycFormView, SellerExport};
pub use hold::Hold;
pub use names::is_same_holder;
pub use payable::{Obstacle, payable, payable_under};
pub use progress::{Phase, Progress, Step};
pub use queue::{Queue, Waiting};
pub use record::{MovedIn, Seller};
pub use requirements::{Requirement, RequirementName};
pub use submissions::{GstRegistration, Gstin, GstinFindings, KycForm, Review, Trademark, VerifiedPan};
pub use view::{KycStatus, SellerTrademarkStatus, SellerView};
