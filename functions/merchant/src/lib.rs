//! Merchant registration and sign-in, and the public face of a store.

mod register;
mod stores;

use torana_shared::accounts::Role;
use torana_shared::app::{Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;
use torana_shared::{signin, signup};

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::http(signin::start(env, Role::Merchant).await?, routes()))
}

pub fn routes() -> Routes {
    let own = signin::routes().merge(register::routes()).merge(signup::verification_routes());
    http::door(Role::Merchant, own).merge(http::api(stores::routes()))
}
