//! May money leave, to this account, now? Asked when a payout is requested, and before every send.

use super::{BankAccount, BankAttempt, Hold, Review, Seller, is_same_holder};
use crate::model::accounts::{Account, Status};
use crate::model::policy::Policy;
use crate::model::role::Role;
use crate::model::time::Timestamp;
use crate::model::wallet::{Wallet, written_amount};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    NotActive,
    Held(Hold),
    PausedUntil(Timestamp),
}

/// The bank account that may be paid. `attempt` is the one that [`Seller::attempt_behind_flag`] names.
pub fn payable_under<'a>(
    policy: &Policy,
    account: &'a Account,
    wallet: &Wallet,
    attempt: Option<&BankAttempt>,
    now: Timestamp,
) -> Result<&'a BankAccount, Obstacle> {
    let bank = payable(account, wallet, attempt, now)?;
    let lacks_details = account.seller.as_ref().is_some_and(|seller| seller.lacks_required_details(policy));
    if lacks_details { Err(Obstacle::Held(Hold::DetailsDue)) } else { Ok(bank) }
}

/// The part of [`payable_under`] that no policy changes.
pub fn payable<'a>(
    account: &'a Account,
    wallet: &Wallet,
    attempt: Option<&BankAttempt>,
    now: Timestamp,
) -> Result<&'a BankAccount, Obstacle> {
    let is_approved =
        |seller: &&Seller| seller.trademark.as_ref().is_some_and(|it| it.review == Review::Approved);
    let is_open = matches!(account.status(), Status::Active | Status::Pending);
    let seller =
        account.seller.as_ref().filter(|it| is_open && is_approved(it)).ok_or(Obstacle::NotActive)?;
    let hold = seller.hold_for_finance(wallet).or(seller.holds(attempt).first().copied());
    if let Some(hold) = hold.or(wallet.admin_hold.as_ref().map(|_| Hold::AdminHold)) {
        return Err(Obstacle::Held(hold));
    }
    let bank = seller.bank.as_ref().filter(|_| account.activated).ok_or(Obstacle::NotActive)?;
    account
        .payouts_paused_until
        .filter(|until| now < *until)
        .map_or(Ok(bank), |it| Err(Obstacle::PausedUntil(it)))
}

impl Seller {
    /// The first of the holds that finance releases, and no review of a bank account does.
    pub fn hold_for_finance(&self, wallet: &Wallet) -> Option<Hold> {
        let replaced = self.unreleased_replacers(wallet).next().map(|_| Hold::EmailReplaced);
        let imported = self.moved_in.as_ref().filter(|_| !wallet.import_released).map(|_| Hold::Imported);
        wallet.paid_late_at.map(|_| Hold::LateTransfer).or(replaced).or(imported)
    }

    /// The holds and the debt that lie in the wallet, which does not move with the seller, in words for admins.
    pub fn held_for(&self, wallet: &Wallet) -> Option<String> {
        let causes = [
            self.moved_in.as_ref().and_then(|it| it.held_for.clone()).filter(|_| !wallet.import_released),
            wallet.admin_hold.as_ref().map(|hold| hold.reason.clone()),
            wallet.paid_late_at.map(|_| "a returned payout was paid after all".to_owned()),
            self.unreleased_replacers(wallet).next().map(|_| "support replaced the email address".to_owned()),
            (wallet.owed > 0).then(|| format!("a debt of {}", written_amount(wallet.owed))),
        ];
        causes.into_iter().flatten().reduce(|all, cause| format!("{all}; {cause}"))
    }

    /// Nobody but the super admin both redirects a seller's mail and lets their money go, or takes a
    /// file's word for a bank account.
    pub fn may_be_released_by(&self, admin: &Account, wallet: &Wallet) -> bool {
        admin.role == Role::SuperAdmin
            || (self.hold_for_finance(wallet) != Some(Hold::Imported)
                && self.unreleased_replacers(wallet).all(|id| *id != admin.id))
    }

