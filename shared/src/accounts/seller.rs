//! What an account holds about a seller.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Account, Status, UniqueKind};
use crate::policy::Policy;
use crate::values::Name;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Seller {
    pub shop_address: Option<ShopAddress>,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
#[serde(untagged)]
pub enum ShopAddress {
    Text(String),
    Parts { line: String, city: String, state: String, pincode: String },
}

impl Seller {
    /// The brand and bank accounts that no other seller may have, in canonical form.
    pub(super) fn unique_values(&self) -> Vec<(UniqueKind, String)> {
        Vec::new()
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SellerView {
    /// The user's.
    pub id: Uuid,
    pub profile_name: Option<String>,
    pub shop_address: Option<ShopAddress>,
    pub status: Status,
}

impl SellerView {
    pub fn of(account: &Account, _policy: &Policy) -> Option<Self> {
        let seller = account.seller.as_ref()?;
        Some(Self {
            id: account.id,
            profile_name: account.profile_name.as_ref().map(Name::as_str).map(str::to_owned),
            shop_address: seller.shop_address.clone(),
            status: account.status(),
        })
    }
}
