//! The one step from a file's bytes to clean text, for every format: unpack, then decode.

mod compression;
mod encoding;
#[cfg(feature = "terminal")]
mod lines;

use std::ffi::OsStr;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
#[cfg(feature = "terminal")]
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::workbook::{self, Workbook};
use crate::base::text::failure_in_words;
use crate::base::{Fault, InputError};

/// Decoded text, in which every line ends in `\n` alone.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    /// Where files that it mentions are looked for.
    pub path: Option<PathBuf>,
    pub text: String,
    /// Present if the text is that of a sheet in a workbook.
    pub(super) workbook: Option<Workbook>,
    mentioned: Arc<Mutex<Mentioned>>,
}

/// The files looked for beside a source, and beside those in turn.
#[derive(Debug, Default)]
struct Mentioned {
    files: Vec<PathBuf>,
    /// Of their texts.
    digest: u64,
}

fn digest(earlier: u64, text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    (earlier, text).hash(&mut hasher);
    hasher.finish()
}

/// Whether the file is compressed or a workbook, and so not for a text editor.
#[cfg(feature = "terminal")]
pub fn has_binary_form(file: &Path) -> bool {
    let mut head = Vec::new();
    let has_head = File::open(file).and_then(|file| file.take(8).read_to_end(&mut head));
    has_head.is_ok() && (workbook::is_zip(&head) || compression::is_packed(&head))
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text.trim_start_matches(encoding::BYTE_ORDER_MARK);
        Source {
            name: name.to_string(),
            path: None,
            text: encoding::unify_line_ends(text.into()),
            workbook: None,
            mentioned: Arc::default(),
        }
    }

    pub fn open(path: &Path) -> Result<Self, InputError> {
        Source::open_sheet(path, None)
    }

    fn open_sheet(path: &Path, sheet: Option<&str>) -> Result<Self, InputError> {
        let name = path.display().to_string();
        let refuse = |message: String| InputError::new(&name, message);

        let bytes = compression::read_unpacked(open_file(path)?).map_err(refuse)?;
        let (text, workbook) = if workbook::is_zip(&bytes) {
            let (text, workbook) = workbook::read(&bytes, sheet).map_err(refuse)?;
            (text, Some(workbook))
        } else if sheet.is_some() {
            return Err(refuse("this is not a workbook, so it has no sheets".into()));
        } else {
            (encoding::decode(bytes).map_err(refuse)?, None)
        };

        Ok(Source {
            name,
            path: Some(path.to_path_buf()),
            text,
            workbook,
            mentioned: Arc::default(),
        })
    }

    /// The [`lines`](Source::lines) of a file, or of standard input for `-`.
    #[cfg(feature = "terminal")]
    pub fn stream(path: &Path) -> Result<Box<dyn Iterator<Item = String>>, InputError> {
        let name = path.display().to_string();
        if name == "-" {
            Source::lines(&name, std::io::stdin())
        } else {
            Source::lines(&name, open_file(path)?)
        }
    }

    /// Lines that are read as they are needed. Plain text may be of any length; what is compressed
    /// or in another encoding is decoded whole first.
    #[cfg(feature = "terminal")]
    pub fn lines(
        name: &str,
        input: impl Read + 'static,
    ) -> Result<Box<dyn Iterator<Item = String>>, InputError> {
        lines::read(input).map_err(|message| InputError::new(name, message))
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
        let folder = self.path.as_deref().and_then(Path::parent);
        let path = folder.unwrap_or(Path::new("")).join(relative);
        if path.exists() && !path.is_file() {
            return Err(InputError::new(
                path.display(),
                "this is not a regular file",
            ));
        }

        let mut mentioned = self.mentioned();
        mentioned
            .files
            .push(path.canonicalize().unwrap_or(path.clone()));
        let source = Source::open_sheet(&path, sheet)?;
        mentioned.digest = digest(mentioned.digest, &source.text);
        Ok(Source {
            mentioned: self.mentioned.clone(),
            ..source
        })
    }

    /// The same text, as if no other file had led to it.
    pub fn on_its_own(self) -> Self {
        Source {
            mentioned: Arc::default(),
            ..self
        }
    }

    /// Every file that [`Source::open_beside`] has looked for from here, directly or not.
    pub fn mentioned_files(&self) -> Vec<PathBuf> {
        self.mentioned().files.clone()
    }

    /// A hash of its text, and of theirs.
    pub fn digest(&self) -> u64 {
        digest(self.mentioned().digest, &self.text)
    }

    fn mentioned(&self) -> MutexGuard<'_, Mentioned> {
        self.mentioned
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Gives a fault in this text its file, line, column and excerpt.
    pub fn locate(&self, fault: Fault) -> InputError {
        fault.locate(&self.name, &self.text)
    }

    /// The line of each of these rising byte offsets, counted from 1.
    pub fn line_numbers(&self, offsets: &[usize]) -> Vec<usize> {
        let mut numbers = Vec::new();
        let (mut line, mut counted) = (1, 0);
        for &offset in offsets {
            line += self.text[counted..offset].matches('\n').count();
            counted = offset;
            numbers.push(line);
        }
        numbers
    }

    /// The file's name without its folder and its extensions.
    pub fn title(&self) -> String {
        let path = compression::unpacked_name(Path::new(&self.name));
        let stem = path.file_stem().unwrap_or(path.as_os_str());
        stem.to_string_lossy().into_owned()
    }

    /// The extension of a file's name, or for a compressed file the one before: `cnf` of
    /// `a.cnf.gz`.
    pub(super) fn extension_of(file: &str) -> Option<&OsStr> {
        compression::unpacked_name(Path::new(file)).extension()
    }

    /// Whether the very last extension is this one, in either case.
    pub fn has_extension(&self, extension: &str) -> bool {
        let own = Path::new(&self.name).extension();
        own.is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }
}

fn open_file(path: &Path) -> Result<File, InputError> {
    File::open(path).map_err(|error| InputError::new(path.display(), failure_in_words(error)))
}
