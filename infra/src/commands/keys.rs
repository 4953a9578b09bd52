//! `torana keys`

use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

pub async fn run(_args: Args) -> Result<()> {
    Err(Error::new("`torana keys` is not part of this build"))
}
