//! The words that support finds an account by, and how a query is read.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::Account;
use crate::model::values::{Name, typed};

/// What stands between spaces, without case or Latin accents, and with one kind of apostrophe.
pub fn words(text: &str) -> Vec<String> {
    let bare = |word: &str| -> String {
        let letters = typed::folded(word).nfd().collect::<Vec<_>>().into_iter();
        let letters = letters.filter(|c| !('\u{300}'..='\u{36f}').contains(c));
        letters.map(|c| if "‘’“”«»".contains(c) { '\'' } else { c }).collect()
    };
    typed::plain(text).split_whitespace().map(bare).filter(|word| !word.is_empty()).collect()
}

/// A word begins after any punctuation too, so that `souza` finds D’Souza.
fn with_inner_words(word: &str) -> Vec<String> {
    let rests =
        word.match_indices(|c: char| c.is_ascii_punctuation()).filter_map(|(at, _)| word.get(at + 1..));
    rests.filter(|rest| rest.starts_with(char::is_alphanumeric)).chain([word]).map(str::to_owned).collect()
}

impl Account {
    /// Its email and slug, and each word of its names, brand and business.
    pub fn words(&self) -> BTreeSet<String> {
        if self.is_erased() {
            return BTreeSet::new();
        }
        let (seller, merchant) = (self.seller.as_ref(), self.merchant.as_ref());
        let names =
            [&self.profile_name, &self.first_name, &self.last_name].into_iter().flatten().map(Name::as_str);
        let trade = [
            seller.and_then(|it| Some(&it.trademark.as_ref()?.name)),
            seller.and_then(|it| Some(&it.new_brand()?.name)),
            seller.and_then(|it| Some(&it.kyc.as_ref()?.company_name)),
            merchant.map(|it| &it.business_name),
            merchant.map(|it| &it.store.name),
            merchant.map(|it| &it.slug),
        ];
        let texts = names.chain(trade.into_iter().flatten().map(String::as_str));
        texts
            .flat_map(words)
            .flat_map(|word| with_inner_words(&word))
            .chain(words(self.email.as_str()))
            .collect()
    }
}
