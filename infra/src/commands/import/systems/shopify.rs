//! Shopify's export of customers, and its REST API's list of them.

use super::description::System;
use crate::commands::import::fields::Field::*;

pub const SYSTEM: System = System {
    name: "Shopify",
    recognises: |user| {
        user.has_all(&["Tax Exempt", "Total Spent"]) || user.has_all(&["Accepts Email Marketing"])
    },
    read: |user, row| {
        row.caveat = Some("The file does not tell a disabled customer from a guest, so both are active");
        // "disabled" is also what a customer is who never made an account.
        user.discard_if("state", |state| ["enabled", "disabled", "invited", "declined"].contains(&state));
        let consent = user.take("email_marketing_consent");
        if consent.is_object() {
            row.put(MarketingOptIn, consent["state"] == "subscribed");
            row.put(MarketingAt, consent["consent_updated_at"].clone());
            // The older flag says the same.
            user.discard("accepts_marketing");
        }
    },
    columns: &[("Customer ID", Id), ("Accepts Email Marketing", MarketingOptIn)],
    harmless: &[
        // It is true even of guests.
        "verified_email",
        "admin_graphql_api_id",
        "multipass_identifier",
    ],
    ..System::ANY
};
