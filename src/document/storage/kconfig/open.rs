//! Opens a tree. Its start is read first, since that may name the architecture, and stands in for
//! the commands that are not run.

use std::path::{Path, PathBuf};

use super::{arch, paths};
use crate::base::InputError;
use crate::document::import::dotconfig::{self, Lines};
use crate::document::named_aim::{NamedFavour, NamedStart};
use crate::document::reply::{Notice, TreeNotice};
use crate::document::state::Document;
use crate::document::storage::options::OpenOptions;
use crate::document::storage::origin::Origin;
use crate::format::kconfig::{
    TreeOptions, host_arch, is_kconfig, model_of, read_tree, read_tree_from, top_file,
};
use crate::format::{Source, has_model_extension};
use crate::model::Model;
use crate::model::kconfig::{Family, Tree};

/// What a tree is read from.
#[derive(Clone, Copy)]
pub enum Top<'a> {
    /// Its folder, or its top file.
    Path(&'a Path),
    /// A text that is in no file.
    Text(&'a Source),
}

impl<'a> Top<'a> {
    /// `None` unless the source is the top of a tree.
    pub fn of(source: &'a Source) -> Option<Top<'a>> {
        let file = source.path.as_deref().filter(|path| path.is_file());
        let is_top = file.is_some_and(is_top_file);
        let reads_so = || !has_model_extension(&source.name) && is_kconfig(&source.text);
        (is_top || reads_so()).then(|| file.map_or(Top::Text(source), Top::Path))
    }

    fn root(self) -> Option<&'a Path> {
        match self {
            Top::Path(path) => Some(paths::root_of(path)),
            Top::Text(_) => None,
        }
    }

    /// The tree's root is absolute, so that it outlives a change of the working folder.
    pub fn read(self, options: &TreeOptions) -> Result<Tree, InputError> {
        match self {
            Top::Text(source) => read_tree_from(source, options),
            Top::Path(path) => {
                let mut tree = read_tree(path, options)?;
                tree.root = absolute(&tree.root);
                Ok(tree)
            }
        }
    }

    fn origin(self, arch: Option<String>) -> Origin {
        match self {
            Top::Text(source) => Origin::Embedded(source.text.clone()),
            Top::Path(path) => tree_origin(path, arch),
        }
    }
}

fn is_top_file(file: &Path) -> bool {
    top_file(paths::root_of(file)).is_some_and(|top| top == file)
}

fn absolute(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    path.canonicalize().unwrap_or(path)
}

/// A tree has one origin, whether its folder or its top file is named.
pub fn tree_origin(path: &Path, arch: Option<String>) -> Origin {
    let path = if is_top_file(path) {
        absolute(paths::root_of(path))
    } else {
        absolute(path)
    };
    Origin::Tree { path, arch }
}

/// `stated` gives the text of a symbol's line in the start.
fn model_with<'a>(
    tree: Tree,
    stated: impl Fn(&str) -> Option<&'a str>,
) -> Result<Model, InputError> {
    let files = tree.files.iter().map(|file| tree.root.join(file)).collect();
    let mut model = model_of(tree, stated)?;
    model.files = files;
    Ok(model)
}

/// The model in which the commands that were not run have answered as this start shows.
pub fn model_from(tree: Tree, start: &NamedStart) -> Result<Model, InputError> {
    model_with(tree, |name| start.values.get(name).map(String::as_str))
}

/// The file that `options` names, or else the tree's own `.config`.
fn start_of(top: Top, options: &OpenOptions) -> Result<Option<Source>, InputError> {
    let file = match (&options.start, top.root()) {
        (Some(name), Some(root)) => {
            let arch = arch::asked_for(&options.tree);
            paths::configuration(name, root, Some(arch.as_deref().unwrap_or(host_arch())))
        }
        (Some(name), None) => name.clone(),
        (None, Some(root)) if paths::own_config(root).is_file() => paths::own_config(root),
        (None, _) => return Ok(None),
    };
    Source::open(&file).map(Some)
}

impl Document {
    pub(in crate::document) fn of_tree(
        top: Top,
        options: &OpenOptions,
    ) -> Result<Document, InputError> {
        let source = start_of(top, options)?;
        let made_for = source.as_ref().zip(top.root());
        let made_for = made_for.filter(|_| arch::asked_for(&options.tree).is_none());
        let made_for = made_for.and_then(|(source, root)| arch::made_for(source, root));

        let mut reading = options.tree.clone();
        reading.arch = reading.arch.or(made_for.clone());
        let tree = top.read(&reading)?;

        let Some(source) = source else {
            let mut document = Document::on_tree(top, model_with(tree, |_| None)?, &reading);
            document.notify_of_no_start();
            document.notify_of_commands();
            return Ok(document);
        };

        let (model, start, notices) = started(tree, &source)?;
        let mut document = Document::on_tree(top, model, &reading);
        document.named_aim.start = start.into();
        document.named_aim.favour = NamedFavour::Nearest;
        document.read_aim();
        document.knows_config(&source);

        let file = PathBuf::from(&source.name);
        if options.start.is_none() {
            document.notify(&TreeNotice::OwnStart(file.clone()).into());
        }
        if let Some(notice) = document.notice_of_other_arch(&source) {
            document.notify(&notice);
        } else if let Some(made_for) = made_for
            && !arch::are_alike(&made_for, host_arch())
        {
            document.notify(&TreeNotice::ArchOfStart { file, made_for }.into());
        }
        document.notify_of_commands();
        for notice in &notices {
            document.notify(notice);
        }
        Ok(document)
    }

