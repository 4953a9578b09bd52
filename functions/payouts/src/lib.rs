//! Seller wallets and payouts.
//!
//! Money moves only in transactions that write the wallet together with the ledger entry or payout
//! that explains it. Cashfree is called between transactions, never within one.

mod beneficiaries;
mod calendar;
mod cashfree;
mod clearance;
mod entries;
mod freeing;
mod idempotency;
mod late;
mod ledger;
mod lines;
mod movement;
mod payout;
mod pointers;
mod release;
mod report;
mod request;
mod routes;
mod sales;
mod schedule;
mod settle;
mod statement;
mod sweep;

use torana_shared::app::{App, Ctx, Environment, StartError};
use torana_shared::cashfree::Credentials;
use torana_shared::error::Error;
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    let app = App::start(env).await?;
    Credentials::check_at_start(&app, cashfree::SECRET)?;
    Ok(Function::http(app, routes()).on_schedule(tidy).on_probe(|ctx, _| cashfree::probe::run(ctx)))
}

async fn tidy(ctx: Ctx) -> Result<(), Error> {
    let lister = Ctx::background(ctx.app.clone());
    let (swept, listed) = futures::future::join(sweep::run(ctx), pointers::catch_up(&lister)).await;
    swept.and(listed)
}

pub fn routes() -> Routes {
    http::api(routes::all())
}
