//! A model file's bytes to text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text, without a byte order mark and with `\n` for every line end; `None` if the file is not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let encoding = match bytes {
        _ if let Some((marked, _)) = Encoding::for_bom(bytes) => marked,
        [1..=255, 0, _, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    // Some Windows tools end a file with Ctrl-Z, and some add a second mark.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if text.contains('\0') {
        return None;
    }
    Some(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}
