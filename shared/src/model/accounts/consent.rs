//! Which of a person's choices stand, and whether the terms are due.

use super::{Account, Choice, Consent, ConsentPurpose};
use crate::model::policy::Policy;
use crate::model::role::Role;

impl Account {
    pub fn consents_to(&self, purpose: ConsentPurpose) -> bool {
        self.consent.as_ref().is_some_and(|consent| match purpose {
            ConsentPurpose::Terms => consent.accepted_terms,
            ConsentPurpose::Marketing => consent.marketing_opt_in,
        })
    }

    /// Flags that came with no record, from an import or an earlier release, are of version 1.
    pub fn latest_choice(&self, purpose: ConsentPurpose) -> Option<Choice> {
        let (consent, accepted) = (self.consent.as_ref()?, self.consents_to(purpose));
        let recorded = self.choices.iter().find(|it| it.purpose == purpose && it.accepted == accepted);
        let changed_at = self.marketing_changed_at.filter(|_| purpose == ConsentPurpose::Marketing);
        let at = changed_at.or(accepted.then_some(consent.at));
        recorded.copied().or(at.map(|at| Choice { purpose, accepted, version: 1, language: None, at }))
    }

    /// Takes the choice, and tells whether it was news.
    pub fn choose(&mut self, choice: Choice) -> bool {
        let standing = self.latest_choice(choice.purpose).filter(|latest| latest.accepted);
        let is_news = match standing {
            Some(latest) => !choice.accepted || latest.version < choice.version,
            None => choice.accepted,
        };
        if is_news {
            self.keep_choice(choice);
            self.marketing_changed_at = (choice.purpose == ConsentPurpose::Marketing)
                .then_some(choice.at)
                .or(self.marketing_changed_at);
        }
        is_news
    }

    /// Makes it the latest of its purpose, whatever stood before.
    pub fn keep_choice(&mut self, choice: Choice) {
        let Choice { purpose, accepted, at, .. } = choice;
        let consent =
            self.consent.get_or_insert(Consent { accepted_terms: false, marketing_opt_in: false, at });
        match purpose {
            ConsentPurpose::Terms => consent.accepted_terms = accepted,
            ConsentPurpose::Marketing => consent.marketing_opt_in = accepted,
        }
        self.choices.retain(|earlier| earlier.purpose != purpose);
        self.choices.push(choice);
    }

    /// The version that is to be accepted, if one is. Nobody who was never shown the first is asked for it.
    pub fn terms_due(&self, policy: &Policy) -> Option<u32> {
        let version = policy.consent.terms_version;
        let is_due = match self.latest_choice(ConsentPurpose::Terms) {
            Some(choice) => !choice.accepted || choice.version < version,
            None => version > 1,
        };
        (is_due && self.role.door() != Role::Admin && self.deleted_at.is_none()).then_some(version)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::samples::*;
    use crate::model::values::Locale;

    fn terms(accepted: bool, version: u32) -> Choice {
        Choice { purpose: ConsentPurpose::Terms, accepted, version, language: Some(Locale::Hi), at: NOW }
    }

    fn with_flags_alone(account: &mut Account) {
        account.consent = Some(Consent { accepted_terms: true, marketing_opt_in: false, at: NOW });
    }

    #[test]
    fn terms_are_due_once_raised_or_withdrawn() {
        let cases: [(Role, Change, u32, bool); 8] = [
            (Role::Buyer, same, 1, false),
            (Role::Buyer, same, 2, true),
            (Role::Admin, same, 2, false),
            (Role::Seller, with_flags_alone, 1, false),
            (Role::Seller, with_flags_alone, 2, true),
            (Role::Buyer, |it| it.keep_choice(terms(true, 2)), 2, false),
            (Role::Buyer, |it| it.keep_choice(terms(true, 3)), 2, false),
            (Role::Buyer, |it| it.keep_choice(terms(false, 1)), 1, true),
        ];
        for (row, (role, change, version, is_due)) in cases.into_iter().enumerate() {
            let policy = policy(&format!("consent.terms_version = {version}"));
            assert_eq!(account(role, change).terms_due(&policy), is_due.then_some(version), "row {row}");
        }
    }

    #[test]
    fn only_a_choice_that_changes_something_is_news() {
        let cases: [(Change, Choice, bool); 5] = [
            (same, terms(false, 1), false),
            (same, terms(true, 1), true),
            (with_flags_alone, terms(true, 1), false),
            (with_flags_alone, terms(true, 2), true),
            (with_flags_alone, terms(false, 1), true),
        ];
        for (row, (change, choice, is_news)) in cases.into_iter().enumerate() {
            assert_eq!(account(Role::Buyer, change).choose(choice), is_news, "row {row}");
        }
    }
}
