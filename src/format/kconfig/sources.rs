//! Finds and reads the files that `source` lines name. Each is read once.

use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::file::FileText;
use super::generated;
use super::project::Project;
use crate::base::text::failure_in_words;
use crate::base::{Fault, InputError};
use crate::format::Source;
use crate::model::kconfig::Family;

pub struct Sources {
    root: Option<PathBuf>,
    /// The root as the user spelled it.
    shown_root: PathBuf,
    family: Family,
    top: Rc<FileText>,
    texts: FxHashMap<PathBuf, Rc<FileText>>,
}

impl Sources {
    pub fn new(top: &Source, project: &Project) -> Result<Sources, InputError> {
        // The placeholders of commands rest on this.
        if let Some(at) = top.text.find('\0') {
            return Err(top.locate(Fault::new(at, "this is not text: it holds a NUL byte")));
        }

        let path = top.path.as_deref();
        let name = path.and_then(Path::file_name).unwrap_or(top.name.as_ref());
        Ok(Sources {
            root: project.root.clone(),
            shown_root: path.and_then(Path::parent).unwrap_or(Path::new("")).into(),
            family: project.dialect.family,
            top: Rc::new(FileText::plain(name.into(), top.text.clone())),
            texts: FxHashMap::default(),
        })
    }

    pub fn top(&self) -> Rc<FileText> {
        self.top.clone()
    }

    /// The name by which an error calls a file, so that an editor finds it.
    pub fn shown(&self, path: &Path) -> String {
        self.shown_root.join(path).display().to_string()
    }

    /// The files that a `source` line means: the one that it names, or those that match its `*`
    /// and `?`. They are relative to the root, if they lie below it.
    pub fn matching(&self, path: &Path) -> Result<Vec<PathBuf>, String> {
        let Some(root) = &self.root else {
            let path = path.display();
            return Err(format!(
                "{path} cannot be sourced from a text that is in no folder"
            ));
        };

        let path = tidy(root, path);
        let pattern = path.to_string_lossy();
        if !pattern.contains(['*', '?']) || root.join(&path).exists() {
            return Ok(vec![path]);
        }

        // One level at most for each part, so that no pattern walks a whole disk.
        let pattern = pattern.replace("**", "*");
        let whole = Path::new(&glob::Pattern::escape(&root.to_string_lossy())).join(&pattern);
        let found = glob::glob(&whole.to_string_lossy())
            .map_err(|error| format!("{pattern} is not a pattern: {}", error.msg))?;
        let found: Vec<_> = found.flatten().map(|own| tidy(root, &own)).collect();
        Ok(if found.is_empty() { vec![path] } else { found })
    }

    /// `None` if there is no such file. `path` is one that [`Sources::matching`] gave.
    pub fn open(&mut self, path: &Path) -> Result<Option<Rc<FileText>>, String> {
        if let Some(text) = self.texts.get(path) {
            return Ok(Some(text.clone()));
        }
        let Some(text) = self.read(path)? else {
            return Ok(None);
        };

        let text = Rc::new(text);
        self.texts.insert(path.to_path_buf(), text.clone());
        Ok(Some(text))
    }

    fn read(&self, path: &Path) -> Result<Option<FileText>, String> {
        let Some(root) = &self.root else {
            return Ok(None);
        };
        let whole = root.join(path);
        let cannot = |cause: &str| format!("{} cannot be sourced: {cause}", path.display());

        // BusyBox's `make` writes them anew each time, so one that is there may be out of date.
        let metadata = whole.metadata();
        if (self.family == Family::BusyBox || metadata.is_err())
            && let Some(template) = generated::template_of(root, path)
        {
            let text = generated::generate(root, &template);
            return text.map(Some).map_err(|error| cannot(&error.headline()));
        }

        match metadata {
            Ok(metadata) if metadata.is_file() => match Source::open(&whole) {
                Ok(source) => Ok(Some(FileText::plain(path.to_path_buf(), source.text))),
                Err(error) => Err(cannot(error.message())),
            },
            Ok(_) => Err(cannot("it is not a regular file")),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(cannot(&failure_in_words(error))),
        }
    }

    /// What to say of a file that is not there.
    pub fn missing(&self, path: &Path) -> String {
        let mut above = self.root.iter().flat_map(|root| root.ancestors().skip(1));
        let advice = match above.find(|folder| folder.join(path).is_file()) {
            Some(folder) => format!("; open {}, where the tree starts", folder.display()),
            None if self.family == Family::BusyBox && path.ends_with("Config.in") => {
                ", nor the Config.src from which `make gen_build_files` makes it".to_string()
            }
            None => String::new(),
        };
        format!("there is no file {}{advice}", path.display())
    }
}

/// One spelling for each file, as far as can be told without following links.
fn tidy(root: &Path, path: &Path) -> PathBuf {
    let mut whole = root.join(path);
    if path.components().any(|part| part == Component::ParentDir) {
        whole = whole.canonicalize().unwrap_or(whole);
    }
    let relative = whole.strip_prefix(root).unwrap_or(&whole);
    relative.components().collect()
}
