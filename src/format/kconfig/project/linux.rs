//! The architecture and the tools that Linux's Makefiles export before Kconfig runs.

use std::env::consts;
use std::fs;
use std::path::Path;

use super::environment::Environment;
use super::makefile::Makefile;
use crate::base::text::{did_you_mean, in_words};
use crate::model::kconfig::Family;

/// Values of `ARCH` that share the folder of another.
const ALIASES: [(&str, &str); 5] = [
    ("i386", "x86"),
    ("x86_64", "x86"),
    ("sparc32", "sparc"),
    ("sparc64", "sparc"),
    ("parisc64", "parisc"),
];

/// Each variable, with its GNU and its LLVM program.
const TOOLS: [[&str; 3]; 8] = [
    ["CC", "gcc", "clang"],
    ["LD", "ld", "ld.lld"],
    ["AR", "ar", "llvm-ar"],
    ["NM", "nm", "llvm-nm"],
    ["OBJCOPY", "objcopy", "llvm-objcopy"],
    ["OBJDUMP", "objdump", "llvm-objdump"],
    ["READELF", "readelf", "llvm-readelf"],
    ["STRIP", "strip", "llvm-strip"],
];

const FIXED: [(&str, &str); 11] = [
    ("RUSTC", "rustc"),
    ("RUSTC_BOOTSTRAP", "1"),
    ("HOSTRUSTC", "rustc"),
    ("BINDGEN", "bindgen"),
    ("PAHOLE", "pahole"),
    ("PERL", "perl"),
    ("PYTHON3", "python3"),
    ("AWK", "awk"),
    ("CONFIG_SHELL", "sh"),
    ("LC_COLLATE", "C"),
    ("LC_NUMERIC", "C"),
];

pub fn host_arch() -> &'static str {
    kernel_name(consts::ARCH)
}

/// What Linux calls a machine that compilers and distributions call so.
fn kernel_name(machine: &str) -> &str {
    match machine {
        "x86_64" | "amd64" | "i686" => "x86",
        "aarch64" => "arm64",
        "armhf" | "armel" => "arm",
        "powerpc64" | "ppc" | "ppc64" | "ppc64le" | "ppc64el" => "powerpc",
        "riscv32" | "riscv64" => "riscv",
        "mips64" | "mipsel" | "mips32r6" | "mips64r6" => "mips",
        "loongarch64" => "loongarch",
        "s390x" => "s390",
        other => other,
    }
}

/// The folder of `arch/` that a value of `ARCH` stands for.
pub fn arch_folder(arch: &str) -> &str {
    let alias = ALIASES.iter().find(|(alias, _)| *alias == arch);
    alias.map_or(arch, |(_, folder)| folder)
}

fn architectures(root: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(root.join("arch")).into_iter().flatten() {
        if let Ok(entry) = entry
            && entry.path().join("Kconfig").is_file()
        {
            let name = entry.file_name().to_string_lossy().into_owned();
            let aliases = ALIASES.iter().filter(|(_, folder)| *folder == name);
            names.extend(aliases.map(|(alias, _)| alias.to_string()));
            names.push(name);
        }
    }
    names.sort();
    names
}

/// The one that is asked for, or else that of `ARCH`, or else the host's.
pub fn choose_arch(
    root: &Path,
    family: Family,
    asked: Option<String>,
    environment: &Environment,
) -> Result<Option<String>, String> {
    let known = architectures(root);
    if known.is_empty() {
        return Ok(asked);
    }

    let (arch, whose) = match (&asked, environment.filled("ARCH")) {
        (Some(arch), _) => (arch.as_str(), ""),
        (None, Some(arch)) => (arch, ", which ARCH names"),
        (None, None) => (host_arch(), ", which is this machine's"),
    };
    if known.iter().any(|own| own == arch) {
        return Ok(Some(arch.to_string()));
    }
    if asked.is_none() && family != Family::Linux {
        return Ok(None);
    }

    let advice = match known.iter().find(|own| *own == kernel_name(arch)) {
        Some(own) => format!("; did you mean {own}?"),
        None => did_you_mean(arch, &known),
    };
    let known = in_words(&known);
    Err(format!(
        "this tree has no architecture {arch}{whose}; for --arch it has {known}{advice}"
    ))
}

