//! A file as records, whatever it was saved as.

mod cells;
mod documents;
mod json;
mod limit;
mod sealed;
mod table;
mod text;
mod workbook;

pub use cells::guard;
pub use documents::holds_users;
pub use sealed::FULL_EXPORT_MARK;

use super::args::Args;
use super::record::Record;
use crate::{Error, Result};

pub fn read(args: &Args, emit: &mut dyn FnMut(Record) -> Result<()>) -> Result<()> {
    let mut text = text::open(args)?;
    match (sealed::begins(&text.head), &args.identity) {
        (true, Some(identity)) => text = sealed::open(text, identity)?,
        (true, None) => {
            return Err(Error::new("this is a full export; add --identity with the key that opens it"));
        }
        (false, Some(_)) => return Err(Error::new("--identity is for a full export, and this is not one")),
        (false, None) => {}
    }
    if json::begins(&text.head) { json::read(text, args, emit) } else { table::read(text, args, emit) }
}
