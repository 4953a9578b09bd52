//! All that a seller has still to give. What waits only for a reviewer is not among it.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Review, Seller};
use crate::model::accounts::Account;
use crate::model::policy::{Asking, Policy, SellerOnboarding};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = SellerRequirement)]
pub struct Requirement {
    pub name: RequirementName,
    /// Whether onboarding, or a payout, waits for it.
    pub required: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum RequirementName {
    Email,
    Phone,
    Pan,
    BankAccount,
    BusinessType,
    LegalName,
    /// Or an enrolment number, where policy takes one.
    Gstin,
    Trademark,
    KycForm,
    Terms,
}

impl Requirement {
    /// In the order in which they are asked for.
    pub fn all_due(account: &Account, seller: &Seller, policy: &Policy) -> Vec<Self> {
        use RequirementName::*;
        let stands = |review: Option<&Review>| review.is_some_and(|review| review.rejection().is_none());
        let by_form = policy.seller_onboarding == SellerOnboarding::KycForm;
        let lacks_form = by_form && !stands(seller.kyc.as_ref().and_then(|form| form.review.as_ref()));
        let step = |name, is_due: bool| is_due.then_some(Self { name, required: true });
        let checks = [
            step(Email, !account.email_verified),
            step(Phone, !account.phone_verified && if by_form { lacks_form } else { seller.pan.is_none() }),
            step(Pan, !by_form && seller.pan.is_none()),
            step(BankAccount, !by_form && seller.bank.is_none() && seller.held_bank.is_none()),
        ];
        let last = [
            step(Trademark, !by_form && !stands(seller.trademark.as_ref().map(|it| &it.review))),
            step(KycForm, lacks_form),
            account.terms_due(policy).map(|_| Self { name: Terms, required: false }),
        ];
        checks
            .into_iter()
            .flatten()
            .chain(seller.details_due(policy))
            .chain(last.into_iter().flatten())
            .collect()
    }
}

impl Seller {
    /// What policy asks about the business, and has not been given.
    pub fn details_due(&self, policy: &Policy) -> impl Iterator<Item = Requirement> {
        let rule = policy.seller_file.in_effect();
        let has_gstin = match policy.seller_onboarding {
            SellerOnboarding::Verification => self.confirmed_gstin(policy).is_some(),
            SellerOnboarding::KycForm => self.gstin(policy).is_some(),
        };
        let is_enrolled = rule.enrolment_number && self.business.enrolment_number.is_some();
        [
            (RequirementName::BusinessType, rule.business_type, self.business.business_type.is_some()),
            (RequirementName::LegalName, rule.legal_name, self.legal_name(policy).is_some()),
            (RequirementName::Gstin, rule.gstin, is_enrolled || has_gstin),
        ]
        .into_iter()
        .filter(|&(_, asking, is_given)| asking != Asking::Off && !is_given)
        .map(|(name, asking, _)| Requirement { name, required: asking == Asking::Require })
    }

    pub fn lacks_required_details(&self, policy: &Policy) -> bool {
        self.details_due(policy).any(|due| due.required)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::model::role::Role;
    use crate::model::samples::*;

    fn gstin(check_character_valid: bool, registration: Value) -> Value {
        let findings = json!({"checkCharacterValid": check_character_valid, "containsPan": true, "registration": registration});
        json!({"gstin": {"number": {"sealed": "a", "masked": "*"}, "findings": findings}})
    }

    #[test]
    fn what_is_asked_for_is_due_until_something_that_counts_is_given() {
        let enrolled = json!({"enrolmentNumber": "272600001234ES5"});
        for (rule, file, expected) in [
            ("", json!({}), ""),
            ("business_type = 'ask'\nlegal_name = 'require'", json!({}), "BusinessType LegalName!"),
            ("public_card = true", json!({"legalName": "Rao"}), "Gstin"),
            ("gstin = 'require'", gstin(true, Value::Null), ""),
            ("gstin = 'require'", gstin(false, Value::Null), "Gstin!"),
            ("gstin = 'require'", gstin(true, json!({"valid": false})), "Gstin!"),
            ("gstin = 'require'", enrolled.clone(), ""),
            ("gstin = 'require'\nenrolment_number = false", enrolled, "Gstin!"),
        ] {
            let mut account = account(Role::Seller, onboarded);
            account.seller.as_mut().unwrap().business = serde_json::from_value(file.clone()).unwrap();
            let policy = policy(&format!("[seller_file]\n{rule}"));
            let due = Requirement::all_due(&account, account.seller.as_ref().unwrap(), &policy);
            let due: Vec<_> =
                due.iter().map(|it| format!("{:?}{}", it.name, if it.required { "!" } else { "" })).collect();
            assert_eq!(due.join(" "), expected, "{rule}: {file}");
        }
    }
}
