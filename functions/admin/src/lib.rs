//! Administration: finding and mending accounts, the overview, admins, service keys, OAuth clients and
//! the audit log.

mod actions;
mod admins;
mod audit;
mod checks;
mod consents;
mod filters;
mod find;
mod introspect;
mod keys;
mod messages;
mod metadata;
mod migration;
mod oauth_clients;
mod overview;
mod permits;
mod retired;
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
        .merge(checks::routes())
        .merge(consents::routes())
        .merge(actions::routes())
        .merge(retired::routes())
        .merge(messages::routes())
        .merge(overview::routes())
        .merge(admins::routes())
        .merge(keys::routes())
        .merge(oauth_clients::routes())
        .merge(metadata::routes())
        .merge(migration::routes())
        .merge(audit::routes());
    http::api(introspect::routes().nest("/admin", administration))
        .merge(http::door(Role::Admin, signin::routes().merge(setup::routes())))
}
