//! A QR code as Cashfree gives one: a PNG in base64.

use std::io::Write;
use std::iter::once;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::write::ZlibEncoder;
use flate2::{Compression, Crc};
use qrcode::{Color, QrCode};

/// In modules, each of which is eight one-bit pixels wide: a byte.
const MARGIN: usize = 4;

pub(super) fn png(text: &str) -> Option<String> {
    let code = QrCode::new(text).ok()?;
    let (inner, side) = (MARGIN..MARGIN + code.width(), code.width() + 2 * MARGIN);
    let is_dark =
        |x, y| inner.contains(&x) && inner.contains(&y) && code[(x - MARGIN, y - MARGIN)] == Color::Dark;
    let mut pixels = ZlibEncoder::new(Vec::new(), Compression::default());
    for y in 0..side {
        let row: Vec<u8> = once(0).chain((0..side).map(|x| if is_dark(x, y) { 0 } else { 0xff })).collect();
        pixels.write_all(&row.repeat(8)).ok()?;
    }
    let size = u32::try_from(side * 8).ok()?.to_be_bytes();
    let header = [&size[..], &size, &[1, 0, 0, 0, 0]].concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (kind, data) in [(b"IHDR", header), (b"IDAT", pixels.finish().ok()?), (b"IEND", Vec::new())] {
        let (chunk, mut checksum) = ([&kind[..], &data].concat(), Crc::new());
        checksum.update(&chunk);
        file.extend(
            [&u32::try_from(data.len()).ok()?.to_be_bytes()[..], &chunk, &checksum.sum().to_be_bytes()]
                .concat(),
        );
    }
    Some(STANDARD.encode(file))
}
