//! A puzzle's JSON inside a link, where it is compressed by lz-string and written in base 64.

/// This compression grows with the square of its input at worst, so a link's length is limited.
pub const MOST_BYTES: usize = 40_000;

/// What browsers and forums do to base 64. A `+` may have become a space first.
const ESCAPES: [(&str, &str); 8] = [
    ("%25", "%"),
    ("%2B", "+"),
    ("%2b", "+"),
    ("%20", "+"),
    ("%2F", "/"),
    ("%2f", "/"),
    ("%3D", "="),
    ("%3d", "="),
];

/// `None` if the payload is damaged or too long.
pub fn decompress(payload: &str) -> Option<String> {
    let mut payload = payload.to_string();
    for (escape, character) in ESCAPES {
        payload = payload.replace(escape, character);
    }
    if payload.len() > MOST_BYTES {
        return None;
    }

    let units = lz_str::decompress_from_base64(&payload)?;
    if units.is_empty() {
        return None;
    }
    String::from_utf16(&units).ok()
}

pub fn compress(json: &str) -> String {
    lz_str::compress_to_base64(json)
}
