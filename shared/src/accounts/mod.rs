//! Accounts, and the claims that keep their addresses and names unique.

mod account;
mod claims;
mod merchant;
mod role;
mod save;
pub mod seller;
mod view;

use uuid::Uuid;

pub use account::{Account, Consent, Identity, Passkey, Status, Subject, Suspension};
pub use claims::{Claim, Owner, Retirement, Unique, UniqueKind};
pub use merchant::{Merchant, MerchantView, Shop};
pub use role::Role;
pub use save::{remove_unfinished, retire, save};
pub use seller::{Seller, SellerView, ShopAddress};
pub use view::{Profile, UserView};

use crate::app::Ctx;
use crate::error::Result;
use crate::store::Stored;

/// The account, unless it was deleted: a deleted one does not exist for any operation.
pub async fn get(ctx: &Ctx, id: Uuid) -> Result<Option<Stored<Account>>> {
    Ok(ctx.store.get(&Account::key(id)).await?.filter(|account| account.deleted_at.is_none()))
}

/// The account that a code, link or flow was made for, unless those have been voided since.
pub async fn of_subject(ctx: &Ctx, subject: Option<Subject>) -> Result<Option<Stored<Account>>> {
    let Some(subject) = subject else { return Ok(None) };
    Ok(get(ctx, subject.id).await?.filter(|account| account.subject() == subject))
}

pub enum Found {
    Nobody,
    Retired,
    Account(Box<Stored<Account>>),
}

/// Who has this address or name. It makes the same calls whatever it finds.
pub async fn find(ctx: &Ctx, unique: &Unique) -> Result<Found> {
    let owner = unique.owner(ctx).await?;
    Ok(match (get(ctx, owner.id().unwrap_or_else(Uuid::new_v4)).await?, owner) {
        (_, Owner::Retired) => Found::Retired,
        (Some(account), _) => Found::Account(Box::new(account)),
        (None, _) => Found::Nobody,
    })
}

impl Found {
    pub fn account(self) -> Option<Stored<Account>> {
        match self {
            Self::Account(account) => Some(*account),
            Self::Nobody | Self::Retired => None,
        }
    }
}
