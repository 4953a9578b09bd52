use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::Value;
use torana_shared::keys::KeySet;
use torana_shared::policy::PRESETS;
use tracing::{Dispatch, Level};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::{self, MakeWriter};
use tracing_subscriber::prelude::*;

/// How to run a [`Stack`](super::Stack). The default is what plain `torana dev` does, silently.
#[derive(Clone)]
pub struct Options {
    /// The gateway's port; 0 takes any free one.
    pub port: u16,
    pub data: PathBuf,
    pub preset: String,
    /// Overrides of the preset, in TOML.
    pub policy: String,
    /// Values for the template's parameters.
    pub parameters: BTreeMap<String, String>,
    /// Variables of every function, over the template's and the stand-ins'.
    pub variables: BTreeMap<String, String>,
    /// Secrets by the `<NAME>` in `TORANA_SECRET_<NAME>`, over the saved ones and the stand-ins'.
    pub secrets: BTreeMap<String, Value>,
    /// The keys for a new data folder, in place of fresh ones.
    pub keys: Option<KeySet>,
    /// Functions that run elsewhere, each with the URL of its Lambda `Invoke` endpoint.
    pub remote: BTreeMap<String, String>,
    /// Feed queues, streams and schedules unasked. Otherwise they move only when the stack settles.
    pub background: bool,
    /// The clock gains a millisecond at each reading instead of following the wall clock.
    pub stepped_clock: bool,
    /// Keep every call that the functions make, and every metric.
    pub record: bool,
    /// Print a line for each email and SMS.
    pub print_messages: bool,
    /// Where this stack's log goes, if not to the process's subscriber.
    pub logs: Option<Dispatch>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            port: 4000,
            data: PathBuf::from(".torana"),
            preset: PRESETS[0].to_owned(),
            policy: String::new(),
            parameters: BTreeMap::new(),
            variables: BTreeMap::new(),
            secrets: BTreeMap::new(),
            keys: None,
            remote: BTreeMap::new(),
            background: true,
            stepped_clock: false,
            record: false,
            print_messages: false,
            logs: None,
        }
    }
}

/// For [`Options::logs`]: the lines that the functions would write in Lambda, from `level` up.
pub fn json_logs(level: Level, writer: impl for<'a> MakeWriter<'a> + Send + Sync + 'static) -> Dispatch {
    // The engine warns of every write that loses a race, which is routine.
    let targets = Targets::new().with_target("torana", level).with_target("dynoxide", Level::ERROR);
    let targets = targets.with_default(Level::WARN);
    let format = fmt::layer().json().flatten_event(true).with_span_list(false).with_writer(writer);
    tracing_subscriber::registry().with(format).with(targets).into()
}
