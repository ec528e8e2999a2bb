//! Our solver library and its configuration, from `assets/minizinc/`. The library tells the compiler
//! which constraints to pass on whole.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde_json::Value;

const CONFIGURATION: &str = include_str!("../../../assets/minizinc/viable.msc");
/// The library's folder, which the configuration names.
const FOLDER: &str = "viable";

struct File {
    name: &'static str,
    text: &'static str,
}

macro_rules! files {
    ($($stem:literal,)*) => {
        &[$(File {
            name: concat!($stem, ".mzn"),
            text: include_str!(concat!("../../../assets/minizinc/viable/", $stem, ".mzn")),
        }),*]
    };
}

const FILES: &[File] = files![
    "fzn_all_different_int",
    "fzn_all_different_int_reif",
    "fzn_all_equal_int",
    "fzn_all_equal_int_reif",
    "fzn_alldifferent_except_0",
    "fzn_alldifferent_except_0_reif",
    "fzn_among",
    "fzn_among_reif",
    "fzn_circuit",
    "fzn_circuit_reif",
    "fzn_count_eq",
    "fzn_count_eq_reif",
    "fzn_cumulative",
    "fzn_cumulative_reif",
    "fzn_decreasing_int",
    "fzn_decreasing_int_reif",
    "fzn_diffn",
    "fzn_diffn_nonstrict",
    "fzn_diffn_nonstrict_reif",
    "fzn_diffn_reif",
    "fzn_disjunctive",
    "fzn_disjunctive_reif",
    "fzn_disjunctive_strict",
    "fzn_disjunctive_strict_reif",
    "fzn_global_cardinality",
    "fzn_global_cardinality_closed",
    "fzn_global_cardinality_closed_reif",
    "fzn_global_cardinality_low_up",
    "fzn_global_cardinality_low_up_closed",
    "fzn_global_cardinality_low_up_closed_reif",
    "fzn_global_cardinality_low_up_reif",
    "fzn_global_cardinality_reif",
    "fzn_if_then_else_bool",
    "fzn_if_then_else_int",
    "fzn_if_then_else_var_bool",
    "fzn_if_then_else_var_int",
    "fzn_increasing_int",
    "fzn_increasing_int_reif",
    "fzn_inverse",
    "fzn_inverse_reif",
    "fzn_lex_less_bool",
    "fzn_lex_less_bool_reif",
    "fzn_lex_less_int",
    "fzn_lex_less_int_reif",
    "fzn_lex_lesseq_bool",
    "fzn_lex_lesseq_bool_reif",
    "fzn_lex_lesseq_int",
    "fzn_lex_lesseq_int_reif",
    "fzn_member_int",
    "fzn_member_int_reif",
    "fzn_nvalue",
    "fzn_nvalue_reif",
    "fzn_regular",
    "fzn_regular_reif",
    "fzn_subcircuit",
    "fzn_subcircuit_reif",
    "fzn_table_bool",
    "fzn_table_bool_reif",
    "fzn_table_int",
    "fzn_table_int_reif",
    "fzn_value_precede_int",
    "fzn_value_precede_int_reif",
    "redefinitions",
    "redefinitions-2.0",
    "redefinitions-2.2.1",
];

/// Writes the library and the configuration into a folder, and gives the configuration's file.
pub fn write(folder: &Path, program: &str) -> io::Result<PathBuf> {
    let library = folder.join(FOLDER);
    fs::create_dir_all(&library)?;
    for file in FILES {
        fs::write(library.join(file.name), file.text)?;
    }

    let mut configuration: Value = serde_json::from_str(CONFIGURATION)?;
    configuration["executable"][0] = program.into();
    configuration["version"] = env!("CARGO_PKG_VERSION").into();

    let file = folder.join("viable.msc");
    fs::write(&file, serde_json::to_string_pretty(&configuration)? + "\n")?;
    Ok(file)
}

/// The same for the program that is running.
#[cfg(feature = "terminal")]
pub fn install(folder: &Path) -> io::Result<PathBuf> {
    write(folder, &std::env::current_exe()?.to_string_lossy())
}
