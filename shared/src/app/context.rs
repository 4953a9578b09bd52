use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use uuid::Uuid;

use super::App;
use crate::http::Client;
use crate::store::Store;

/// One event's view of the world: the [`App`], who is asking, and the store.
pub struct Ctx {
    pub app: Arc<App>,
    pub client: Client,
    pub store: Store,
    pub(crate) actor: Actor,
}

/// The user or service key that a request has proved to be. All of its [`Ctx`]s share one.
#[derive(Clone, Default)]
pub(crate) struct Actor(pub Arc<OnceLock<Uuid>>);

impl Ctx {
    pub fn new(app: Arc<App>, client: Client) -> Self {
        Self { store: Store::new(app.database.clone()), app, client, actor: Actor::default() }
    }

    /// Rows that this request writes about anybody else will name `id` as their actor.
    pub(crate) fn act_as(&self, id: Uuid) {
        self.actor.0.get_or_init(|| id);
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
