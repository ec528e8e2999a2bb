//! From names to ids: turns a [`Command`] into the [`Operation`] that it means on one model.

use std::path::PathBuf;
use std::slice::from_ref;
use std::sync::Arc;

use super::command::{Command, first_word};
use super::operation::{
    Advice, Detail, Operation, PathStart, Proposing, PuzzleOperation, Question,
};
use super::shopping::ShoppingOperation;
use crate::base::limits::MAGNITUDE;
use crate::configurator::{Decision, DecisionId, Order, SortDirection};
use crate::document::export::ExportFormat;
use crate::document::filter::Filter;
use crate::document::named::NamedDecision;
use crate::document::notes::{Layer, NoteChange};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Switch};
use crate::document::snapshot::Snapshot;
use crate::format::expression;
use crate::level::{Consistency, Defined};
use crate::model::{Expr, Model, RuleId, ValueType, VarId};
use crate::puzzle::review::Draft;
use crate::puzzle::{CaptionPart, Cell, Puzzle, Symmetry, Variant};

/// How many products `matches` lists unless it is told.
const USUAL_MATCHES: usize = 20;

/// All that gives the names in a command their meaning.
pub struct Resolver<'a> {
    pub model: &'a Arc<Model>,
    pub puzzle: Option<&'a Puzzle>,
    /// The levels that a library user has named.
    pub defined: &'a Defined,
}

