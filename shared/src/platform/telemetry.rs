//! JSON logs, and metrics in CloudWatch's embedded format.

use serde_json::json;
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use super::App;

/// Logs Torana's events at `TORANA_LOG` (default `info`). Libraries stay at `warn` whatever it
/// says, because below that the SDKs print whole requests.
pub fn init() {
    let level = std::env::var("TORANA_LOG").ok().and_then(|level| level.parse().ok()).unwrap_or(Level::INFO);
    let targets = Targets::new().with_target("torana", level).with_default(Level::WARN);
    let format = tracing_subscriber::fmt::layer().json().flatten_event(true).with_span_list(false);
    // A second call, as in a process that hosts several functions, changes nothing.
    tracing_subscriber::registry().with(format).with(targets).try_init().ok();
}

impl App {
    /// Adds `value` to the metric `Torana/<name>`, by stage.
    pub fn metric(&self, name: &str, value: u64) {
        if self.env.is_local() {
            return;
        }
        let metrics = json!({"Namespace": "Torana", "Dimensions": [["Stage"]], "Metrics": [{"Name": name, "Unit": "Count"}]});
        let directive = json!({"Timestamp": self.now().millis(), "CloudWatchMetrics": [metrics]});
        let stage = self.env.var("TORANA_STAGE").unwrap_or("prod");
        println!("{}", json!({"_aws": directive, "Stage": stage, name: value}));
    }
}
