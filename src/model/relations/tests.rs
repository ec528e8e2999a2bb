//! What is read from a rule must follow from it.

use super::statements::Meaning;
use super::{Condition, CrossReference, Firmness, RelationKind};
use crate::model::{Model, Solution};
use crate::testing;
use crate::testing::rounds;

fn is_met(model: &Model, solution: &Solution, condition: &Condition) -> bool {
    condition.admits(model, solution[condition.var])
}

fn satisfies(model: &Model, solution: &Solution, meaning: &Meaning) -> bool {
    let met = |condition: &Condition| is_met(model, solution, condition);
    let mut clauses = meaning.clauses.iter();
    let mut rivals = meaning.rivals.iter();
    clauses.all(|clause| !clause.premises.iter().all(met) || clause.conclusions.iter().any(met))
        && rivals.all(|set| set.iter().filter(|own| met(own)).count() <= 1)
}

#[test]
fn clauses_follow_from_their_rule_and_a_whole_reading_equals_it() {
    let mut whole_readings = 0;
    for seed in 0..rounds(300) {
        let model = testing::mixed_or_ranged_model(seed);
        let assignments = testing::solutions(&model, &[]);
        for rule in model.constraints.iter() {
            let meaning = Meaning::of(&model, &rule.expr);
            whole_readings += usize::from(meaning.is_whole && !meaning.clauses.is_empty());

            for assignment in &assignments {
                let holds = model.holds(&rule.expr, &|var| assignment[var]);
                if holds || meaning.is_whole {
                    let read = satisfies(&model, assignment, &meaning);
                    assert_eq!(read, holds, "seed {seed}: {:?}", rule.expr);
                }
            }
        }
    }
    assert!(whole_readings > 20, "only {whole_readings}");
}

#[test]
fn a_tree_and_its_clauses_give_needs_and_exclusions() {
    let model = testing::model_from(
        "features\n\tR\n\t\toptional\n\t\t\tA\n\t\t\t\talternative\n\t\t\t\t\tB\n\t\t\t\t\tC\n\
         \t\t\tD\n\t\t\tE\nconstraints\n\tB | !D\n\tE => B | D",
    );
    let index = CrossReference::new(&model);
    let related = |name: &str, off: &[String]| {
        let relations = index.relations(&model, model.var(name).unwrap(), off);
        let named = relations.iter();
        Vec::from_iter(named.map(|own| (own.kind, model.name(own.other.var), own.firmness)))
    };

    use {Firmness::*, RelationKind::*};
    let expected = [
        (Needs, "A", Always),
        (Excludes, "C", Always),
        (NeededBy, "D", Always),
        (NeededBy, "A", OneOfSeveral),
        (NeededBy, "E", OneOfSeveral),
    ];
    assert_eq!(related("B", &[]), expected);
    assert!(related("D", &[]).contains(&(Needs, "B", Always)));
    assert!(!related("D", &["B | !D".into()]).contains(&(Needs, "B", Always)));
}
