//! What makes a function run.

use serde_json::{Map, Value};
use torana_shared::time::Span;

use super::{entries, text};
use crate::{Context, Error, Result};

pub enum Trigger {
    Http(Route),
    Queue(Feed),
    Stream(Feed),
    Schedule(Span),
}

impl Trigger {
    pub(super) fn read(event: &Value) -> Result<Self> {
        let properties = &event["Properties"];
        Ok(match text(&event["Type"]).as_str() {
            "HttpApi" => Self::Http(Route {
                method: properties["Method"].as_str().unwrap_or("ANY").to_ascii_uppercase(),
                path: properties["Path"].as_str().unwrap_or(Route::DEFAULT).to_owned(),
            }),
            "SQS" => Self::Queue(Feed::read(&properties["Queue"], properties)?),
            "DynamoDB" => Self::Stream(Feed::read(&properties["Stream"], properties)?),
            "Schedule" => Self::Schedule(rate(&properties["Schedule"])?),
            "ScheduleV2" => Self::Schedule(rate(&properties["ScheduleExpression"])?),
            other => return Err(Error::new(format!("the local stack cannot raise {other} events"))),
        })
    }
}

fn rate(expression: &Value) -> Result<Span> {
    let period = expression.as_str().and_then(|text| text.strip_prefix("rate(")?.strip_suffix(')'));
    serde_json::from_value(period.into()).ok().context("the local stack runs only rate(...) schedules")
}

#[derive(Clone)]
pub struct Route {
    method: String,
    path: String,
}

impl Route {
    const DEFAULT: &str = "$default";

    pub fn key(&self) -> String {
        if self.path == Self::DEFAULT { self.path.clone() } else { format!("{} {}", self.method, self.path) }
    }

    /// The path's parameters, if this route takes the request.
    pub fn accepts(&self, method: &str, path: &str) -> Option<Map<String, Value>> {
        let mut parameters = Map::new();
        if self.path == Self::DEFAULT {
            return Some(parameters);
        }
        let mut given = path.split('/');
        for wanted in self.path.split('/') {
            let Some(name) = wanted.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
                given.next().filter(|&segment| segment == wanted)?;
                continue;
            };
            let count = if name.ends_with('+') { usize::MAX } else { 1 };
            let value = Some(given.by_ref().take(count).collect::<Vec<_>>().join("/"));
            parameters.insert(name.trim_end_matches('+').to_owned(), value.filter(|v| !v.is_empty())?.into());
        }
        (given.next().is_none() && ["ANY", method].contains(&self.method.as_str())).then_some(parameters)
    }

    /// API Gateway prefers a whole match to a greedy one, and either to `$default`.
    pub fn specificity(&self) -> impl Ord + use<> {
        let literal: Vec<bool> = self.path.split('/').map(|segment| !segment.starts_with('{')).collect();
        (self.path != Self::DEFAULT, !self.path.ends_with("+}"), literal, self.method != "ANY")
    }
}

/// An event source mapping.
#[derive(Clone)]
pub struct Feed {
    pub arn: String,
    pub batch_size: usize,
    /// How often a stream's failed batch is tried again; `None` is for ever.
    pub retries: Option<u64>,
    reports_failures: bool,
    filters: Vec<Value>,
}

impl Feed {
    fn read(arn: &Value, properties: &Value) -> Result<Self> {
        let filters = properties["FilterCriteria"]["Filters"].as_array().into_iter().flatten();
        let filters =
            filters.map(|filter| serde_json::from_str(&text(&filter["Pattern"])).context("a filter"));
        Ok(Self {
            arn: text(arn),
            batch_size: text(&properties["BatchSize"]).parse().unwrap_or(10),
            retries: text(&properties["MaximumRetryAttempts"]).parse().ok(),
            reports_failures: properties["FunctionResponseTypes"][0] == "ReportBatchItemFailures",
            filters: filters.collect::<Result<_>>()?,
        })
    }

    /// The queue's or table's name.
    pub fn source(&self) -> &str {
        self.arn.split('/').nth(1).or(self.arn.rsplit(':').next()).unwrap_or_default()
    }

    /// Filters here know only lists of exact values.
    pub fn wants(&self, record: &Value) -> bool {
        fn fits(pattern: &Value, value: &Value) -> bool {
            match pattern.as_array() {
                Some(choices) => choices.contains(value),
                None => entries(pattern).all(|(name, pattern)| fits(pattern, &value[name])),
            }
        }
        self.filters.is_empty() || self.filters.iter().any(|pattern| fits(pattern, record))
    }

    /// Which of a batch's `ids` failed. As in Lambda, an error or an unknown id fails them all.
    pub fn failures(&self, ids: &[Value], answer: &Result<Value>) -> Vec<Value> {
        let Ok(answer) = answer else { return ids.to_vec() };
        let reported = answer["batchItemFailures"].as_array().filter(|_| self.reports_failures);
        let failed: Vec<Value> =
            reported.into_iter().flatten().map(|item| item["itemIdentifier"].clone()).collect();
        if failed.iter().all(|id| ids.contains(id)) { failed } else { ids.to_vec() }
    }
}
