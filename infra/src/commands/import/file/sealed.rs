//! A full export: its mark on the first line, and then one page a line, each an age file in Base64.

use std::io::{self, BufRead, Read};
use std::path::Path;

use age::{DecryptError, Decryptor, Identity, IdentityFile};
use data_encoding::BASE64;
use serde_json::Value;

use super::limit::Pieces;
use super::text::Text;
use crate::{Context, Result};

pub const FULL_EXPORT_MARK: &str = "torana-full-export 1";
/// Lambda's answers are smaller.
const LARGEST_PAGE: u64 = 8 * 1024 * 1024;
const DAMAGED: &str = "a page of the export is damaged";

struct Pages {
    lines: Box<dyn BufRead>,
    identities: Vec<Box<dyn Identity + Send + Sync>>,
    /// The cursor that the next page was asked for with, unless the last has been read.
    awaited: Option<Value>,
}

pub fn begins(head: &str) -> bool {
    head.lines().next().map(str::trim) == Some(FULL_EXPORT_MARK)
}

/// Gives the JSON Lines within.
pub fn open(mut text: Text, identity: &Path) -> Result<Text> {
    let keys = std::fs::read(identity).context(format!("{} could not be read", identity.display()))?;
    let identities = IdentityFile::from_buffer(&keys[..]).ok().and_then(|file| file.into_identities().ok());
    let identities =
        identities.context(format!("{} is not a key file from age-keygen", identity.display()))?;
    text.whole.skip_until(b'\n').context(DAMAGED)?;
    let mut pages = Pages { lines: text.whole, identities, awaited: Some(Value::Null) };
    Text::new(Pieces::new(move || pages.next()))
}

impl Pages {
    fn next(&mut self) -> io::Result<Vec<u8>> {
        let mut line = String::new();
        while line.trim().is_empty() && self.lines.by_ref().take(LARGEST_PAGE).read_line(&mut line)? > 0 {}
        if line.trim().is_empty() {
            return self
                .awaited
                .take()
                .map_or(Ok(Vec::new()), |_| Err(io::Error::other("the export is cut short")));
        }
        let page = self.decrypt(line.trim()).map_err(|error| match error {
            DecryptError::NoMatchingKeys => {
                io::Error::other("the key in --identity is not the one that it was encrypted to")
            }
            _ => io::Error::other(DAMAGED),
        })?;
        let heading =
            page.split(|byte| *byte == b'\n').next().and_then(|line| serde_json::from_slice(line).ok());
        let heading: Value = heading.ok_or(io::Error::other(DAMAGED))?;
        if self.awaited.as_ref() != heading.get("cursor") {
            return Err(io::Error::other("a page of the export is missing or out of place"));
        }
        self.awaited = heading.get("nextCursor").filter(|cursor| !cursor.is_null()).cloned();
        Ok(page)
    }

    fn decrypt(&self, line: &str) -> Result<Vec<u8>, DecryptError> {
        let (sealed, mut page) = (BASE64.decode(line.as_bytes()).map_err(io::Error::other)?, Vec::new());
        let identities = self.identities.iter().map(|identity| identity.as_ref() as &dyn Identity);
        Decryptor::new_buffered(&sealed[..])?.decrypt(identities)?.read_to_end(&mut page)?;
        Ok(page)
    }
}
