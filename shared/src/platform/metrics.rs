//! Metrics, in CloudWatch's embedded format.

use serde_json::json;

use super::Environment;

impl Environment {
    pub(super) fn metric(&self, name: &str, value: u64) {
        if self.is_local() && self.metric_sink.is_none() {
            return;
        }
        let metrics = json!({"Namespace": "Torana", "Dimensions": [["Stage"]], "Metrics": [{"Name": name, "Unit": "Count"}]});
        let directive = json!({"Timestamp": self.clock.now().millis(), "CloudWatchMetrics": [metrics]});
        let stage = self.var("TORANA_STAGE").unwrap_or("prod");
        let line = json!({"_aws": directive, "Stage": stage, name: value}).to_string();
        match &self.metric_sink {
            Some(sink) => sink(&line),
            None => println!("{line}"),
        }
    }
}
