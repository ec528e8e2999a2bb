//! The proposal on a Kconfig tree: what `make olddefconfig` makes of the start and the fewest lines
//! that bring the decisions about. So all that no line touches follows the tree's own defaults.
//!
//! A decided symbol has a line of its own. If that is not enough, the solver finds the solution
//! that changes fewest prompts, and each line toward it is dropped unless the decisions need it.

use std::sync::Arc;

use super::aim::{Aim, Favour};
use super::memory::{Recent, TreeCourse};
use super::question::Question;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::{Choice, Decision, DecisionId};
use crate::engine::Budget;
use crate::engine::nearest::{Ranking, Sought, Tier, Wish};
use crate::model::kconfig::{Evaluation, Kconfig, SymbolId};
use crate::model::{Model, Solution, VarId};

impl Advisor {
    /// `None` if there is no solution, or the model is no tree's.
    pub(super) fn propose_on_tree(
        &mut self,
        aim: &Aim,
        decisions: &[Decision],
        budget: Budget,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        let Some(course) = self.tree_course(aim) else {
            return Ok(None);
        };
        if let Some(known) = course.recent.exactly(decisions) {
            return Ok(Some(known));
        }
        let start = course.start.clone();

        let mut demands = decisions.to_vec();
        if let Favour::Best(objective) = &aim.favour
            && let Some(best) = self.complete(decisions, Some(objective), budget.cancel)?
            && let Some(cost) = best.cost
        {
            budget.cancel.check()?;
            let is_best = objective.expr.clone().between(cost, cost);
            demands.push(Decision::post(DecisionId::UNNUMBERED, "", is_best));
        }

        let Some(reached) = self.amended(start, &demands, budget)? else {
            return Ok(None);
        };
        let proposal = Arc::new(self.book.model().solution_of(&reached));
        if let Some(course) = self.tree_course(aim) {
            course.recent.remember(decisions, proposal.clone());
        }
        Ok(Some(proposal))
    }

    fn tree_course(&mut self, aim: &Aim) -> Option<&mut TreeCourse> {
        let known = self.memory.tree_course.take();
        let course = match known.filter(|course| course.aim == *aim) {
            Some(course) => course,
            None => TreeCourse {
                aim: aim.clone(),
                start: self.book.model().evaluation(|var| aim.stated(var))?,
                recent: Recent::default(),
            },
        };
        Some(self.memory.tree_course.insert(course))
    }

    /// The start, with the lines that the decisions need. `None` if no lines will do.
    fn amended(
        &mut self,
        mut evaluation: Evaluation,
        decisions: &[Decision],
        budget: Budget,
    ) -> Result<Option<Evaluation>, Stopped> {
        let model = self.book.model().clone();
        let kconfig = evaluation.kconfig.clone();
        let line = |(var, code)| (kconfig.symbols[var], Some(model.kconfig_value(var, code)));
        evaluation.amend(set_values(decisions).map(line));
        if meets(&model, &evaluation, decisions) {
            return Ok(Some(evaluation));
        }

        let present = model.solution_of(&evaluation);
        let question = Question {
            ranking: &ranking(&model, &evaluation, &present),
            decisions,
            best_by: None,
            budget,
        };
        let nearest = match self.nearest_by_search(&question)? {
            Sought::Found(nearest) => nearest,
            Sought::Nothing => return Ok(None),
            Sought::Unknown => return Err(Stopped),
        };

        let decided: Vec<SymbolId> = evaluation.added_lines().map(|(own, _)| own).collect();
        let decided_texts = with_relatives(&kconfig, decisions);
        let present_texts = present.iter_enumerated().map(|(var, &text)| (var, text));

        // Two present texts of one span may stand otherwise to each other than their sample does.
        for kept_texts in [present_texts.collect(), Vec::new()] {
            let mut target = nearest.clone();
            put_texts(&model, &mut target, &kept_texts);
            put_texts(&model, &mut target, &decided_texts);

            let mut reached = evaluation.clone();
            model.steer(&mut reached, &target);
            if meets(&model, &reached, decisions) {
                drop_needless_lines(&model, &mut reached, &decided, decisions);
                return Ok(Some(reached));
            }
        }
        Ok(None)
    }
}

fn set_values(decisions: &[Decision]) -> impl Iterator<Item = (VarId, i64)> {
    decisions.iter().filter_map(|own| match own.choice {
        Choice::Set(var, value) => Some((var, value)),
        _ => None,
    })
}

/// Whether it is a solution that keeps the decisions.
fn meets(model: &Model, evaluation: &Evaluation, decisions: &[Decision]) -> bool {
    let kconfig = &evaluation.kconfig;
    let keeps = |decision: &Decision| match decision.choice {
        Choice::Set(var, code) => {
            let symbol = kconfig.symbols[var];
            let wanted = model.kconfig_value(var, code);
            kconfig.are_same(symbol, evaluation.value(symbol), &wanted)
        }
        _ => model.holds(&decision.rule.expr, &|var| model.evaluated(evaluation, var)),
    };
    evaluation.is_solution() && decisions.iter().all(keeps)
}

/// A changed prompt outweighs all changes of symbols that have none.
fn ranking(model: &Model, evaluation: &Evaluation, present: &Solution) -> Ranking {
    let kconfig = &evaluation.kconfig;
    let wish = |var: VarId| {
        let tier = match kconfig.has_prompt(kconfig.symbols[var]) {
            true => Tier::Stated,
            false => Tier::Other,
        };
        let value = model.domain(var).sample(present[var]);
        Some(Wish { value, tier })
    };
    Ranking::new(model, model.vars().map(wish).collect())
}

/// Puts each text in place of the sample that stands for it. A later one wins.
fn put_texts(model: &Model, solution: &mut Solution, texts: &[(VarId, i64)]) {
    for &(var, text) in texts {
        let domain = model.domain(var);
        if domain.sample(solution[var]) == domain.sample(text) {
            solution[var] = text;
        }
    }
}

/// The decided values. A symbol that copies or bounds a decided one may have to share its text.
fn with_relatives(kconfig: &Kconfig, decisions: &[Decision]) -> Vec<(VarId, i64)> {
    let mut texts = Vec::new();
    for (var, text) in set_values(decisions) {
        let samples = kconfig.samples.get(&kconfig.symbols[var]);
        let relatives = samples.iter().flat_map(|own| &own.symbols);
        texts.extend(relatives.filter_map(|&own| Some((kconfig.var(own)?, text))));
    }
    texts.extend(set_values(decisions));
    texts
}

/// One line may be needed only because of another, so the passes go on until none is dropped.
fn drop_needless_lines(
    model: &Model,
    evaluation: &mut Evaluation,
    decided: &[SymbolId],
    decisions: &[Decision],
) {
    let mut lines = Vec::new();
    for (symbol, value) in evaluation.added_lines() {
        if !decided.contains(&symbol) {
            lines.push((symbol, value.clone()));
        }
    }

    loop {
        let count = lines.len();
        for (symbol, value) in std::mem::take(&mut lines) {
            evaluation.amend([(symbol, None)]);
            if !meets(model, evaluation, decisions) {
                evaluation.amend([(symbol, Some(value.clone()))]);
                lines.push((symbol, value));
            }
        }
        if lines.len() == count {
            return;
        }
    }
}
