//! When sellers are paid, and what they are asked about their business.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::model::time::Span;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct PayoutRule {
    /// How long a credit is on hold if it names no time of its own.
    pub default_delay: Span,
    /// When sellers are paid without asking: "manual" (never), "daily" or "weekly".
    pub schedule: Schedule,
    /// The day of a weekly run, such as "monday".
    pub weekday: Weekday,
    /// The hour of a run, from 0 to 23: Indian time if the first of phone_regions is "IN", or else UTC.
    pub hour: u32,
    /// The least that a run pays a seller, in paise.
    pub minimum: u64,
}

impl PayoutRule {
    /// A credit is held for no longer than this.
    pub const LONGEST_DELAY: Span = Span::days(366);
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Schedule {
    Manual,
    Daily,
    Weekly,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Weekday {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct SellerFileRule {
    /// The kind of business, such as a partnership: "off", "ask" or "require".
    pub business_type: Asking,
    /// The name that the business is registered under: "off", "ask" or "require".
    pub legal_name: Asking,
    /// Its GSTIN: "off", "ask" or "require".
    pub gstin: Asking,
    /// A seller who has no GSTIN may give the GST portal's enrolment number instead.
    pub enrolment_number: bool,
    /// Show anybody an active seller's brand, legal name, address, GSTIN and support contact.
    pub public_card: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Asking {
    Off,
    Ask,
    Require,
}

impl SellerFileRule {
    /// What the card shows is asked for, and an enrolment number only where a GSTIN is.
    pub fn in_effect(self) -> Self {
        let least = if self.public_card { Asking::Ask } else { Asking::Off };
        let (legal_name, gstin) = (self.legal_name.max(least), self.gstin.max(least));
        Self { legal_name, gstin, enrolment_number: self.enrolment_number && gstin != Asking::Off, ..self }
    }

    pub fn asks_for_anything(self) -> bool {
        self.public_card || [self.business_type, self.legal_name, self.gstin] != [Asking::Off; 3]
    }
}
