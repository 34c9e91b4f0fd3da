//! Bytes to characters, in the Unicode encodings that editors and shells write.

pub(super) const UNDECODABLE: &str = "this is not UTF-8 or UTF-16 text";
pub(super) const UNDECODABLE_HINT: &str = "save the file as plain text in UTF-8";

#[derive(Clone, Copy, Debug)]
pub(super) enum Encoding {
    Utf8,
    /// With the byte order of its units.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// The encoding of a text that starts with `bytes`.
    pub(super) fn of(bytes: &[u8]) -> Self {
        match bytes {
            // Without a mark, UTF-16 shows by the zero half of its first character.
            [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }

    /// A place near the end of `bytes` that is not inside a character, whatever follows them.
    pub(super) fn last_boundary(self, bytes: &[u8]) -> usize {
        match self {
            Self::Utf8 => bytes.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(bytes.len()),
            Self::Utf16(unit) => {
                let (pairs, _) = bytes.as_chunks();
                let opens_pair = pairs.last().is_some_and(|&last| unit(last) & 0xfc00 == 0xd800);
                2 * (pairs.len() - usize::from(opens_pair))
            }
        }
    }

    /// The text. On failure, the text up to the first bad byte.
    pub(super) fn decode(self, bytes: Vec<u8>) -> Result<String, String> {
        match self {
            Self::Utf16(unit) => from_utf16(&bytes, unit),
            Self::Utf8 => String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                String::from_utf8_lossy(valid).into_owned()
            }),
        }
    }
}

/// The text, without its byte-order mark. On failure, the text up to the first bad byte.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, String> {
    Encoding::of(&bytes).decode(bytes).map(without_mark).map_err(without_mark)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(text),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(text) }
}

pub(super) fn without_mark(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text
}
