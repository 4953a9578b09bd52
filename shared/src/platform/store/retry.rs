use std::time::Duration;

use crate::model::error::{Error, Result};
use crate::platform::crypto;

const ATTEMPTS: u32 = 24;

/// Runs `attempt` again whenever it loses a race. It must read afresh all that it writes.
pub async fn retrying<T, Attempt>(attempt: impl Fn() -> Attempt) -> Result<T>
where
    Attempt: Future<Output = Result<T>>,
{
    for round in 0..ATTEMPTS {
        match Box::pin(attempt()).await {
            Err(error) if error.is_lost_race() => back_off(round).await,
            outcome => return outcome,
        }
    }
    Err(Error::unavailable("DynamoDB", "a write kept losing races"))
}

/// Waits a random time, so that those who collided do not collide again.
pub(super) async fn back_off(round: u32) {
    let ceiling = 4 << round.min(6);
    tokio::time::sleep(Duration::from_millis(crypto::random_below(ceiling).unwrap_or(ceiling).into())).await;
}