pub fn export_arch(arch: &str, environment: &mut Environment) {
    environment.export("ARCH", arch);
    environment.export("SRCARCH", arch_folder(arch));

    // User-mode Linux runs on another architecture, and sources some of its files.
    if arch == "um" {
        let below = below_um(environment).to_string();
        environment.export("HEADER_ARCH", arch_folder(&below));
        environment.export("SUBARCH", below);
    }
}

fn below_um(environment: &Environment) -> &str {
    environment.filled("SUBARCH").unwrap_or(host_arch())
}

/// As under `make`, a `CC` or the like that is in the environment has no say.
pub fn export_tools(root: &Path, makefile: &Makefile, arch: &str, environment: &mut Environment) {
    let cross = match environment.filled("CROSS_COMPILE") {
        Some(prefix) => prefix.to_string(),
        None => installed_prefix(root, arch, environment).unwrap_or_default(),
    };
    let llvm = environment.filled("LLVM").map(String::from);

    for [name, gnu, own] in TOOLS {
        let program = match &llvm {
            None => format!("{cross}{gnu}"),
            Some(folder) if folder.ends_with('/') => format!("{folder}{own}"),
            Some(suffix) if suffix.starts_with('-') => format!("{own}{suffix}"),
            Some(_) => own.to_string(),
        };
        environment.export(name, program);
    }
    for (name, text) in FIXED {
        environment.export(name, text);
    }
    environment.remove("LC_ALL");

    let flags = llvm.map(|_| clang_flags(root, arch, environment));
    environment.export("CLANG_FLAGS", flags.unwrap_or_default());
    environment.export("CROSS_COMPILE", cross);

    let compiler = environment.text("CC").unwrap_or_default().to_string();
    let version = |program: &str| format!("LC_ALL=C {program} --version | head -n 1 | tr -d '#'");
    environment.export("CPP", format!("{compiler} -E"));
    environment.export_output("CC_VERSION_TEXT", version(&compiler));
    environment.export_output("RUSTC_VERSION_TEXT", version("rustc"));
    if makefile.value("PAHOLE_VERSION").is_some() {
        let command = "\"$srctree\"/scripts/pahole-version.sh pahole";
        environment.export_output("PAHOLE_VERSION", command.to_string());
    }
}

/// The Makefiles of a few architectures look for a cross compiler themselves.
fn installed_prefix(root: &Path, arch: &str, environment: &Environment) -> Option<String> {
    let machines: &[&str] = match arch {
        "arc" => &["arc", "arceb"],
        "m68k" => &["m68k"],
        "parisc" => &["hppa", "hppa2.0", "hppa1.1"],
        "parisc64" => &["hppa64"],
        "powerpc" => &["powerpc", "powerpc64", "powerpc64le"],
        "sh" => &["sh"],
        _ => return None,
    };
    let folder = arch_folder(arch);
    let makefile = Makefile::read(&root.join("arch").join(folder).join("Makefile"));
    if folder == host_arch() || !makefile.mentions("cc-cross-prefix") {
        return None;
    }

    for machine in machines {
        for system in ["linux", "linux-gnu", "unknown-linux-gnu", "suse-linux"] {
            let prefix = format!("{machine}-{system}-");
            if environment.find_program(&format!("{prefix}gcc")).is_some() {
                return Some(prefix);
            }
        }
    }
    None
}

fn clang_flags(root: &Path, arch: &str, environment: &Environment) -> String {
    let makefile = Makefile::read(&root.join("scripts/Makefile.clang"));
    let cross = environment.filled("CROSS_COMPILE").unwrap_or_default();
    let cross_name = cross.rsplit('/').next().unwrap_or_default();
    let mut flags = Vec::new();

    let machine = match arch {
        "um" => below_um(environment),
        other => other,
    };
    if !cross.is_empty() && makefile.mentions("--target=$(notdir") {
        flags.push(format!("--target={}", cross_name.trim_end_matches('-')));
    } else if let Some(own) =
        makefile.value(&format!("CLANG_TARGET_FLAGS_{}", arch_folder(machine)))
    {
        flags.push(format!("--target={own}"));
    }

    if environment.text("LLVM_IAS") == Some("0") {
        let binutils = environment.find_program(&format!("{cross}elfedit"));
        let prefix = binutils.unwrap_or_default().with_file_name(cross_name);
        flags.push(format!("-fno-integrated-as --prefix={}", prefix.display()));
    } else {
        flags.push("-fintegrated-as".to_string());
    }

    let added = makefile.values("CLANG_FLAGS");
    flags.extend(added.filter(|own| own.starts_with("-W")).map(String::from));
    flags.join(" ")
}
