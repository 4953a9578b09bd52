//! Properties of onboarding's value types, which only the API reaches. Each form lacks another
//! field, so the refusal names the bad values, and no try is used up.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;

use super::{runner, seeds};
use crate::harness::*;
use crate::onboarding::steps::{seller_with_bank, submit_brand};

/// A field, its good values, and near misses that no spelling makes good.
type Format = (&'static str, &'static str, &'static str);

const PAN: Format = (
    "pan",
    "[A-Z]{5}[0-9]{4}[A-Z]",
    "[A-Z]{4}[0-9]{5}[A-Z]|[A-Z]{5}[0-9]{4}([0-9]|[A-Z]{2})?|[A-Z]{3}[ÉΑß][0-9]{4}[A-Z]|[A-Z]{5}[क-ह]{4}[A-Z]",
);
const GSTIN: Format = (
    "gstin",
    "[0-9]{2}[A-Z]{5}[0-9]{4}[A-Z][0-9A-Z]Z[0-9A-Z]",
    "[0-9]{2}[A-Z]{5}[0-9]{4}[A-Z]1(Z|Z[0-9]{2}|Z[é_])|[A-Z]{7}[0-9]{4}A1Z5",
);
const IFSC: Format = (
    "ifscCode",
    "[A-Z]{4}0[0-9A-Z]{6}",
    "[A-Z]{4}[1-9O][0-9]{6}|[A-Z]{4}0([0-9]{5}|[0-9]{7}|[0-9]{4}é)|[0-9]{11}",
);
const ACCOUNT: Format = (
    "accountNumber",
    "[0-9][0-9A-Z]{5,24}",
    r"[0-9]{1,5}|[0-9]{26,30}|[A-Z]{6,12}|[0-9]\.[0-9]{5}E\+11|[क-ह]{9}|[0-9]{6}\x00",
);

/// In any case, with spaces and hyphens anywhere.
fn respelt(values: &'static str) -> impl Strategy<Value = String> {
    (values, any::<(bool, Index)>(), "[ \u{a0}-]{0,2}").prop_map(|(text, (lower, at), gap)| {
        let mut letters: Vec<char> = (if lower { text.to_ascii_lowercase() } else { text }).chars().collect();
        let at = at.index(letters.len() + 1);
        letters.splice(at..at, gap.chars());
        letters.into_iter().collect()
    })
}

async fn assert_only_bad_values_are_named(seller: &Person, path: &str, formats: [Format; 2]) {
    for seed in seeds() {
        let mut runner = runner(seed, 1);
        for round in 0..12 {
            let mut form = json!({"primaryPaymentMethod": "BANK_DETAILS"});
            let is_good = |position: usize| round >> position & 1 == 1;
            for (position, (field, good, bad)) in formats.into_iter().enumerate() {
                let values = respelt(if is_good(position) { good } else { bad });
                form[field] = values.new_tree(&mut runner).unwrap().current().into();
            }
            let refusal = seller.post(path, form.clone()).await.refused(400, "VALIDATION_FAILED");
            for (position, (field, ..)) in formats.into_iter().enumerate() {
                assert_eq!(refusal["fields"][field].is_null(), is_good(position), "{field} of {form}");
            }
        }
    }
}

#[tokio::test]
async fn a_pan_or_gstin_is_taken_in_any_spelling_and_no_near_miss_is() {
    let seller = TestApp::with_preset("listings").await.seller().await;
    assert_only_bad_values_are_named(&seller, "/auth/kyc", [PAN, GSTIN]).await;
}

#[tokio::test]
async fn a_bank_account_is_taken_in_any_spelling_and_no_near_miss_is() {
    let seller = TestApp::start().await.seller().await;
    assert_only_bad_values_are_named(&seller, "/auth/seller/signup/bank-details", [IFSC, ACCOUNT]).await;
}

#[tokio::test]
async fn no_spelling_of_a_taken_brand_looks_free() {
    let app = TestApp::start().await;
    submit_brand(&seller_with_bank(&app).await, "Café Straße").await.created();
    let rival = seller_with_bank(&app).await;
    let letters =
        ["[cCｃ]", "[aAＡ]", "[fF]", "é|É|e\u{301}", "[sS]t|ﬆ", "[rR𝐫]", "[aA]", "ß|ẞ|ss|SS", "[eE]"];
    let spellings = letters.map(|letter| format!("({letter})")).join("[ \u{a0}\u{ad}\u{200d}\u{2060}]{0,2}");
    for seed in seeds() {
        let mut runner = runner(seed, 1);
        for _ in 0..10 {
            let name = spellings.as_str().new_tree(&mut runner).unwrap().current();
            let answer = submit_brand(&rival, &name).await;
            assert_eq!(answer["code"], "TRADEMARK_EXISTS", "{name:?}: {answer:?}");
        }
    }
}
