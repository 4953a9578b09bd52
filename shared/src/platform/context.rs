use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use uuid::Uuid;

use super::{App, Client};
use crate::model::policy::Transport;
use crate::model::role::Role;
use crate::platform::store::Store;

/// One event's view of the world: the [`App`], who is asking, and the store.
pub struct Ctx {
    pub app: Arc<App>,
    pub client: Client,
    pub store: Store,
    pub(crate) actor: Actor,
}

/// The user or service key that a request has proved to be. All of its [`Ctx`]s share one.
#[derive(Clone, Default)]
pub(crate) struct Actor(Arc<OnceLock<Uuid>>);

impl Ctx {
    pub fn new(app: Arc<App>, client: Client) -> Self {
        Self { store: Store::new(app.database.clone()), app, client, actor: Actor::default() }
    }

    /// For a part of this request that runs beside others, and must not take their prefetched records.
    pub fn apart(&self) -> Self {
        Self { actor: self.actor.clone(), ..Self::new(self.app.clone(), self.client.clone()) }
    }

    /// Every audit row that this request writes, but those about `id` itself, will name it as their actor.
    pub(crate) fn act_as(&self, id: Uuid) {
        self.actor.0.get_or_init(|| id);
    }

    pub(crate) fn actor(&self) -> Option<Uuid> {
        self.actor.0.get().copied()
    }

    pub fn transport(&self, role: Role) -> Transport {
        self.client.transport.unwrap_or(self.policy.of(role).session.transport)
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
