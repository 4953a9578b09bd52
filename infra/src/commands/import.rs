//! `torana import`

use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

pub async fn run(_args: Args) -> Result<()> {
    Err(Error::new("`torana import` is not part of this build"))
}
