//! A text file's bytes as UTF-8, with a line feed at the end of each line.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Goes by a byte order mark; without one, the text is UTF-16 if it looks so, else UTF-8 if it can be, else Windows-1252.
/// `None` if the bytes are not text.
pub fn decode(mut bytes: Vec<u8>) -> Option<String> {
    let (encoding, mark) = encoding_of(&bytes);
    bytes.drain(..mark);
    let mut text = if encoding == UTF_8 {
        String::from_utf8(bytes).unwrap_or_else(|mixed| repaired(mixed.as_bytes()))
    } else {
        encoding.decode_without_bom_handling_and_without_replacement(&bytes)?.into_owned()
    };
    // Some Windows tools add a second mark, and some end a file with Ctrl-Z.
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches('\u{1a}').len());
    let bytes = text.as_bytes();
    let mut has_lone_return = false;
    for at in memchr::memchr2_iter(b'\r', 0, bytes) {
        if bytes[at] == 0 {
            return None;
        }
        has_lone_return |= bytes.get(at + 1) != Some(&b'\n');
    }
    Some(if has_lone_return { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// UTF-8 or UTF-16, and the length of the byte order mark.
pub fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0))
}

fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |skip: usize| start.iter().skip(skip).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 4 > start.len() && even * 4 < odd => UTF_16LE,
        (even, odd) if even * 4 > start.len() && odd * 4 < even => UTF_16BE,
        _ => UTF_8,
    }
}

/// Line by line, since rows pasted from another program may be in another encoding than the rest.
fn repaired(bytes: &[u8]) -> String {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    lines
        .map(|line| str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Into::into))
        .collect()
}
