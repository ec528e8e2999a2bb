//! Where a tree keeps its configurations.

use std::path::{Path, PathBuf};

use crate::format::kconfig::{arch_folder, text_of};

/// The folder of a tree that is named by that folder or by its top file.
pub fn root_of(tree: &Path) -> &Path {
    match tree.parent() {
        Some(folder) if !tree.is_dir() => folder,
        _ => tree,
    }
}

/// The tree's own `.config`. `make` runs in the root, so `KCONFIG_CONFIG` starts from there.
pub fn own_config(root: &Path) -> PathBuf {
    let name = std::env::var_os("KCONFIG_CONFIG").filter(|name| !name.is_empty());
    shortened(root.join(name.unwrap_or(".config".into())))
}

/// Without the working folder, if it lies in that.
fn shortened(path: PathBuf) -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    match path.strip_prefix(here).or(path.strip_prefix(".")) {
        Ok(below) => below.into(),
        Err(_) => path,
    }
}

/// The file that a name stands for. Like the tree's `make`, this looks in the tree and in its
/// folders of configurations for one that is not in the working folder.
pub fn configuration(name: &Path, root: &Path, arch: Option<&str>) -> PathBuf {
    let mut folders = vec![root.to_path_buf()];
    folders.extend(arch.map(|arch| root.join(configs_of(arch))));
    folders.extend(["kernel/configs", "configs"].map(|folder| root.join(folder)));

    let mut files = folders.iter().map(|folder| folder.join(name));
    match files.find(|file| file.is_file()) {
        Some(file) if !name.exists() => shortened(file),
        _ => name.into(),
    }
}

fn configs_of(arch: &str) -> PathBuf {
    ["arch", arch_folder(arch), "configs"].iter().collect()
}

/// What `make defconfig` starts from, from the root of a Linux tree.
pub fn usual_defconfig(root: &Path, arch: &str) -> Option<PathBuf> {
    let makefile = root.join("arch").join(arch_folder(arch)).join("Makefile");
    let makefile = text_of(&makefile);
    let stated = makefile.lines().filter_map(|line| {
        let (_, value) = line
            .trim()
            .strip_prefix("KBUILD_DEFCONFIG")?
            .split_once('=')?;
        Some(value.trim().to_string())
    });

    let own = match arch {
        "x86" => "x86_64_defconfig".into(),
        "powerpc" => "ppc64le_defconfig".into(),
        _ => format!("{arch}_defconfig"),
    };
    let names = [own].into_iter().chain(stated).chain(["defconfig".into()]);
    let mut files = names.map(|name| configs_of(arch).join(name));
    files.find(|file| root.join(file).is_file())
}
