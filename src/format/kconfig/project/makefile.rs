//! The few facts that are taken from a Makefile, which is never run.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Bytes that are read of a Makefile, a script or a C file.
const MOST_BYTES: u64 = 4 << 20;

/// Empty if it is not a regular file that can be read.
pub fn text_of(path: &Path) -> String {
    let mut bytes = Vec::new();
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

pub struct Makefile {
    text: String,
}

impl Makefile {
    pub fn read(path: &Path) -> Makefile {
        Makefile {
            text: text_of(path),
        }
    }

    pub fn mentions(&self, text: &str) -> bool {
        self.text.contains(text)
    }

    /// What is assigned or added to a variable, unexpanded, whatever conditions stand around it.
    pub fn values<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.text.lines().filter_map(move |line| {
            let line = line.strip_prefix("export ").unwrap_or(line);
            let rest = line.strip_prefix(name)?.trim_start();
            let value = rest.trim_start_matches([':', '?', '+']).strip_prefix('=')?;
            value.split('#').next().map(str::trim)
        })
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.values(name).next()
    }

    /// `VERSION` and `PATCHLEVEL`.
    pub fn release(&self) -> Option<[u32; 2]> {
        let number = |name| self.value(name)?.parse().ok();
        Some([number("VERSION")?, number("PATCHLEVEL")?])
    }

    pub fn kernel_version(&self) -> Option<String> {
        self.release()?;
        let parts = ["VERSION", "PATCHLEVEL", "SUBLEVEL"].map(|name| self.value(name));
        let parts = parts.into_iter().flatten();
        let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
        Some(parts.join(".") + self.value("EXTRAVERSION").unwrap_or_default())
    }
}
