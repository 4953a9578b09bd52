use std::path::Path;
use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::post;
use dynoxide::Database;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tokio::sync::Mutex;

use super::transactions::{self, Transactions};
use crate::local::template::Resource;
use crate::local::{DataDir, net};
use crate::{Context, Result};

pub struct Tables {
    database: Database,
    pub names: Vec<String>,
}

impl Tables {
    pub fn open(data: &DataDir, tables: &[Resource]) -> Result<Self> {
        let path = data.path("tables.sqlite");
        let database = Database::new(&path.to_string_lossy()).context(path.display())?;
        // This sets `synchronous = NORMAL`: a commit outlives the process without waiting for the disk.
        database.disable_bulk_loading().context(path.display())?;
        index_stream(&path).context(path.display())?;
        let this = Self { database, names: tables.iter().map(|table| table.name.clone()).collect() };
        let existing = this.call(Database::list_tables, json!({}))?;
        for table in tables {
            if !existing["TableNames"].as_array().is_some_and(|names| names.contains(&json!(table.name))) {
                this.create(table).context(format!("the table {}", table.name))?;
            }
        }
        Ok(this)
    }

    /// The engine keeps its own router private, so this one passes requests on to its port.
    pub fn serve(&self, http: reqwest::Client) -> Result<Router> {
        let (listener, url) = net::any_port()?;
        tokio::spawn(dynoxide::server::serve_on(net::asynchronous(listener)?, self.database.clone()));
        let engine = Arc::new(Engine { http, url: url.to_string(), transactions: Mutex::default() });
        // Spawned, so that a caller who gives up cannot part a transaction from its token.
        let pass_on = async move |headers: HeaderMap, body: Bytes| {
            let answer = tokio::spawn(engine.answer(headers, body)).await;
            let (status, body) = answer.unwrap_or((StatusCode::BAD_GATEWAY, Bytes::new()));
            (status, [(CONTENT_TYPE, "application/x-amz-json-1.0")], body)
        };
        Ok(Router::new().route("/", post(pass_on)).layer(DefaultBodyLimit::disable()))
    }

    /// In DynamoDB's JSON.
    pub fn items(&self, table: &str) -> Result<Vec<Value>> {
        let (mut items, mut request) = (Vec::new(), json!({ "TableName": table }));
        loop {
            let page = self.call(Database::scan, request.clone())?;
            items.extend(page["Items"].as_array().into_iter().flatten().cloned());
            match &page["LastEvaluatedKey"] {
                Value::Null => return Ok(items),
                key => request["ExclusiveStartKey"] = key.clone(),
            }
        }
    }

    pub fn stream_records(&self, table: &str, after: Option<&str>, limit: usize) -> Result<Vec<Value>> {
        // The table's description names its stream too, but the engine reads every item to make one.
        let listed = self.call(Database::list_streams, json!({ "TableName": table }))?;
        let position = json!({
            "StreamArn": listed["Streams"][0]["StreamArn"],
            "ShardId": dynoxide::streams::shard_id(table),
            "ShardIteratorType": if after.is_some() { "AFTER_SEQUENCE_NUMBER" } else { "TRIM_HORIZON" },
            "SequenceNumber": after,
        });
        let mut request = self.call(Database::get_shard_iterator, position)?;
        request["Limit"] = limit.into();
        let page = self.call(Database::get_records, request)?;
        Ok(page["Records"].as_array().cloned().unwrap_or_default())
    }

    /// Goes by the wall clock, so what a moved clock has expired stays readable, as it can in AWS.
    pub fn remove_expired(&self) -> Result<()> {
        self.database.sweep_ttl().map(drop).context("DynamoDB")
    }

    fn create(&self, Resource { name, properties }: &Resource) -> Result<()> {
        let mut request = json!({ "TableName": name, "BillingMode": "PAY_PER_REQUEST" });
        for part in ["AttributeDefinitions", "KeySchema", "GlobalSecondaryIndexes", "LocalSecondaryIndexes"] {
            if let Some(value) = properties.get(part) {
                request[part] = value.clone();
            }
        }
        if let Some(view) = properties["StreamSpecification"].get("StreamViewType") {
            request["StreamSpecification"] = json!({ "StreamEnabled": true, "StreamViewType": view });
        }
        self.call(Database::create_table, request)?;
        if let Some(ttl) = properties.get("TimeToLiveSpecification") {
            self.call(
                Database::update_time_to_live,
                json!({ "TableName": name, "TimeToLiveSpecification": ttl }),
            )?;
        }
        Ok(())
    }

    fn call<In: DeserializeOwned, Out: Serialize>(
        &self,
        operation: impl FnOnce(&Database, In) -> dynoxide::Result<Out>,
        request: Value,
    ) -> Result<Value> {
        let request = serde_json::from_value(request).context("DynamoDB")?;
        Ok(json!(operation(&self.database, request).context("DynamoDB")?))
    }
}

struct Engine {
    http: reqwest::Client,
    url: String,
    transactions: Mutex<Transactions>,
}

impl Engine {
    async fn answer(self: Arc<Self>, mut headers: HeaderMap, body: Bytes) -> (StatusCode, Bytes) {
        let is_transaction = headers.get("x-amz-target").is_some_and(|action| action == transactions::ACTION);
        headers.remove(CONTENT_LENGTH);
        let request = self.http.post(&self.url).headers(headers);
        if is_transaction {
            self.transactions.lock().await.apply_once(body, |body| send(request.body(body))).await
        } else {
            send(request.body(body)).await
        }
    }
}

async fn send(request: reqwest::RequestBuilder) -> (StatusCode, Bytes) {
    let answer = async {
        let answer = request.send().await?;
        reqwest::Result::Ok((answer.status(), answer.bytes().await?))
    };
    answer.await.unwrap_or((StatusCode::BAD_GATEWAY, Bytes::new()))
}

/// Without these the engine scans its whole stream at each audit row.
fn index_stream(path: &Path) -> rusqlite::Result<()> {
    rusqlite::Connection::open(path)?.execute_batch(
        "CREATE INDEX IF NOT EXISTS next_record
            ON _stream_records (table_name, CAST(sequence_number AS INTEGER));
        CREATE INDEX IF NOT EXISTS later_records
            ON _stream_records (table_name, shard_id, CAST(sequence_number AS INTEGER));",
    )
}
