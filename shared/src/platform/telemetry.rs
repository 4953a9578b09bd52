//! JSON logs.

use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

/// Logs Torana's events at `TORANA_LOG` (default `info`). Libraries stay at `warn` whatever it
/// says, because below that the SDKs print whole requests.
pub fn init() {
    let level = std::env::var("TORANA_LOG").ok().and_then(|level| level.parse().ok()).unwrap_or(Level::INFO);
    let targets = Targets::new().with_target("torana", level).with_default(Level::WARN);
    let format = tracing_subscriber::fmt::layer().json().flatten_event(true).with_span_list(false);
    // A second call, as in a process that hosts several functions, changes nothing.
    tracing_subscriber::registry().with(format).with(targets).try_init().ok();
}
