//! The way into a document: checks that a request is current, and hands it to its operation.

use super::answer::Answer;
use super::edit::Edit;
use super::refusal::Refusal;
use super::reply::{Cause, Conflict, Direction, Label, Reply, TreeReply};
use super::request::{Command, Operation, Overwriting, Question, Reliance, Request, Resolver};
use super::snapshot::rule_states;
use super::state::{Document, Phase};
use crate::base::{CancelToken, InputError};
use crate::configurator::Decision;

impl Document {
    /// Reads a model and establishes its level. `model` is a file, the folder of a Kconfig tree, a
    /// bundled example such as `bike`, or a generated model such as `queens:8`. A contradictory
    /// model opens too, with no value left.
    pub fn open(model: &str) -> Result<Document, InputError> {
        let mut document = Document::load(model)?;
        document.start(&CancelToken::unlimited()).ok();
        Ok(document)
    }

    /// Establishes the level, if that is not done yet, and answers as `domains` does. It is refused
    /// if the model is contradictory.
    pub fn start(&mut self, cancel: &CancelToken) -> Result<Answer, Refusal> {
        self.perform_now(Operation::Domains, cancel)
    }

    /// Runs one line of the command language, such as `set frame carbon`.
    pub fn run(&mut self, line: &str) -> Result<Answer, Refusal> {
        self.execute(&line.parse()?, &CancelToken::unlimited())
    }

    /// Runs a command that `cancel` can stop. A refused or stopped command changes nothing.
    pub fn execute(&mut self, command: &Command, cancel: &CancelToken) -> Result<Answer, Refusal> {
        let request = self.resolve(command, cancel)?;
        self.perform(&request, cancel)
    }

    /// The request that a command stands for, on the document as it is.
    pub(crate) fn resolve(
        &mut self,
        command: &Command,
        cancel: &CancelToken,
    ) -> Result<Request, Refusal> {
        // A contradiction is the greater news, so it comes before any fault in a name.
        if command.names_values() {
            self.establish(cancel)?;
            self.refuse_contradiction()?;
        }

        let resolver = Resolver {
            model: self.model(),
            puzzle: self.puzzle_state.as_ref().map(|state| &state.puzzle),
            defined: &self.defined,
        };
        Ok(Request::new(resolver.operation(command)?, self.stamp))
    }

    /// Carries out a request. One that is stale, refused or stopped changes nothing.
    pub(crate) fn perform(
        &mut self,
        request: &Request,
        cancel: &CancelToken,
    ) -> Result<Answer, Refusal> {
        if !self.is_current(request) {
            return Err(Cause::Stale.into());
        }

        let operation = &request.operation;
        let can_wait = self.is_level_put_off && operation.is_a_players();
        if operation.needs_level() && !can_wait {
            self.establish(cancel)?;
        } else if !can_wait {
            self.check_saved(cancel)?;
        }
        if operation.needs_values() {
            self.refuse_contradiction()?;
        }

        self.remarks.clear();
        let outset = self.outset();
        let reply = self.dispatch(operation, request.overwriting, cancel)?;
        // Until the level is established, there are no values to compare.
        if let Reply::Changed(change) = &reply
            && !self.is_level_put_off
        {
            self.keep_step(outset, change);
        }
        Ok(Answer {
            reply,
            model: self.model().clone(),
            notices: std::mem::take(&mut self.remarks),
        })
    }

    /// Carries out an operation that was made on the document as it is.
    pub(crate) fn perform_now(
        &mut self,
        operation: Operation,
        cancel: &CancelToken,
    ) -> Result<Answer, Refusal> {
        self.perform(&Request::new(operation, self.stamp), cancel)
    }

    /// Whether all that a request took for granted is still so.
    pub(crate) fn is_current(&self, request: &Request) -> bool {
        if request.operation == Operation::Reload {
            return self.stamp.is_of_same_document(request.stamp);
        }

        let names_rule = matches!(request.operation, Operation::SwitchRule { .. });
        if !self.stamp.has_same_variables(request.stamp)
            || names_rule && !self.stamp.has_same_rules(request.stamp)
        {
            return false;
        }

        match request.reliance {
            Reliance::Names => true,
            #[cfg(feature = "terminal")]
            Reliance::LastDecision { var, decision } => {
                let mut decisions = self.reasoner.decisions().iter();
                let last = decisions.rfind(|own| own.rule.scope.contains(&var));
                last.is_some_and(|last| last.id == decision)
            }
            Reliance::State => request.stamp == self.stamp,
        }
    }

    /// Enforces the level for the first time.
    pub(crate) fn establish(&mut self, cancel: &CancelToken) -> Result<(), Refusal> {
        if self.phase == Phase::Unchecked {
            self.set_conflicts_aside(cancel)?;
            self.phase = Phase::Loaded;
        }
        if self.phase == Phase::Loaded {
            let decisions = self.reasoner.decisions().to_vec();
            self.reasoner.impose(&decisions, cancel)?;
            self.mark_established();
        }
        Ok(())
    }

    /// Saved decisions must be checked against the model even where no level is needed.
    pub(crate) fn check_saved(&mut self, cancel: &CancelToken) -> Result<(), Refusal> {
        if self.phase == Phase::Unchecked {
            self.establish(cancel)?;
        }
        Ok(())
    }

