use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Why a person must act before money moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = PayoutHold)]
pub enum Hold {
    /// The bank's name for the holder is not the PAN's.
    NameMismatch,
    /// A reviewer has rejected this account, or the one before it.
    AfterRejection,
    /// The number is known at this bank under another branch's IFSC.
    SharedNumber,
    /// The owner said "This was not me".
    Disputed,
    /// A payout that was given up, and returned to the wallet, was paid after all.
    LateTransfer,
    /// The tax department has an event on record against the PAN, such as a death or a dissolution.
    PanEvent,
    /// The UPI payment came from a non-resident's account, which cannot take rupees from India.
    NreAccount,
    /// The UPI payment showed only part of the account's number.
    MaskedNumber,
    /// Support replaced the email address, and a second admin has yet to agree.
    EmailReplaced,
    /// An admin has stopped this seller's payouts.
    AdminHold,
    /// Policy requires business details that the seller has not given.
    DetailsDue,
    /// The checks came from another deployment, and the super admin has yet to agree.
    Imported,
}
