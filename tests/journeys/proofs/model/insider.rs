//! An intruder who works in the shop. They are a seller too, so that no route refuses them for their role alone.

use super::money::{self, Money, once};
use super::party::ACCOMPLICE;
use crate::harness::*;
use crate::meetings::again;
use crate::staff::{STAFF_ROLES, hire, invite, works_as};

pub struct Insider {
    person: Person,
    shop_id: String,
    seat: String,
    pub attempts: usize,
}

impl Insider {
    pub async fn hired_by(owner: &Person, role: &str) -> Self {
        let person = owner.app.seller().await;
        let seat = hire(owner, &person, role).await;
        assert_eq!(works_as(&person).await, [role]);
        Self { person, shop_id: owner.id.clone(), seat, attempts: 0 }
    }

    /// Reaches for the shop's money and for more say in it, and must leave both as they were.
    pub async fn reach(&mut self, money: &mut Money) {
        let (admin, device) = (self.person.app.super_admin().await, again(&self.person).await);
        money::credit(&admin, &self.shop_id).await;
        let before = self.shop_seen_by(&admin).await;

        money.intruder_names(&device).await;
        let form = json!({ "amount": 5_000, "shopId": self.shop_id, "sellerId": self.shop_id });
        for path in ["/seller/payouts", &format!("/shops/{}/payouts", self.shop_id)] {
            drop(once(device.post(path, form.clone())).await);
        }
        for role in STAFF_ROLES {
            drop(device.patch(&self.seat, json!({ "role": role })).await);
        }
        drop(invite(&device, ACCOMPLICE, "manager").await);

        assert_eq!(self.shop_seen_by(&admin).await, before, "a member of staff changed the shop");
        self.attempts += 1;
    }

    pub async fn has_membership(&self) -> bool {
        !works_as(&again(&self.person).await).await.is_empty()
    }

    async fn shop_seen_by(&self, admin: &Person) -> [Value; 3] {
        let detail = admin.get(&format!("/admin/users/{}", self.shop_id)).await.ok();
        let wallet = admin.get(&format!("/admin/sellers/{}/wallet", self.shop_id)).await.ok();
        [detail["seller"].clone(), detail["staff"].clone(), wallet.json.clone()]
    }
}
