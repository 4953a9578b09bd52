use torana_shared::accounts::{self, Unique};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::values::Identifier;

/// An audit row on the account that has this address, if one does.
pub async fn row_about(ctx: &Ctx, event: Event, address: &Identifier) -> Result<Audit> {
    let account = accounts::find(ctx, &Unique::of(ctx, address)).await?.account();
    Ok(account.map_or_else(|| Audit::new(ctx, event), |account| Audit::of(ctx, event, &account)))
}
