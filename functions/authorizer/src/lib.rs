//! API Gateway authorizer for a shop's own APIs.

use torana_shared::app::{App, Environment, StartError};
use torana_shared::lambda::Function;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    Ok(Function::events(App::start(env).await?, |_, _| async {
        Err("this function handles no event".into())
    }))
}
