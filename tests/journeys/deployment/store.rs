//! Why DynamoDB cancelled a transaction.

use crate::harness::*;

#[tokio::test]
async fn only_a_race_or_throttling_is_tried_again_and_each_is_logged() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    for (reason, status, is_throttling) in [
        ("TransactionConflict", 200, false),
        ("ThrottlingError", 200, true),
        ("ProvisionedThroughputExceeded", 200, true),
        ("ValidationError", 503, false),
    ] {
        let throttles =
            || app.stack().metrics().iter().filter(|datum| datum.name == "DatabaseThrottled").count();
        let before = throttles();
        let reasons = json!([{ "Code": "None" }, { "Code": reason, "Message": "quotes an item" }]);
        let cancelled = json!({ "__type": "TransactionCanceledException", "CancellationReasons": reasons });
        app.fail(Fault::on("dynamodb").action("TransactWriteItems").times(1).answer(400, cancelled));
        merchant
            .patch("/auth/me", json!({ "businessName": format!("Shop {reason}") }))
            .await
            .has_status(status);
        assert!(
            app.logs().contains(&format!("None, {reason}")) && !app.logs().contains("quotes"),
            "{reason}"
        );
        assert_eq!(throttles() > before, is_throttling, "{reason}");
    }
}
