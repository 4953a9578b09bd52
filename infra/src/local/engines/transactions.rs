//! Makes a repeated transaction harmless, as DynamoDB does by its `ClientRequestToken`.
//!
//! The engine can too, but it walks every token of the last ten minutes at each transaction, so a
//! long import would take quadratic time. It is given no tokens, and they are kept here.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use axum::body::Bytes;
use axum::http::StatusCode;
use serde_json::{Map, Value};

pub const ACTION: &str = "DynamoDB_20120810.TransactWriteItems";
const REMEMBERED_FOR: Duration = Duration::from_secs(600);
const MISMATCH: &str =
    r#"{"__type":"com.amazonaws.dynamodb.v20120810#IdempotentParameterMismatchException"}"#;

#[derive(Default)]
pub struct Transactions {
    digests: HashMap<String, u64>,
    oldest_first: VecDeque<(Instant, String)>,
    hasher: RandomState,
}

impl Transactions {
    pub async fn apply_once<Applied: Future<Output = (StatusCode, Bytes)>>(
        &mut self,
        body: Bytes,
        apply: impl FnOnce(Bytes) -> Applied,
    ) -> (StatusCode, Bytes) {
        let mut request: Map<String, Value> = serde_json::from_slice(&body).unwrap_or_default();
        let Some(Value::String(token)) = request.remove("ClientRequestToken") else {
            return apply(body).await;
        };
        self.forget_old();
        let digest = self.hasher.hash_one(&request);
        match self.digests.get(&token) {
            Some(&applied) if applied == digest => (StatusCode::OK, "{}".into()),
            Some(_) => (StatusCode::BAD_REQUEST, MISMATCH.into()),
            None => {
                let (status, answer) = apply(Value::from(request).to_string().into()).await;
                if status.is_success() {
                    self.digests.insert(token.clone(), digest);
                    self.oldest_first.push_back((Instant::now(), token));
                }
                (status, answer)
            }
        }
    }

    fn forget_old(&mut self) {
        while let Some((_, token)) = self.oldest_first.pop_front_if(|(at, _)| at.elapsed() > REMEMBERED_FOR) {
            self.digests.remove(&token);
        }
    }
}
