//! The whole service on loopback: `template.yaml`, run on embedded engines and stand-in providers.

mod clock;
mod controls;
mod data;
pub mod demo;
mod engines;
mod feeders;
mod functions;
mod gateway;
mod inbox;
mod metrics;
pub(crate) mod net;
mod options;
pub(crate) mod proxy;
mod services;
mod shop;
mod stack;
mod template;

pub use clock::LocalClock;
pub(crate) use data::{DataDir, Saved, lock};
pub use functions::api_routes;
pub(crate) use inbox::Inbox;
pub use inbox::Message;
pub use metrics::Datum;
pub use options::{Options, json_logs};
pub use proxy::{Access, Call, Fault};
pub use stack::Stack;
pub(crate) use template::{Parameter, parameters};

const REGION: &str = "us-east-1";
const ACCOUNT: &str = "000000000000";
