//! Users wait here until the file has been read through. It is a temporary database, so that memory does
//! not grow with the file, and is sealed with a key that only this process has.

use rusqlite::{Connection, Params, params};
use torana_shared::keys::{Keys, Ring, Sealed, SecretKey, Versioned};
use torana_shared::time::Timestamp;
use torana_shared::values::Email;

use super::fields::Field;
use super::user::User;
use crate::{Context, Result};

const UNUSABLE: &str = "the temporary file could not be used";
/// More rows than this are not one person's.
pub const MOST_ROWS_AN_ADDRESS: u64 = 50;

pub struct Stage {
    database: Connection,
    keys: Keys,
}

/// The rows that have one address.
pub struct Group {
    /// The number of the first.
    pub place: u64,
    pub size: u64,
    /// Only the first, if there are too many.
    pub users: Vec<User>,
}

impl Stage {
    pub fn new() -> Result<Self> {
        let key = || SecretKey::generate().context(UNUSABLE);
        let seal =
            Ring(vec![Versioned { id: "0".to_owned(), active_from: Timestamp::default(), key: key()? }]);
        // With no name, SQLite makes a file that nobody else can open, and that ends with the process.
        let database = Connection::open("").context(UNUSABLE)?;
        let set_up = "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
            CREATE TABLE users (number INTEGER PRIMARY KEY, address TEXT NOT NULL, sealed TEXT NOT NULL);
            CREATE INDEX by_address ON users (address, number);
            BEGIN";
        database.execute_batch(set_up).context(UNUSABLE)?;
        Ok(Self { database, keys: Keys { index: key()?, seal, ..Keys::default() } })
    }

    pub fn add(&self, user: &User) -> Result<()> {
        let email = user.row.all(Field::Email).find_map(|text| Email::parse(text).ok());
        let address = email.map_or_else(|| user.row.number.to_string(), |email| self.address(&email));
        let sealed = serde_json::json!(self.keys.seal("", user, Timestamp::default()).context(UNUSABLE)?);
        let mut insert =
            self.database.prepare_cached("INSERT INTO users VALUES (?, ?, ?)").context(UNUSABLE)?;
        insert.execute(params![user.row.number, address, sealed.as_str()]).context(UNUSABLE).map(drop)
    }

    /// In the order of their first rows.
    pub fn groups_after(&self, place: u64, most: usize) -> Result<Vec<Group>> {
        let firsts = "SELECT address FROM users AS own WHERE number > ?
            AND number = (SELECT min(number) FROM users WHERE address = own.address) ORDER BY number LIMIT ?";
        self.select::<String>(firsts, params![place, most])?
            .iter()
            .map(|address| self.group(address))
            .collect()
    }

    pub fn group_of(&self, email: &Email) -> Result<Group> {
        self.group(&self.address(email))
    }

    fn group(&self, address: &str) -> Result<Group> {
        let size =
            self.select::<u64>("SELECT count(*) FROM users WHERE address = ?", [address])?.iter().sum();
        let most = if size > MOST_ROWS_AN_ADDRESS { 1 } else { size };
        let rows = self.select(
            "SELECT sealed FROM users WHERE address = ? ORDER BY number LIMIT ?",
            params![address, most],
        )?;
        let open = |sealed: String| {
            let sealed: Sealed = serde_json::from_value(sealed.into()).context(UNUSABLE)?;
            self.keys.open("", &sealed).context(UNUSABLE)
        };
        let users: Vec<User> = rows.into_iter().map(open).collect::<Result<_>>()?;
        Ok(Group { place: users.first().map_or(0, |user| user.row.number), size, users })
    }

    fn select<T: rusqlite::types::FromSql>(&self, query: &str, values: impl Params) -> Result<Vec<T>> {
        let mut statement = self.database.prepare_cached(query).context(UNUSABLE)?;
        statement.query_map(values, |row| row.get(0)).and_then(Iterator::collect).context(UNUSABLE)
    }

    fn address(&self, email: &Email) -> String {
        self.keys.fingerprint("", email.as_str())
    }
}
