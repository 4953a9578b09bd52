//! What a second role needs, and when one can be given up.

use torana_shared::accounts::{Account, Role, Seller};
use torana_shared::error::{Error, Result};
use torana_shared::policy::{Policy, SignUp};
use torana_shared::time::Timestamp;
use torana_shared::{actions, refusals};

/// What the role's sign-up would have proved, of those things that no form can give.
pub fn require_fit(account: &Account, role: Role, policy: &Policy, now: Timestamp) -> Result<()> {
    let due = |action, message| Err(refusals::ROLE_STEP_REQUIRED.saying(message).with("action", action));
    if policy.sign_up(role) == SignUp::Closed {
        return Err(
            refusals::AUTH_SIGNUP_CLOSED.saying(format!("This site is not taking new {}s.", role.slug()))
        );
    }
    account.require_verified_email()?;
    // A SIM alone changes a buyer's email, so the former mailbox may be a thief's.
    if let Some(until) = account.former_email_counts_until(now).filter(|_| role == Role::Seller) {
        return Err(not_yet("Your email address was changed recently.", until, now));
    }
    let has_phone = account.phone.as_ref().is_some_and(|it| account.is_reached_at(&it.into(), policy, now));
    match role {
        Role::Seller if account.password_hash.is_none() => {
            due(actions::SET_PASSWORD, "Set a password first.")
        }
        _ if policy.requires_phone(role) && !has_phone => {
            due(actions::ADD_PHONE, "Verify a phone number first.")
        }
        _ => Ok(()),
    }
}

/// A link takes a second role back but cannot give the first back, so that one waits for them all.
pub fn require_settled(account: &Account, role: Role, now: Timestamp) -> Result<()> {
    let until =
        account.reversible_until(now).filter(|_| account.has_two_roles() && role == account.first_role());
    until.map_or(Ok(()), |until| Err(not_yet("A recent change to this account can be undone.", until, now)))
}

fn not_yet(why: &str, until: Timestamp, now: Timestamp) -> Error {
    let message = format!("{why} Try again in {}.", now.until(until).in_words());
    refusals::ROLE_NOT_YET.saying(message).with("until", until.to_utc())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    Owner,
    Support,
}

/// Why a shop stays. Its owner could otherwise wipe a rejection or a hold, and apply again.
pub fn keeps_shop(seller: &Seller, has_had_money: bool, asker: Asker) -> Option<&'static str> {
    let has_begun =
        seller.pan.is_some() || seller.bank_check.is_some() || seller.kyc.is_some() || seller.was_submitted;
    match () {
        () if seller.was_active || has_had_money => {
            Some("This shop has been approved or has had money, so it stays.")
        }
        () if !seller.email_replaced_by.is_empty() => {
            Some("Support has replaced this seller's email, so the shop stays for a second admin to check.")
        }
        () if seller.moved_in.as_ref().is_some_and(|it| it.held_for.is_some()) => {
            Some("This shop's payouts were held before it moved here, so it stays.")
        }
        () if has_begun && asker == Asker::Owner => {
            Some("This shop has begun its checks. Ask support to remove it.")
        }
        () if seller.bank_check.as_ref().is_some_and(|check| check.is_open()) => {
            Some("A bank check of this shop is open. Reject it, or wait for its end.")
        }
        () => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shop_that_has_gone_further_needs_more_to_remove() {
        type Change = fn(&mut Seller);
        let cases: [(Change, bool, [bool; 2]); 6] = [
            (|_| {}, false, [true, true]),
            (|it| it.was_submitted = true, false, [false, true]),
            (|it| it.email_replaced_by.push(uuid::Uuid::nil()), false, [false, false]),
            (|it| it.moved_in.get_or_insert_default().held_for = Some("Fraud".into()), false, [false, false]),
            (|it| it.was_active = true, false, [false, false]),
            (|_| {}, true, [false, false]),
        ];
        for (row, (change, has_had_money, goes)) in cases.into_iter().enumerate() {
            let mut seller = Seller::default();
            change(&mut seller);
            let askers = [Asker::Owner, Asker::Support];
            assert_eq!(askers.map(|it| keeps_shop(&seller, has_had_money, it).is_none()), goes, "row {row}");
        }
    }
}
