use std::ops::Deref;
use std::sync::Arc;

use super::App;
use crate::http::Client;
use crate::store::Store;

/// One event's view of the world: the [`App`], who is asking, and the store.
pub struct Ctx {
    pub app: Arc<App>,
    pub client: Client,
    pub store: Store,
}

impl Ctx {
    pub fn new(app: Arc<App>, client: Client) -> Self {
        Self { store: Store::new(app.database.clone()), app, client }
    }

    /// For work that nobody is waiting on: queues, streams and schedules.
    pub fn background(app: Arc<App>) -> Self {
        Self::new(app, Client::default())
    }
}

impl Deref for Ctx {
    type Target = App;

    fn deref(&self) -> &App {
        &self.app
    }
}
