//! Carts and wishlists.

mod basket;
mod catalogue;
mod changes;
mod kind;
mod lines;
mod routes;

use torana_shared::app::{App, Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

use kind::Kind;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    catalogue::check_settings(&env)?;
    Ok(Function::http(App::start(env).await?, routes()))
}

pub fn routes() -> Routes {
    http::api(routes::of(Kind::Cart).merge(routes::of(Kind::Wishlist)))
}
