//! Exports to the formats that hold only values: puts in what they can say of the decisions, and
//! remarks on the rest.

use super::report::{self, Row, State};
use super::{Document, Refusal, Snapshot};
use crate::base::CancelToken;
use crate::base::text::{first_few, quoted};
use crate::configurator::{Choice, Decision};
use crate::model::{Expr, ValueType, VarId};

/// How many decisions or rules a remark names.
const NAMED: usize = 6;

impl Document {
    pub(super) fn export_csv(
        &mut self,
        snapshot: &Snapshot,
        cancel: &CancelToken,
    ) -> Result<String, Refusal> {
        self.remark_on_omissions("CSV", snapshot, |_| true, cancel)?;
        Ok(report::as_csv(snapshot.model(), &report::rows(snapshot))?)
    }

    pub(super) fn export_featureide(
        &mut self,
        snapshot: &Snapshot,
        cancel: &CancelToken,
    ) -> Result<String, Refusal> {
        let model = snapshot.model();
        let is_feature = |var: VarId| model.domain(var).kind == ValueType::Bool;
        let mut features = report::rows(snapshot);
        features.retain(|row| is_feature(row.var));
        if features.len() < model.variables.len() && !model.is_feature_model {
            return Err("featureide is for feature models".into());
        }
        self.choose_what_would_not_follow(snapshot, &mut features, cancel)?;
        self.remark_on_omissions("A FeatureIDE configuration", snapshot, is_feature, cancel)?;
        Ok(report::as_featureide(model, &features))
    }

    /// A reader infers the automatic values again. So one that rests on a posted rule, or on the value
    /// of a typed feature, must be written as a choice.
    fn choose_what_would_not_follow(
        &mut self,
        snapshot: &Snapshot,
        features: &mut [Row],
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let model = snapshot.model();
        let mut known_to_reader = Vec::new();
        for decision in &snapshot.decisions {
            let on_feature = decision
                .rule
                .expr
                .only_var()
                .is_some_and(|var| model.domain(var).kind == ValueType::Bool);
            if on_feature || decision.choice == Choice::Soft {
                known_to_reader.push(decision.clone());
            }
        }
        if known_to_reader.len() == snapshot.decisions.len() {
            return Ok(());
        }
        let inferred = self.configurator.preview(&known_to_reader, cancel)?;
        for row in features.iter_mut().filter(|row| row.state == State::Forced) {
            if inferred
                .as_ref()
                .is_none_or(|domains| domains.only_value(model, row.var).is_none())
            {
                row.state = State::Chosen;
            }
        }
        Ok(())
    }

    /// `is_written` tells the variables whose values are in the export.
    fn remark_on_omissions(
        &mut self,
        format: &str,
        snapshot: &Snapshot,
        is_written: impl Fn(VarId) -> bool,
        cancel: &CancelToken,
    ) -> Result<(), Refusal> {
        let model = snapshot.model();
        let (mut lost, mut prioritised) = (Vec::new(), Vec::new());
        for decision in &snapshot.decisions {
            // A soft rule comes back with the model.
            let is_soft = decision.choice == Choice::Soft;
            if !is_soft && !self.follows_from_values(snapshot, decision, &is_written, cancel)? {
                lost.push(quoted(&decision.command(model)));
            }
            if decision.priority != if is_soft { decision.rule.priority } else { 0 } {
                prioritised.push(quoted(&decision.command(model)));
            }
        }
        let off: Vec<_> = report::rules_off(snapshot)
            .into_iter()
            .map(quoted)
            .collect();

        for (what, names) in [
            ("these decisions", lost),
            ("that these rules are off", off),
            ("the priorities of", prioritised),
        ] {
            if !names.is_empty() {
                let names = first_few(names, NAMED);
                self.remarks.push(format!(
                    "{format} cannot hold {what}: {names}. JSON and saved work can."
                ));
            }
        }
        Ok(())
    }

    /// Whether the values that are written for the decision's own variables are shown to imply it.
    fn follows_from_values(
        &mut self,
        snapshot: &Snapshot,
        decision: &Decision,
        is_written: impl Fn(VarId) -> bool,
        cancel: &CancelToken,
    ) -> Result<bool, Refusal> {
        let (model, domains) = (snapshot.model(), &snapshot.domains);
        if let Some((var, _)) = decision.named()
            && is_written(var)
            && (decision.sets(var) || !model.domain(var).is_ranged())
        {
            return Ok(true);
        }
        let mut counterexample = vec![Decision::post(0, "", decision.rule.expr.clone().negated())];
        for var in decision
            .rule
            .expr
            .scope()
            .into_iter()
            .filter(|&var| is_written(var))
        {
            counterexample.push(match domains.bounds_of(model, var) {
                Some((low, high)) => Decision::post(0, "", Expr::Var(var).between(low, high)),
                None => Decision::keep(
                    0,
                    var,
                    domains
                        .values(model, var)
                        .map(|value| model.value(value))
                        .collect(),
                ),
            });
        }
        Ok(self
            .configurator
            .preview(&counterexample, cancel)?
            .is_none())
    }
}
