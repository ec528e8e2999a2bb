//! The one step from a file's bytes to clean text, for every format.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::workbook::{self, Workbook};
use crate::base::limits::TEXT_BYTES;
use crate::base::text::failure_in_words;
use crate::base::{Fault, InputError};

/// The most memory, in KiB, that a compressed file may ask for its dictionary.
const DICTIONARY_KIB: u32 = 256 << 10;

/// Decoded text, in which every line ends in `\n` alone.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    /// Where files that it mentions are looked for.
    pub path: Option<PathBuf>,
    pub text: String,
    /// Present if the text is that of a sheet in a workbook.
    pub(super) workbook: Option<Workbook>,
    /// The files opened beside this one, and beside those in turn.
    mentioned: Arc<Mutex<Vec<PathBuf>>>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        Source {
            name: name.to_string(),
            path: None,
            text: unify_lines(text.trim_start_matches('\u{feff}').into()),
            workbook: None,
            mentioned: Arc::default(),
        }
    }

    pub fn open(path: &Path) -> Result<Self, InputError> {
        Source::open_sheet(path, None)
    }

    fn open_sheet(path: &Path, sheet: Option<&str>) -> Result<Self, InputError> {
        let name = path.display().to_string();
        let bytes = std::fs::File::open(path)
            .map_err(failure_in_words)
            .and_then(bounded)
            .and_then(decompress);
        let content = bytes.and_then(|bytes| match sheet {
            _ if workbook::is_zip(&bytes) => {
                workbook::read(&bytes, sheet).map(|(text, book)| (text, Some(book)))
            }
            Some(_) => Err("this is not a workbook, so it has no sheets".into()),
            None => Ok((decode(bytes)?, None)),
        });
        let (text, workbook) = content.map_err(|message| InputError::new(&name, message))?;
        Ok(Source {
            name,
            path: Some(path.to_path_buf()),
            text,
            workbook,
            mentioned: Arc::default(),
        })
    }

    /// The lines of a file, or of standard input for `-`, read as they are needed. Plain text may be of
    /// any length; what is compressed or in another encoding is decoded whole first.
    pub fn stream(path: &Path) -> Result<Box<dyn Iterator<Item = String>>, InputError> {
        let name = path.display().to_string();
        match name.as_str() {
            "-" => Source::lines(&name, std::io::stdin()),
            _ => Source::lines(
                &name,
                std::fs::File::open(path)
                    .map_err(|error| InputError::new(&name, failure_in_words(error)))?,
            ),
        }
    }

    pub fn lines(
        name: &str,
        input: impl Read + 'static,
    ) -> Result<Box<dyn Iterator<Item = String>>, InputError> {
        let fail = |message: String| InputError::new(name, message);
        let mut reader = BufReader::new(input);
        let head = reader
            .fill_buf()
            .map_err(|error| fail(failure_in_words(error)))?;
        if matches!(
            head,
            [0x1f, 0x8b, ..] | [0xfd..=0xff, ..] | [0, ..] | [_, 0, ..]
        ) {
            let text = bounded(reader)
                .and_then(decompress)
                .and_then(decode)
                .map_err(fail)?;
            return Ok(Box::new(
                text.lines()
                    .map(String::from)
                    .collect::<Vec<_>>()
                    .into_iter(),
            ));
        }
        let next_line = move || {
            let mut bytes = Vec::new();
            reader
                .by_ref()
                .take(TEXT_BYTES as u64)
                .read_until(b'\n', &mut bytes)
                .ok()
                .filter(|&read| read > 0)?;
            let text = String::from_utf8(bytes)
                .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned());
            Some(
                unify_lines(text)
                    .trim_start_matches('\u{feff}')
                    .lines()
                    .map(String::from)
                    .collect::<Vec<_>>(),
            )
        };
        Ok(Box::new(std::iter::from_fn(next_line).flatten()))
    }

    /// Opens a file that this one mentions.
    pub fn open_beside(&self, relative: &str) -> Result<Self, InputError> {
        self.open_sheet_beside(relative, None)
    }

    /// Like [`Source::open_beside`], with a choice among a workbook's sheets.
    pub(super) fn open_sheet_beside(
        &self,
        relative: &str,
        sheet: Option<&str>,
    ) -> Result<Self, InputError> {
        let path = self
            .path
            .as_deref()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""))
            .join(relative);
        if path.exists() && !path.is_file() {
            return Err(InputError::new(
                path.display(),
                "this is not a regular file",
            ));
        }
        let source = Source::open_sheet(&path, sheet)?;
        self.mentioned
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(path.canonicalize().unwrap_or(path));
        Ok(Source {
            mentioned: self.mentioned.clone(),
            ..source
        })
    }

    /// Every file that [`Source::open_beside`] has opened from here, directly or not.
    pub fn mentioned_files(&self) -> Vec<PathBuf> {
        self.mentioned
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    pub fn locate(&self, fault: Fault) -> InputError {
        fault.locate(&self.name, &self.text)
    }

    /// The file's name without its folder and its endings.
    pub fn title(&self) -> String {
        let mut path = Path::new(&self.name);
        let packed = |path: &Path| ["xz", "lzma", "gz"].iter().any(|end| has_ending(path, end));
        if packed(path) {
            path = path.file_stem().map_or(path, Path::new);
        }
        path.file_stem()
            .unwrap_or(path.as_os_str())
            .to_string_lossy()
            .into_owned()
    }

    pub fn has_ending(&self, ending: &str) -> bool {
        has_ending(Path::new(&self.name), ending)
    }
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

fn bounded(reader: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    reader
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

fn decompress(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    let unpacked = match bytes[..] {
        [0x1f, 0x8b, ..] => bounded(flate2::read::MultiGzDecoder::new(&bytes[..])),
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => bounded(lzma_rust2::XzReader::new_mem_limit(
            &bytes[..],
            true,
            DICTIONARY_KIB,
        )),
        [0x5d, 0, 0, ..] => lzma_rust2::LzmaReader::new_mem_limit(&bytes[..], DICTIONARY_KIB, None)
            .map_err(failure_in_words)
            .and_then(bounded),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(
                "this is an .xls workbook, or one with a password: save it as .xlsx, .ods or CSV"
                    .into(),
            );
        }
        _ => return Ok(bytes),
    };
    unpacked.map_err(|cause| format!("cannot decompress: {cause}"))
}

/// The encoding that an XML declaration names, unless it is one that these bytes cannot be in.
fn declared_encoding(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head
        .trim_start()
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split("?>").next());
    let label =
        declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(None) };
    let encoding = Encoding::for_label(label.as_bytes())
        .ok_or(format!("the encoding \"{label}\" is not known"))?;
    Ok(Some(encoding).filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding)))
}

/// UTF-16 without a mark shows in the zero byte beside each ASCII letter.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |side: usize| {
        head.iter()
            .skip(side)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| zeros(side) * 4 > head.len())
        .map(|(_, encoding)| encoding)
}

fn unify_lines(text: String) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }
}

/// Reads UTF-8, UTF-16, a declared encoding, or else Windows-1252.
fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let marked = Encoding::for_bom(&bytes).or_else(|| Some((unmarked_utf16(&bytes)?, 0)));
    let known = match marked {
        Some(marked) => Some(marked),
        None => declared_encoding(&bytes)?.map(|encoding| (encoding, 0)),
    };
    let text = match known {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or(format!("the text is not valid {}", encoding.name()))?
            .into_owned(),
        None => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    };
    if text.contains('\0') {
        return Err("this is not text in UTF-8, UTF-16 or Windows-1252: it holds NUL bytes".into());
    }
    Ok(unify_lines(text))
}
