//! CloudWatch's part: the metrics that functions write, and those of AWS's own that this stack can play.

use std::sync::Mutex;

use serde_json::Value;
use torana_shared::time::Timestamp;

use super::lock;
use super::template::text;

#[derive(Debug, Clone)]
pub struct Datum {
    pub namespace: String,
    pub name: String,
    /// Its one dimension's name and value.
    pub dimension: (String, String),
    pub value: u64,
    pub at: Timestamp,
}

/// `None` unless they are to be kept.
pub(super) struct Metrics(Option<Mutex<Vec<Datum>>>);

impl Metrics {
    pub fn new(record: bool) -> Self {
        Self(record.then(Mutex::default))
    }

    pub fn all(&self) -> Vec<Datum> {
        self.0.as_ref().map(|data| lock(data).clone()).unwrap_or_default()
    }

    /// Counts one of AWS's own.
    pub fn count(&self, [namespace, name, dimension, of]: [&str; 4], at: Timestamp) {
        let dimension = (dimension.to_owned(), of.to_owned());
        self.add(Datum { namespace: namespace.to_owned(), name: name.to_owned(), dimension, value: 1, at });
    }

    /// Reads a line as CloudWatch does: by what its `_aws` declares.
    pub fn take_line(&self, line: &str) {
        let line: Value = serde_json::from_str(line).unwrap_or_default();
        let declared = &line["_aws"]["CloudWatchMetrics"][0];
        let (name, dimension) = (text(&declared["Metrics"][0]["Name"]), text(&declared["Dimensions"][0][0]));
        if let (Some(value), Some(at)) = (line[&name].as_u64(), line["_aws"]["Timestamp"].as_i64()) {
            let (namespace, of) = (text(&declared["Namespace"]), text(&line[&dimension]));
            self.add(Datum {
                namespace,
                name,
                dimension: (dimension, of),
                value,
                at: Timestamp::from_millis(at),
            });
        }
    }

    fn add(&self, datum: Datum) {
        if let Some(data) = &self.0 {
            lock(data).push(datum);
        }
    }
}
