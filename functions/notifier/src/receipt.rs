//! What keeps a message from being sent twice: one record for each id, claimed before the send.

use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::messages::Fate;
use torana_shared::refusals;
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use torana_shared::time::{Span, Timestamp};

/// Longer than the function can run, so a claim lapses only when its holder is dead.
const CLAIM: Span = Span::seconds(30);
/// Longer than SQS can keep a message.
const KEPT_FOR: Span = Span::days(15);

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Receipt {
    state: State,
    /// An earlier try has already counted this message towards a ceiling.
    pub counted: bool,
    at: Timestamp,
    /// The first try, by which support's log keeps one line for all of them.
    pub began_at: Option<Timestamp>,
    #[serde(default)]
    pub tries: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum State {
    Sending,
    Waiting,
    Sent,
    Failed,
    Suppressed,
}

impl State {
    pub fn after(fate: Fate) -> Self {
        match fate {
            Fate::Sent => Self::Sent,
            Fate::Retrying => Self::Waiting,
            Fate::Failed => Self::Failed,
            Fate::NotSent => Self::Suppressed,
        }
    }
}

impl Record for Receipt {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.at + KEPT_FOR)
    }
}

impl Receipt {
    /// The right to send, or `None` if the message is done with. While another invocation holds
    /// the claim this fails, so that the message outlives that one's crash.
    pub async fn claim(ctx: &Ctx, id: &str) -> Result<Option<Self>> {
        retrying(|| async {
            let now = ctx.now();
            let mut receipt = Self::read(ctx, id).await?;
            match receipt.state {
                State::Sent | State::Failed | State::Suppressed => return Ok(None),
                State::Sending if now < receipt.at + CLAIM => {
                    let busy = refusals::SERVICE_UNAVAILABLE.saying("Another invocation is sending it.");
                    return Err(busy.retry_after(now.until(receipt.at + CLAIM)));
                }
                State::Sending | State::Waiting => (receipt.state, receipt.at) = (State::Sending, now),
            }
            receipt.began_at.get_or_insert(now);
            receipt.tries += 1;
            ctx.store.put(&receipt).await.map(|()| Some(receipt.value))
        })
        .await
    }

    /// Gives up the claim, together with `changes`.
    pub async fn close(self, ctx: &Ctx, id: &str, state: State, mut changes: Changes) -> Result<()> {
        let mut stored = Self::read(ctx, id).await?;
        stored.value = Self { state, at: ctx.now(), ..self };
        changes.put(&stored)?;
        ctx.store.commit(changes).await
    }

    async fn read(ctx: &Ctx, id: &str) -> Result<Stored<Self>> {
        let key = Key::new(format!("MESSAGE#{id}"), "RECEIPT");
        let fresh = Self { state: State::Waiting, counted: false, at: ctx.now(), began_at: None, tries: 0 };
        Ok(ctx.store.get(&key).await?.unwrap_or_else(|| Stored::new(key, fresh)))
    }
}
