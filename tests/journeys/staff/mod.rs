//! The people who work in a shop.

mod books;
mod inviting;
mod managing;
mod meetings;
mod memberships;

use crate::account::devices::TotpApp;
use crate::admin::{act_on, column};
use crate::harness::*;
use crate::meetings::{again, assert_sound, finish_reset, move_to, not_me, not_me_token, reset};
use crate::onboarding::steps::*;
use crate::onboarding::{assert_has, open_shop};
use crate::roles::{PRESETS, start};

pub const STAFF_ROLES: [&str; 4] = ["manager", "catalogue", "orders", "accounts"];

pub fn invite(owner: &Person, email: &str, role: &str) -> Request {
    owner.post("/shop/staff", json!({ "email": email, "role": role }))
}

/// Gives the seat's path.
pub async fn hire(owner: &Person, member: &Person, role: &str) -> String {
    let seat = invite(owner, &member.email, role).await.created().string("member.id");
    accept(member, &owner.app.last_link_token(&member.email).await).await.ok();
    format!("/shop/staff/{seat}")
}

fn accept(person: &Person, token: &str) -> Request {
    person.post("/shop/invitations/accept", json!({ "token": token }))
}

/// The role in each shop that the session may work in now.
pub async fn works_as(member: &Person) -> Vec<String> {
    column(member.me().await.ok()["memberships"].as_array().unwrap(), "role")
}

/// They have no password to hash.
pub async fn quick_merchant(app: &TestApp) -> Person {
    Person { password: String::new(), ..app.newcomer("merchant") }.sign_up().await
}

/// Each seat's status.
async fn seats(owner: &Person) -> Vec<String> {
    column(&owner.get("/shop/staff").await.ok().items(), "status")
}

/// A merchant, and a buyer who takes their orders.
struct Shop {
    app: TestApp,
    owner: Person,
    member: Person,
    seat: String,
}

impl Shop {
    async fn open() -> Self {
        Self::under("").await
    }

    async fn under(policy: &str) -> Self {
        let app = start("marketplace", policy).await;
        let (owner, member) = (app.merchant().await, app.buyer().await);
        Self { seat: hire(&owner, &member, "orders").await, app, owner, member }
    }
}
