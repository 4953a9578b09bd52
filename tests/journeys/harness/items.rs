//! Writing to the tables directly, for data that no route makes.

use serde_json::{Value, json};

use super::TestApp;

const BATCH: usize = 25;

impl TestApp {
    /// Items are plain JSON, as [`TestApp::table`] gives them.
    pub async fn put_items(&self, table: &str, items: &[Value]) {
        self.write(table, items, |item| json!({ "PutRequest": { "Item": typed(item) } })).await;
    }

    pub async fn delete_items(&self, table: &str, items: &[Value]) {
        let key = |item: &Value| typed(&json!({ "pk": item["pk"], "sk": item["sk"] }));
        self.write(table, items, |item| json!({ "DeleteRequest": { "Key": key(item) } })).await;
    }

    /// Under a key that is no function's, so the call is held to no function's permissions.
    pub async fn call_engine(&self, service: &str, action: &str, body: Value) {
        let endpoint = &self.stack().environment("buyer").unwrap()[&format!("AWS_ENDPOINT_URL_{service}")];
        let signature = "AWS4-HMAC-SHA256 Credential=operator/20260101/us-east-1/test/aws4_request, SignedHeaders=host, Signature=0";
        let request = (self.stack().http().post(endpoint).body(body.to_string()))
            .header("content-type", "application/x-amz-json-1.0")
            .header("authorization", signature)
            .header("x-amz-date", "20260101T000000Z");
        let answer = request.header("x-amz-target", action).send().await.unwrap();
        assert!(answer.status().is_success(), "{action}: {:?}", answer.text().await);
    }

    async fn write(&self, table: &str, items: &[Value], request: impl Fn(&Value) -> Value) {
        for batch in items.chunks(BATCH) {
            let requests: Vec<Value> = batch.iter().map(&request).collect();
            self.call_engine(
                "DYNAMODB",
                "DynamoDB_20120810.BatchWriteItem",
                json!({ "RequestItems": { table: requests } }),
            )
            .await;
        }
    }
}

fn typed(item: &Value) -> serde_dynamo::Item {
    serde_dynamo::to_item(item).unwrap()
}