    /// A fresh document on the tree of some saved work, which has this start.
    pub(in crate::document) fn of_saved_tree(
        top: Top,
        reading: &TreeOptions,
        start: &NamedStart,
    ) -> Result<Document, InputError> {
        let model = model_from(top.read(reading)?, start)?;
        Ok(Document::on_tree(top, model, reading))
    }

    fn on_tree(top: Top, model: Model, reading: &TreeOptions) -> Document {
        let own_arch = model.kconfig().and_then(|own| own.tree.arch.clone());
        let mut document = Document::of(model, top.origin(own_arch.or(reading.arch.clone())));
        document.commands = reading.commands;
        document
    }

    fn tree(&self) -> Option<&Tree> {
        Some(&self.model().kconfig()?.tree)
    }

    /// The file that a name of a configuration stands for.
    pub(in crate::document) fn configuration_file(&self, name: &Path) -> PathBuf {
        match (&self.origin, self.tree()) {
            (Origin::Tree { .. }, Some(tree)) => {
                paths::configuration(name, &tree.root, tree.arch.as_deref())
            }
            _ => name.into(),
        }
    }

    fn notify_of_no_start(&mut self) {
        let defconfig = self.tree().and_then(|tree| {
            let arch = tree
                .arch
                .as_ref()
                .filter(|_| tree.dialect.family == Family::Linux);
            paths::usual_defconfig(&tree.root, arch?)
        });
        if let Some(defconfig) = defconfig {
            self.notify(&TreeNotice::NoStart { defconfig }.into());
        }
    }

    /// `None` unless the start was made for another architecture than the tree is open for.
    pub(in crate::document) fn notice_of_other_arch(&self, start: &Source) -> Option<Notice> {
        let tree = self.tree()?;
        let (arch, made_for) = (tree.arch.clone()?, arch::made_for(start, &tree.root)?);
        if arch::are_alike(&arch, &made_for) {
            return None;
        }

        let file = PathBuf::from(&start.name);
        Some(
            TreeNotice::OtherArch {
                file,
                made_for,
                arch,
            }
            .into(),
        )
    }

    pub(in crate::document) fn notify_of_commands(&mut self) {
        if let Some(notice) = self.notice_of_commands() {
            self.notify(&notice);
        }
    }

    /// What stands in for the commands that were not run, if there are any.
    pub(in crate::document) fn notice_of_commands(&self) -> Option<Notice> {
        let kconfig = self.model().kconfig()?;
        if kconfig.tree.probes.is_empty() {
            return None;
        }

        // Only a whole `.config` has lines for the symbols that nobody can set.
        let start = &self.named_aim.start;
        let mut hidden = kconfig
            .symbols
            .iter()
            .filter(|&&own| !kconfig.has_prompt(own));
        let is_whole = hidden.any(|&own| start.values.contains_key(kconfig.name(own)));
        let taken_from = is_whole.then(|| PathBuf::from(&start.source));
        Some(TreeNotice::CommandsNotRun { taken_from }.into())
    }

    /// Says which of the options have no bearing on this model.
    pub(in crate::document) fn notify_of_idle_options(&mut self, options: &TreeOptions) {
        let family = self.tree().map(|tree| tree.dialect.family);
        if options.arch.is_some() && !matches!(family, Some(Family::Linux | Family::Other)) {
            self.notify(&TreeNotice::ArchIgnored.into());
        }
        if options.commands != TreeOptions::default().commands && family.is_none() {
            self.notify(&TreeNotice::ShellIgnored.into());
        }
    }
}

/// The tree's model under a start in any format, that start, and what there is to say of it.
pub fn started(
    tree: Tree,
    source: &Source,
) -> Result<(Model, NamedStart, Vec<Notice>), InputError> {
    if let Some(lines) = Lines::of(source, &tree.dialect) {
        let texts = lines.by_name();
        let model = model_with(tree, |name| texts.get(name).copied())?;
        let (start, notices) = dotconfig::read_start(source, &model)?;
        return Ok((model, start, notices));
    }

    // Any other format needs a model to be read by.
    let with_probes = (!tree.probes.is_empty()).then(|| tree.clone());
    let model = model_with(tree, |_| None)?;
    let (start, notices) = dotconfig::read_start(source, &model)?;
    let Some(tree) = with_probes else {
        return Ok((model, start, notices));
    };
    let model = model_from(tree, &start)?;
    let (start, notices) = dotconfig::read_start(source, &model)?;
    Ok((model, start, notices))
}
