//! The choices that a row brings with it.

use torana_shared::accounts::{Account, Choice, Consent, ConsentPurpose};
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use torana_shared::time::Timestamp;

use super::portable::PortableUser;

pub fn take(app: &App, user: &PortableUser, account: &mut Account) -> Result<()> {
    let at = user.consent_at.map_or(account.created_at, Timestamp::from);
    let flags = Consent { accepted_terms: false, marketing_opt_in: false, at };
    account.consent = user.accepted_terms.or(user.marketing_opt_in).map(|_| flags);
    let marketing_at = user.marketing_at.map_or(at, Timestamp::from);
    for (purpose, field, accepted, version, at) in [
        (ConsentPurpose::Terms, "termsVersion", user.accepted_terms, user.terms_version, at),
        (
            ConsentPurpose::Marketing,
            "marketingVersion",
            user.marketing_opt_in,
            user.marketing_version,
            marketing_at,
        ),
    ] {
        // A later version would excuse the user from a text that is yet to be written.
        let latest = purpose.version(&app.policy);
        match (accepted, version) {
            (_, Some(version)) if !(1..=latest).contains(&version) => {
                let problem = format!("Use 1 to {latest}, or first raise this version in the policy.");
                return Err(Error::invalid(field, problem));
            }
            (None, Some(_)) => return Err(Error::invalid(field, "Say also whether it was accepted.")),
            // A false with no version was never asked for, and so is no withdrawal.
            (None | Some(false), None) => {}
            (Some(accepted), version) => {
                account.keep_choice(Choice {
                    purpose,
                    accepted,
                    version: version.unwrap_or(1),
                    language: None,
                    at,
                });
            }
        }
    }
    Ok(())
}
