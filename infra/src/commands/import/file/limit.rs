//! No row is held in memory beyond [`LARGEST_ROW`].

use std::cell::Cell;
use std::io::{self, BufRead, Cursor, Read};
use std::rc::Rc;

const LARGEST_ROW: usize = 1024 * 1024;
/// What a parser may have read beyond the row.
const READ_AHEAD: usize = 16 * 1024;
pub const TOO_LARGE: &str = "It is larger than the 1 MiB that a row may be.";
/// Stands for a line that was too long.
pub const PASSED_OVER: &str = "\u{1}";

/// A stream that is made one piece at a time, and ends at the first that is empty.
pub struct Pieces<F> {
    next: F,
    piece: Cursor<Vec<u8>>,
}

impl<F: FnMut() -> io::Result<Vec<u8>>> Pieces<F> {
    pub fn new(next: F) -> Self {
        Self { next, piece: Cursor::default() }
    }
}

impl<F: FnMut() -> io::Result<Vec<u8>>> Read for Pieces<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.piece.fill_buf()?.is_empty() {
            self.piece = Cursor::new((self.next)()?);
        }
        self.piece.read(buffer)
    }
}

/// The text with [`PASSED_OVER`] in place of each line that is too long, so that the others can be read.
pub fn short_lines(mut text: impl BufRead) -> impl Read {
    Pieces::new(move || {
        let mut line = Vec::new();
        text.by_ref().take(LARGEST_ROW as u64 + 1).read_until(b'\n', &mut line)?;
        if line.len() <= LARGEST_ROW || line.ends_with(b"\n") {
            return Ok(line);
        }
        text.skip_until(b'\n').map(|_| format!("{PASSED_OVER}\n").into_bytes())
    })
}

/// The bytes that have been read of a row which may have many lines. Its end cannot be found without
/// reading it, so one that is too large ends the file.
#[derive(Clone, Default)]
pub struct Budget(Rc<Cell<usize>>);

pub struct Metered<R>(R, Budget);

impl Budget {
    pub fn over<R: Read>(&self, text: R) -> Metered<R> {
        Metered(text, self.clone())
    }

    pub fn begin_row(&self) {
        self.0.set(0);
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() > LARGEST_ROW + READ_AHEAD
    }
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self(text, budget) = self;
        let length = text.read(buffer)?;
        budget.0.update(|spent| spent + length);
        if budget.is_spent() { Err(io::Error::other(TOO_LARGE)) } else { Ok(length) }
    }
}
