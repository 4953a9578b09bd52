//! What two or more of Torana's functions need.
//!
//! A request travels one way: a handler parses it ([`http`], [`values`]), a use case runs its steps
//! ([`signin`], [`signup`], [`sessions`], [`codes`]), pure rules decide ([`policy`], [`accounts`]),
//! and the [`store`] commits the outcome with its [`audit`] row as one transaction.

pub mod accounts;
pub mod app;
pub mod audit;
pub mod cashfree;
pub mod codes;
pub mod crypto;
pub mod error;
pub mod flows;
pub mod hashing;
pub mod http;
pub mod keys;
pub mod lambda;
pub mod limits;
pub mod messages;
pub mod policy;
pub mod refusals;
pub mod service_keys;
pub mod sessions;
pub mod signin;
pub mod signup;
pub mod store;
pub mod telemetry;
pub mod time;
pub mod totp;
pub mod values;
pub mod wallet;
