//! Lists whose entries each live in a file of their own: provers, model readers and panes.

/// Declares one module for each line, and a function that gives their entries in order. The line
/// `toy::prover,` stands for `mod toy;` and for the entry `toy::prover()`.
///
/// `cargo fmt` does not follow modules that a macro declares, so `.ci/format` names every file.
macro_rules! registry {
    (
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident() -> Vec<$entry:ty> {
            $($module:ident::$function:ident,)+
        }
    ) => {
        $(mod $module;)+

        $(#[$attribute])*
        $visibility fn $name() -> Vec<$entry> {
            vec![$($module::$function()),+]
        }
    };
}

pub(crate) use registry;
