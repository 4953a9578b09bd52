//! Seeded runs of everything at once. `TORANA_SEEDS=1000` runs more of them than the usual three.

use futures::future::join_all;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use torana::standins::cashfree_payouts::Course;

use super::{Market, store_failure};
use crate::harness::*;

/// Few keys, so that many requests are repeats. A key's amount follows from the key.
#[derive(Debug, Clone)]
enum Act {
    Credit(u64),
    PayOut(u64),
    Webhook(Index, &'static str),
    Refresh,
    Sweep,
}

#[derive(Debug, Clone, Copy)]
enum Trouble {
    None,
    TransferLost,
    TransferTimesOut,
    CashfreeDown,
    WriteFails,
    WriteUnanswered,
    Conflict,
}

/// Acts that run in parallel, then a wait, and perhaps a restart.
#[derive(Debug)]
struct Round {
    course: Course,
    trouble: Trouble,
    acts: Vec<Act>,
    seconds: i64,
    restarts: bool,
}

fn rounds(seed: u64) -> Vec<Round> {
    use Course::*;
    use Trouble::*;
    let act = prop_oneof![
        2 => (0..16_u64).prop_map(Act::Credit),
        5 => (0..40_u64).prop_map(Act::PayOut),
        4 => (any::<Index>(), select(&["SUCCESS", "FAILED", "REVERSED"][..])).prop_map(|(at, says)| Act::Webhook(at, says)),
        1 => Just(Act::Refresh),
        1 => Just(Act::Sweep),
    ];
    let round = (
        select(&[Success, BadAccount, PendingThenSuccess, PendingThenFailure, SuccessThenReversal][..]),
        select(
            &[None, TransferLost, TransferTimesOut, CashfreeDown, WriteFails, WriteUnanswered, Conflict][..],
        ),
        vec(act, 4..10),
        select(&[0, 0, 20, 45, 150][..]),
        prop::bool::weighted(0.2),
    );
    let round = round.prop_map(|(course, trouble, acts, seconds, restarts)| Round {
        course,
        trouble,
        acts,
        seconds,
        restarts,
    });
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: Option::None,
        ..Config::default()
    });
    vec(round, 12).new_tree(&mut runner).unwrap().current()
}

impl Trouble {
    fn fault(self) -> Option<Fault> {
        let transfer = Fault::on("cashfree_payouts").action("POST /payout/transfers");
        let write = store_failure("payouts").action("TransactWriteItems").times(3);
        match self {
            Self::None => None,
            Self::TransferLost => Some(transfer.answer(504, json!({}))),
            Self::TransferTimesOut => Some(transfer.after_applying().answer(504, json!({}))),
            Self::CashfreeDown => Some(Fault::on("cashfree_payouts").nth(3).times(100).after_applying()),
            Self::WriteFails => Some(write),
            Self::WriteUnanswered => Some(write.after_applying()),
            Self::Conflict => Some(write.conflict()),
        }
    }
}

/// Gives the key of a credit that was posted, and so of every one: the shop repeats until it is.
async fn perform(market: &Market, act: &Act) -> Option<u64> {
    match *act {
        Act::Credit(key) => {
            let entry = json!({ "amount": credit_of(key), "reference": "order" });
            let post = || market.post_entry(&key.to_string(), entry.clone());
            let mut answer = post().await;
            while answer.status == 503 {
                answer = post().await;
            }
            answer.created();
            return Some(key);
        }
        Act::PayOut(key) => {
            let answer = market.pay_out(&key.to_string(), 100 + key * 37).await;
            assert!(
                matches!(answer.status, 202 | 503) || answer["code"] == "INSUFFICIENT_BALANCE",
                "{answer:?}"
            );
        }
        Act::Webhook(at, says) => {
            let statement = market.cashfree().statement();
            let (transfer, _) = statement.get(at.index(statement.len().max(1)))?;
            assert!(matches!(market.cashfree().send_webhook(transfer, says).await, Some(200 | 503)));
        }
        Act::Refresh => assert!(matches!(market.refresh().await.status, 200 | 503)),
        Act::Sweep => drop(market.app.stack().invoke("payouts", json!({ "source": "aws.events" })).await),
    }
    None
}

fn credit_of(key: u64) -> u64 {
    1_001 + key * 53
}

/// Checks the wallet against the credits, the ledger and the payouts, and gives the payouts.
async fn audit_books(market: &Market, credits: u64) -> Vec<Value> {
    let [available, pending, paid] = market.balances().await;
    assert_eq!(available + pending + paid, credits);
    let ledger = market.list("wallet/entries").await;
    assert_eq!(ledger.iter().map(|entry| entry["amount"].as_i64().unwrap()).sum::<i64>(), available as i64);
    let payouts = market.list("payouts").await;
    let total = |status: &str| -> u64 {
        payouts.iter().filter(|it| it["status"] == status).map(|it| it["amount"].as_u64().unwrap()).sum()
    };
    assert_eq!([total("PENDING"), total("PAID")], [pending, paid]);

    // Each key has an amount of its own, so two transfers of one amount would be one request paid twice.
    let statement = market.cashfree().statement();
    let amounts: std::collections::BTreeSet<_> =
        statement.iter().map(|(transfer, _)| transfer.paise).collect();
    assert_eq!(amounts.len(), statement.len(), "a request was sent twice: {statement:?}");
    let left: u64 = statement.iter().filter(|(_, status)| *status == "SUCCESS").map(|(it, _)| it.paise).sum();
    assert!(left <= pending + paid, "money that has left is available again");
    payouts
}

async fn run(seed: u64) {
    let market = Market::with_balance(3_000).await;
    let mut posted = std::collections::BTreeSet::new();
    let mut credits = 3_000;
    for round in rounds(seed) {
        eprintln!("seed {seed}: {round:?}");
        market.cashfree().steer(round.course);
        round.trouble.fault().into_iter().for_each(|fault| market.app.fail(fault));
        let keys = join_all(round.acts.iter().map(|act| perform(&market, act))).await;
        credits += keys.into_iter().flatten().filter(|key| posted.insert(*key)).map(credit_of).sum::<u64>();
        market.app.heal();
        if round.restarts {
            market.app.restart().await;
        }
        market.skip(Span::seconds(round.seconds));
        market.seller.refresh().await.ok();
        audit_books(&market, credits).await;
    }
    for _ in 0..2 {
        market.wait(Span::hours(1)).await;
    }
    let payouts = audit_books(&market, credits).await;
    let statement = market.cashfree().statement();
    assert!(!payouts.is_empty() && payouts.len() == statement.len());
    for (transfer, status) in statement {
        let payout =
            payouts.iter().find(|it| it["id"].as_str().unwrap().replace('-', "") == transfer.id).unwrap();
        assert_eq!(payout["amount"], transfer.paise);
        assert_eq!(payout["status"], status.replace("SUCCESS", "PAID"));
    }
}

#[tokio::test]
async fn credits_always_equal_available_plus_pending_plus_paid_and_nothing_is_paid_twice() {
    let seeds = std::env::var("TORANA_SEEDS").map_or(3, |count| count.parse().unwrap());
    for seed in 0..seeds {
        run(seed).await;
    }
}
