//! Whether a session may take the account's other role.

use super::accounts::Account;
use super::error::{Error, Result};
use super::evidence::RECENT;
use super::policy::Policy;
use super::refusals;
use super::signin::{Admitted, Approach, Next};
use super::time::Timestamp;

/// The session is then no younger than its last proof and no better confirmed, so switching gains nothing.
pub(crate) fn admit(
    account: &Account,
    policy: &Policy,
    Approach { door, evidence }: Approach,
    (signed_in_at, confirmed_at): (Timestamp, Option<Timestamp>),
    now: Timestamp,
) -> Result<Admitted> {
    let role =
        account.role_at(door).ok_or_else(|| Error::forbidden("This account does not have that role."))?;
    let (rules, signed_in_at) =
        (policy.of(role), confirmed_at.map_or(signed_in_at, |at| at.max(signed_in_at)));
    if rules.require_totp && account.totp.is_none() {
        return Err(refusals::AUTH_TOTP_REQUIRED.saying("Set up an authenticator app first."));
    }
    let has_shown_enough = role != account.role
        || confirmed_at.is_some_and(|at| now < at + RECENT)
        || matches!(evidence.at_own_door(account, policy, now), Next::Session(_));
    if !has_shown_enough || signed_in_at + rules.session.absolute <= now {
        return Err(refusals::reauth_required());
    }
    Ok(Admitted { role, evidence, signed_in_at, confirmed_at, _private: () })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::evidence::Sign::{self, *};
    use crate::model::role::Role;
    use crate::model::samples::*;
    use crate::model::time::Span;

    #[test]
    fn only_the_way_to_selling_asks_for_proof() {
        let (again, short) = (Some("AUTH_REAUTH_REQUIRED"), "buyer.session = { absolute = \"7d\" }");
        type Case<'a> = (Role, &'a str, &'a [Sign], bool, i64, Option<&'a str>);
        let cases: [Case; 11] = [
            (Role::Buyer, "", &[], false, 20 * 24 * 60, None),
            (Role::Buyer, short, &[], false, 20 * 24 * 60, again),
            (Role::Merchant, "", &[], true, 0, Some("FORBIDDEN")),
            (Role::Seller, "", &[], true, 9, None),
            (Role::Seller, "", &[Password, Mailbox], true, 10, again),
            (Role::Seller, "", &[Password, Phone], false, 9, None),
            (Role::Seller, "", &[Password], false, 0, again),
            (Role::Seller, "seller.code_after_password = false", &[Password], false, 0, None),
            (Role::Seller, "", &[Mailbox, Phone, BuyersPasskey], false, 0, again),
            (Role::Seller, "seller.require_totp = true", &[], true, 0, Some("AUTH_TOTP_REQUIRED")),
            (Role::Buyer, "buyer.require_totp = true", &[], true, 0, Some("AUTH_TOTP_REQUIRED")),
        ];
        for (row, (door, overrides, signs, was_confirmed, minutes, refusal)) in cases.into_iter().enumerate()
        {
            let account = account(Role::Buyer, starts_selling);
            let approach = signs.iter().fold(Approach::to(door), |it, &sign| it.showing(sign, &account, NOW));
            let (times, now) = ((NOW, was_confirmed.then_some(NOW)), NOW + Span::minutes(minutes));
            let admitted = admit(&account, &policy(overrides), approach, times, now);
            assert_eq!(admitted.as_ref().err().map(|it| it.code), refusal, "row {row}");
            assert!(
                admitted.is_err() || admitted.is_ok_and(|it| (it.signed_in_at, it.confirmed_at) == times)
            );
        }
    }
}
