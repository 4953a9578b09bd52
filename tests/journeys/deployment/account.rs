//! The parts of an AWS account that only the commands use, in front of a local stack. ministack, which
//! shares no code with this, plays them again in the system tests.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use axum::extract::{Form, Path, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};

use super::doctor::serve;
use super::operator;
use crate::harness::*;

pub struct Facts {
    /// `None` if there is no stack.
    pub status: Option<&'static str>,
    pub parameters: BTreeMap<&'static str, String>,
    pub concurrency: u32,
    /// The alarm subscription's ARN, as SNS lists it.
    pub subscription: Option<&'static str>,
    pub protected: Vec<String>,
    /// The pages that `GetRecords` gives.
    pub stream: Vec<Vec<Value>>,
}

#[derive(Clone)]
pub struct Account {
    pub app: TestApp,
    facts: Arc<Mutex<Facts>>,
    url: String,
}

impl Account {
    /// One in which all is well.
    pub async fn of(app: TestApp) -> Self {
        let parameters = [
            ("Stage", "staging"),
            ("PublicUrl", "https://auth.example.com"),
            ("Sender", "Shop <no-reply@mail.example.com>"),
            ("EmailProvider", "ses"),
            ("SmsProvider", "fast2sms"),
        ];
        let facts = Facts {
            status: Some("UPDATE_COMPLETE"),
            parameters: parameters.map(|(name, value)| (name, value.to_owned())).into(),
            concurrency: 1000,
            subscription: Some("arn:aws:sns:us-east-1:000000000000:alarms:1"),
            protected: app.stack().tables(),
            stream: Vec::new(),
        };
        let mut account = Self { app, facts: Arc::new(Mutex::new(facts)), url: String::new() };
        let router = Router::new()
            .route("/query/", post(query))
            .route("/json/", post(tables_and_streams))
            .route("/2016-08-19/account-settings", get(limits))
            .route("/2015-03-31/functions/{name}/invocations", post(invoke));
        account.url = serve(router.with_state(account.clone())).await;
        account
    }

    pub fn facts(&self) -> MutexGuard<'_, Facts> {
        self.facts.lock().unwrap()
    }

    pub fn torana(&self, arguments: &[&str]) -> Command {
        self.reached_by(operator(&self.app, arguments))
    }

    pub fn reached_by(&self, command: Command) -> Command {
        let paths = [
            ("CLOUDFORMATION", "/query"),
            ("SNS", "/query"),
            ("DYNAMODB", "/json"),
            ("DYNAMODB_STREAMS", "/json"),
            ("LAMBDA", ""),
        ];
        command.envs(
            paths.map(|(service, path)| {
                (format!("AWS_ENDPOINT_URL_{service}"), format!("{}{path}", self.url))
            }),
        )
    }

    pub fn queue(&self, name: &str) -> String {
        self.app.stack().environment("admin").unwrap()["TORANA_QUEUE_MESSAGES"].replace("messages", name)
    }
}

fn members(rows: impl IntoIterator<Item = [(&'static str, String); 2]>) -> String {
    let tag = |(name, text): (&str, String)| {
        format!("<{name}>{}</{name}>", text.replace('&', "&amp;").replace('<', "&lt;"))
    };
    rows.into_iter().map(|row| format!("<member>{}</member>", row.map(tag).concat())).collect()
}

async fn query(State(account): State<Account>, Form(asked): Form<BTreeMap<String, String>>) -> Response {
    let (mut facts, action) = (account.facts(), asked["Action"].as_str());
    let is_ours = asked.get("StackName").is_some_and(|name| name == "torana");
    let result = match (action, facts.status.filter(|_| is_ours)) {
        ("DescribeStacks", None) => {
            let error = "<Error><Code>ValidationError</Code><Message>Stack with id x does not exist</Message></Error>";
            return (StatusCode::BAD_REQUEST, format!("<ErrorResponse>{error}</ErrorResponse>"))
                .into_response();
        }
        ("DescribeStacks", Some(status)) => {
            let rows = facts
                .parameters
                .iter()
                .map(|(name, value)| [("ParameterKey", name.to_string()), ("ParameterValue", value.clone())]);
            format!(
                "<Stacks><member><StackStatus>{status}</StackStatus><Parameters>{}</Parameters></member></Stacks>",
                members(rows)
            )
        }
        ("UpdateStack", _) => {
            let given = asked.iter().filter(|(field, _)| field.ends_with(".ParameterValue"));
            for (field, value) in given {
                let key = &asked[&field.replace("Value", "Key")];
                *facts.parameters.get_mut(key.as_str()).unwrap() = value.clone();
            }
            assert_eq!(
                asked.keys().filter(|field| field.ends_with(".ParameterKey")).count(),
                facts.parameters.len()
            );
            String::new()
        }
        ("ListStackResources", _) => {
            let functions = ["Indexer", "Notifier", "Onboarding", "Payouts", "Relay"]
                .map(|it| (format!("{it}Function"), it.to_lowercase()));
            let queues = ["Messages", "Webhooks", "Audit"].map(|it| {
                (format!("{it}DeadLetterQueue"), account.queue(&format!("{}-dead-letter", it.to_lowercase())))
            });
            let all = functions.into_iter().chain(queues).chain([("AlarmsTopic".into(), "alarms".into())]);
            let rows = all.map(|(logical, physical)| {
                [("LogicalResourceId", logical), ("PhysicalResourceId", physical)]
            });
            format!("<StackResourceSummaries>{}</StackResourceSummaries>", members(rows))
        }
        _ => {
            let rows = facts
                .subscription
                .map(|arn| [("SubscriptionArn", arn.into()), ("Endpoint", "ops@example.com".into())]);
            format!("<Subscriptions>{}</Subscriptions>", members(rows))
        }
    };
    format!("<{action}Response><{action}Result>{result}</{action}Result></{action}Response>").into_response()
}

async fn tables_and_streams(State(account): State<Account>, body: String) -> Json<Value> {
    let (facts, asked) = (account.facts(), serde_json::from_str::<Value>(&body).unwrap());
    Json(match (asked["TableName"].as_str().map(str::to_owned), asked["ShardIterator"].as_str()) {
        (Some(table), _) => {
            json!({ "Table": { "DeletionProtectionEnabled": facts.protected.contains(&table) } })
        }
        (None, None) => json!({ "ShardIterator": "0" }),
        (None, Some(page)) => {
            let page: usize = page.parse().unwrap();
            let next = (page + 1 < facts.stream.len()).then(|| (page + 1).to_string());
            json!({ "Records": facts.stream[page], "NextShardIterator": next })
        }
    })
}

async fn limits(State(account): State<Account>) -> Json<Value> {
    Json(json!({ "AccountLimit": { "ConcurrentExecutions": account.facts().concurrency } }))
}

async fn invoke(State(account): State<Account>, Path(name): Path<String>, event: String) -> Response {
    match account.app.stack().invoke(&name, serde_json::from_str(&event).unwrap()).await {
        Ok(answer) => Json(answer).into_response(),
        Err(error) => {
            ([("x-amz-function-error", "Unhandled")], Json(json!({ "errorMessage": error.to_string() })))
                .into_response()
        }
    }
}
