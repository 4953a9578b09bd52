//! Turns audit rows into queued notices and webhooks, and delivers the webhooks.

mod notices;
mod stream;
mod webhooks;

use serde_json::Value;
use torana_shared::app::{App, Ctx, Environment, StartError};
use torana_shared::lambda::{Failure, Function};
use torana_shared::messages;
use torana_shared::store::Table;

pub use webhooks::secret_fault;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    env.require_all(&[messages::QUEUE_VARIABLE, webhooks::QUEUE.variable, "TORANA_SECRET_KEYS"])?;
    env.require_all(&[Table::Users, Table::Audit].map(Table::variable))?;
    let app = App::start(env).await?;
    webhooks::check_settings(&app);
    Ok(Function::events(app, handle))
}

async fn handle(ctx: Ctx, event: Value) -> Result<Value, Failure> {
    match event["Records"][0]["eventSource"].as_str() {
        Some("aws:sqs") => webhooks::QUEUE.drain(&ctx, &event, |body| webhooks::deliver(&ctx, body)).await,
        _ => stream::relay(&ctx, &event).await,
    }
}
