//! Seller verification: PAN, bank account, trademark and KYC.

use torana_shared::app::{App, Environment, StartError};
use torana_shared::http::{self, Routes};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::http(App::start(env).await?, routes()))
}

pub fn routes() -> Routes {
    http::api(Routes::new())
}
