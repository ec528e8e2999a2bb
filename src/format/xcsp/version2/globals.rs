//! The four global constraints of the solver competitions that used XCSP 2.1.

use super::parameters::Parameter::{self, List, Word};
use super::parameters::operands;
use crate::format::xcsp::decompositions::{self, Interval, Task};
use crate::format::xcsp::functional::compare;
use crate::model::{Expr, Model, Op, VarId};

pub fn read(
    model: &Model,
    name: &str,
    scope: &[VarId],
    given: &[Parameter],
) -> Result<Expr, String> {
    match (name.to_lowercase().as_str(), given) {
        ("alldifferent", []) => Ok(Op::AllDifferent.of(scope.iter().copied().map(Expr::Var))),
        ("alldifferent", [List(list)]) => Ok(Op::AllDifferent.of(operands(model, list)?)),
        ("weightedsum", [List(terms), Word(operator), limit]) => {
            let sum = weighted_sum(model, terms)?;
            let operator = operator.trim_matches(['<', '>']);
            compare(operator, sum, limit.operand(model)?)
        }
        ("element", [index, List(list), value]) => {
            let entry = decompositions::element(index.operand(model)?, 1, operands(model, list)?);
            Ok(entry.equals(value.operand(model)?))
        }
        ("cumulative", [List(tasks), limit]) => cumulative(model, tasks, limit),
        ("alldifferent" | "weightedsum" | "element" | "cumulative", _) => {
            Err(format!("global:{name} has the wrong parameters"))
        }
        _ => Err(format!("global:{name} is not supported")),
    }
}

fn weighted_sum(model: &Model, entries: &[Parameter]) -> Result<Expr, String> {
    let mut terms = Vec::new();
    for entry in entries {
        let [Some(coefficient), Some(var)] = entry.fields(model, ["coef", "var"])? else {
            return Err("a term of weightedSum needs a coefficient and a variable".into());
        };
        terms.push(coefficient.times(var));
    }
    Ok(Expr::sum(terms))
}

fn cumulative(model: &Model, entries: &[Parameter], limit: &Parameter) -> Result<Expr, String> {
    let incomplete = "a task needs a height, and two of origin, duration and end";

    let mut tasks = Vec::new();
    let mut rules = Vec::new();
    for entry in entries {
        let [origin, duration, end, height] =
            entry.fields(model, ["origin", "duration", "end", "height"])?;
        let height = height.ok_or(incomplete)?;

        let time = match (origin, duration, end) {
            (Some(origin), Some(length), end) => {
                let time = Interval { origin, length };
                if let Some(end) = end {
                    rules.push(time.end().equals(end));
                }
                time
            }
            (Some(origin), None, Some(end)) => Interval {
                length: end.minus(origin.clone()),
                origin,
            },
            (None, Some(length), Some(end)) => Interval {
                origin: end.minus(length.clone()),
                length,
            },
            _ => return Err(incomplete.into()),
        };
        tasks.push(Task { time, height });
    }

    for task in &tasks {
        rules.push(task.time.length.clone().at_least(0));
    }
    let limit = limit.operand(model)?;
    rules.push(decompositions::cumulative(model, &tasks, &limit)?);
    Ok(Expr::all(rules))
}
