//! Looks at a tree's folder, before any of it is parsed.

use std::path::{Path, PathBuf};

use super::dialect::{self, Syntax};
use super::environment::Environment;
use super::makefile::Makefile;
use super::{buildroot, linux};
use crate::base::InputError;
use crate::base::text::failure_in_words;
use crate::format::Source;
use crate::format::kconfig::options::TreeOptions;
use crate::model::kconfig::{Dialect, Family};

pub struct Project {
    /// Absolute. A tree that was given as a text has none.
    pub root: Option<PathBuf>,
    pub dialect: Dialect,
    pub syntax: Syntax,
    pub environment: Environment,
    /// As `ARCH` names it, if the tree may have a use for one.
    pub arch: Option<String>,
    pub is_arch_asked_for: bool,
}

impl Project {
    pub fn of(
        top: &Source,
        options: &TreeOptions,
        environment: Environment,
    ) -> Result<Project, InputError> {
        let mut project = Project {
            root: None,
            dialect: Dialect::default(),
            syntax: Syntax::Unsure,
            environment,
            arch: options.arch.clone(),
            is_arch_asked_for: options.arch.is_some(),
        };

        if let Some(folder) = top.path.as_deref().and_then(Path::parent) {
            let folder = match folder.as_os_str().is_empty() {
                true => Path::new("."),
                false => folder,
            };
            let refuse = |message| InputError::new(folder.display(), message);
            let root = folder.canonicalize().map_err(failure_in_words);
            project.survey(root.map_err(refuse)?, top).map_err(refuse)?;
        }

        if let Some(arch) = &project.arch {
            linux::export_arch(arch, &mut project.environment);
        }
        if project.dialect.family == Family::Other {
            project.dialect.own_prefix = project.environment.text("CONFIG_").map(String::from);
        }
        Ok(project)
    }

    fn survey(&mut self, root: PathBuf, top: &Source) -> Result<(), String> {
        let makefile = Makefile::read(&root.join("Makefile"));
        let family = dialect::family(&root, &makefile, &top.text);
        (self.dialect, self.syntax) = dialect::of(&root, &makefile, family);

        // Commands hold it unquoted. They run among links to all of the tree, so `.` serves too.
        let is_plain = |c: char| c.is_alphanumeric() || "/._-+".contains(c);
        let srctree = root.to_str().filter(|text| text.chars().all(is_plain));
        self.environment.export("srctree", srctree.unwrap_or("."));
        if let Some(version) = makefile.kernel_version() {
            self.environment.export("KERNELVERSION", version);
        }

        match family {
            Family::Buildroot => {
                buildroot::check_externals(&root, &self.environment)?;
                buildroot::export(&root, &makefile, &mut self.environment);
            }
            Family::BusyBox => {}
            Family::Linux | Family::Other => {
                self.arch = linux::choose_arch(&root, family, self.arch.take(), &self.environment)?;
                if family == Family::Linux || root.join("scripts/Kconfig.include").is_file() {
                    let arch = self.arch.as_deref().unwrap_or(linux::host_arch());
                    linux::export_tools(&root, &makefile, arch, &mut self.environment);
                }
            }
        }
        self.root = Some(root);
        Ok(())
    }

    /// For a tree with no tools of its own, whose files show that they are older than macros.
    pub fn take_as_older(&mut self) {
        self.syntax = Syntax::Older;
        self.dialect = Dialect {
            own_prefix: self.dialect.own_prefix.take(),
            ..dialect::older(self.dialect.family)
        };
    }
}
