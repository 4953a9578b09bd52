//! The two settings that the presets leave off, because a shop's back end must expect them.

use toml_edit::{DocumentMut, Item, Table, TableLike, value};

use crate::error::{Context, Result};

#[derive(Clone, Copy)]
pub enum Feature {
    SeveralRoles,
    Staff,
}

impl Feature {
    /// The policy's text with this set.
    pub fn set_in(self, policy: &str, is_on: bool) -> Result<String> {
        self.edit(policy, |section, key| {
            section.insert(key, value(is_on));
        })
    }

    /// The policy's text with this on, unless it has a word of its own on that.
    pub fn default_in(self, policy: &str) -> Result<String> {
        self.edit(policy, |section, key| {
            section.entry(key).or_insert(value(true));
        })
    }

    fn edit(self, policy: &str, change: impl FnOnce(&mut dyn TableLike, &str)) -> Result<String> {
        let mut document: DocumentMut = policy.parse().context("the policy")?;
        match self {
            Self::SeveralRoles => change(document.as_table_mut(), "several_roles"),
            Self::Staff => {
                let staff = document.entry("staff").or_insert(Item::Table(Table::new())).as_table_like_mut();
                change(staff.context("the policy's `staff` must be a section")?, "enabled");
            }
        }
        Ok(document.to_string())
    }
}
