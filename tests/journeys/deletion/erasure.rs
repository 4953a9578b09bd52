use super::{delete, rows_of};
use crate::harness::*;
use crate::payouts::Market;

/// The items that hold the person's email or phone, leaving out those that only wait for TTL.
fn traces(app: &TestApp, person: &Person) -> Vec<String> {
    let has_lapsed = |row: &str| {
        let gone_at = serde_json::from_str::<Value>(row).unwrap()["goneAt"].as_i64();
        gone_at.is_some_and(|at| at <= app.now().millis())
    };
    let dump = app.dump();
    let rows = dump.lines().filter(|row| row.contains(&person.email) || row.contains(&person.phone));
    rows.filter(|row| !has_lapsed(row)).map(str::to_owned).collect()
}

fn is_erased(app: &TestApp, person: &Person) -> bool {
    traces(app, person).is_empty()
}

#[tokio::test]
async fn personal_data_goes_after_the_policys_days_while_retirement_and_the_ledger_stay() {
    let app = TestApp::with_policy("erase_after_days = 2").await;
    let market = Market::in_app(app.clone()).await;
    market.credit(99).await.created();
    let seller = market.seller.me().await.ok();
    let buyer = Person { name: "Meera Iyer".to_owned(), ..app.newcomer("buyer") }.sign_up().await;
    for list in ["cart", "wishlist"] {
        buyer.post(&format!("/buyer/{list}/items"), json!({ "productId": "temple-bell" })).await.ok();
    }
    let people = [buyer, app.merchant().await, market.seller.clone()];
    for person in &people {
        delete(person).await.ok();
    }
    app.advance(Span::hours(47)).await;
    assert!(people.iter().all(|person| !is_erased(&app, person)));

    app.advance(Span::hours(1)).await;
    let kept = json!(["users", "sessions", "commerce"].map(|table| app.table(table))).to_string();
    let brand = seller.string("seller.trademarkName");
    for personal in ["Meera", "temple-bell", "Handlooms", "Market Road", "Kochi", "ifsc", &brand] {
        assert!(!kept.contains(personal), "{personal} is left in {kept}");
    }
    for person in &people {
        assert_eq!(traces(&app, person), [""; 0]);
        assert!(!kept.contains(&json!(person.address()).to_string()));
        assert_eq!(rows_of(&app, "users", person).len(), 2);
        person.try_password(PASSWORD).await.refused(410, "CREDENTIAL_RETIRED");
    }
    assert_eq!(market.balances().await, [99, 0, 0]);
    let listed = app.super_admin().await.get("/admin/deletion-requests").await.ok().items();
    assert_eq!(listed.iter().filter(|it| it["email"].is_null() && it["erasedAt"].is_string()).count(), 3);
}

#[tokio::test]
async fn nothing_is_erased_by_default_and_a_later_policy_catches_up_despite_a_failure() {
    let app = TestApp::start().await;
    let (first, second, stays) = (app.buyer().await, app.buyer().await, app.buyer().await);
    delete(&first).await.ok();
    delete(&second).await.ok();
    app.advance(Span::days(20)).await;
    assert!(!is_erased(&app, &first));

    app.restart_with(|stack| stack.policy("erase_after_days = 10")).await;
    app.fail(Fault::on("dynamodb").action("TransactWriteItems").containing(&first.id));
    app.advance(Span::hours(1)).await;
    assert_eq!([&first, &second].map(|person| is_erased(&app, person)), [false, true]);

    app.heal();
    for _ in 0..2 {
        app.advance(Span::hours(1)).await;
    }
    assert!(is_erased(&app, &first) && !is_erased(&app, &stays));
    assert_eq!(app.table("audit").iter().filter(|row| row["event"] == "USER_ERASED").count(), 2);
}
