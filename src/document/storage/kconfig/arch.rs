//! Which architecture of Linux a configuration was made for.

use std::path::Path;

use crate::format::Source;

/// The heading of a `.config` lies within this many lines.
const HEADING_LINES: usize = 5;

/// The folder of `arch/` that a value of `ARCH` stands for, as in Linux's top Makefile.
pub fn folder_name(arch: &str) -> &str {
    match arch {
        "i386" | "x86_64" => "x86",
        "sparc32" | "sparc64" => "sparc",
        "parisc64" => "parisc",
        "sh64" => "sh",
        other => other,
    }
}

pub fn are_alike(one: &str, other: &str) -> bool {
    folder_name(one) == folder_name(other)
}

/// By the file's heading, `# Linux/arm64 6.12.0 Kernel Configuration`, or by its place in
/// `arch/arm64/configs/`. `None` unless the tree in `root` has that architecture.
pub fn made_for(start: &Source, root: &Path) -> Option<String> {
    let mut heading = start.text.lines().take(HEADING_LINES);
    let stated = heading.find_map(|line| line.strip_prefix("# Linux/")?.split(' ').next());
    let arch = stated.map(String::from).or_else(|| by_place(start))?;

    // It gets into the environment of commands, so it must be no more than a name.
    let is_name = arch.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let top = root.join("arch").join(folder_name(&arch)).join("Kconfig");
    (is_name && !arch.is_empty() && top.is_file()).then_some(arch)
}

fn by_place(start: &Source) -> Option<String> {
    let path = start.path.as_ref()?.canonicalize().ok()?;
    let configs = path.ancestors().find(|own| own.ends_with("configs"))?;
    let folder = configs.parent()?;
    let name = folder.file_name()?.to_str()?;
    folder.parent()?.ends_with("arch").then(|| name.into())
}

/// That of the machine which this runs on.
pub fn host() -> &'static str {
    match std::env::consts::ARCH {
        "aarch64" => "arm64",
        "loongarch64" => "loongarch",
        "mips64" => "mips",
        "powerpc64" => "powerpc",
        "riscv32" | "riscv64" => "riscv",
        "s390x" => "s390",
        other => other,
    }
}
