//! The rules against the evaluation, on every assignment of small random trees.

use crate::format::Source;
use crate::format::kconfig::{TreeOptions, model_of, read_tree_from};
use crate::model::Model;
use crate::testing::rounds;
use crate::testing::trees::{assignments, is_fixed_point, tree_model, tree_text};

fn model_from(text: &str, start: &[(&str, &'static str)]) -> Result<Model, String> {
    let tree = read_tree_from(&Source::new("Kconfig", text), &TreeOptions::default()).unwrap();
    let stated = |name: &str| Some(start.iter().find(|(own, _)| *own == name)?.1);
    model_of(tree, stated).map_err(|error| error.to_string())
}

/// What the tree's defaults give, as `NAME=value`.
fn defaults(model: &Model) -> Vec<String> {
    let solution = model.solution_of(&model.evaluation(|_| None).unwrap());
    let line = |var| format!("{}={}", model.name(var), model.show(var, solution[var]));
    model.vars().map(line).collect()
}

#[test]
fn the_solutions_are_the_configurations_that_stay_as_they_are() {
    let seeds = rounds(60);
    for seed in 0..seeds {
        let model = tree_model(seed);
        for assignment in assignments(&model) {
            let holds = |expr| model.holds(expr, &|var| assignment[var]);
            let broken = model.constraints.iter().find(|rule| !holds(&rule.expr));
            assert_eq!(
                broken.is_none(),
                is_fixed_point(&model, &assignment),
                "seed {seed}: {:?} breaks {:?} in\n{}",
                Vec::from_iter(model.vars().map(|var| model.show(var, assignment[var]))),
                broken.map(|rule| &rule.name),
                tree_text(seed),
            );
        }
    }
}

#[test]
fn a_cycle_is_refused_with_its_chain() {
    let text = "config A\n\tbool \"a\"\n\tdepends on B\n\tselect C\n\
                config B\n\tbool \"b\"\n\tdepends on C\n\
                config C\n\tbool\n";
    let error = model_from(text, &[]).unwrap_err();
    let chain = "the value of A rests on B (Kconfig:5), which rests on C (Kconfig:8), \
                 which rests on A";
    assert!(error.contains(chain), "{error}");
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let link = |n: usize| format!("config S{n}\n\tdef_bool S{}\n", n + 1);
    let text: String = (0..20_000).map(link).collect();
    let model = model_from(&(text + "config S20000\n\tdef_bool y\n"), &[]).unwrap();
    assert_eq!(defaults(&model)[0], "S0=y");
}

#[test]
fn commands_that_are_not_run_answer_as_the_start_shows() {
    let text = "config VERSION\n\tint\n\tdefault $(shell,version)\n\
                config IS_NEW\n\tdef_bool VERSION >= 12\n\
                config HAS_FLAG\n\tdef_bool $(shell,flag)\n\
                config LACKS_FLAG\n\tdef_bool $(shell,other flag)\n\
                config TUNE\n\tbool \"tune\"\n\tdefault y\n\tdepends on $(shell,tune)\n";
    let start = [("VERSION", "12"), ("HAS_FLAG", "y"), ("TUNE", "n")];
    assert_eq!(
        defaults(&model_from(text, &start).unwrap()),
        [
            "VERSION=12",
            "IS_NEW=y",
            "HAS_FLAG=y",
            "LACKS_FLAG=n",
            "TUNE=y"
        ]
    );
    assert_eq!(
        defaults(&model_from(text, &[]).unwrap()),
        [
            "VERSION=0",
            "IS_NEW=n",
            "HAS_FLAG=n",
            "LACKS_FLAG=n",
            "TUNE=n"
        ]
    );
}

#[test]
fn any_valid_text_is_a_value_and_keeps_its_spelling() {
    let text = "config BASE\n\thex \"base\"\n\trange 0x10 0xffffffffffffff00\n\tdefault 0x1000\n";
    let model = model_from(text, &[]).unwrap();
    let base = model.var("BASE").unwrap();
    let read = |text| model.find_value(base, text);

    for spelling in ["0xDEAD000000000000", "0x01000", "2f"] {
        assert_eq!(model.show(base, read(spelling).unwrap()), spelling);
    }
    let sample = |text| model.value_id(base, read(text).unwrap());
    assert_eq!(sample("0x01000"), sample("0x1000"));
    assert_ne!(sample("0x1001"), sample("0x1000"));
    assert!(read("0xg").is_err() && read("-1").is_err());
}
