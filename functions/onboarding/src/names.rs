//! The names that a reviewer compares.

use serde::Serialize;
use torana_shared::accounts::Seller;
use torana_shared::accounts::seller::{BankAttempt, BankMethod};
use utoipa::ToSchema;

/// The names that Cashfree returned, side by side.
#[derive(Serialize, ToSchema)]
#[schema(as = SellerNames)]
pub struct Names {
    pan: Option<String>,
    /// The holder, as a penny drop found them.
    bank: Option<String>,
    /// The holder, as a UPI payment showed them.
    upi: Option<String>,
    /// The holder, as the seller typed them.
    given: Option<String>,
    /// The account was found, and its holder is not plainly the PAN's.
    pub mismatch: bool,
    /// Cashfree's own comparison of the holder with the PAN's name, from 0 to 100.
    score: Option<u8>,
}

impl Names {
    pub fn of(seller: &Seller, attempt: Option<&BankAttempt>) -> Self {
        let found_by = |method| attempt.filter(|it| it.check.method == method)?.name_at_bank.clone();
        Self {
            pan: seller.pan.as_ref().and_then(|pan| pan.name.clone()),
            bank: found_by(BankMethod::BankDetails),
            upi: found_by(BankMethod::Upi),
            given: attempt.and_then(|attempt| attempt.name_given.clone()),
            mismatch: attempt.is_some_and(|attempt| attempt.was_valid && !seller.is_holder_of(attempt)),
            score: attempt.and_then(|attempt| attempt.name_score),
        }
    }
}
