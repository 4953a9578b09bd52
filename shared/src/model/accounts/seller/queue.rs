//! Review queues. A seller's places in them follow from the [`Seller`], as claims do.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Review, Seller};
use crate::model::time::Timestamp;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Queue {
    Trademark,
    Bank,
    Kyc,
    Correction,
}

/// A seller's place in a queue.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Waiting {
    pub queue: Queue,
    pub seller_id: Uuid,
    pub since: Timestamp,
}

impl Queue {
    pub const ALL: [Self; 4] = [Self::Trademark, Self::Bank, Self::Kyc, Self::Correction];

    /// Since when the seller has belonged in this queue, if they do.
    pub fn since(self, seller: &Seller) -> Option<Timestamp> {
        match self {
            Self::Trademark => (seller.trademark.as_ref())
                .filter(|trademark| trademark.review == Review::Pending)
                .map(|trademark| trademark.submitted_at),
            Self::Bank => (seller.bank_flagged_at.or(seller.disputed_at.filter(|_| seller.bank.is_some())))
                .or(seller.bank_check.as_ref().filter(|check| check.is_open()).map(|check| check.started_at)),
            Self::Kyc => (seller.kyc.as_ref())
                .filter(|form| form.review == Some(Review::Pending))
                .map(|form| form.submitted_at),
            Self::Correction => seller.waiting_corrections().map(|it| it.submitted_at).min(),
        }
    }
}
