//! A first deployment leaves its tables unprotected, so that CloudFormation can remove them if it fails.

use torana_shared::store::Table;

use crate::commands::deployed::{StackArgs, cause};
use crate::commands::output::print;
use crate::commands::settings::{FILE, Settings};
use crate::{Context, Result};

/// Protects them now, and has every later deployment keep them so.
pub async fn turn_on(args: &StackArgs) -> Result<()> {
    let is_pending =
        |settings: &Settings| settings.parameters().get("ProtectTables").is_some_and(|it| it == "false");
    let Some(mut settings) = args.settings()?.filter(is_pending) else { return Ok(()) };
    let deployed = args.locate()?;
    let client = aws_sdk_dynamodb::Client::new(&deployed.aws().await?);
    for name in Table::ALL.map(|table| deployed.table_name(table)) {
        let failed = format!("{name} could not be protected; has `sam deploy` finished?");
        let table =
            client.describe_table().table_name(&name).send().await.map_err(cause).context(&failed)?.table;
        if table.is_none_or(|table| table.deletion_protection_enabled != Some(true)) {
            let request = client.update_table().table_name(&name).deletion_protection_enabled(true);
            request.send().await.map_err(cause).context(failed)?;
        }
    }
    settings.set_parameter("ProtectTables", "true", "")?;
    settings.write()?;
    print(&format!("The tables are protected from deletion, and {FILE} now says so.\n"))
}
