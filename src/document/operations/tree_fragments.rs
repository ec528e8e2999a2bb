//! Takes the lines of fragments as decisions on a Kconfig tree, all in one step or none at all.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::CancelToken;
use crate::configurator::{Decision, DecisionId, Explanation};
use crate::document::edit::{Edit, OnConflict, Replacement};
use crate::document::import::dotconfig::{Fragments, Wish};
use crate::document::refusal::Refusal;
use crate::document::reply::{Conflict, Label, Refused, Reply, TreeNotice};
use crate::document::state::{Document, Phase};
use crate::engine::Problem;
use crate::format::kconfig::model_naming;
use crate::model::kconfig::Statement;
use crate::model::{Solution, VarId};

impl Document {
    /// While the document opens this needs no level: the proposal shows that there is a solution.
    pub(in crate::document) fn take_fragments(
        &mut self,
        fragments: &Fragments,
        label: Label,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        for notice in &fragments.notices {
            self.remark(notice);
        }
        self.name_texts_of(fragments, &label, cancel)?;
        let edit = self.edit_for(fragments, label)?;

        let decisions = self.decisions_after(&edit);
        let Some(proposal) = self
            .reasoner
            .advisor()
            .propose(&self.aim, &decisions, cancel)?
        else {
            let lines: FxHashMap<_, _> =
                fragments.wishes().map(|own| (own.var, &own.line)).collect();
            let line_of =
                |decision: &Decision| Some(lines.get(&decision.named()?.0).copied()?.clone());
            return Err(match self.clash_of_lines(&edit, line_of, cancel)? {
                Some(clash) => clash.into(),
                None => self.want_of_solutions(cancel),
            });
        };

        let before = self.proposal(cancel).ok();
        let reply = match self.phase {
            Phase::Established => self.commit(edit, cancel)?,
            Phase::Unchecked | Phase::Loaded => {
                self.commit_with(edit, OnConflict::Defer, cancel)?
            }
        };
        if let Some(before) = before {
            self.remark_on_what_came_along(&before, &proposal);
        }
        Ok(reply)
    }

    /// Puts a model in force that tells the fragments' numbers and texts apart. It has the same
    /// solutions, so that is no step.
    fn name_texts_of(
        &mut self,
        fragments: &Fragments,
        label: &Label,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let values = fragments.wishes().map(|own| (own.var, own.value.clone()));
        let Some(naming) = model_naming(self.model(), values)? else {
            return Ok(());
        };

        let mut edit = Edit::new(label.clone());
        edit.replacement = Some(Replacement::by(Problem::new(Arc::new(naming))));
        let on_conflict = match self.phase {
            Phase::Established => OnConflict::Keep,
            Phase::Unchecked | Phase::Loaded => OnConflict::Defer,
        };
        let was_unsaved = self.unsaved;
        self.apply(&edit, on_conflict, cancel)?;
        self.unsaved = was_unsaved;
        Ok(())
    }

    fn edit_for(&self, fragments: &Fragments, label: Label) -> Result<Edit, Refusal> {
        let model = self.model();
        let (mut added, mut rivals) = (Vec::new(), Vec::new());
        for wish in fragments.wishes() {
            let Some(value) = model.kconfig_code(wish.var, &wish.value) else {
                return Err(self.never_had(wish).into());
            };
            added.push(Decision::set(DecisionId::UNNUMBERED, wish.var, value));

            if !model.variables[wish.var].one_of.is_empty() {
                let standing = self.reasoner.decisions().iter();
                rivals.extend(
                    standing
                        .filter(|own| own.yields_to(model, wish.var, value))
                        .map(|own| own.id),
                );
            }
        }
        Ok(self.adding(label, added, &rivals))
    }

    /// For a number or a text that has no prompt, and no default with that value.
    fn never_had(&self, wish: &Wish) -> Conflict {
        let model = self.model();
        let mut explanation = Explanation::default();
        if let Some(kconfig) = model.kconfig() {
            let defaulted = Statement::Defaulted(kconfig.symbols[wish.var]);
            let rule = kconfig.statements.position(|&own| own == defaulted);
            explanation
                .rules
                .extend(rule.map(|rule| model.constraints[rule].clone()));
        }

        let lines = vec![wish.line.clone()];
        Conflict::new(model, Refused::Lines { lines }, explanation)
    }

    fn remark_on_what_came_along(&mut self, before: &Solution, after: &Solution) {
        let model = self.model();
        let decisions = self.reasoner.decisions().iter();
        let decided: FxHashSet<VarId> = decisions.filter_map(|own| Some(own.named()?.0)).collect();
        let has_moved = |var: &VarId| before[*var] != after[*var] && !decided.contains(var);

        let stated = |var| self.aim.start.as_ref()?.values[var];
        let lines = model.lines_between(stated, after).into_iter();
        let prompts: Vec<_> = lines
            .filter(has_moved)
            .map(|var| (var, after[var]))
            .collect();
        let following = model.vars().filter(has_moved).count() - prompts.len();
        if !prompts.is_empty() || following > 0 {
            self.remark(&TreeNotice::BroughtAlong { prompts, following }.into());
        }
    }
}
