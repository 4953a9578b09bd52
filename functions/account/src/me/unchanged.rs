//! What to tell somebody who sent the profile a field that it does not change.

const MOST_NAMED: usize = 10;

/// A sentence for each field, each after a space.
pub fn explain(fields: &[&str]) -> String {
    let sentence = |field: &&str| format!(" {field:.40} was not changed: {}.", advice(field));
    fields.iter().take(MOST_NAMED).map(sentence).collect()
}

fn advice(field: &str) -> &'static str {
    match field {
        "email" => "use POST /auth/me/email",
        "phone" => "use POST /auth/me/phone",
        "password" | "newPassword" | "currentPassword" => "use POST /auth/change-password",
        "pan" => "a seller uses POST /auth/seller/signup/verify-pan",
        "accountNumber" | "ifscCode" | "bankAccount" => "a seller uses POST /auth/seller/signup/bank-details",
        "trademark" | "trademarkName" => "a seller uses POST /auth/seller/signup/trademark",
        "acceptTerms" => "use POST /auth/me/consents",
        "businessType" | "legalName" | "gstin" | "enrolmentNumber" => {
            "a seller uses PATCH /auth/seller/business"
        }
        "shopAddress" => "only a seller has one",
        "businessName" | "defaultCurrency" => "only a merchant has one",
        _ => "no route of yours changes it",
    }
}
