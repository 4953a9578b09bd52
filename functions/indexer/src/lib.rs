//! Keeps support's search entries and the overview's counts. It reads the audit stream apart from the
//! relay, so that neither holds up the other, and writes only to the index table.

mod cards;
mod happenings;
mod standing;

use std::time::Duration;

use serde_json::{Value, json};
use torana_shared::accounts::Account;
use torana_shared::app::{App, Ctx, Environment, StartError};
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::index::Tally;
use torana_shared::lambda::{self, Failure, Function};
use torana_shared::store::{Stored, Table};

/// Within the function's time limit. The next run goes on.
const BUDGET: Duration = Duration::from_secs(40);

pub async fn function(env: Environment) -> Result<Function, StartError> {
    env.required("TORANA_SECRET_KEYS")?;
    env.require_all(&[Table::Users, Table::Commerce, Table::Index].map(Table::variable))?;
    let function = Function::events(App::start(env).await?, handle);
    Ok(function.on_schedule(async |ctx| catch_up(&ctx).await.map(drop)))
}

/// A failure brings the whole batch again, which changes nothing that was done.
async fn handle(ctx: Ctx, event: Value) -> Result<Value, Failure> {
    if let Some(step) = event["reindex"].as_str() {
        if step == "start" {
            Tally::backlog().start_again(Table::Index, &ctx.store).await?;
        }
        return Ok(json!({ "done": catch_up(&ctx).await? }));
    }
    let records = event["Records"].as_array().ok_or("this is not a stream event")?;
    // A row that cannot be read has been logged, and would never become readable.
    let rows: Vec<Audit> = records.iter().filter_map(|it| lambda::inserted(it, ctx.now()).ok()?).collect();
    happenings::count(&ctx, &rows).await?;
    let changed = rows.iter().filter(|row| may_change_account(row.event)).filter_map(|row| row.user_id);
    cards::refresh(&ctx, changed.collect()).await?;
    Ok(Value::Null)
}

fn may_change_account(event: Event) -> bool {
    !matches!(
        event,
        Event::LoginCodeRequested
            | Event::LoginSuccess
            | Event::LoginFailed
            | Event::Logout
            | Event::RoleSwitched
    )
}

/// Goes on through the accounts that were stored before the index, and tells whether that is done.
async fn catch_up(ctx: &Ctx) -> Result<bool> {
    let refresh = |page: Vec<Stored<Account>>| cards::refresh(ctx, page.iter().map(|it| it.id).collect());
    let backlog = Tally::backlog();
    let work = backlog.work_through_from(Table::Index, &ctx.store, refresh);
    tokio::time::timeout(BUDGET, work).await.unwrap_or(Ok(false))
}
