//! Buyer sign-up and sign-in.

mod routes;
mod signup;

use torana_shared::accounts::Role;
use torana_shared::app::{Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;
use torana_shared::signin;
use torana_shared::signup::{phone_routes, register_routes, staged_routes, verification_routes};

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::http(signin::start(env, Role::Buyer).await?, routes()))
}

pub fn routes() -> Routes {
    let staged = routes::routes().merge(staged_routes()).merge(phone_routes(Role::Buyer));
    http::door(
        Role::Buyer,
        signin::routes().merge(staged).merge(register_routes()).merge(verification_routes()),
    )
}