impl Resolver<'_> {
    pub fn operation(&self, command: &Command) -> Result<Operation, Refusal> {
        let model = self.model;
        Ok(match command {
            Command::Set(name, word) => {
                let (var, value) = assignment(model, name, word)?;
                Operation::Set { var, value }
            }
            Command::Toggle(name) => Operation::Toggle(yes_or_no(model, name)?),
            Command::Exclude(name, words) => {
                let (var, values) = listing(model, "exclude", name, words)?;
                Operation::Exclude { var, values }
            }
            Command::Keep(name, words) => {
                let (var, values) = listing(model, "keep", name, words)?;
                Operation::Keep { var, values }
            }
            Command::Post(text) => Operation::Post {
                expr: posted(model, text)?,
                text: text.trim().into(),
            },
            Command::Retract(ids) => {
                Operation::Retract(ids.iter().copied().map(DecisionId::new).collect())
            }
            Command::Priority(id, priority) => Operation::Prioritise {
                decision: DecisionId::new(*id),
                priority: *priority,
            },
            Command::Rule(name, on) => Operation::SwitchRule {
                rule: rule(model, name)?,
                to: if *on { Switch::On } else { Switch::Off },
            },
            Command::Level(text) => Operation::SetLevel(self.level(text)?),
            Command::Undo => Operation::Undo,
            Command::Redo => Operation::Redo,

            Command::Domains => Operation::Domains,
            Command::Find(typed) => Operation::Find(typed.clone()),
            Command::Filter(word) => Operation::Filter(Filter::named(word)?),
            Command::Decisions => Operation::Decisions,
            Command::Rules => Operation::Rules,
            Command::Describe(name) => Operation::Describe(variable(model, name)?),
            Command::Changes => Operation::Changes,
            Command::Diff => Operation::Diff,
            Command::Help => Operation::Help,

            Command::Why(name, word) => Operation::Explain {
                question: question(model, name, word)?,
                detail: Detail::Causes,
            },
            Command::Steps(name, word) => Operation::Explain {
                question: question(model, name, word)?,
                detail: Detail::Steps,
            },
            Command::Repairs(name, word) => {
                let (var, value) = assignment(model, name, word)?;
                Operation::Repairs { var, value }
            }
            Command::Force(name, word) => {
                let (var, value) = assignment(model, name, word)?;
                Operation::Force { var, value }
            }
            Command::Repair(number) => Operation::TakeRepair { number: *number },
            Command::Ways(name, word) => {
                let (var, value) = assignment(model, name, word)?;
                Operation::Ways { var, value }
            }
            Command::Way(number) => Operation::TakeWay { number: *number },
            Command::Budget(None) => ShoppingOperation::ShowBudget.into(),
            Command::Budget(Some(amount)) => {
                let amount = (amount != "none").then(|| amount.clone());
                ShoppingOperation::SetBudget(amount).into()
            }
            Command::Raise(None) => ShoppingOperation::Raise.into(),
            Command::Raise(Some((name, word))) => {
                let (var, value) = assignment(model, name, word)?;
                ShoppingOperation::RaiseFor { var, value }.into()
            }
            Command::Prices => ShoppingOperation::Prices.into(),
            Command::Matches {
                most,
                by,
                descending,
            } => {
                let direction = if *descending {
                    SortDirection::Descending
                } else {
                    SortDirection::Ascending
                };
                let var = by.as_ref().map(|name| variable(model, name)).transpose()?;
                Operation::Shopping(ShoppingOperation::Matches {
                    most: most.unwrap_or(USUAL_MATCHES),
                    order: var.map(|var| Order { var, direction }),
                })
            }
            Command::Pick(number) => ShoppingOperation::Pick { number: *number }.into(),
            Command::Range {
                variable: name,
                least,
                greatest,
            } => Operation::Shopping(ShoppingOperation::Range {
                var: variable(model, name)?,
                least: least.clone(),
                greatest: greatest.clone(),
            }),
            Command::Alternatives(name) => Operation::Alternatives(variable(model, name)?),
            Command::Count => Operation::Count,
            Command::Complete(None) => Operation::Complete(None),
            Command::Complete(Some((maximize, text))) => {
                let mut objective = expression::objective(model, text)
                    .map_err(|fault| fault.locate("cost", text))?;
                objective.maximize = *maximize;
                Operation::Complete(Some(objective))
            }
            Command::Solutions(most) => Operation::Solutions { most: *most },
            Command::Propose(text) => Operation::Propose(proposing(model, text)?),
            Command::Adopt(number) => Operation::Adopt { number: *number },
            Command::Compare(texts) => {
                let levels = texts.iter().map(|text| self.level(text));
                Operation::Compare(levels.collect::<Result<_, _>>()?)
            }

            Command::Save(file) => Operation::Save(file.as_ref().map(PathBuf::from)),
            Command::Export(word, file) => Operation::Export {
                format: ExportFormat::named(word)?,
                file: file.as_ref().map(PathBuf::from),
            },
            Command::Import(file) => Operation::Import(file.into()),
            Command::From(file) => Operation::From(file.into()),
            Command::Reload => Operation::Reload,
            Command::Check => Operation::Check,
            Command::CopyModel(file) => Operation::CopyModel(file.into()),

            Command::Hint(apply) => Operation::Puzzle(PuzzleOperation::Hint(advice(*apply))),
            Command::Path => Operation::Puzzle(PuzzleOperation::Path(PathStart::Position)),
            Command::PathFromClues => Operation::Puzzle(PuzzleOperation::Path(PathStart::Clues)),
            Command::Enter(name, Some(digit)) => {
                self.note(from_ref(name), NoteChange::Write(Layer::Digit, *digit))?
            }
            Command::Enter(name, None) => self.note(from_ref(name), NoteChange::RubOut)?,
            Command::EnterAll(names, digit) => {
                self.note(names, NoteChange::Write(Layer::Digit, *digit))?
            }
            Command::Mark(name, digit) => self.toggle(from_ref(name), Layer::Centre, *digit)?,
            Command::MarkAll(names, digit) => self.toggle(names, Layer::Centre, *digit)?,
            Command::Strike(name, digit) => self.toggle(from_ref(name), Layer::Struck, *digit)?,
            Command::StrikeAll(names, digit) => self.toggle(names, Layer::Struck, *digit)?,
            Command::Corner(names, digit) => self.toggle(names, Layer::Corner, *digit)?,
            Command::Colour(names, colour) => self.toggle(names, Layer::Colour, *colour)?,
            Command::Erase { layer, cells } => {
                let change = match layer {
                    Some(word) => NoteChange::Clear(Layer::parse(word)?),
                    None => NoteChange::Erase {
                        first: Layer::Digit,
                    },
                };
                self.note(cells, change)?
            }
            Command::Fill(names) => self.note(names, NoteChange::Fill)?,
            Command::Restart => self.note(&[], NoteChange::Restart)?,
            Command::Clashes => Operation::Puzzle(PuzzleOperation::Clashes),
            Command::Title(text) => caption(CaptionPart::Title, text.clone()),
            Command::Author(text) => caption(CaptionPart::Author, text.clone()),
            Command::Ruleset(text) => caption(CaptionPart::Rules, text.clone()),
            Command::WordRuleset => {
                let text = self.puzzle()?.rules_in_words().join("\n");
                caption(CaptionPart::Rules, Some(text))
            }
            Command::Mistakes => Operation::Puzzle(PuzzleOperation::Mistakes),
            Command::Grade => Operation::Puzzle(PuzzleOperation::Grade),

            Command::Variants => Operation::Puzzle(PuzzleOperation::Variants),
            Command::AddVariant(text) => {
                let variant = Variant::typed(self.puzzle()?, text)?;
                Operation::Puzzle(PuzzleOperation::AddVariant(variant))
            }
            Command::ChangeVariant(number, text) => {
                let variant = Variant::typed(self.puzzle()?, text)?;
                Operation::Puzzle(PuzzleOperation::ReplaceVariant {
                    number: *number,
                    variant,
                })
            }
            Command::TryVariant(text) => {
                let variant = Variant::parse_unchecked(self.puzzle()?, text)?;
                Operation::Puzzle(PuzzleOperation::TryNumbers(Draft {
                    variant,
                    replaces: None,
                }))
            }
            Command::SpareVariants => Operation::Puzzle(PuzzleOperation::SpareVariants),
            Command::RemoveVariant(number) => {
                Operation::Puzzle(PuzzleOperation::RemoveVariant { number: *number })
            }
            Command::Symmetry(word) => {
                self.puzzle()?;
                Operation::Puzzle(PuzzleOperation::SetSymmetry(Symmetry::parse(word)?))
            }
            Command::Pattern(names) => {
                let cells = cells(self.puzzle()?, names)?;
                Operation::Puzzle(PuzzleOperation::SetPattern(cells))
            }
            Command::Suggest(apply) => Operation::Puzzle(PuzzleOperation::Suggest(advice(*apply))),
            Command::Finish => Operation::Puzzle(PuzzleOperation::Finish),
            Command::Minimise => Operation::Puzzle(PuzzleOperation::Minimise),
        })
    }

    fn level(&self, text: &str) -> Result<Consistency, Refusal> {
        Ok(Consistency::parse(text, self.model, self.defined)?)
    }

    fn puzzle(&self) -> Result<&Puzzle, Cause> {
        self.puzzle.ok_or(Cause::NotAPuzzle)
    }

    /// With no names, it is for every cell.
    fn note(&self, names: &[String], change: NoteChange) -> Result<Operation, Refusal> {
        let puzzle = self.puzzle()?;
        let cells = match names {
            [] => puzzle.cells().collect(),
            _ => cells(puzzle, names)?,
        };
        Ok(Operation::Puzzle(PuzzleOperation::Note { cells, change }))
    }

    fn toggle(&self, names: &[String], layer: Layer, number: i64) -> Result<Operation, Refusal> {
        self.note(names, NoteChange::Toggle(layer, number))
    }
}

