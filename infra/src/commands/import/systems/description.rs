use crate::commands::import::args::Phones;
use crate::commands::import::fields::Field;
use crate::commands::import::hashes::Scheme;
use crate::commands::import::record::Record;
use crate::commands::import::row::Row;
use crate::commands::import::user::flag;

/// Its parts are applied in this order.
pub struct System {
    pub name: &'static str,
    pub headings: fn(&[&str]) -> Option<Vec<String>>,
    pub recognises: fn(&Record) -> bool,
    /// Brings columns that the system packs away to the top level.
    pub unpack: fn(&mut Record),
    /// Takes the columns that need more than a new name.
    pub read: fn(&mut Record, &mut Row),
    pub columns: &'static [(&'static str, Field)],
    /// Columns that mean nothing here, whatever their names suggest.
    pub harmless: &'static [&'static str],
    pub phones: Option<Phones>,
    /// For hashes that name no function.
    pub hash: Option<Scheme>,
}

impl Record {
    /// Nothing, if the column is absent or is no flag.
    pub(super) fn take_flag(&mut self, path: &str) -> Option<bool> {
        flag(&self.take_text(path)).ok()
    }
}

impl System {
    pub const ANY: Self = Self {
        name: "",
        headings: |_| None,
        recognises: |_| false,
        unpack: |_| {},
        read: |_, _| {},
        columns: &[],
        harmless: &[],
        phones: None,
        hash: None,
    };
}
