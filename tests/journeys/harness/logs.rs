use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use torana::local::json_logs;
use tracing::{Dispatch, Level};

/// One stack's log. Warnings and errors are also printed, which a failing test then shows.
#[derive(Clone, Default)]
pub(super) struct Logs(Arc<Mutex<String>>);

impl Logs {
    pub fn collector(&self) -> Dispatch {
        let logs = self.clone();
        json_logs(Level::INFO, move || logs.clone())
    }

    pub fn text(&self) -> String {
        self.0.lock().unwrap().clone()
    }
}

impl Write for Logs {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let line = String::from_utf8_lossy(bytes);
        if !line.contains(r#""level":"INFO""#) {
            eprint!("{line}");
        }
        self.0.lock().unwrap().push_str(&line);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