fn caption(part: CaptionPart, text: Option<String>) -> Operation {
    Operation::Puzzle(match text {
        Some(text) => PuzzleOperation::WriteCaption(vec![(part, text)]),
        None => PuzzleOperation::ReadCaption(part),
    })
}

impl Snapshot {
    /// What a command means on this state. Only the built-in levels and the model's own are known.
    #[cfg(feature = "terminal")]
    pub fn resolve(&self, command: &Command) -> Result<Operation, Refusal> {
        let resolver = Resolver {
            model: self.model(),
            puzzle: self.puzzle_state.as_ref().map(|state| &state.puzzle),
            defined: &Defined::default(),
        };
        resolver.operation(command)
    }
}

/// The decision that a command makes.
pub fn decision_of(
    model: &Arc<Model>,
    id: DecisionId,
    command: &Command,
) -> Result<Decision, Refusal> {
    Ok(match command {
        Command::Set(name, word) => {
            let (var, value) = assignment(model, name, word)?;
            Decision::set(id, var, value)
        }
        Command::Exclude(name, words) => {
            let (var, values) = listing(model, "exclude", name, words)?;
            Decision::exclude(id, var, values)
        }
        Command::Keep(name, words) => {
            let (var, values) = listing(model, "keep", name, words)?;
            Decision::keep(id, var, values)
        }
        Command::Post(text) => Decision::post(id, text, posted(model, text)?),
        Command::Rule(name, true) => Decision::soft(id, &model.constraints[rule(model, name)?]),
        _ => return Err(Cause::NotADecision.into()),
    })
}

/// What a decision that is known by name means on this model.
pub fn resolve_decision(model: &Arc<Model>, named: &NamedDecision) -> Result<Decision, Refusal> {
    let mut decision = decision_of(model, named.id, &named.text.parse()?)?;
    decision.priority = named.priority;
    Ok(decision)
}

