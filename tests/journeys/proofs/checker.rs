//! What must hold of the stored data at every moment, whatever went wrong before.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::harness::TestApp;

pub fn assert_sound(app: &TestApp) {
    let (users, retired) = (app.table("users"), app.table("retired"));
    let is_there = |row: &&Value| row["goneAt"].as_i64().is_none_or(|gone| app.now().millis() < gone);
    let of_kind = |sk: &'static str| users.iter().filter(is_there).filter(move |row| row["sk"] == sk);
    let mut claims: BTreeMap<&str, &Value> =
        of_kind("CLAIM").map(|claim| (claim["pk"].as_str().unwrap(), &claim["owner"])).collect();

    let mut retirements_due = 0;
    for account in of_kind("ACCOUNT") {
        let holdings = account["holdings"].as_array().unwrap().iter();
        let live =
            holdings.filter(|held| held["until"].as_i64().is_none_or(|until| app.now().millis() < until));
        let mut kinds = Vec::new();
        for unique in live.map(|held| &held["unique"]) {
            let name =
                format!("{}#{}", unique["kind"].as_str().unwrap(), unique["fingerprint"].as_str().unwrap());
            assert_eq!(
                claims.remove(&*format!("CLAIM#{name}")),
                Some(&account["id"]),
                "{account} lacks a claim"
            );
            assert!(retired.iter().all(|row| row["pk"] != name), "{account} holds what is retired");
            kinds.push(unique["kind"].as_str().unwrap());
        }
        let is_deleted = account["deletedAt"].is_number();
        let awaits_email = account["awaitsEmail"] == true && account["emailVerified"] == false;
        assert_eq!(kinds.contains(&"Email"), !is_deleted && !awaits_email, "{account} has the wrong claims");
        let owned = [
            account["emailVerified"] == true,
            account["phoneVerified"] == true && account["phoneDormant"] != true,
        ];
        retirements_due +=
            owned.iter().filter(|&&owned| owned && is_deleted && account["signedUp"] == true).count();
    }
    assert!(claims.is_empty(), "claims without their accounts: {claims:?}");
    let addresses = retired.iter().filter(|row| !row["pk"].as_str().unwrap().starts_with("Brand#"));
    assert_eq!(addresses.count(), retirements_due, "deleted accounts and retirements differ");
    assert_balanced(&app.table("commerce"));
}

fn assert_balanced(commerce: &[Value]) {
    for wallet in commerce.iter().filter(|row| row["sk"] == "WALLET") {
        let entries = commerce
            .iter()
            .filter(|row| row["pk"] == wallet["pk"] && row["sk"].as_str().unwrap().starts_with("ENTRY#"));
        let total = |kind: &str| -> i64 {
            entries
                .clone()
                .filter(|entry| entry["kind"] == kind)
                .map(|entry| entry["amount"].as_i64().unwrap().abs())
                .sum()
        };
        let [available, pending, paid] =
            ["available", "pending", "paid"].map(|name| wallet[name].as_i64().unwrap());
        let [on_hold, owed] = ["onHold", "owed"].map(|name| wallet[name].as_i64().unwrap_or_default());
        assert_eq!(
            total("CREDIT") - total("DEBIT") - total("REFUND"),
            available + on_hold + pending + paid - owed,
            "{wallet} is out of balance"
        );
        assert_eq!(total("PAYOUT") - total("RETURN"), pending + paid, "{wallet} has lost a payout");
        assert_eq!(wallet["entries"], entries.count(), "{wallet} has lost an entry");
    }
}
