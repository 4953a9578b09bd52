//! Review queues. A seller's places in them follow from the [`Seller`], as claims do.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Review, Seller};
use crate::store::{Changes, Key, Listing, Record, Table};
use crate::time::Timestamp;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Queue {
    Trademark,
    Bank,
    Kyc,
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
    pub const ALL: [Self; 3] = [Self::Trademark, Self::Bank, Self::Kyc];

    pub fn list(self) -> String {
        format!("REVIEW#{self:?}")
    }

    pub fn place(self, seller_id: Uuid) -> Key<Waiting> {
        Key::new(format!("USER#{seller_id}"), self.list())
    }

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
        }
    }

    pub(in crate::accounts) fn leave_all(seller_id: Uuid, changes: &mut Changes) {
        for queue in Self::ALL {
            changes.discard(&queue.place(seller_id));
        }
    }
}

impl Record for Waiting {
    const TABLE: Table = Table::Users;

    fn listing(&self) -> Option<Listing> {
        Some(Listing::by_time(self.queue.list(), self.since, self.seller_id))
    }
}
