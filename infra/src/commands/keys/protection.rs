//! A first deployment leaves its tables unprotected, so that CloudFormation can remove them if it fails.

use crate::commands::deployed::Deployed;
use crate::commands::output::print;
use crate::commands::stack::{PROTECT_TABLES, Stack};
use crate::{Context, Result};

/// In the stack's own parameters, which SAM keeps, so that no older copy of the settings can undo it.
pub async fn turn_on(deployed: &Deployed) -> Result<()> {
    let stack = match Stack::open(deployed).await {
        Ok(stack) => stack,
        // Keys can be made by someone who may use Secrets Manager alone.
        Err(cause) => return print(&format!("note  The tables may be unprotected, since {cause}\n")),
    };
    if stack.parameter(PROTECT_TABLES) != "false" || stack.parameter("PolicyFile").is_empty() {
        return Ok(());
    }
    print("Protecting the tables from deletion, which takes a minute.\n")?;
    stack
        .set_parameter(PROTECT_TABLES, "true")
        .await
        .context("the tables were not protected, so no key was made")
}
