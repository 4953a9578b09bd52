//! Whether the PAN and the bank account are one person's, or one company's.

use serde::Serialize;
use torana_shared::accounts::Seller;
use torana_shared::accounts::seller::{BankAttempt, BankMethod};
use utoipa::ToSchema;

const TITLES: [&str; 9] = ["MR", "MRS", "MS", "MISS", "DR", "SHRI", "SRI", "SMT", "MESSRS"];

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
}

impl Names {
    pub fn of(seller: &Seller, attempt: Option<&BankAttempt>) -> Self {
        let found_by = |method| attempt.filter(|it| it.check.method == method)?.name_at_bank.clone();
        Self {
            pan: seller.pan.as_ref().and_then(|pan| pan.name.clone()),
            bank: found_by(BankMethod::BankDetails),
            upi: found_by(BankMethod::Upi),
            given: attempt.and_then(|attempt| attempt.name_given.clone()),
            mismatch: attempt.is_some_and(|attempt| attempt.was_valid && differ(seller, attempt)),
        }
    }
}

/// Strict, since a flag costs one look and a miss could cost a seller their money: an initial does
/// not match a name, and a missing name matches nothing.
fn differ(seller: &Seller, attempt: &BankAttempt) -> bool {
    let on_pan = words(seller.pan.as_ref().and_then(|pan| pan.name.as_deref()).unwrap_or_default());
    let at_bank = words(attempt.name_at_bank.as_deref().unwrap_or_default());
    let sorted = |mut words: Vec<String>| {
        words.sort();
        words
    };
    on_pan.is_empty() || (on_pan.concat() != at_bank.concat() && sorted(on_pan) != sorted(at_bank))
}

fn words(name: &str) -> Vec<String> {
    let name = name.to_uppercase().replace("M/S", " ").replace('&', " AND ").replace(['\'', '’'], "");
    let spelt_out = |word| match word {
        "PVT" => "PRIVATE",
        "LTD" => "LIMITED",
        "CO" => "COMPANY",
        word => word,
    };
    (name.split(|c: char| c.is_whitespace() || c.is_ascii_punctuation()).filter(|word| !word.is_empty()))
        .skip_while(|word| TITLES.contains(word))
        .map(|word| spelt_out(word).to_owned())
        .collect()
}
