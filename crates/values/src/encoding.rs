//! The wide encodings of Unicode, in which Windows saves both programs and JSON.

use polytower_rings::internal::IntoVec;

/// Text in UTF-16 or UTF-32.
pub struct Wide {
    /// The name of the encoding.
    pub encoding: &'static str,
    /// The characters, with `None` for whatever is no character.
    pub characters: Vec<Option<char>>,
    /// Whether the bytes end in the middle of a character.
    pub is_cut: bool,
}

/// Reads UTF-16 or, after a byte-order mark, UTF-32. Any other bytes come back, less the mark of UTF-8.
pub fn wide(bytes: &[u8]) -> Result<Wide, &[u8]> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => Ok(utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, rest @ ..] => Ok(utf32(rest, u32::from_be_bytes)),
        [0xff, 0xfe, rest @ ..] => Ok(utf16(rest, u16::from_le_bytes)),
        [0xfe, 0xff, rest @ ..] => Ok(utf16(rest, u16::from_be_bytes)),
        [0xef, 0xbb, 0xbf, rest @ ..] => Err(rest),
        _ => utf16_byte_order(bytes).map(|unit| utf16(bytes, unit)).ok_or(bytes),
    }
}

/// The text in any encoding of Unicode, with U+FFFD for whatever is no character.
pub(crate) fn lossy(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    match wide(bytes) {
        Ok(Wide { characters, is_cut, .. }) => {
            let characters = characters.into_iter().chain(is_cut.then_some(None));
            characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
        Err(narrow) => String::from_utf8_lossy(narrow),
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Wide {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().map(|&bytes| char::from_u32(unit(bytes))).into_vec();
    Wide { encoding: "UTF-32", characters, is_cut: !rest.is_empty() }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Wide {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().map(|&bytes| unit(bytes))).map(Result::ok).into_vec();
    Wide { encoding: "UTF-16", characters, is_cut: !rest.is_empty() }
}

/// Recognises UTF-16 without a byte-order mark by the zero beside each ASCII character.
fn utf16_byte_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let (units, _) = bytes.as_chunks::<2>();
    let little = units.iter().filter(|unit| matches!(unit, [1..=0x7f, 0])).count();
    let big = units.iter().filter(|unit| matches!(unit, [0, 1..=0x7f])).count();
    let ascii = little.max(big);
    // A stray zero in a UTF-8 file is no such evidence.
    let is_utf16 = ascii > 0 && (4 * ascii > units.len() || ascii > 2);
    is_utf16.then_some(if little >= big { u16::from_le_bytes } else { u16::from_be_bytes })
}
