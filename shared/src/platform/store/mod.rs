//! The only code that speaks to DynamoDB.
//!
//! A use case reads [`Record`]s consistently, decides, and commits [`Changes`] as one transaction.
//! Every write is conditional on what was read, so a use case that lost a race changes nothing,
//! and [`retrying`] runs it again on fresh records.

mod backlog;
mod changes;
mod commit;
mod counter;
mod database;
mod failure;
mod list;
mod memory;
mod read;
mod record;
mod retry;
mod sift;
mod take;

pub use backlog::Backlog;
pub use changes::Changes;
pub use counter::{Counted, Counter};
pub use database::{Database, Store};
pub use list::{Order, Page, Window};
pub use record::{Address, Key, Listing, Record, Stored, Table, decode};
pub use retry::retrying;
pub use sift::{Sifted, sift};

use std::collections::HashMap;

use aws_sdk_dynamodb::types::AttributeValue;

use crate::model::error::Error;

pub type Item = HashMap<String, AttributeValue>;

fn text(value: impl Into<String>) -> AttributeValue {
    AttributeValue::S(value.into())
}

fn number(value: impl ToString) -> AttributeValue {
    AttributeValue::N(value.to_string())
}

fn unbuildable(cause: impl std::fmt::Display) -> Error {
    Error::unavailable("DynamoDB", cause)
}
