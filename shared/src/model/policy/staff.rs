//! What the people who work in a shop may do there.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::model::error::{Error, Result};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct StaffRule {
    /// Sellers and merchants may invite staff. Your back end must then act on `memberships`.
    pub enabled: bool,
    /// Each as { name, permissions }. Torana acts on "wallet:read", and passes the others on to your back end.
    pub roles: Vec<StaffRole>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct StaffRole {
    pub name: String,
    pub permissions: Vec<String>,
}

impl StaffRule {
    /// The only permission that opens a route of Torana's.
    pub const WALLET_READ: &str = "wallet:read";

    /// Without it, the routes do not exist.
    pub fn require_enabled(&self) -> Result<()> {
        self.enabled.then_some(()).ok_or_else(Error::not_found)
    }

    pub fn role(&self, name: &str) -> Option<&StaffRole> {
        self.roles.iter().find(|role| role.name == name)
    }

    /// None, for a role that the policy no longer names.
    pub fn permissions_of(&self, name: &str) -> Vec<String> {
        self.role(name).map(|role| role.permissions.clone()).unwrap_or_default()
    }

    /// Whether `to` only takes permissions away. A back end may go by the name, so equal ones do not count.
    pub fn is_demotion(&self, from: &str, to: &StaffRole) -> bool {
        let is_within = |inner: &StaffRole, outer: &StaffRole| {
            inner.permissions.iter().all(|it| outer.permissions.contains(it))
        };
        self.role(from).is_some_and(|from| is_within(to, from) && !is_within(from, to))
    }
}

impl StaffRole {
    pub(super) fn new(name: &str, permissions: &[&str]) -> Self {
        Self { name: name.to_owned(), permissions: permissions.iter().map(|&it| it.to_owned()).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_fewer_permissions_are_a_demotion() {
        let roles =
            [("manager", &["a", "b"][..]), ("orders", &["a"]), ("packer", &["a"]), ("accounts", &["c"])];
        let staff =
            StaffRule { enabled: true, roles: roles.map(|(name, may)| StaffRole::new(name, may)).into() };
        for (from, to, expected) in [
            ("manager", "orders", true),
            ("orders", "manager", false),
            ("manager", "accounts", false),
            ("orders", "packer", false),
            ("withdrawn", "orders", false),
        ] {
            assert_eq!(staff.is_demotion(from, staff.role(to).unwrap()), expected, "{from} to {to}");
        }
    }
}
