use std::process::ExitCode;
use std::sync::Arc;

use axum::Router;
use futures::future::BoxFuture;
use lambda_runtime::{LambdaEvent, service_fn};
use serde_json::Value;

use super::{Failure, gateway};
use crate::model::error;
use crate::platform::{App, Ctx, Environment, StartError, telemetry};
use crate::web::{Routes, middleware};

type Handler = dyn Fn(Value) -> BoxFuture<'static, Result<Value, Failure>> + Send + Sync;

#[derive(Clone)]
pub struct Function {
    app: Arc<App>,
    handler: Arc<Handler>,
}

impl Function {
    /// Serves API routes, with the shared checks and error shape.
    pub fn http(app: Arc<App>, routes: Routes) -> Self {
        Self::router(app.clone(), middleware::serve(app, routes))
    }

    /// Serves a router just as it is.
    pub fn router(app: Arc<App>, router: Router) -> Self {
        Self { app, handler: Arc::new(move |event| Box::pin(gateway::serve(router.clone(), event))) }
    }

    /// Handles queue, stream or authorizer events.
    pub fn events<Handled>(
        app: Arc<App>,
        handle: impl Fn(Ctx, Value) -> Handled + Send + Sync + 'static,
    ) -> Self
    where
        Handled: Future<Output = Result<Value, Failure>> + Send + 'static,
    {
        let shared = app.clone();
        Self { app, handler: Arc::new(move |event| Box::pin(handle(Ctx::background(shared.clone()), event))) }
    }

    /// Also runs `job` on each of the function's schedule events.
    pub fn on_schedule<Done>(self, job: impl Fn(Ctx) -> Done + Send + Sync + 'static) -> Self
    where
        Done: Future<Output = error::Result<()>> + Send + 'static,
    {
        let Self { app, handler } = self.clone();
        let handler: Arc<Handler> = Arc::new(move |event| {
            if event["source"] != "aws.events" {
                return handler(event);
            }
            let done = job(Ctx::background(app.clone()));
            Box::pin(async move { Ok(done.await.map(|()| Value::Null)?) })
        });
        Self { handler, ..self }
    }

    pub async fn invoke(&self, event: Value) -> Result<Value, Failure> {
        self.app.refresh_secrets().await;
        (self.handler)(event).await
    }
}

/// The whole of a function's `main`.
pub fn run(start: impl AsyncFnOnce(Environment) -> Result<Function, StartError>) -> ExitCode {
    telemetry::init();
    let serve = async {
        let function = start(Environment::of_process()).await?;
        lambda_runtime::run(service_fn(|event: LambdaEvent<Value>| function.invoke(event.payload))).await
    };
    // Lambda sends one event at a time, and hashing has threads of its own.
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    match runtime.map_err(Failure::from).and_then(|runtime| runtime.block_on(serve)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            tracing::error!(%error, "the function cannot run");
            ExitCode::FAILURE
        }
    }
}
