//! Telling support why a code that was asked for was not sent. A flood leaves one line a minute.

use crate::model::codes::Slot;
use crate::model::error::Result;
use crate::model::messages::{Delivery, Unsent};
use crate::platform::Ctx;
use crate::platform::store::Changes;

impl Slot {
    pub(super) fn add_unsent(&self, ctx: &Ctx, why: Unsent, changes: &mut Changes) -> Result<()> {
        let line = Delivery::new(serde_json::json!(self.purpose).as_str(), self.role, ctx.now());
        line.unsent(why).note_once_a_minute(ctx, &self.to, changes)
    }

    /// For a request that writes nothing else. A failure here does not change its answer.
    pub(crate) async fn note_unsent(&self, ctx: &Ctx, why: Unsent) {
        let mut changes = Changes::new();
        if self.add_unsent(ctx, why, &mut changes).is_ok() {
            ctx.store.commit(changes).await.ok();
        }
    }
}
