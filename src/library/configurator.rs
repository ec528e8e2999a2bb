//! Decisions and questions by ids and values. Each method is one request to a document.

use super::answers::{Causes, Configuration, Remaining, SolutionCount};
use super::builder::Goal;
use super::term::Term;
use super::value::Value;
use crate::base::CancelToken;
use crate::configurator::{DecisionId, Repairs};
use crate::document::{Detail, Document, Operation, Question, Refusal, Reply, wording};
use crate::engine::count::Tally;
use crate::format::expression;
use crate::level::Domains;
use crate::model::{Decimal, Model, Objective, PerVar, VarId};

/// A model under decisions, which are made and retracted in any order. By default every value that
/// remains belongs to a solution. A call that is refused or stopped changes nothing.
///
/// ```
/// use viable::{Configurator, ModelBuilder, Remaining, Term};
///
/// let mut builder = ModelBuilder::new("Bike");
/// let frame = builder.choice("frame", ["steel", "carbon"]);
/// let rack = builder.boolean("rack");
/// let no_rack = builder.rule("carbon takes no rack", !(Term::of(frame).equals("carbon") & rack));
///
/// let mut bike = Configurator::new(builder.build()?)?;
/// let carbon = bike.decide(frame, "carbon")?;
/// assert_eq!(bike.domain(rack)?, Remaining::Values(vec![false.into()]));
///
/// let causes = bike.why(rack, true)?;
/// assert_eq!((causes.decisions, causes.rules), (vec![carbon], vec![no_rack]));
///
/// bike.retract(carbon)?;
/// bike.decide(rack, true)?;
/// assert_eq!(bike.complete()?[frame], "steel".into());
/// # Ok::<(), viable::Refusal>(())
/// ```
pub struct Configurator {
    document: Document,
    cancel: CancelToken,
}

impl Configurator {
    /// Starts on a model. It is refused, with the rules to blame, if the model has no solution.
    pub fn new(model: Model) -> Result<Configurator, Refusal> {
        Configurator::start(model.into(), &CancelToken::unlimited())
    }

    /// Starts on anything that [`Document::open`] opens: a file, saved work, or a bundled example.
    pub fn open(model: &str) -> Result<Configurator, Refusal> {
        Configurator::start(Document::load(model)?, &CancelToken::unlimited())
    }

    /// Starts on a document, which a [`Model`] turns into. `cancel` can stop this call.
    pub fn start(mut document: Document, cancel: &CancelToken) -> Result<Configurator, Refusal> {
        document.start(cancel)?;
        Ok(Configurator {
            document,
            cancel: CancelToken::unlimited(),
        })
    }

    /// Lets this token stop all later calls, until another is set.
    pub fn set_cancel_token(&mut self, cancel: CancelToken) {
        self.cancel = cancel;
    }

    /// The model, for the names and ids of its variables and rules.
    pub fn model(&self) -> &Model {
        self.document.model()
    }

    /// The document underneath, which can also undo, save and export.
    pub fn document(&mut self) -> &mut Document {
        &mut self.document
    }

    /// Keeps another level of consistency from here on, such as `ac`, in the level language.
    pub fn set_level(&mut self, level: &str) -> Result<(), Refusal> {
        let level = self.document.parse_level(level)?;
        self.perform(Operation::SetLevel(level))?;
        Ok(())
    }

    /// Gives a variable a value, in place of any that it was given before.
    pub fn decide(&mut self, var: VarId, value: impl Into<Value>) -> Result<DecisionId, Refusal> {
        let value = self.code(var, value)?;
        self.add(Operation::Set { var, value })
    }

