//! Self-service: passwords, factors, addresses, export and deletion.

mod deletion;
mod edit;
mod me;
mod passkeys;
mod password;
mod pending;
mod reauthenticate;
mod totp;

use torana_shared::app::{App, Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::http(App::start(env).await?, routes()).on_schedule(deletion::erase_due))
}

pub fn routes() -> Routes {
    let factors = password::routes().merge(totp::routes()).merge(passkeys::routes());
    http::api(factors.merge(reauthenticate::routes()).merge(me::routes())).merge(deletion::routes())
}
