//! MiniZinc, with no data. A document gives it its data through `format::read_compiling`.

use crate::format::minizinc::{self, CompileOptions};
use crate::format::reader::{Reader, Recognition};

pub fn reader() -> Reader {
    Reader {
        name: minizinc::NAME,
        extensions: &["mzn", "dzn"],
        recognition: Some(Recognition::Content(minizinc::is_minizinc)),
        read: |source| minizinc::read(source, &CompileOptions::default()),
    }
}
