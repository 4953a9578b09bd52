use std::sync::atomic::{AtomicI64, Ordering};

use torana_shared::time::{Clock, Span, SystemClock, Timestamp};

use super::{DataDir, Saved};
use crate::Result;

/// The time as every function and stand-in sees it. Once anything is stored it can be moved on, never back.
pub struct LocalClock {
    seconds_ahead: Saved<i64>,
    /// Stands in for the wall clock when that is not to matter.
    steps: Option<AtomicI64>,
}

impl LocalClock {
    pub(super) fn open(data: &DataDir, stepped: bool) -> Result<Self> {
        let steps = stepped.then(|| AtomicI64::new(SystemClock.now().millis()));
        Ok(Self { seconds_ahead: data.saved("clock")?, steps })
    }

    /// Moves the time and nothing else; `Stack::advance` also runs what falls due.
    pub fn skip(&self, span: Span) {
        self.seconds_ahead.update(|ahead| *ahead = ahead.saturating_add(span.as_seconds().max(0)));
    }

    /// For a stack that has stored nothing yet.
    pub(super) fn start_ago(&self, span: Span) {
        self.seconds_ahead.update(|ahead| *ahead = -span.as_seconds());
    }

    pub fn ahead(&self) -> Span {
        Span::seconds(self.seconds_ahead.read(|ahead| *ahead))
    }
}

impl Clock for LocalClock {
    fn now(&self) -> Timestamp {
        let base = match &self.steps {
            Some(steps) => Timestamp::from_millis(steps.fetch_add(1, Ordering::Relaxed)),
            None => SystemClock.now(),
        };
        base + self.ahead()
    }
}
