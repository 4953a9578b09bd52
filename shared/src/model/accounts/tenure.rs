//! Whether an account really owns a value that it holds. Taking, lapsing and retiring all ask here.

use super::{Account, Status, UniqueKind};
use crate::model::accounts::seller::{Review, Trademark};
use crate::model::policy::Policy;
use crate::model::role::Role;
use crate::model::time::Timestamp;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tenure {
    Owned,
    /// The email is unproven, but too much rests on the account for it to be closed.
    Guarded,
    /// An admin who has not come yet. That is the super admin's word, which only the same replaces.
    Invited,
    /// An account in use that never proved its email. Proof of that closes the account.
    Unverified,
    /// A sign-up that proved its email and stopped. Fresh proof throws it away.
    Unfinished,
    /// Proof of the number takes it, and leaves the account.
    Dormant,
    /// A sign-up that proved nothing, or has lapsed. It blocks nobody.
    Void,
}

impl Tenure {
    /// `has_money` is whether the holder's wallet has a balance or an open payout.
    pub fn of(holder: &Account, kind: UniqueKind, has_money: bool, policy: &Policy, now: Timestamp) -> Self {
        let (is_admin, is_suspended) =
            (holder.role.door() == Role::Admin, holder.status() == Status::Suspended);
        match kind {
            _ if holder.has_lapsed(now) => Self::Void,
            _ if holder.is_disposable() && is_admin => Self::Invited,
            _ if holder.is_disposable() && !holder.email_verified => Self::Void,
            UniqueKind::Email | UniqueKind::Identity if holder.is_disposable() => Self::Unfinished,
            UniqueKind::Email if !holder.email_verified => {
                // Any account with a wallet, since it may be credited at any moment.
                let is_guarded = is_admin || is_suspended || holder.imported || policy.pays(holder.role);
                if is_guarded { Self::Guarded } else { Self::Unverified }
            }
            UniqueKind::Phone if holder.is_phone_dormant(policy, now) && !is_suspended && !has_money => {
                Self::Dormant
            }
            _ => Self::Owned,
        }
    }

    /// Whether the value goes to an account of this role, which has proved it or has not.
    pub fn yields_to(self, role: Role, has_proof: bool) -> bool {
        match self {
            Self::Owned | Self::Guarded => false,
            Self::Invited => role.door() == Role::Admin,
            Self::Unverified | Self::Unfinished | Self::Dormant => has_proof,
            Self::Void => true,
        }
    }
}

impl Account {
    /// The brand that others may not have: one that is approved, or that waits while its seller does.
    pub fn own_brand(&self) -> Option<&Trademark> {
        self.seller.as_ref()?.trademark.as_ref().filter(|trademark| match trademark.review {
            Review::Approved => true,
            Review::Pending => self.deleted_at.is_none(),
            Review::Rejected(_) => false,
        })
    }

    /// Whether the value is so surely this account's that nobody may have it after its deletion.
    pub fn retires(&self, kind: UniqueKind, policy: &Policy, now: Timestamp) -> bool {
        self.signed_up
            && match kind {
                UniqueKind::Email => self.email_verified,
                UniqueKind::Phone => self.phone_verified && !self.is_phone_dormant(policy, now),
                UniqueKind::Brand => {
                    self.own_brand().is_some_and(|trademark| trademark.review == Review::Approved)
                }
                _ => false,
            }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::samples::*;
    use crate::model::time::Span;

    fn unverified(account: &mut Account) {
        account.email_verified = false;
    }

    fn long_gone(account: &mut Account) {
        account.seen_at = Some(NOW - Span::days(180));
    }

    #[test]
    fn only_proof_and_use_make_an_owner() {
        use Role::*;
        use UniqueKind::{Email, Phone};
        let unfinished: Change = |it| (it.signed_up, it.activated) = (false, false);
        let cases: &[(Role, &[Change], UniqueKind, bool, Tenure)] = &[
            (Buyer, &[], Email, false, Tenure::Owned),
            (Buyer, &[unverified], Email, false, Tenure::Unverified),
            (Buyer, &[unverified, suspended], Email, false, Tenure::Guarded),
            (Buyer, &[unverified, |it| it.imported = true], Email, false, Tenure::Guarded),
            (Seller, &[unverified], Email, false, Tenure::Guarded),
            (Buyer, &[unfinished], Email, false, Tenure::Unfinished),
            (Buyer, &[unfinished], Phone, false, Tenure::Owned),
            (Buyer, &[unfinished, unverified], Email, false, Tenure::Void),
            (Buyer, &[unfinished, |it| it.created_at = NOW - Span::days(30)], Email, false, Tenure::Void),
            (Admin, &[unfinished, unverified], Email, false, Tenure::Invited),
            (Buyer, &[long_gone], Phone, false, Tenure::Dormant),
            (Buyer, &[long_gone], Email, false, Tenure::Owned),
            (Buyer, &[long_gone, suspended], Phone, false, Tenure::Owned),
            (Seller, &[long_gone], Phone, true, Tenure::Owned),
        ];
        for (row, (role, changes, kind, has_money, expected)) in cases.iter().enumerate() {
            let holder = account(*role, |it| changes.iter().for_each(|change| change(it)));
            assert_eq!(Tenure::of(&holder, *kind, *has_money, &policy(""), NOW), *expected, "row {row}");
        }
    }

    #[test]
    fn deletion_retires_only_what_was_owned() {
        let cases: [(Change, [bool; 3]); 5] = [
            (same, [true, true, false]),
            (onboarded, [true, true, true]),
            (unverified, [false, true, false]),
            (long_gone, [true, false, false]),
            (|it| it.signed_up = false, [false; 3]),
        ];
        for (row, (change, expected)) in cases.into_iter().enumerate() {
            let retires = |kind| account(Role::Seller, change).retires(kind, &policy(""), NOW);
            assert_eq!(
                [UniqueKind::Email, UniqueKind::Phone, UniqueKind::Brand].map(retires),
                expected,
                "row {row}"
            );
        }
    }
}
