//! How wrong guesses delay and lock further ones.

use serde::{Deserialize, Serialize};

use super::time::{Span, Timestamp};
use crate::model::policy::LockRule;

/// An outage that fails only wrong guesses must not make guessing free for as long as it lasts.
const MOST_REFUNDS: u32 = 10;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Lock {
    failures: u32,
    /// Guesses that an outage has excused.
    #[serde(default)]
    refunds: u32,
    /// Guesses are refused until then: by the growing delay, or by the lock itself.
    retry_at: Timestamp,
    forget_at: Timestamp,
}

impl Lock {
    pub fn locked_until(&self, rule: &LockRule) -> Option<Timestamp> {
        (self.failures >= rule.failures).then_some(self.forget_at)
    }

    pub(crate) fn count_failure(&mut self, rule: &LockRule, now: Timestamp) {
        self.failures += 1;
        let is_locked = self.failures >= rule.failures;
        let delay = match self.failures.checked_sub(2) {
            _ if is_locked => rule.duration,
            Some(doublings) if rule.growing_delay => Span::seconds(1 << doublings).min(rule.duration),
            _ => Span::seconds(0),
        };
        // A zero delay is no time at all, so that an instance whose clock is behind refuses nobody.
        self.retry_at = if delay == Span::seconds(0) { Timestamp::default() } else { now + delay };
        self.forget_at = now + if is_locked { rule.duration } else { rule.duration.max(Span::days(1)) };
    }

    /// Takes back a guess that an outage spoiled, and tells whether it still may.
    pub(crate) fn refund(&mut self) -> bool {
        let is_due = self.refunds < MOST_REFUNDS;
        if is_due {
            self.refunds += 1;
            self.failures = self.failures.saturating_sub(1);
            self.retry_at = Timestamp::default();
        }
        is_due
    }

    /// The wait before the next guess, if the growing delay has not run out.
    pub(crate) fn delay(&self, now: Timestamp) -> Option<Span> {
        (now < self.retry_at).then(|| now.until(self.retry_at))
    }

    pub(crate) fn attempts_left(&self, rule: &LockRule) -> u32 {
        rule.failures.saturating_sub(self.failures)
    }

    pub(crate) fn forget_at(&self) -> Timestamp {
        self.forget_at
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::samples::NOW;

    const RULE: LockRule =
        LockRule { failures: 5, duration: Span::minutes(15), tell_attempts_left: false, growing_delay: true };

    fn after(failures: u32, rule: &LockRule) -> Lock {
        let mut lock = Lock::default();
        (0..failures).for_each(|_| lock.count_failure(rule, NOW));
        lock
    }

    #[test]
    fn failures_delay_and_then_lock() {
        for (failures, growing_delay, wait, is_locked) in [
            (1, true, None, false),
            (2, true, Some(1), false),
            (4, true, Some(4), false),
            (4, false, None, false),
            (5, false, Some(900), true),
        ] {
            let rule = LockRule { growing_delay, ..RULE };
            let lock = after(failures, &rule);
            assert_eq!(lock.delay(NOW), wait.map(Span::seconds), "{failures}");
            assert_eq!(lock.locked_until(&rule), is_locked.then(|| NOW + RULE.duration), "{failures}");
            assert_eq!(lock.attempts_left(&rule), 5 - failures);
        }
    }

    #[test]
    fn an_outage_excuses_only_so_many_guesses() {
        let mut lock = after(4, &RULE);
        for guess in 0..=MOST_REFUNDS {
            lock.count_failure(&RULE, NOW);
            assert_eq!(lock.refund(), guess < MOST_REFUNDS);
            assert_eq!(lock.locked_until(&RULE).is_some(), guess == MOST_REFUNDS);
        }
    }
}
