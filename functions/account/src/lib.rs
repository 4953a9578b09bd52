//! Self-service: passwords, factors, addresses, roles, staff, export and deletion.

mod deletion;
mod edit;
mod lapsed;
mod me;
mod not_me;
mod passkeys;
mod password;
mod pending;
mod reauthenticate;
mod roles;
mod staff;
mod totp;

use torana_shared::app::{App, Ctx, Environment, StartError};
use torana_shared::error::Error;
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::http(App::start(env).await?, routes()).on_schedule(tidy))
}

async fn tidy(ctx: Ctx) -> Result<(), Error> {
    let replaced = torana_shared::accounts::replacement::settle_due(&ctx).await;
    let (erased, lapsed) = futures::future::join(deletion::erase_due(&ctx), lapsed::catch_up(&ctx)).await;
    replaced.and(erased).and(lapsed)
}

pub fn routes() -> Routes {
    let factors = password::routes().merge(totp::routes()).merge(passkeys::routes());
    http::api(factors.merge(reauthenticate::routes()).merge(me::routes()).merge(not_me::routes()))
        .merge(http::api(roles::routes().merge(staff::routes())))
        .merge(deletion::routes())
}
