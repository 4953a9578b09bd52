use axum::Router;
use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use dynoxide::Database;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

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
        let pass_on = async move |headers: HeaderMap, body: Bytes| -> Result<Response, StatusCode> {
            let unreachable = |_| StatusCode::BAD_GATEWAY;
            let answer = http.post(url).headers(headers).body(body).send().await.map_err(unreachable)?;
            let (status, kind) = (answer.status(), [(CONTENT_TYPE, "application/x-amz-json-1.0")]);
            Ok((status, kind, answer.bytes().await.map_err(unreachable)?).into_response())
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
        let description = self.call(Database::describe_table, json!({ "TableName": table }))?;
        let position = json!({
            "StreamArn": description["Table"]["LatestStreamArn"],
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
