//! `torana dev` is killed while it works, again and again. All that it acknowledged must remain.
//!
//! `TORANA_KILLS=100` kills it more often than three times, and `TORANA_COMMAND` names a binary to
//! run in place of this build.

mod load;

use std::collections::BTreeSet;
use std::process::Stdio;

use proptest::strategy::{Strategy, ValueTree};
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::Child;
use torana_shared::crypto::sha256;
use torana_shared::sessions::RefreshToken;

use super::{assert_sound, runner};
use crate::harness::*;
use crate::payouts::Market;
use load::{CREDIT, Done, Load, PAYOUT};

const POLICY: &str = r#"seller.session.access_token = "1d""#;
const OPENING_BALANCE: u64 = 10_000_000;

#[tokio::test]
async fn all_that_was_acknowledged_outlives_kill_9() {
    let market = Market::in_app(TestApp::with_policy(POLICY).await).await;
    market.credit(OPENING_BALANCE).await.created();
    let (app, load) = (&market.app, Load::on(&market).await);
    let policy = app.write_file("policy.toml", POLICY);
    let use_folder = async |name| {
        app.restart_with(|same| same.with(|options| options.data = app.folder().join(name))).await
    };

    // One stack has a folder at a time.
    use_folder("elsewhere").await;
    let kills = std::env::var("TORANA_KILLS").map_or(3, |count| count.parse().unwrap());
    let mut runner = runner(0, 1);
    for kill in 1..=kills {
        let (mut child, url) = start(app, policy.to_str().unwrap()).await;
        let due = load.done().len() + (1..30usize).new_tree(&mut runner).unwrap().current();
        let mut running = std::pin::pin!(load.run(&url));
        tokio::select! {
            () = load.until(|done| done.len() >= due && (kill < kills || has_every_kind(done))) => {}
            () = &mut running => panic!("the command stopped by itself"),
        }
        child.kill().await.unwrap();
    }
    use_folder("data").await;
    // A message that a killed notifier had claimed waits until the claim and its delivery lapse.
    app.advance(Span::minutes(3)).await;

    assert_sound(app);
    load.repeat_unanswered(&app.url("")).await;
    assert_accounts_remain(app, &load.done()).await;
    assert_money_moved_once(&market, &load.done()).await;
    assert_sound(app);
    println!("{kills} kills, {} acknowledged changes", load.done().len());
}

fn has_every_kind(done: &[Done]) -> bool {
    let kinds: std::collections::HashSet<_> = done.iter().map(std::mem::discriminant).collect();
    kinds.len() == Done::KINDS
}

/// Gives the process and its address.
async fn start(app: &TestApp, policy: &str) -> (Child, String) {
    let (data, issuer) = (app.folder().join("data"), format!("TORANA_PUBLIC_URL={}", app.url("")));
    let arguments =
        ["dev", "--port=0", "--data", data.to_str().unwrap(), "--policy", policy, "--var", &issuer];
    let mut child = match std::env::var_os("TORANA_COMMAND") {
        None => torana(&arguments).spawn(),
        Some(path) => {
            let mut command = tokio::process::Command::new(repository("").join(path));
            command.args(arguments).env_clear().kill_on_drop(true);
            command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
        }
    };
    let mut warnings = BufReader::new(child.stderr.take().unwrap()).lines();
    tokio::spawn(async move {
        while let Ok(Some(line)) = warnings.next_line().await {
            eprintln!("{line}");
        }
    });
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    loop {
        let line = output.next_line().await.unwrap().expect("the command did not start again");
        if let Some((_, rest)) = line.split_once("running at ") {
            // A full pipe would stall it.
            tokio::spawn(
                async move { tokio::io::copy(&mut output.into_inner(), &mut tokio::io::sink()).await },
            );
            return (child, rest.split(' ').next().unwrap().to_owned());
        }
    }
}

async fn assert_accounts_remain(app: &TestApp, done: &[Done]) {
    let (messages, users, sessions) = (app.messages().await, app.table("users"), app.table("sessions"));
    let account = |email: &str| {
        let found = users.iter().find(|row| row["sk"] == "ACCOUNT" && row["email"] == email);
        found.unwrap_or_else(|| panic!("{email} has no account"))
    };
    let was_sent = |email: &str, is_code: bool| {
        messages.iter().any(|message| message.to == email && message.code().is_some() == is_code)
    };
    for change in done {
        let remains = match change {
            Done::Registered(email) => account(email)["merchant"].is_object() && was_sent(email, true),
            Done::SignedUp(email) => account(email)["signedUp"] == true && was_sent(email, false),
            Done::Refreshed(text) => {
                let token = RefreshToken::parse(text).unwrap();
                let session = sessions.iter().find(|row| row["id"] == token.session_id.to_string());
                session.is_some_and(|row| {
                    row["refreshHash"] == sha256(text) || row["generation"] == token.generation + 1
                })
            }
            Done::Deleted(email) => {
                let again =
                    Person { email: email.clone(), password: String::new(), ..app.newcomer("merchant") };
                again.step("register", again.form()).await["code"] == "CREDENTIAL_RETIRED"
            }
            Done::Credited(_) | Done::PaidOut(_) => continue,
        };
        assert!(remains, "{change:?} was lost");
    }
}

async fn assert_money_moved_once(market: &Market, done: &[Done]) {
    let (mut credits, mut payouts) = (BTreeSet::new(), BTreeSet::new());
    for change in done {
        match change {
            Done::Credited(id) => credits.insert(id.as_str()),
            Done::PaidOut(id) => payouts.insert(id.as_str()),
            _ => continue,
        };
    }
    // A sweep stops when its time is up, so many payouts can take several.
    for _ in 0..30 {
        if market.balances().await[1] > 0 {
            market.app.advance(Span::minutes(10)).await;
        }
    }
    let paid = PAYOUT * payouts.len() as u64;
    assert_eq!(market.balances().await, [OPENING_BALANCE + CREDIT * credits.len() as u64 - paid, 0, paid]);
    assert_eq!(market.cashfree().transfers(), payouts.len());
    for (list, acknowledged) in [("wallet/entries", credits), ("payouts", payouts)] {
        let items = market.list(list).await;
        assert!(acknowledged.is_subset(&items.iter().map(|item| item["id"].as_str().unwrap()).collect()));
    }
}
