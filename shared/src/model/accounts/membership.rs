//! What a member of staff may do in a shop now. Every path asks [`Place::of`].

use chrono::{DateTime, Utc};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Account, Status};
use crate::model::policy::Policy;

#[derive(Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Membership {
    /// The owner's user id.
    pub shop_id: Uuid,
    /// In a merchant's shop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub store_id: Option<Uuid>,
    /// One of the policy's `staff.roles`.
    pub role: String,
    pub permissions: Vec<String>,
}

/// A seat, as its member sees it.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Place {
    #[serde(flatten)]
    membership: Membership,
    shop_name: String,
    joined_at: DateTime<Utc>,
    /// Why it gives nothing for now. Such a place is not among the `memberships`.
    #[serde(skip_serializing_if = "Option::is_none")]
    paused: Option<Pause>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = MembershipPause)]
pub enum Pause {
    ShopNotActive,
    TotpRequired,
    /// The policy no longer names the role.
    RoleWithdrawn,
}

impl Place {
    /// `has_two_factors` is whether the session or app that asks rests on an authenticator or a passkey.
    pub fn of(shop: &Account, member: &Account, has_two_factors: bool, policy: &Policy) -> Option<Self> {
        let seat = shop.team.seat_of(member.id).filter(|_| policy.staff.enabled)?;
        let paused = match () {
            () if shop.status() != Status::Active => Some(Pause::ShopNotActive),
            () if policy.staff.role(&seat.role).is_none() => Some(Pause::RoleWithdrawn),
            () if shop.team.require_totp && !(member.totp.is_some() && has_two_factors) => {
                Some(Pause::TotpRequired)
            }
            () => None,
        };
        let membership = Membership {
            shop_id: shop.id,
            store_id: shop.merchant.as_ref().map(|merchant| merchant.store.id),
            role: seat.role.clone(),
            permissions: policy.staff.permissions_of(&seat.role),
        };
        Some(Self { membership, shop_name: shop.shop_name(), joined_at: seat.member?.since.to_utc(), paused })
    }

    pub fn in_force(self) -> Option<Membership> {
        self.paused.is_none().then_some(self.membership)
    }
}

impl Account {
    /// What its staff know the shop by.
    pub fn shop_name(&self) -> String {
        let (seller, store) = (self.seller.as_ref(), self.merchant.as_ref().map(|it| &it.store.name));
        let brand = seller.and_then(|it| it.trademark.as_ref()).map(|it| &it.name);
        let company = seller.and_then(|it| it.kyc.as_ref()).map(|it| &it.company_name);
        let name = store.or(brand).or(company).map(String::as_str);
        name.or(self.profile_name.as_ref().map(|name| name.as_str())).unwrap_or_default().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::accounts::{Member, Seat};
    use crate::model::role::Role;
    use crate::model::samples::*;

    #[test]
    fn a_seat_counts_only_in_an_active_shop_and_on_its_terms() {
        let strict: Change = |shop| shop.team.require_totp = true;
        let cases: [(Change, Change, bool, Option<Option<Pause>>); 9] = [
            (same, same, false, Some(None)),
            (|shop| shop.team.seats[0].member = None, same, false, None),
            (suspended, same, false, Some(Some(Pause::ShopNotActive))),
            (|shop| shop.activated = false, same, false, Some(Some(Pause::ShopNotActive))),
            (|shop| shop.team.seats[0].role = "gone".into(), same, false, Some(Some(Pause::RoleWithdrawn))),
            (strict, same, false, Some(Some(Pause::TotpRequired))),
            (strict, same, true, Some(Some(Pause::TotpRequired))),
            (strict, with_totp, false, Some(Some(Pause::TotpRequired))),
            (strict, with_totp, true, Some(None)),
        ];
        for (row, (of_shop, of_member, has_two_factors, expected)) in cases.into_iter().enumerate() {
            let member = account(Role::Buyer, of_member);
            let shop = account(Role::Seller, |shop| {
                shop.team.seats.push(Seat {
                    id: Uuid::new_v4(),
                    email: member.email.clone(),
                    role: "orders".into(),
                    grants: 1,
                    token_hash: String::new(),
                    invited_at: NOW,
                    member: Some(Member { id: member.id, since: NOW }),
                });
                of_shop(shop);
            });
            let place = |overrides| Place::of(&shop, &member, has_two_factors, &policy(overrides));
            assert_eq!(place("staff.enabled = true").map(|it| it.paused), expected, "row {row}");
            assert!(place("").is_none(), "row {row}");
        }
    }
}
