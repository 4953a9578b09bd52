//! The only code that speaks to DynamoDB.
//!
//! A use case reads [`Record`]s consistently, decides, and commits [`Changes`] as one transaction.
//! Every write is conditional on what was read, so a use case that lost a race changes nothing,
//! and [`retrying`] runs it again on fresh records.

mod backlog;
mod changes;
mod commit;
mod counter;
mod list;
mod read;
mod record;
mod retry;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use aws_sdk_dynamodb::types::AttributeValue;
use aws_types::SdkConfig;

pub use backlog::Backlog;
pub use changes::Changes;
pub use counter::{Counted, Counter};
pub use list::{Order, Page, Window};
pub use record::{Address, Key, Listing, Record, Stored, Table, decode};
pub use retry::retrying;

use crate::app::{Environment, own_retry_budget};
use crate::error::{Error, Result};
use crate::time::{Clock, Timestamp};

pub type Item = HashMap<String, AttributeValue>;

/// The connection and the table names, shared by all of a function's events.
pub struct Database {
    client: aws_sdk_dynamodb::Client,
    names: HashMap<Table, String>,
    clock: Arc<dyn Clock>,
}

impl Database {
    pub fn new(config: &SdkConfig, env: &Environment) -> Self {
        let names =
            Table::ALL.into_iter().filter_map(|table| Some((table, env.var(table.variable())?.to_owned())));
        let config = aws_sdk_dynamodb::config::Builder::from(config).retry_partition(own_retry_budget());
        Self {
            client: aws_sdk_dynamodb::Client::from_conf(config.build()),
            names: names.collect(),
            clock: env.clock.clone(),
        }
    }
}

/// One event's access to the [`Database`].
pub struct Store {
    database: Arc<Database>,
    prefetched: Mutex<HashMap<Address, Option<Item>>>,
}

impl Store {
    pub fn new(database: Arc<Database>) -> Self {
        Self { database, prefetched: Mutex::default() }
    }

    fn client(&self) -> &aws_sdk_dynamodb::Client {
        &self.database.client
    }

    fn name(&self, table: Table) -> Result<&str> {
        let name = self.database.names.get(&table).map(String::as_str);
        name.ok_or_else(|| Error::unavailable("DynamoDB", format!("{} is not set", table.variable())))
    }

    fn now(&self) -> Timestamp {
        self.database.clock.now()
    }

    fn prefetched(&self) -> MutexGuard<'_, HashMap<Address, Option<Item>>> {
        self.prefetched.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn text(value: impl Into<String>) -> AttributeValue {
    AttributeValue::S(value.into())
}

fn number(value: impl ToString) -> AttributeValue {
    AttributeValue::N(value.to_string())
}

fn unbuildable(cause: impl std::fmt::Display) -> Error {
    Error::unavailable("DynamoDB", cause)
}
