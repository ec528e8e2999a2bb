//! The audit of small random trees, against the evaluation of every possible `.config`.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use super::TreeFinding;
use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, seeded};
use crate::configurator::Rulebook;
use crate::configurator::audit::{Anomaly, audit};
use crate::engine::Problem;
use crate::format::Source;
use crate::format::kconfig::{TreeOptions, model_of, read_tree_from};
use crate::model::kconfig::{Evaluation, Flaw, Kconfig, Link, Location, SymbolId};
use crate::model::{Model, VarId};
use crate::testing::rounds;

const SYMBOLS: usize = 6;

/// On the symbols before this one, so that there is no cycle.
fn condition(random: &mut Random, before: usize) -> String {
    let [one, other] = [(); 2].map(|()| random.random_range(0..before));
    match random.random_range(0..8) {
        0 => format!("!S{one}"),
        1 => format!("S{one} || S{other}"),
        2 => format!("S{one} = y"),
        3 => format!("S{one} && !S{other}"),
        _ => format!("S{one}"),
    }
}

fn random_tree(random: &mut Random) -> String {
    let mut text = String::from("config MODULES\n\tbool \"m\"\n\tmodules\n\tdefault y\n");
    for own in 0..SYMBOLS {
        let kind = ["bool", "tristate"][random.random_range(0..2)];
        let prompt = if random.random_bool(0.8) {
            " \"p\""
        } else {
            ""
        };
        writeln!(text, "config S{own}\n\t{kind}{prompt}").unwrap();
        if own > 0 && random.random_bool(0.7) {
            writeln!(text, "\tdepends on {}", condition(random, own)).unwrap();
        }
        if random.random_bool(0.2) {
            writeln!(text, "\tdefault y").unwrap();
        }
        for target in own + 1..SYMBOLS {
            match random.random_range(0..12) {
                0 | 1 => writeln!(text, "\tselect S{target}").unwrap(),
                2 => writeln!(text, "\tselect S{target} if {}", condition(random, target)).unwrap(),
                _ => {}
            }
        }
    }
    text
}

fn every_configuration(model: &Model) -> Vec<Evaluation> {
    let mut starts: Vec<Vec<i64>> = vec![Vec::new()];
    for var in model.vars() {
        let mut longer = Vec::new();
        for &value in model.domain(var).listed() {
            longer.extend(starts.iter().map(|start| [&start[..], &[value]].concat()));
        }
        starts = longer;
    }

    let evaluate = |start: &Vec<i64>| model.evaluation(|var| Some(start[var.index()])).unwrap();
    starts.iter().map(evaluate).collect()
}

/// Whether it asks too much, while nothing is wrong with what its option does not select.
fn breaks(evaluation: &Evaluation, link: Link) -> bool {
    let kconfig = &*evaluation.kconfig;
    let select = kconfig.select(link);
    let is_excused = |symbol: SymbolId| match evaluation.flaw(symbol) {
        None => true,
        Some(Flaw::UnmetDependency) => {
            let mut links = kconfig.selected_by(symbol).iter();
            links.any(|own| own.source == link.source)
        }
        Some(Flaw::Unstable) => false,
    };
    evaluation.asked_by(link, select) > evaluation.allowed(select.target)
        && kconfig.symbols.iter().copied().all(is_excused)
}

#[derive(Debug, Default, PartialEq)]
struct Verdicts {
    dead: BTreeSet<VarId>,
    unmet: BTreeSet<Location>,
}

fn by_brute_force(model: &Model, kconfig: &Kconfig) -> Verdicts {
    let all = every_configuration(model);
    let mut verdicts = Verdicts::default();
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        let has_it = |own: &Evaluation| own.is_solution() && own.value(symbol).tristate().is_on();
        if !all.iter().any(has_it) {
            verdicts.dead.insert(var);
        }
        for &link in kconfig.selected_by(symbol) {
            if all.iter().any(|own| breaks(own, link)) {
                verdicts.unmet.insert(kconfig.select(link).location);
            }
        }
    }
    verdicts
}

#[test]
fn the_findings_are_those_of_brute_force() {
    let (mut dead_count, mut unmet_count, mut unknown_count) = (0, 0, 0);
    for seed in 0..rounds(60) {
        let text = random_tree(&mut seeded(seed, 0));
        let tree = read_tree_from(&Source::new("Kconfig", &text), &TreeOptions::default());
        let model = Arc::new(model_of(tree.unwrap(), |_| None).unwrap());
        let kconfig = model.kconfig().unwrap();

        let mut findings = Vec::new();
        let book = Rulebook::new(Problem::new(model.clone()), &[]);
        audit(&book, &CancelToken::unlimited(), &mut |own, _| {
            findings.push(own)
        })
        .unwrap();
        if matches!(findings[..], [Anomaly::Contradiction]) {
            continue;
        }

        let (mut found, mut expected) = (Verdicts::default(), by_brute_force(&model, kconfig));
        for finding in &findings {
            let Anomaly::InTree(finding) = finding else {
                panic!("a general finding in\n{text}");
            };
            match &**finding {
                TreeFinding::Contradictory { var, followers, .. } => {
                    found.dead.extend(followers.iter().chain([var]));
                }
                TreeFinding::Dead(groups) => {
                    found.dead.extend(groups.iter().flat_map(|own| &own.vars));
                }
                TreeFinding::UnmetSelect { link, lines, .. } => {
                    let stated = |var| Some(lines.iter().find(|&&(own, _)| own == var)?.1);
                    assert!(breaks(&model.evaluation(stated).unwrap(), *link), "{text}");
                    found.unmet.insert(kconfig.select(*link).location);
                }
                TreeFinding::UnknownSelect(link) => {
                    expected.unmet.remove(&kconfig.select(*link).location);
                    unknown_count += 1;
                }
            }
        }
        assert_eq!(found, expected, "seed {seed}:\n{text}");
        dead_count += found.dead.len();
        unmet_count += found.unmet.len();
    }

    assert!(dead_count > 20 && unmet_count > 20);
    assert!(
        unknown_count * 10 < unmet_count,
        "{unknown_count} unknown, {unmet_count} unmet"
    );
}
