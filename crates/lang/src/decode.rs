//! From the bytes of a file to the text of a program.

use crate::diagnostic::{Diagnostic, Span};

/// The bytes 0x80 to 0x9F of Windows-1252, which agrees with Latin-1 elsewhere.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// The signs of Windows-1252 that are read outside comments. Letters differ between code pages.
const SIGNS: &str = "\u{a0}\u{ad}·×÷¹²³–—‘’“”„«»";

/// Reads a program in UTF-8, UTF-16 or, after a byte-order mark, UTF-32. Comments may be in any encoding
/// that extends ASCII, and the mathematical signs of Latin-1 and Windows-1252 are read everywhere.
///
/// # Errors
///
/// When bytes outside a comment have no certain meaning. The span refers to the text of [`decode_lossy`].
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let Decoded { text, fault, .. } = Decoded::new(bytes);
    fault.map_or(Ok(text), Err)
}

/// The text that [`decode`] reads, with U+FFFD for whatever it refuses: render its errors against this.
pub fn decode_lossy(bytes: &[u8]) -> String {
    Decoded::new(bytes).text
}

#[derive(Default)]
struct Decoded {
    text: String,
    in_comment: bool,
    fault: Option<Diagnostic>,
}

impl Decoded {
    fn new(bytes: &[u8]) -> Self {
        let mut decoded = Self::default();
        match bytes {
            [0xff, 0xfe, 0, 0, rest @ ..] => decoded.read_utf32(rest, u32::from_le_bytes),
            [0, 0, 0xfe, 0xff, rest @ ..] => decoded.read_utf32(rest, u32::from_be_bytes),
            [0xff, 0xfe, rest @ ..] => decoded.read_utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => decoded.read_utf16(rest, u16::from_be_bytes),
            [0xef, 0xbb, 0xbf, rest @ ..] => decoded.read_bytes(rest),
            _ => match utf16_byte_order(bytes) {
                Some(unit) => decoded.read_utf16(bytes, unit),
                None => decoded.read_bytes(bytes),
            },
        }
        decoded
    }

    fn read_utf32(&mut self, bytes: &[u8], unit: fn([u8; 4]) -> u32) {
        let (units, rest) = bytes.as_chunks();
        self.read_wide(units.iter().map(|&bytes| char::from_u32(unit(bytes))), rest, "UTF-32");
    }

    fn read_utf16(&mut self, bytes: &[u8], unit: fn([u8; 2]) -> u16) {
        let (units, rest) = bytes.as_chunks();
        let characters = char::decode_utf16(units.iter().map(|&bytes| unit(bytes)));
        self.read_wide(characters.map(Result::ok), rest, "UTF-16");
    }

    fn read_wide(&mut self, characters: impl Iterator<Item = Option<char>>, rest: &[u8], encoding: &str) {
        for character in characters {
            match character {
                Some(character) => self.push(character),
                None => self.refuse(|| format!("this is not a character in the file's encoding, {encoding}")),
            }
        }
        if !rest.is_empty() {
            self.in_comment = false;
            self.refuse(|| format!("the file ends in the middle of a {encoding} character"));
        }
    }

    /// Each line and each comment is judged alone, as files get edited in several encodings.
    fn read_bytes(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|byte| b"#\r\n".contains(byte)) {
            match str::from_utf8(piece) {
                Ok(text) => text.chars().for_each(|character| self.push(character)),
                Err(_) => piece.iter().for_each(|&byte| self.push_windows_1252(byte)),
            }
        }
    }

    fn push_windows_1252(&mut self, byte: u8) {
        let special = byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into()));
        let character = special.unwrap_or(byte.into());
        if self.in_comment || byte.is_ascii() || SIGNS.contains(character) {
            self.push(character);
        } else {
            self.refuse(|| format!("the byte 0x{byte:02X} is not UTF-8, and the file's encoding is unknown"));
        }
    }

    fn push(&mut self, character: char) {
        self.in_comment = character == '#' || self.in_comment && !matches!(character, '\r' | '\n');
        self.text.push(character);
    }

    fn refuse(&mut self, cause: impl FnOnce() -> String) {
        let start = self.text.len();
        self.text.push(char::REPLACEMENT_CHARACTER);
        if !self.in_comment && self.fault.is_none() {
            let span = Span::new(start, self.text.len());
            self.fault = Some(Diagnostic::new(cause(), span).with_help("save the file as UTF-8"));
        }
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_encoding_gives_the_text() {
        for text in ["1", "f = β·𝑥₁ # é\r\nf", "# Многочлены Шуберта\nY[1]"] {
            let marked = format!("\u{feff}{text}");
            let mut files: Vec<Vec<u8>> = vec![
                marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for text in [text, &marked] {
                files.push(text.into());
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            }
            for file in files {
                assert_eq!(decode(&file).as_deref(), Ok(text), "{file:?}");
            }
        }
    }

    #[test]
    fn windows_1252_is_read_in_comments_and_signs() {
        assert_eq!(decode(b"\xce\xb2 # Sch\xfctz \x80\x85\x9f\nq").unwrap(), "β # Schütz €…Ÿ\nq");
        assert_eq!(decode(b"2\xa0\xd7\xa0x1\xb2 \x96 \x93B\x94").unwrap(), "2\u{a0}×\u{a0}x1² – “B”");
    }

    #[test]
    fn uncertain_bytes_are_refused_at_their_place() {
        let cases: [(&[u8], _, _); 4] = [
            (b"# \xe9\r\n2*\xe2", "0xE2", (2, 3)),
            (b"\xff\xfeq\0\0\xd8q\0", "UTF-16", (1, 2)),
            (b"\xff\xfeq\0#\0q", "middle", (1, 3)),
            (b"\0\0\xfe\xff\0\x11\0\0", "UTF-32", (1, 1)),
        ];
        for (bytes, cause, place) in cases {
            let error = decode(bytes).unwrap_err();
            assert!(error.message.contains(cause), "{error}");
            assert_eq!(error.line_and_column(&decode_lossy(bytes)), place);
        }
    }

    #[test]
    fn a_stray_zero_does_not_make_utf16() {
        assert_eq!(decode(b"x1 + x2\0").unwrap(), "x1 + x2\0");
    }
}
