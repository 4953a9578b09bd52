//! An account that both buys and sells. It is a seller's account with a second, weaker door.

use super::account::SecondRole;
use super::seller::Seller;
use super::{Account, Passkey, Status};
use crate::model::policy::Policy;
use crate::model::role::Role;
use crate::model::time::Timestamp;

impl Account {
    /// The one that it signed up with.
    pub fn first_role(&self) -> Role {
        match self.second_role {
            Some(SecondRole { role: Role::Seller, .. }) => Role::Buyer,
            _ => self.role,
        }
    }

    /// In the order of their taking.
    pub fn roles(&self) -> Vec<Role> {
        [self.first_role()].into_iter().chain(self.second_role.map(|second| second.role)).collect()
    }

    pub fn has_two_roles(&self) -> bool {
        self.second_role.is_some()
    }

    /// The role that it has at this door. Without one it is no better there than an unknown account.
    pub fn role_at(&self, door: Role) -> Option<Role> {
        self.roles().into_iter().find(|role| role.door() == door.door())
    }

    pub fn status_as(&self, role: Role) -> Status {
        if role == self.role { self.status() } else { self.status().as_buyer() }
    }

    pub fn must_have_phone(&self, policy: &Policy) -> bool {
        self.roles().into_iter().any(|role| policy.requires_phone(role))
    }

    pub fn must_have_totp(&self, policy: &Policy) -> bool {
        self.roles().into_iter().any(|role| policy.of(role).require_totp)
    }

    /// For a buyer, every session and passkey so far may be the work of a stolen SIM.
    pub fn add_role(&mut self, role: Role, now: Timestamp) {
        self.second_role = Some(SecondRole { role, since: now });
        if role == Role::Seller {
            (self.role, self.activated, self.seller) = (role, false, Some(Seller::default()));
            self.passkeys.iter_mut().for_each(|passkey| passkey.buying_only = true);
            self.shut_out();
        }
    }

    /// Leaves an account of two roles with the other.
    pub fn remove_role(&mut self, role: Role) {
        self.second_role = None;
        if role == Role::Seller {
            (self.role, self.activated, self.seller) = (Role::Buyer, true, None);
            self.passkeys.iter_mut().for_each(|passkey| passkey.buying_only = false);
        }
        self.shut_out();
    }
}

impl Passkey {
    pub fn opens(&self, door: Role) -> bool {
        door == Role::Buyer || !self.buying_only
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::samples::*;

    #[test]
    fn each_role_has_its_own_door_and_status() {
        use Role::*;
        use Status::{Active, Pending, Suspended};
        let stops_selling: Change = |it| it.remove_role(Seller);
        type Case<'a> = (Role, &'a [Change], &'a [(Role, Status)]);
        let cases: [Case; 6] = [
            (Buyer, &[], &[(Buyer, Active)]),
            (SuperAdmin, &[], &[(SuperAdmin, Active)]),
            (Buyer, &[starts_selling], &[(Buyer, Active), (Seller, Pending)]),
            (Seller, &[|it| it.add_role(Buyer, NOW)], &[(Seller, Active), (Buyer, Active)]),
            (Buyer, &[starts_selling, suspended], &[(Buyer, Suspended), (Seller, Suspended)]),
            (Buyer, &[starts_selling, stops_selling], &[(Buyer, Active)]),
        ];
        for (row, (role, changes, expected)) in cases.into_iter().enumerate() {
            let account = account(role, |it| changes.iter().for_each(|change| change(it)));
            let found: Vec<_> = account.roles().into_iter().map(|it| (it, account.status_as(it))).collect();
            assert_eq!(found, expected, "row {row}");
            assert_eq!(Role::DOORS.iter().filter_map(|&it| account.role_at(it)).count(), expected.len());
        }
    }
}
