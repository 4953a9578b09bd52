//! Administration: users, admins, service keys and the audit log.

mod actions;
mod admins;
mod audit;
mod filters;
mod introspect;
mod keys;
mod migration;
mod permits;
mod setup;
mod users;

use torana_shared::accounts::Role;
use torana_shared::app::{Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;
use torana_shared::signin;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::http(signin::start(env, Role::Admin).await?, routes()))
}

pub fn routes() -> Routes {
    let administration = Routes::new()
        .merge(users::routes())
        .merge(actions::routes())
        .merge(admins::routes())
        .merge(keys::routes())
        .merge(migration::routes())
        .merge(audit::routes());
    http::api(introspect::routes().nest("/admin", administration))
        .merge(http::door(Role::Admin, signin::routes().merge(setup::routes())))
}