fn proposing(model: &Model, text: &str) -> Result<Proposing, Refusal> {
    let checked = |cost: &str| match expression::objective(model, cost) {
        Ok(objective) if objective.expr.scope().is_empty() => Err(Refusal::from(format!(
            "{cost} is the same in every solution; name a variable"
        ))),
        Ok(_) => Ok(cost.to_string()),
        Err(fault) => Err(fault.locate("cost", cost).into()),
    };
    let usage = || Cause::Usage("propose".into());

    Ok(match first_word(text.trim()) {
        ("nearest" | "start", "") => Proposing::Nearest,
        ("best" | "cheapest", "") => Proposing::Best,
        (word, "") => Proposing::Found {
            number: word.parse().map_err(|_| usage())?,
        },
        ("minimize" | "minimise", cost) => Proposing::Least(checked(cost)?),
        ("maximize" | "maximise", cost) => Proposing::Greatest(checked(cost)?),
        _ => return Err(usage().into()),
    })
}

fn advice(apply: bool) -> Advice {
    if apply { Advice::Take } else { Advice::Show }
}

fn variable(model: &Arc<Model>, name: &str) -> Result<VarId, Cause> {
    let var = model.var(name).or_else(|| model.var_labelled(name));
    var.ok_or_else(|| Cause::UnknownVariable {
        model: model.clone(),
        name: name.into(),
    })
}

fn yes_or_no(model: &Arc<Model>, name: &str) -> Result<VarId, Refusal> {
    let var = variable(model, name)?;
    let is_switch = model.kconfig().is_some() && !model.domain(var).is_open();
    if model.domain(var).kind != ValueType::Bool && !is_switch {
        return Err(Cause::NotYesOrNo(name.into()).into());
    }
    Ok(var)
}

fn rule(model: &Arc<Model>, name: &str) -> Result<RuleId, Cause> {
    model.rule_id(name).ok_or_else(|| Cause::UnknownRule {
        model: model.clone(),
        name: name.into(),
    })
}

/// A value of the variable's declared domain.
fn value(model: &Arc<Model>, var: VarId, word: &str) -> Result<i64, Cause> {
    let named = model.read_value(var, word);
    named
        .filter(|&value| model.domain(var).contains(value))
        .or_else(|| model.value_labelled(var, word))
        .ok_or_else(|| Cause::UnknownValue {
            model: model.clone(),
            var,
            word: word.into(),
        })
}

/// A ranged variable's own holes and ends pass here. They are refused later, with the values near
/// them.
fn assignment(model: &Arc<Model>, name: &str, word: &str) -> Result<(VarId, i64), Cause> {
    let var = variable(model, name)?;
    if model.domain(var).is_ranged()
        && let Some(number) = model.read_value(var, word)
        && number.abs() <= MAGNITUDE
    {
        return Ok((var, number));
    }
    Ok((var, value(model, var, word)?))
}

fn listing(
    model: &Arc<Model>,
    verb: &str,
    name: &str,
    words: &[String],
) -> Result<(VarId, Vec<i64>), Cause> {
    let var = variable(model, name)?;
    if words.is_empty() {
        return Err(Cause::Usage(verb.into()));
    }
    let values = words.iter().map(|word| value(model, var, word));
    Ok((var, values.collect::<Result<_, _>>()?))
}

fn posted(model: &Model, text: &str) -> Result<Expr, Refusal> {
    Ok(expression::rule(model, text).map_err(|fault| fault.locate("post", text))?)
}

fn question(model: &Arc<Model>, name: &str, word: &str) -> Result<Question, Cause> {
    let var = variable(model, name)?;
    let is_ranged = model.domain(var).is_ranged();
    Ok(match word {
        "min" if is_ranged => Question::Least(var),
        "max" if is_ranged => Question::Greatest(var),
        _ => Question::Value {
            var,
            value: value(model, var, word)?,
        },
    })
}

fn cell(puzzle: &Puzzle, name: &str) -> Result<Cell, Cause> {
    puzzle
        .cell(name)
        .ok_or_else(|| Cause::UnknownCell(name.into()))
}

pub fn cells(puzzle: &Puzzle, names: &[String]) -> Result<Vec<Cell>, Cause> {
    names.iter().map(|name| cell(puzzle, name)).collect()
}
