//! What an admin may do, and to whom.

use super::Account;
use crate::model::error::{Error, Result};
use crate::model::role::{Permission, Role};

impl Account {
    pub fn permissions(&self) -> &[Permission] {
        match (self.role, &self.granted) {
            (Role::Admin, Some(granted)) => granted,
            (Role::Admin | Role::SuperAdmin, _) => &Permission::ALL,
            (Role::Buyer | Role::Seller | Role::Merchant, _) => &[],
        }
    }

    /// Any one of `needed` will do, and none is needed if it is empty.
    pub fn require_permission(&self, needed: &[Permission]) -> Result<()> {
        if needed.is_empty() || needed.iter().any(|permission| self.permissions().contains(permission)) {
            return Ok(());
        }
        let names: Vec<_> = needed.iter().map(|it| format!("{it:?}").to_lowercase()).collect();
        Err(Error::forbidden(format!(
            "This needs the {} permission. Ask the super admin.",
            names.join(" or ")
        )))
    }

    pub fn require_authority_over(&self, target: &Self) -> Result<()> {
        target.require_open_to(self.role == Role::SuperAdmin)
    }

    /// For an admin or a service key that would act on this account.
    pub(crate) fn require_open_to(&self, is_super_admin: bool) -> Result<()> {
        let is_above = is_super_admin || self.role.door() != Role::Admin;
        is_above.then_some(()).ok_or_else(|| Error::forbidden("Only the super admin acts on admins."))
    }
}
