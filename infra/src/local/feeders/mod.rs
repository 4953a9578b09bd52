//! Lambda's event sources: they bring queued messages, stream records and schedules to functions.

mod queue;
mod schedule;
mod stream;

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{Mutex, Notify};

use super::engines::{Queues, Tables};
use super::functions::Functions;
use super::template::Trigger;
use crate::Result;
use crate::standins::Host;
use queue::QueueFeeder;
use schedule::Schedule;
use stream::StreamFeeder;

const IDLE_POLL: Duration = Duration::from_secs(1);
const TTL_SWEEP: Duration = Duration::from_secs(3600);

pub(super) struct Feeders {
    functions: Arc<Functions>,
    tables: Arc<Tables>,
    queues: Arc<Queues>,
    host: Host,
    sources: Mutex<Sources>,
    wanted: Notify,
}

#[derive(Default)]
struct Sources {
    schedules: Vec<Schedule>,
    streams: Vec<StreamFeeder>,
    queues: Vec<QueueFeeder>,
}

impl Feeders {
    pub fn new(
        functions: Arc<Functions>,
        tables: Arc<Tables>,
        queues: Arc<Queues>,
        host: Host,
    ) -> Result<Self> {
        let mut sources = Sources::default();
        for (function, trigger) in functions.triggers() {
            match trigger {
                Trigger::Schedule(period) => {
                    sources.schedules.push(Schedule::new(function, *period, host.now()))
                }
                Trigger::Stream(feed) => {
                    sources.streams.push(StreamFeeder::open(function, feed, &host.data)?)
                }
                Trigger::Queue(feed) => sources.queues.push(QueueFeeder::new(function, feed)),
                Trigger::Http(_) => {}
            }
        }
        Ok(Self { functions, tables, queues, host, sources: Mutex::new(sources), wanted: Notify::new() })
    }

    /// There may be new work.
    pub fn wake(&self) {
        self.wanted.notify_one();
    }

    /// Feeds every source until none has anything that is due.
    pub async fn settle(&self) -> Result<()> {
        let Sources { schedules, streams, queues } = &mut *self.sources.lock().await;
        for schedule in schedules {
            schedule.run_if_due(&self.functions, self.host.now()).await;
        }
        streams.iter_mut().for_each(StreamFeeder::resume);
        loop {
            let mut fed = false;
            // Queues go first: a code was sent before the notices that the stream has yet to queue.
            for queue in queues.iter_mut() {
                fed |= queue.feed(&self.queues, &self.functions, self.host.now()).await?;
            }
            for stream in streams.iter_mut() {
                fed |= stream.feed(&self.tables, &self.functions).await?;
            }
            if !fed {
                return Ok(());
            }
        }
    }

    pub fn run_in_background(self: Arc<Self>) {
        let report = |outcome: Result<()>| {
            outcome.unwrap_or_else(|error| tracing::error!(%error, "background work failed"))
        };
        tokio::spawn(async move {
            let mut sweeps = tokio::time::interval(TTL_SWEEP);
            loop {
                report(self.settle().await);
                tokio::select! {
                    () = self.wanted.notified() => {}
                    () = tokio::time::sleep(IDLE_POLL) => {}
                    _ = sweeps.tick() => report(self.tables.remove_expired()),
                }
            }
        });
    }
}
