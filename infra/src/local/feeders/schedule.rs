use std::sync::Arc;

use serde_json::json;
use torana_shared::time::{Span, Timestamp};

use crate::local::functions::Functions;
use crate::local::{ACCOUNT, REGION};

pub(super) struct Schedule {
    function: String,
    period: Span,
    due: Timestamp,
}

impl Schedule {
    pub fn new(function: &str, period: Span, now: Timestamp) -> Self {
        Self { function: function.to_owned(), period, due: now + period }
    }

    /// Runs once, however many periods the clock has skipped.
    pub async fn run_if_due(&mut self, functions: &Arc<Functions>, now: Timestamp) {
        if now < self.due {
            return;
        }
        self.due = now + self.period;
        let event = json!({
            "version": "0",
            "id": uuid::Uuid::new_v4(),
            "detail-type": "Scheduled Event",
            "source": "aws.events",
            "account": ACCOUNT,
            "time": now.to_utc(),
            "region": REGION,
            "resources": [format!("arn:aws:events:{REGION}:{ACCOUNT}:rule/{}", self.function)],
            "detail": {},
        });
        // A failure has been logged, and the next run takes up the work.
        drop(functions.invoke(&self.function, event).await);
    }
}
