use super::Market;
use crate::harness::*;
use crate::onboarding::assert_has;

impl Market {
    fn today(&self) -> String {
        (self.app.now() + Span::minutes(330)).to_utc().date_naive().to_string()
    }

    /// Moves the clock to a minute before or after the next midnight in India.
    async fn go_near_midnight(&self, minutes: i64) {
        let into_day = (self.app.now() + Span::minutes(330)).seconds() % 86_400;
        self.wait(Span::seconds(86_400 - into_day + minutes * 60)).await;
    }

    fn statement(&self, from: &str, to: &str) -> Request {
        self.seller.get("/seller/wallet/statement").query("from", from).query("to", to)
    }
}

fn lines(parts: &[(&str, i64)]) -> Value {
    parts.iter().map(|(kind, amount)| json!({ "kind": kind, "amount": amount })).collect()
}

#[tokio::test]
async fn a_statement_has_an_indian_days_entries_with_their_lines_and_each_payouts_utr() {
    let market = Market::open().await;
    market.go_near_midnight(1).await;
    market.go_near_midnight(-1).await;
    market.credit(50_000).await.created();
    market.go_near_midnight(1).await;
    let day = market.today();
    let parts = lines(&[
        ("sale", 100_000),
        ("Commission", -10_000),
        ("SHIPPING", 4_000),
        ("TCS", -500),
        ("TDS", -100),
    ]);
    let sale = market
        .sell(93_400, json!({ "lines": parts, "hold": true, "reference": "=HYPERLINK(\"x\"), दुपट्टा" }))
        .await;
    let parts = lines(&[("SALE", 20_000), ("COMMISSION", -2_000)]);
    market.post(18_000, json!({ "kind": "REFUND", "entryId": sale, "lines": parts })).await.created();
    market.debit(5).await.created();
    market.pay_out("k", 30_000).await.has_status(202);
    let utr = market.refresh().await.ok().string("items.0.utr");
    market.go_near_midnight(1).await;
    market.release(&sale).await.ok();
    market.credit(7).await.created();

    let statement = market.statement(&day, &day).await.ok();
    assert_has(
        &statement.json,
        json!({
            "openingBalance": 50_000,
            "closingBalance": 95_395,
            "closing": { "available": 19_995, "onHold": 75_400, "owed": 0 },
            "totals": { "credits": 93_400, "debits": -5, "refunds": -18_000, "payouts": -30_000, "returns": 0 },
            "lines": {
                "sale": 80_000, "commission": -8_000, "shipping": 4_000, "tcs": -500, "tds": -100, "other": 0, "unitemised": -5,
            },
        }),
    );
    assert_has(&statement["entries"][3], json!({ "kind": "PAYOUT", "status": "PAID", "utr": utr }));
    let of_shop = market.shop.get(&market.path("wallet/statement")).query("from", &day).query("to", &day);
    assert_eq!(of_shop.await.ok().json, statement.json);

    let sheet = market.statement(&day, &day).query("format", "CSV").await.ok();
    assert_eq!(market.statement(&day, &day).header("accept", "text/csv").await.ok().text, sheet.text);
    let file_name = format!(r#"attachment; filename="statement-{day}-to-{day}.csv""#);
    assert_eq!(sheet.header("content-disposition"), Some(&*file_name));
    let marked = ("\u{feff}".len() + sheet.text.trim_start_matches('\u{feff}').len()).to_string();
    assert_eq!((sheet.header("content-length"), sheet.header("content-encoding")), (Some(&*marked), None));
    let mut table = csv::Reader::from_reader(sheet.text.as_bytes());
    let rows: Vec<_> = table.records().map(Result::unwrap).collect();
    assert!(rows.iter().all(|row| row[0].is_empty() || row[0].starts_with(&day)), "{}", sheet.text);
    let shown = |row: &csv::StringRecord| [1, 3, 4, 5, 10, 12].map(|column| &row[column]).join("|");
    let expected = [
        "OPENING_BALANCE||||500.00|".to_owned(),
        "CREDIT|934.00|1000.00|-100.00|1434.00|".to_owned(),
        "REFUND|-180.00|-200.00|20.00|1254.00|".to_owned(),
        "DEBIT|-0.05|||1253.95|".to_owned(),
        format!("PAYOUT|-300.00|||953.95|{utr}"),
        "TOTAL|453.95|800.00|-80.00||".to_owned(),
        "CLOSING_BALANCE||||953.95|".to_owned(),
    ];
    assert_eq!(rows.iter().map(shown).collect::<Vec<_>>(), expected);
    assert_eq!(&rows[1][2], "'=HYPERLINK(\"x\"), दुपट्टा");
}

#[tokio::test]
async fn a_period_may_be_empty_or_left_out_but_not_reversed_or_guessed() {
    let market = Market::of(TestApp::start().await.seller().await).await;
    assert_has(&market.statement("", "").await.ok().json, json!({ "closingBalance": 0, "entries": [] }));
    market.refund(300, None).await.created();
    assert_eq!(market.statement("", "").await.ok()["closingBalance"], -300);
    let ahead = market.statement("2999-01-01", "2999-01-31T00:00:00 05:30").await.ok();
    assert_has(&ahead.json, json!({ "openingBalance": -300, "closingBalance": -300, "entries": [] }));
    for (from, to, field) in [
        ("2027-03-02", "2027-03-01", "to"),
        ("2999-01-01", "", "from"),
        ("01/03/2027", "", "from"),
        ("", "2027-02-30", "to"),
    ] {
        market.statement(from, to).await.invalid(field);
    }
    market.statement("", "").query("format", "pdf").await.invalid("format");
    market.seller.get(&market.path("wallet/statement")).await.refused(403, "FORBIDDEN");
}
