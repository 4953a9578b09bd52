//! The model's own list of the bank accounts that may be paid, held against Cashfree's statement.

use std::collections::BTreeMap;

use torana::standins::cashfree_payouts::CashfreePayouts;
use uuid::Uuid;

use crate::harness::*;
use crate::onboarding::steps::{self, IFSC, PAN};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bank {
    InOwnName,
    InAnotherName,
    /// The last one that the owner gave, once more.
    Again,
}

#[derive(Default)]
pub struct Money {
    /// Each account number, and whether it may be paid.
    cleared: BTreeMap<String, bool>,
    owners_last: Option<(String, String)>,
    pub transfers: usize,
}

impl Money {
    pub async fn owner_names(&mut self, device: &Person, bank: Bank) {
        let holder = if bank == Bank::InAnotherName { "Ravi Kumar" } else { &device.name };
        let fresh = (holder.to_owned(), self.new_number());
        let (holder, number) = self.owners_last.clone().filter(|_| bank == Bank::Again).unwrap_or(fresh);
        self.cleared.entry(number.clone()).or_insert(holder == device.name);
        name(device, &holder, &number).await;
        self.owners_last = Some((holder, number));
    }

    /// An account that somebody of the owner's name has opened for them. Tells whether it was taken.
    pub async fn intruder_names(&mut self, device: &Person) -> bool {
        let number = self.new_number();
        self.cleared.insert(number.clone(), false);
        let was_taken = name(&Person { role: "seller", ..device.clone() }, &device.name, &number).await;
        assert!(!was_taken || device.role == "seller", "a buyer's session named a bank account");
        was_taken
    }

    pub fn owner_has_named_one(&self) -> bool {
        self.owners_last.is_some()
    }

    /// After "This was not me", no account is paid until a reviewer approves it.
    pub fn hold_all(&mut self) {
        self.cleared.values_mut().for_each(|cleared| *cleared = false);
    }

    pub async fn review(&mut self, admin: &Person, seller: &Person, approves: bool) {
        let decision = match approves {
            true => steps::approve(admin, "bank-verifications", &seller.id).await,
            false => steps::reject(admin, "bank-verifications", &seller.id, "Not theirs").await,
        };
        let Some(masked) = decision["accountNumber"].as_str() else { return };
        let mut named =
            self.cleared.iter_mut().filter(|(number, _)| number.ends_with(masked.trim_matches('*')));
        *named.next().unwrap().1 = approves;
    }

    /// Holds each transfer since the last look to the list as it now stands.
    pub fn check(&mut self, app: &TestApp, is_suspended: bool) {
        for (transfer, _) in &app.stand_in::<CashfreePayouts>().statement()[self.transfers..] {
            let number = &transfer.account_number;
            assert!(self.cleared[number] && !is_suspended, "{number} was paid, and may not be");
            self.transfers += 1;
        }
    }

    fn new_number(&self) -> String {
        format!("50100770{:04}", 1_000 + self.cleared.len())
    }
}

async fn name(device: &Person, holder: &str, number: &str) -> bool {
    drop(steps::verify_pan(device, PAN).await);
    steps::give_account(device, holder, number, IFSC).await.status == 200
}

pub async fn approve_brand(admin: &Person, device: &Person) {
    drop(steps::submit_brand(device, "Rao Handlooms").await);
    for item in steps::waiting(admin, "trademarks").await {
        steps::approve(admin, "trademarks", item["id"].as_str().unwrap()).await.ok();
    }
}

pub fn once(request: Request) -> Request {
    request.header("idempotency-key", &Uuid::new_v4().to_string())
}

pub async fn credit(admin: &Person, seller_id: &str) {
    let sale = json!({ "amount": 5_000, "reference": "An order" });
    once(admin.post(&format!("/admin/sellers/{seller_id}/wallet/entries"), sale)).await.created();
}

/// The shop credits a sale, and whoever has this device asks to be paid.
pub async fn withdraw(admin: &Person, device: &Person) {
    credit(admin, &device.id).await;
    let answer = once(device.post("/seller/payouts", json!({ "amount": 5_000 }))).await;
    let allowed = if device.role == "seller" { &[202, 403, 409][..] } else { &[403] };
    assert!(allowed.contains(&answer.status), "{answer:?}");
}
