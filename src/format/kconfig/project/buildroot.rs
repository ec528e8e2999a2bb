//! What Buildroot's Makefile does before Kconfig runs.

use std::env::consts;
use std::path::Path;

use super::environment::Environment;
use super::makefile::{Makefile, text_of};

pub fn export(root: &Path, makefile: &Makefile, environment: &mut Environment) {
    let version = makefile.value("BR2_VERSION").unwrap_or_default();
    environment.export("BR2_VERSION_FULL", version);
    environment.export("BASE_DIR", root.join("output").to_string_lossy());
    environment.export("HOSTARCH", host_arch());
    environment.export("SKIP_LEGACY", "");
    environment.export_unless_set("BR2_DEFCONFIG", "");
    environment.export_unless_set("BR2_HIDE_SECONDARY_TARGET_OPTIONS", "n");

    // The major version, up to the last that the tree knows. Only GCC 4 has its minor one too.
    let compiler = environment.filled("HOSTCC").unwrap_or("gcc");
    let last = makefile.value("HOSTCC_MAX_VERSION");
    let last: u32 = last.and_then(|own| own.parse().ok()).unwrap_or(999);
    let command = format!(
        "{compiler} --version | sed -nE '1s/.* ([0-9]+)[.]([0-9]+)[.][0-9].*/\\1 \\2/p' | \
         {{ read major minor; if [ \"$major\" = 4 ]; then echo $major $minor; \
         elif [ \"$major\" -le {last} ]; then echo $major; else echo {last}; fi; }}"
    );
    environment.export_output("HOST_GCC_VERSION", command);
}

/// The first part of the host compiler's target.
fn host_arch() -> &'static str {
    match consts::ARCH {
        "powerpc64" if cfg!(target_endian = "little") => "powerpc64le",
        other => other,
    }
}

/// Whether it is one of the files that `make` writes from `BR2_EXTERNAL`, empty if that is not set.
pub fn is_of_externals(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().starts_with(".br2-external.in.")
}

/// Refuses to leave out br2-external trees that were asked for.
pub fn check_externals(root: &Path, environment: &Environment) -> Result<(), String> {
    let paths = "output/.br2-external.in.paths";
    if environment.filled("BR2_EXTERNAL").is_some()
        && !text_of(&root.join(paths)).contains("config ")
    {
        return Err(format!(
            "BR2_EXTERNAL is set, but {paths} is missing or names no tree; `make list-defconfigs` \
             writes it, and changes no configuration"
        ));
    }
    Ok(())
}
