//! Checks a wallet, its ledger, its holds and its statements against each other and against the rules.

use std::collections::BTreeMap;

use super::Market;
use crate::harness::*;

fn number(value: &Value) -> i64 {
    value.as_i64().unwrap()
}

/// `posted` is credits less debits and refunds. Gives the payouts.
pub async fn audit(market: &Market, posted: i64) -> Vec<Value> {
    let names = ["available", "onHold", "pending", "paid", "owed"];
    let [available, on_hold, pending, paid, owed] = market.figures(names).await.map(u64::cast_signed);
    assert_eq!(available + on_hold + pending + paid - owed, posted);

    let ledger = market.list("wallet/entries").await;
    let (free, held) = replay(&ledger);
    assert_eq!([free.max(0), (-free).max(0), held.values().sum()], [available, owed, on_hold]);
    let holds = market.list("wallet/holds").await;
    let listed = holds.iter().map(|hold| (hold["entryId"].to_string(), number(&hold["amount"])));
    assert_eq!(listed.collect::<BTreeMap<_, _>>(), held);

    let payouts = market.list("payouts").await;
    let total = |status: &str| {
        payouts.iter().filter(|it| it["status"] == status).map(|it| number(&it["amount"])).sum::<i64>()
    };
    assert_eq!([total("PENDING"), total("PAID")], [pending, paid]);
    let closing = statements(market, &ledger, &payouts).await;
    assert_eq!(closing, available + on_hold - owed);
    payouts
}

/// Works each entry out again, with a debt as a balance below zero. Gives that balance, and what each sale holds.
fn replay(ledger: &[Value]) -> (i64, BTreeMap<String, i64>) {
    let (mut free, mut held, mut refundable) = (0, BTreeMap::<String, i64>::new(), BTreeMap::new());
    for entry in ledger {
        let (amount, sale) = (number(&entry["amount"]), entry["entryId"].to_string());
        match entry["kind"].as_str().unwrap() {
            "CREDIT" => {
                refundable.insert(entry["id"].to_string(), amount);
                match entry["hold"] == true || entry["availableAt"].is_string() {
                    true => drop(held.insert(entry["id"].to_string(), amount)),
                    false => free += amount,
                }
            }
            "RELEASE" => free += held.remove(&sale).expect("a sale was released twice"),
            "REFUND" => {
                let left = refundable.entry(sale.clone()).or_insert(i64::MAX);
                *left += amount;
                assert!(*left >= 0, "refunds exceed their sale: {entry}");
                let covered = held.get(&sale).map_or(0, |held| (-amount).min(*held));
                held.entry(sale).and_modify(|held| *held -= covered);
                held.retain(|_, held| *held > 0);
                free += amount + covered;
            }
            kind => {
                free += amount;
                assert!(kind == "RETURN" || free >= 0, "more left than was available: {entry}");
            }
        }
        let recorded = ["balance", "owed", "onHold"].map(|name| number(&entry[name]));
        assert_eq!(recorded, [free.max(0), (-free).max(0), held.values().sum()], "{entry}");
    }
    (free, held)
}

/// Two statements that meet in the middle of the ledger must hold all of it. Gives the closing balance.
async fn statements(market: &Market, ledger: &[Value], payouts: &[Value]) -> i64 {
    let middle = ledger[ledger.len() / 2]["createdAt"].as_str().unwrap();
    let (mut balance, mut shown) = (0, Vec::new());
    for (from, to) in [("2020-01-01", middle), (middle, "2999-01-01")] {
        let request = market.shop.get(&market.path("wallet/statement")).query("from", from).query("to", to);
        let statement = request.await.ok();
        let sum = |part: &str| statement[part].as_object().unwrap().values().map(number).sum::<i64>();
        assert_eq!(statement["openingBalance"], balance);
        balance += sum("totals");
        assert_eq!(statement["closingBalance"], balance);
        let [credits, debits, refunds] =
            ["credits", "debits", "refunds"].map(|it| number(&statement["totals"][it]));
        assert_eq!(sum("lines"), credits + debits + refunds);
        shown.extend(statement["entries"].as_array().unwrap().clone());
    }
    let moved = ledger.iter().filter(|entry| entry["kind"] != "RELEASE");
    assert!(moved.map(|entry| &entry["id"]).eq(shown.iter().map(|entry| &entry["id"])));
    let stated =
        shown.iter().filter(|entry| entry["kind"] == "PAYOUT").map(|it| [&it["reference"], &it["utr"]]);
    assert!(stated.eq(payouts.iter().map(|payout| [&payout["id"], &payout["utr"]])));
    balance
}
