//! A file as UTF-8 with `\n` line ends, however it was saved.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::workbook;
use crate::commands::import::args::Args;
use crate::{Context, Error, Result};

const HEAD_BYTES: u64 = 64 * 1024;
pub const UNREADABLE: &str = "it could not be read";
pub const SQL_DUMP: &str =
    "this is an SQL dump or a database, and not an export. Restore it, and write the users' table as CSV:
  PostgreSQL: psql DATABASE -c \"\\copy users to 'users.csv' csv header\"
  MySQL:      mysql --batch -e 'SELECT * FROM users' DATABASE > users.tsv, to import with --no-quotes
  SQLite:     sqlite3 -header -csv DATABASE 'SELECT * FROM users' > users.csv";

pub struct Text {
    /// Its beginning, to tell the format by.
    pub head: String,
    pub whole: Box<dyn BufRead>,
}

impl Text {
    pub fn new(mut utf8: impl Read + 'static) -> Result<Self> {
        let mut head = Vec::new();
        utf8.by_ref().take(HEAD_BYTES).read_to_end(&mut head).context(UNREADABLE)?;
        while head.starts_with("\u{feff}".as_bytes()) {
            head.drain(..3);
        }
        let text = String::from_utf8_lossy(&head).into_owned();
        Ok(Self { head: text, whole: Box::new(BufReader::new(Cursor::new(head).chain(utf8))) })
    }
}

pub fn open(args: &Args) -> Result<Text> {
    let mut file = rewindable(&args.file).map_err(|cause| Error::new(format!("{UNREADABLE}: {cause}")))?;
    let mut magic = Vec::new();
    Read::by_ref(&mut file)
        .take(4)
        .read_to_end(&mut magic)
        .and_then(|_| file.rewind())
        .context(UNREADABLE)?;
    let is_workbook = magic == b"PK\x03\x04";
    if is_workbook {
        file = workbook::as_table(file, args.sheet.as_deref())?;
    }
    let style = ProgressStyle::with_template("{bar:30} {percent}% read").context("the progress bar")?;
    let from_start = |progress: ProgressBar| -> io::Result<Box<dyn Read>> {
        let mut file = file.try_clone()?;
        let bytes = file.rewind().map(|()| progress.wrap_read(file))?;
        Ok(if magic.starts_with(&[0x1f, 0x8b]) {
            Box::new(MultiGzDecoder::new(bytes))
        } else {
            Box::new(bytes)
        })
    };
    let encoding = match &args.encoding {
        _ if is_workbook => UTF_8,
        Some(label) => {
            Encoding::for_label(label.as_bytes()).context(format!("`{label}` is not an encoding"))?
        }
        None => detect(from_start(ProgressBar::hidden()).context(UNREADABLE)?)?,
    };
    if args.encoding.is_none() && encoding == WINDOWS_1252 {
        eprintln!("The file is not UTF-8, so it is read as Windows-1252. --encoding names another.");
    }
    let progress = ProgressBar::new(file.metadata().context(UNREADABLE)?.len());
    let bytes =
        from_start(progress.with_style(style).with_finish(ProgressFinish::AndClear)).context(UNREADABLE)?;
    let source = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .bom_override(true)
        .strip_bom(true)
        .build(bytes);
    Text::new(Newlines { source, after_return: false })
}

/// Telling the encoding takes a pass of its own, so a pipe is first copied to an unnamed file.
fn rewindable(path: &Path) -> io::Result<File> {
    let mut source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ if path.metadata()?.is_file() => return File::open(path),
        _ => Box::new(File::open(path)?),
    };
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut source, &mut copy)?;
    copy.rewind().map(|()| copy)
}

fn detect(mut bytes: impl Read) -> Result<&'static Encoding> {
    let mut head = Vec::new();
    bytes.by_ref().take(512).read_to_end(&mut head).context(UNREADABLE)?;
    let zeros_from = |start| head.iter().skip(start).step_by(2).filter(|byte| **byte == 0).count();
    match head[..] {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(Error::new(
            "this is an .xls workbook, or one with a password; save the sheet as .xlsx or CSV UTF-8",
        )),
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] => {
            Err(Error::new("this is an archive within another; unpack it"))
        }
        _ if head.starts_with(b"PGDMP") || head.starts_with(b"SQLite format 3") => Err(Error::new(SQL_DUMP)),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] => {
            Err(Error::new("this is UTF-32, or not text; save it as UTF-8"))
        }
        _ if let Some((encoding, _)) = Encoding::for_bom(&head) => Ok(encoding),
        _ if zeros_from(1) > head.len() / 4 => Ok(UTF_16LE),
        _ if zeros_from(0) > head.len() / 4 => Ok(UTF_16BE),
        _ => Ok(if is_mostly_utf8(head.chain(bytes)).context(UNREADABLE)? { UTF_8 } else { WINDOWS_1252 }),
    }
}

/// A few damaged rows in a UTF-8 file are reported one by one, and must not garble all the others.
fn is_mostly_utf8(bytes: impl Read) -> io::Result<bool> {
    let (mut reader, mut piece) = (BufReader::new(bytes), Vec::new());
    let (mut valid, mut invalid) = (0, 0);
    while reader.by_ref().take(HEAD_BYTES).read_until(b' ', &mut piece)? > 0 {
        for chunk in piece.utf8_chunks() {
            valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
            invalid += usize::from(!chunk.invalid().is_empty());
        }
        piece.clear();
    }
    Ok(invalid <= valid * 10)
}

struct Newlines<R> {
    source: R,
    after_return: bool,
}

impl<R: Read> Read for Newlines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (length, mut kept) = (self.source.read(buffer)?, 0);
            for index in 0..length {
                let byte = buffer[index];
                if !(byte == b'\n' && self.after_return) {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_return = byte == b'\r';
            }
            if kept > 0 || length == 0 {
                return Ok(kept);
            }
        }
    }
}