    /// Rules these values of a variable out.
    pub fn exclude(
        &mut self,
        var: VarId,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<DecisionId, Refusal> {
        let values = self.codes(var, values)?;
        self.add(Operation::Exclude { var, values })
    }

    /// Rules all other values of a variable out.
    pub fn keep(
        &mut self,
        var: VarId,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<DecisionId, Refusal> {
        let values = self.codes(var, values)?;
        self.add(Operation::Keep { var, values })
    }

    /// Adds a rule as a decision, such as a budget.
    pub fn post(&mut self, rule: impl Into<Term>) -> Result<DecisionId, Refusal> {
        let text = rule.into().spelled(self.model())?;
        let expr =
            expression::rule(self.model(), &text).map_err(|own| own.locate("post", &text))?;
        self.add(Operation::Post { text, expr })
    }

    /// Takes back any decision. Just the values that it alone ruled out come back.
    pub fn retract(&mut self, decision: DecisionId) -> Result<(), Refusal> {
        self.perform(Operation::Retract(vec![decision]))?;
        Ok(())
    }

    /// The standing decisions, oldest first. A model's soft rules are among them.
    pub fn decisions(&self) -> Vec<DecisionId> {
        let decisions = self.document.reasoner.decisions();
        decisions.iter().map(|decision| decision.id).collect()
    }

    /// What a variable has left.
    pub fn domain(&self, var: VarId) -> Result<Remaining, Refusal> {
        self.model().check_var(var)?;
        Ok(self.remaining(&self.document.reasoner.domains(), var))
    }

    /// What each variable has left, in declared order.
    pub fn domains(&self) -> impl Iterator<Item = (VarId, Remaining)> {
        let domains = self.document.reasoner.domains();
        self.model()
            .shown()
            .map(move |var| (var, self.remaining(&domains, var)))
    }

    /// Why a value is removed or, if it is the only one left, why it is forced.
    pub fn why(&mut self, var: VarId, value: impl Into<Value>) -> Result<Causes, Refusal> {
        let value = self.code(var, value)?;
        let operation = Operation::Explain {
            question: Question::Value { var, value },
            detail: Detail::Causes,
        };
        let Reply::Why(why) = self.perform(operation)? else {
            unreachable!("an explanation was asked for");
        };
        let sentence = wording::why(self.model(), why.claim, &why.explanation);
        Ok(Causes::new(self.model(), &why.explanation, sentence))
    }

    /// The least sets of decisions to give up for a value, best first.
    pub fn repairs(&mut self, var: VarId, value: impl Into<Value>) -> Result<Repairs, Refusal> {
        let value = self.code(var, value)?;
        let Reply::Repairs(offer) = self.perform(Operation::Repairs { var, value })? else {
            unreachable!("repairs were asked for");
        };
        Ok(offer.repairs)
    }

    /// Takes the best repair, and gives the variable the value.
    pub fn force(&mut self, var: VarId, value: impl Into<Value>) -> Result<DecisionId, Refusal> {
        let value = self.code(var, value)?;
        self.add(Operation::Force { var, value })
    }

    /// Counts the solutions that the decisions leave.
    pub fn count(&mut self) -> Result<SolutionCount, Refusal> {
        let tally = self.tally()?;
        Ok(if tally.exact {
            SolutionCount::Exactly(tally.solutions)
        } else {
            SolutionCount::AtLeast(tally.solutions)
        })
    }

    /// Each value of a variable, with about the fraction of the solutions left that have it. `None`
    /// if the variable is ranged, or if the solutions cannot be counted exactly.
    pub fn shares(&mut self, var: VarId) -> Result<Option<Vec<(Value, f32)>>, Refusal> {
        self.model().check_var(var)?;
        let tally = self.tally()?;
        let model = self.model();
        if tally.shares.is_empty() || model.domain(var).is_ranged() {
            return Ok(None);
        }
        let with_share = |id| (Value::of(model, var, model.value(id)), tally.shares[id]);
        Ok(Some(model.value_ids(var).map(with_share).collect()))
    }

    /// A solution that keeps the decisions and as many defaults as fit. If the model names a number to
    /// optimise, it is a best one.
    pub fn complete(&mut self) -> Result<Configuration, Refusal> {
        self.complete_by(self.model().objective.clone())
    }

    /// A solution in which `cost` is least.
    pub fn minimize(&mut self, cost: impl Into<Term>) -> Result<Configuration, Refusal> {
        let objective = Goal::Least(cost.into()).objective(self.model())?;
        self.complete_by(Some(objective))
    }

    /// A solution in which `gain` is greatest.
    pub fn maximize(&mut self, gain: impl Into<Term>) -> Result<Configuration, Refusal> {
        let objective = Goal::Greatest(gain.into()).objective(self.model())?;
        self.complete_by(Some(objective))
    }

    fn tally(&mut self) -> Result<Tally, Refusal> {
        match self.perform(Operation::Count)? {
            Reply::Count(tally) => Ok(tally),
            _ => unreachable!("a count was asked for"),
        }
    }

    fn complete_by(&mut self, objective: Option<Objective>) -> Result<Configuration, Refusal> {
        let reply = self.perform(Operation::Complete(objective))?;
        let Reply::Completion { solution, cost, .. } = reply else {
            unreachable!("a completion was asked for");
        };

        let model = self.model();
        let values = model
            .shown()
            .map(|var| Value::of(model, var, solution[var]));
        let mut configuration = Configuration {
            values: PerVar::from_iter(values),
            cost: None,
            is_optimal: true,
        };
        if let Some(cost) = cost {
            let number = Decimal::parse(&cost.objective.cost(model, cost.value));
            configuration.cost = number.map(Value::of_number);
            configuration.is_optimal = cost.optimal;
        }
        Ok(configuration)
    }

    fn perform(&mut self, operation: Operation) -> Result<Reply, Refusal> {
        Ok(self.document.perform_now(operation, &self.cancel)?.reply)
    }

    /// Performs an operation that makes one decision.
    fn add(&mut self, operation: Operation) -> Result<DecisionId, Refusal> {
        if let Reply::Changed(change) = self.perform(operation)?
            && let Some(id) = change.id
        {
            return Ok(id);
        }
        unreachable!("one decision was asked for")
    }

    fn code(&self, var: VarId, value: impl Into<Value>) -> Result<i64, String> {
        value.into().code(self.model(), var)
    }

    fn codes(
        &self,
        var: VarId,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<Vec<i64>, String> {
        let codes = values.into_iter().map(|value| self.code(var, value));
        let codes: Vec<_> = codes.collect::<Result<_, _>>()?;
        if codes.is_empty() {
            return Err("name at least one value".into());
        }
        Ok(codes)
    }

    fn remaining(&self, domains: &Domains, var: VarId) -> Remaining {
        let model = self.model();
        let value_of = |code| Value::of(model, var, code);
        match domains.bounds_of(model, var) {
            Some((low, high)) => Remaining::Between {
                least: value_of(low),
                greatest: value_of(high),
            },
            None => {
                let values = domains.values(model, var);
                Remaining::Values(values.map(|id| value_of(model.value(id))).collect())
            }
        }
    }
}
