//! Finds the encoding of a text, and decodes it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub const BYTE_ORDER_MARK: char = '\u{feff}';

/// How far into a file an XML declaration is looked for.
const DECLARATION_BYTES: usize = 200;
/// How much of a file is sampled for the zero bytes of UTF-16.
const SAMPLE_BYTES: usize = 400;

/// Reads UTF-8, UTF-16, a declared encoding, or else Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let text = if let Some((encoding, mark_length)) = Encoding::for_bom(&bytes) {
        decode_as(encoding, &bytes[mark_length..])?
    } else if let Some(encoding) = unmarked_utf16(&bytes) {
        decode_as(encoding, &bytes)?
    } else if let Some(encoding) = declared_encoding(&bytes)? {
        decode_as(encoding, &bytes)?
    } else {
        utf8_or_windows_1252(bytes)
    };

    if text.contains('\0') {
        return Err("this is not text in UTF-8, UTF-16 or Windows-1252: it holds NUL bytes".into());
    }
    Ok(unify_line_ends(text))
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, String> {
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.into_owned()),
        None => Err(format!("the text is not valid {}", encoding.name())),
    }
}

pub fn utf8_or_windows_1252(bytes: Vec<u8>) -> String {
    match String::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => {
            let (text, _encoding, _had_errors) = WINDOWS_1252.decode(error.as_bytes());
            text.into_owned()
        }
    }
}

pub fn unify_line_ends(text: String) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }
}

/// UTF-16 without a mark shows in the zero byte beside each ASCII letter.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let is_mostly_zero_from = |first: usize| {
        let every_other = sample.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() * 4 > sample.len()
    };

    if is_mostly_zero_from(1) {
        Some(UTF_16LE)
    } else if is_mostly_zero_from(0) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The encoding that an XML declaration names. UTF-8 is tried anyway, and a declaration that reads
/// as ASCII is not in UTF-16, whatever it says.
fn declared_encoding(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let Some(label) = declared_label(&head) else {
        return Ok(None);
    };

    match Encoding::for_label(label.as_bytes()) {
        None => Err(format!("the encoding \"{label}\" is not known")),
        Some(encoding) if [UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) => Ok(None),
        Some(encoding) => Ok(Some(encoding)),
    }
}

/// `latin1` of `<?xml version="1.0" encoding="latin1"?>`.
fn declared_label(head: &str) -> Option<&str> {
    let opened = head.trim_start().strip_prefix("<?xml")?;
    let declaration = opened.split("?>").next()?;
    let (_, assignment) = declaration.split_once("encoding")?;
    assignment.split(['"', '\'']).nth(1)
}