    fn unreleased_replacers(&self, wallet: &Wallet) -> impl Iterator<Item = &uuid::Uuid> {
        self.email_replaced_by.iter().skip(wallet.replacements_released)
    }

    /// The attempt that [`Seller::holds`] needs, if it needs one.
    pub fn attempt_behind_flag(&self) -> Option<uuid::Uuid> {
        let bank = match &self.bank {
            Some(bank) => Some(bank).filter(|_| self.bank_flagged_at.is_some() && self.bank_flags.is_empty()),
            None => self.held_bank.as_ref(),
        };
        bank.map(|bank| bank.verification_id)
    }

    /// What a reviewer must clear before this seller is paid. A change that waits holds nothing while
    /// an earlier account stands.
    pub fn holds(&self, attempt: Option<&BankAttempt>) -> Vec<Hold> {
        let mut holds = Vec::from_iter(self.disputed_at.map(|_| Hold::Disputed));
        let flags = match self.attempt_behind_flag() {
            Some(_) => self.flags_of(attempt),
            None => self.bank_flags.clone(),
        };
        holds.extend(flags.into_iter().filter(|flag| *flag != Hold::Disputed));
        holds
    }

    /// Why the attempt was held or flagged. The first release kept no reason and compared names more
    /// strictly, so its flags are judged again.
    pub fn flags_of(&self, attempt: Option<&BankAttempt>) -> Vec<Hold> {
        if let Some(attempt) = attempt.filter(|attempt| !attempt.flags.is_empty()) {
            return attempt.flags.clone();
        }
        let differs = !attempt.is_some_and(|attempt| self.is_holder_of(attempt));
        [differs.then_some(Hold::NameMismatch), self.bank_was_rejected.then_some(Hold::AfterRejection)]
            .into_iter()
            .flatten()
            .collect()
    }

    pub fn is_holder_of(&self, attempt: &BankAttempt) -> bool {
        let on_pan = self.pan.as_ref().and_then(|pan| pan.name.as_deref());
        on_pan
            .zip(attempt.name_at_bank.as_deref())
            .is_some_and(|(on_pan, at_bank)| is_same_holder(on_pan, at_bank))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::accounts::seller::MovedIn;
    use crate::model::role::Role;
    use crate::model::samples::*;
    use crate::model::time::Span;

    fn seller(account: &mut Account) -> &mut Seller {
        account.seller.as_mut().unwrap()
    }

    #[test]
    fn money_leaves_only_with_no_obstacle() {
        let held = |hold| Some(Obstacle::Held(hold));
        let cases: [(Change, bool, Option<Obstacle>); 12] = [
            (same, false, None),
            (suspended, false, Some(Obstacle::NotActive)),
            (|it| it.deleted_at = Some(NOW), false, Some(Obstacle::NotActive)),
            (|it| seller(it).trademark = None, false, Some(Obstacle::NotActive)),
            (|it| seller(it).bank = None, false, Some(Obstacle::NotActive)),
            (|it| seller(it).bank_flags.push(Hold::SharedNumber), false, held(Hold::SharedNumber)),
            // The first release's flag, which has no reason.
            (|it| seller(it).bank_flagged_at = Some(NOW), false, held(Hold::NameMismatch)),
            (|it| seller(it).disputed_at = Some(NOW), false, held(Hold::Disputed)),
            (same, true, held(Hold::LateTransfer)),
            (|it| seller(it).moved_in = Some(MovedIn::default()), false, held(Hold::Imported)),
            (|it| it.pause_payouts(NOW), false, Some(Obstacle::PausedUntil(NOW + Span::hours(24)))),
            (|it| it.pause_payouts(NOW - Span::hours(24)), false, None),
        ];
        for (row, (change, was_paid_late, expected)) in cases.into_iter().enumerate() {
            let mut account = account(Role::Seller, onboarded);
            change(&mut account);
            let wallet = Wallet { paid_late_at: was_paid_late.then_some(NOW), ..Wallet::default() };
            assert_eq!(payable(&account, &wallet, None, NOW).err(), expected, "row {row}");
        }
    }
}
