//! What `torana dev --demo` puts into the running stack. It runs at every such start.

use super::Stack;
use crate::{Error, Result};

pub async fn seed(_stack: &Stack) -> Result<()> {
    Err(Error::new("`--demo` is not part of this build"))
}
