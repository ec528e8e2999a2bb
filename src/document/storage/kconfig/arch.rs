//! Which architecture of Linux a configuration was made for.

use std::path::Path;

use crate::format::Source;
use crate::format::kconfig::{TreeOptions, arch_folder};

/// The heading of a `.config` lies within this many lines.
const HEADING_LINES: usize = 5;

pub fn are_alike(one: &str, other: &str) -> bool {
    arch_folder(one) == arch_folder(other)
}

/// By the file's heading, `# Linux/arm64 6.12.0 Kernel Configuration`, or by its place in
/// `arch/arm64/configs/`. `None` unless the tree in `root` has that architecture.
pub fn made_for(start: &Source, root: &Path) -> Option<String> {
    let mut heading = start.text.lines().take(HEADING_LINES);
    let stated = heading.find_map(|line| line.strip_prefix("# Linux/")?.split(' ').next());
    let arch = stated.map(String::from).or_else(|| by_place(start))?;

    // It gets into the environment of commands, so it must be no more than a name.
    let is_name = arch.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let top = root.join("arch").join(arch_folder(&arch)).join("Kconfig");
    (is_name && !arch.is_empty() && top.is_file()).then_some(arch)
}

fn by_place(start: &Source) -> Option<String> {
    let path = start.path.as_ref()?.canonicalize().ok()?;
    let configs = path.ancestors().find(|own| own.ends_with("configs"))?;
    let folder = configs.parent()?;
    let name = folder.file_name()?.to_str()?;
    folder.parent()?.ends_with("arch").then(|| name.into())
}

/// That of `--arch`, or else that of the variable `ARCH`.
pub fn asked_for(options: &TreeOptions) -> Option<String> {
    let of_environment = || std::env::var("ARCH").ok().filter(|own| !own.is_empty());
    options.arch.clone().or_else(of_environment)
}
