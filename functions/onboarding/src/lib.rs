//! Seller onboarding and its review: PAN, bank account and trademark, or the KYC form; and the seller's file.

mod bank;
mod business;
mod cashfree;
mod corrections;
mod formats;
mod gst;
mod kyc;
mod names;
mod offered;
mod pan;
mod review;
mod revoke;
mod sellers;
mod trademark;
mod tries;

use torana_shared::accounts::seller::alike;
use torana_shared::app::{App, Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    let app = App::start(env).await?;
    cashfree::check_settings(&app)?;
    let function = Function::http(app, routes()).on_probe(|ctx, _| cashfree::probe::run(ctx));
    Ok(function.on_schedule(async |ctx| alike::catch_up(&ctx).await.map(drop)))
}

pub fn routes() -> Routes {
    let checks = pan::routes().merge(bank::routes()).merge(trademark::routes()).merge(kyc::routes());
    http::api(checks.merge(corrections::routes()).merge(revoke::routes()).merge(business::routes()))
}
