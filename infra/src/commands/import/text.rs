//! A file as UTF-8 with `\n` line ends, however it was saved.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use indicatif::{ProgressBar, ProgressStyle};

use crate::{Context, Error, Result};

const HEAD_BYTES: u64 = 64 * 1024;
pub const UNREADABLE: &str = "it could not be read";

pub struct Text {
    file: File,
    encoding: &'static Encoding,
    pub progress: ProgressBar,
}

impl Text {
    pub fn open(path: &Path, label: Option<&str>) -> Result<Self> {
        let mut file = rewindable(path).context(format!("{} could not be read", path.display()))?;
        let encoding = match label {
            Some(label) => {
                Encoding::for_label(label.as_bytes()).context(format!("`{label}` is not an encoding"))?
            }
            None => detect(&mut file).context(path.display())?,
        };
        if label.is_none() && encoding == WINDOWS_1252 {
            eprintln!("The file is not UTF-8, so it is read as Windows-1252. --encoding names another.");
        }
        let size = file.rewind().and_then(|()| file.metadata()).context(UNREADABLE)?.len();
        let style = ProgressStyle::with_template("{bar:30} {percent}% {msg}, {eta} left")
            .context("the progress bar")?;
        Ok(Self { file, encoding, progress: ProgressBar::new(size).with_style(style) })
    }

    /// The beginning of the text, to tell its format by, and the whole of it.
    pub fn with_head(self) -> Result<(String, Box<dyn BufRead>)> {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(Some(self.encoding)).bom_override(true).strip_bom(true);
        let mut rest =
            Newlines { source: decoder.build(self.progress.wrap_read(self.file)), after_return: false };
        let mut head = Vec::new();
        rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head).context(UNREADABLE)?;
        while head.starts_with("\u{feff}".as_bytes()) {
            head.drain(..3);
        }
        Ok((
            String::from_utf8_lossy(&head).into_owned(),
            Box::new(BufReader::new(Cursor::new(head).chain(rest))),
        ))
    }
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

fn detect(file: &mut File) -> Result<&'static Encoding> {
    let mut head = Vec::new();
    Read::by_ref(file).take(512).read_to_end(&mut head).context(UNREADABLE)?;
    let zeros_from = |start| head.iter().skip(start).step_by(2).filter(|byte| **byte == 0).count();
    match head[..] {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Err(Error::new("this is a workbook or a zip archive; save the sheet as CSV UTF-8, or unpack it"))
        }
        [0x1f, 0x8b, ..] => Err(Error::new("this is a gzip archive; unpack it first")),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] => {
            Err(Error::new("this is UTF-32, or not text; save it as UTF-8"))
        }
        _ if let Some((encoding, _)) = Encoding::for_bom(&head) => Ok(encoding),
        _ if zeros_from(1) > head.len() / 4 => Ok(UTF_16LE),
        _ if zeros_from(0) > head.len() / 4 => Ok(UTF_16BE),
        _ => Ok(if is_mostly_utf8(file).context(UNREADABLE)? { UTF_8 } else { WINDOWS_1252 }),
    }
}

/// A few damaged rows in a UTF-8 file are reported one by one, and must not garble all the others.
fn is_mostly_utf8(file: &mut File) -> io::Result<bool> {
    file.rewind()?;
    let (mut reader, mut piece) = (BufReader::new(file), Vec::new());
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
