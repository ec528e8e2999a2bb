//! What stands around a tree's Kconfig files: whose tree it is, which dialect its own tools
//! speak, and the environment that its Makefile would give them. Nothing here starts a process.

mod buildroot;
mod dialect;
mod environment;
mod linux;
mod makefile;
mod survey;

pub use buildroot::is_of_externals;
pub use dialect::Syntax;
pub use environment::{Environment, Setting};
pub use linux::{arch_folder, host_arch};
pub use makefile::{Makefile, text_of};
pub use survey::Project;
