//! Seller wallets and payouts.
//!
//! Money moves only in transactions that write the wallet together with the ledger entry or payout
//! that explains it. Cashfree is called between transactions, never within one.

mod beneficiaries;
mod cashfree;
mod clearance;
mod entries;
mod idempotency;
mod late;
mod ledger;
mod payout;
mod report;
mod request;
mod routes;
mod settle;
mod sweep;

use torana_shared::app::{App, Environment, StartError};
use torana_shared::cashfree::Credentials;
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    let app = App::start(env).await?;
    Credentials::check_at_start(&app, cashfree::SECRET)?;
    Ok(Function::http(app, routes()).on_schedule(sweep::run).on_probe(|ctx, _| cashfree::probe::run(ctx)))
}

pub fn routes() -> Routes {
    http::api(routes::all())
}
