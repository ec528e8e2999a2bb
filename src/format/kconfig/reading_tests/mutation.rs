//! Damaged trees are read or refused, and never run a command unasked.

use super::dialects::OLDER;
use super::language::EVERYTHING;
use super::*;
use crate::base::random::{RngExt, pick, seeded};
use crate::format::Source;
use crate::format::kconfig::{is_kconfig, model_of};
use crate::testing::rounds;

const MACROS: &str = r#"try = $(shell,touch "$(TRACE)"; echo $(1))
size := $(try,4)
size += $(lineno)
$(error-if,$(try,n),$(filename) needs $(size))
config A
	bool "With $(try,a)" if "$(size)" != ""
	depends on $(try,y) if B
source "inner"
"#;

const PIECES: [&str; 28] = [
    "",
    "\n",
    "\t",
    " ",
    "\\",
    "\\\n",
    "\"",
    "'",
    "$",
    "$(",
    "(",
    ")",
    ",",
    "#",
    "!",
    "=",
    ":=",
    "&&",
    " if ",
    "help\n",
    "\nendif\n",
    "\nchoice\n",
    "\nconfig A\n",
    "\u{e9}",
    "\u{65e5}",
    "\0",
    "$(try,y)",
    "99999999999999999999",
];

/// Set `MUTATIONS` for a longer run.
#[test]
fn mutated_trees_never_panic_and_run_no_command() {
    let folder = Folder::of(&[("Kconfig", ""), ("inner", "config B\n\ttristate \"B\"\n")]);
    let trace = folder.outer.path().join("trace");
    let folder = folder.with("TRACE", trace.to_str().unwrap());
    let texts = [EVERYTHING, OLDER, MACROS].map(|text| text.chars().collect::<Vec<_>>());

    let round_count = rounds(1000);
    let mut accepted = 0;
    for seed in 0..round_count {
        let mut random = seeded(seed, 0);
        let mut text = pick(&mut random, &texts).clone();
        for _ in 0..random.random_range(1..4) {
            let at = random.random_range(0..=text.len());
            let from = random.random_range(0..=text.len());
            let piece: Vec<_> = match random.random_bool(0.7) {
                true => pick(&mut random, &PIECES).chars().collect(),
                false => text[from..].iter().take(20).copied().collect(),
            };
            text.splice(at..text.len().min(at + random.random_range(0..4)), piece);
        }
        if random.random_bool(0.1) {
            text.truncate(random.random_range(0..=text.len()));
        }

        let mut top = Source::new("Kconfig", &String::from_iter(text));
        top.path = Some(folder.root().join("Kconfig"));
        let opens = || {
            is_kconfig(&top.text);
            let tree = read_in(folder.environment.clone(), &top, &folder.options);
            let model = tree.and_then(|tree| model_of(tree, |_| None));
            model.map_err(|error| error.to_string())
        };
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(opens)) {
            Ok(outcome) => accepted += u64::from(outcome.is_ok()),
            Err(_) => panic!("seed {seed}: {}", top.text),
        }
    }

    assert!(0 < accepted && accepted < round_count);
    assert!(!trace.exists());
}
