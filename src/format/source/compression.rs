//! Unpacks gzip, xz and lzma, which are told by their magic bytes, within the limit on a text's
//! size.

use std::io::Read;
use std::path::Path;

use flate2::read::MultiGzDecoder;
use lzma_rust2::{LzmaReader, XzReader};

use crate::base::limits::TEXT_BYTES;
use crate::base::text::failure_in_words;

/// The most memory, in KiB, that a compressed file may ask for its dictionary.
const DICTIONARY_KIB: u32 = 256 << 10;

const EXTENSIONS: [&str; 3] = ["xz", "lzma", "gz"];

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const XZ_MAGIC: &[u8] = b"\xfd7zXZ\0";
const LZMA_MAGIC: &[u8] = b"\x5d\0\0";
/// Microsoft's compound files, which hold old workbooks and encrypted ones.
const COMPOUND_FILE_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

#[cfg(feature = "terminal")]
pub fn is_packed(head: &[u8]) -> bool {
    let magics = [GZIP_MAGIC, XZ_MAGIC, LZMA_MAGIC];
    magics.iter().any(|magic| head.starts_with(magic))
}

/// All the bytes of an input, unpacked if they are compressed.
pub fn read_unpacked(input: impl Read) -> Result<Vec<u8>, String> {
    let bytes = read_bounded(input)?;

    let unpacked = if bytes.starts_with(GZIP_MAGIC) {
        read_bounded(MultiGzDecoder::new(&bytes[..]))
    } else if bytes.starts_with(XZ_MAGIC) {
        let allow_several_streams = true;
        let reader = XzReader::new_mem_limit(&bytes[..], allow_several_streams, DICTIONARY_KIB);
        read_bounded(reader)
    } else if bytes.starts_with(LZMA_MAGIC) {
        LzmaReader::new_mem_limit(&bytes[..], DICTIONARY_KIB, None)
            .map_err(failure_in_words)
            .and_then(read_bounded)
    } else if bytes.starts_with(COMPOUND_FILE_MAGIC) {
        return Err(
            "this is an .xls workbook, or one with a password: save it as .xlsx, .ods or CSV"
                .into(),
        );
    } else {
        return Ok(bytes);
    };
    unpacked.map_err(|cause| format!("cannot decompress: {cause}"))
}

fn read_bounded(input: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    input
        .take(TEXT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(failure_in_words)?;

    if bytes.len() > TEXT_BYTES {
        return Err(format!(
            "the text passes the limit of {} MiB",
            TEXT_BYTES >> 20
        ));
    }
    Ok(bytes)
}

/// `a.cnf` for `a.cnf.gz`. The name of a file that is not compressed stays as it is.
pub fn unpacked_name(path: &Path) -> &Path {
    if let Some(extension) = path.extension()
        && EXTENSIONS
            .iter()
            .any(|packed| extension.eq_ignore_ascii_case(packed))
        && let Some(stem) = path.file_stem()
    {
        return Path::new(stem);
    }
    path
}