    pub(super) fn refuse_contradiction(&self) -> Result<(), Refusal> {
        match self.reasoner.clash() {
            Some(clash) => Err(Conflict::contradiction(self.model(), clash).into()),
            None => Ok(()),
        }
    }

    fn dispatch(
        &mut self,
        operation: &Operation,
        overwriting: Overwriting,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let id = self.next_id;
        match operation {
            Operation::Set { var, value } => self.decide(Decision::set(id, *var, *value), cancel),
            #[cfg(feature = "terminal")]
            Operation::Take { var, value } => self.take(*var, *value, cancel),
            #[cfg(feature = "terminal")]
            Operation::Ask { var, wish } => self.ask(*var, *wish, cancel),
            Operation::Toggle(var) => self.toggle(*var, cancel),
            Operation::Exclude { var, values } => {
                self.decide(Decision::exclude(id, *var, values.clone()), cancel)
            }
            Operation::Keep { var, values } => {
                self.decide(Decision::keep(id, *var, values.clone()), cancel)
            }
            Operation::Post { text, expr } => {
                self.decide(Decision::post(id, text, expr.clone()), cancel)
            }
            Operation::Retract(ids) => self.retract(ids, cancel),
            Operation::Prioritise { decision, priority } => {
                self.prioritise(*decision, *priority, cancel)
            }
            Operation::SwitchRule { rule, to } => self.switch_rule(*rule, *to, cancel),
            Operation::SetLevel(level) => {
                let mut edit = Edit::new(Label::Level(level.name.clone()));
                edit.level = Some(level.clone());
                self.commit(edit, cancel)
            }
            Operation::Undo => self.travel(Direction::Back, cancel),
            Operation::Redo => self.travel(Direction::Forward, cancel),

            Operation::Domains => Ok(Reply::Domains(self.reasoner.domains())),
            Operation::Decisions => Ok(Reply::Decisions {
                standing: self.reasoner.decisions().to_vec(),
                aside: self.aside.clone(),
            }),
            Operation::Find(typed) => Ok(self.find(typed)),
            Operation::Filter(filter) => self.filter(*filter, cancel),
            Operation::Rules => {
                let decisions = self.reasoner.decisions();
                Ok(Reply::Rules(rule_states(
                    self.model(),
                    decisions,
                    &self.off,
                )))
            }
            Operation::Describe(var) if self.is_tree() => self.describe_symbol(*var, cancel),
            Operation::Describe(var) => self.describe(*var, cancel),
            Operation::Changes => self.report_last_step(cancel),
            Operation::Diff if self.is_tree() => self.diff_on_tree(cancel),
            Operation::Diff => Ok(Reply::Departures(self.diff(cancel)?)),
            Operation::Help => Ok(Reply::Help),

            Operation::Explain { question, detail } => {
                if let Question::Value { var, value } = *question
                    && let Some(account) = self.account(var, value, cancel)?
                {
                    return Ok(Reply::Tree(TreeReply::Account(account)));
                }
                Ok(Reply::Why(self.why(*question, *detail, cancel)?))
            }
            Operation::Repairs { var, value } => {
                let offer = self.offer_repairs(Decision::set(id, *var, *value), cancel)?;
                Ok(Reply::Repairs(offer))
            }
            Operation::Force { var, value } => {
                self.offer_repairs(Decision::set(id, *var, *value), cancel)?;
                self.take_repair(1, cancel)
            }
            Operation::TakeRepair { number } => self.take_repair(*number, cancel),
            Operation::Ways { var, value } => self.offer_ways(*var, *value, cancel),
            Operation::TakeWay { number } => self.take_way(*number, cancel),
            Operation::Alternatives(var) if self.model().domain(*var).is_open() => {
                let name = self.model().name(*var);
                Err(Cause::NotListed(name.into()).into())
            }
            Operation::Alternatives(var) => Ok(Reply::Alternatives {
                var: *var,
                values: self.reasoner.alternatives(*var, cancel)?,
            }),
            Operation::Count => self.count(cancel),
            Operation::Complete(objective) => self.complete(objective.as_ref(), cancel),
            Operation::Solutions { most } => self.list_solutions(*most, cancel),
            Operation::Propose(proposing) => self.propose(proposing, cancel),
            Operation::Adopt { number } => self.adopt(*number, cancel),
            Operation::Compare(levels) => self.compare(levels, cancel),

            Operation::Save(file) => self.save(file.as_deref(), overwriting, cancel),
            Operation::Export { format, file } => {
                self.export(format, file.as_deref(), overwriting, cancel)
            }
            #[cfg(feature = "terminal")]
            Operation::ExportRun { run, file } => {
                self.export_run(run, file.as_deref(), overwriting, cancel)
            }
            Operation::Import(file) => self.import(file, cancel),
            Operation::From(file) => self.take_start(file, cancel),
            Operation::Reload => self.reload(self.commands, cancel),
            #[cfg(feature = "terminal")]
            Operation::ReloadWith(commands) => self.reload_with(*commands, cancel),
            Operation::Check => self.check(cancel),
            Operation::CopyModel(file) => self.copy_model(file, overwriting),

            Operation::Shopping(operation) => self.dispatch_shopping(operation, cancel),
            Operation::Puzzle(operation) => self.dispatch_on_puzzle(operation, cancel),
        }
    }
}
