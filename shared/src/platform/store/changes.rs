use uuid::Uuid;

use super::{Address, Item, Key, Record, Stored};
use crate::model::error::Result;

/// Writes that happen together or not at all. A later write to an item replaces an earlier one.
pub struct Changes {
    pub(super) revision: String,
    pub(super) writes: Vec<Write>,
}

pub(super) struct Write {
    pub address: Address,
    pub action: Action,
    pub expected: Expected,
}

pub(super) enum Action {
    Put(Item),
    Delete,
    Check,
}

pub(super) enum Expected {
    Revision(String),
    Absent,
    Anything,
}

impl Default for Changes {
    fn default() -> Self {
        Self { revision: Uuid::new_v4().simple().to_string(), writes: Vec::new() }
    }
}

impl Changes {
    /// DynamoDB's limit for one transaction.
    pub const MOST: usize = 100;

    pub fn new() -> Self {
        Self::default()
    }

    pub fn put<T: Record>(&mut self, record: &Stored<T>) -> Result<()> {
        self.add(&record.address, Action::Put(record.encode(&self.revision)?), as_read(record));
        Ok(())
    }

    /// Replaces whatever is there, for a record that follows from another or that nobody decides on.
    pub fn overwrite<T: Record>(&mut self, key: Key<T>, value: T) -> Result<()> {
        let record = Stored::new(key, value);
        self.add(&record.address, Action::Put(record.encode(&self.revision)?), Expected::Anything);
        Ok(())
    }

    pub fn delete<T: Record>(&mut self, record: &Stored<T>) {
        self.add(&record.address, Action::Delete, as_read(record));
    }

    /// Deletes whatever is there, if anything.
    pub fn discard<T: Record>(&mut self, key: &Key<T>) {
        self.add(&key.0, Action::Delete, Expected::Anything);
    }

    /// The changes rest on a record that they do not write.
    pub fn require_unchanged<T: Record>(&mut self, record: &Stored<T>) {
        self.add(&record.address, Action::Check, as_read(record));
    }

    pub fn require_absent<T: Record>(&mut self, key: &Key<T>) {
        self.add(&key.0, Action::Check, Expected::Absent);
    }

    pub fn size(&self) -> usize {
        self.writes.len()
    }

    pub fn puts<T>(&self, key: &Key<T>) -> bool {
        self.writes.iter().any(|write| write.address == key.0 && matches!(write.action, Action::Put(_)))
    }

    pub fn deletes<T>(&self, key: &Key<T>) -> bool {
        self.writes.iter().any(|write| write.address == key.0 && matches!(write.action, Action::Delete))
    }

    fn add(&mut self, address: &Address, action: Action, expected: Expected) {
        let Some(earlier) = self.writes.iter_mut().find(|write| write.address == *address) else {
            return self.writes.push(Write { address: address.clone(), action, expected });
        };
        if !matches!(action, Action::Check) {
            earlier.action = action;
        }
        if matches!(earlier.expected, Expected::Anything) {
            earlier.expected = expected;
        }
    }
}

fn as_read<T>(record: &Stored<T>) -> Expected {
    record.revision.clone().map_or(Expected::Absent, Expected::Revision)
}
