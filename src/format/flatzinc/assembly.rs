//! Makes the model: a variable for each slot that is left, and a rule for each source of pieces.

use std::collections::BTreeMap;

use super::authorship::{Authorship, Origin, Place};
use super::bounds::Bounds;
use super::draft::{Draft, Item, Kind, Piece};
use super::enums::Enums;
use super::inlining::Inlined;
use super::outputs::{Cell, Named, Output};
use super::syntax::Program;
use crate::base::Fault;
use crate::base::text::in_words;
use crate::format::expression::print_rule;
use crate::format::{Placed, summary};
use crate::model::{Constraint, Domain, Expr, Grid, Model, Op, PerVar, VarId, Variable};

/// Terms of a formula that serves as a name.
const LONGEST_FORMULA: usize = 40;
/// Variables that are listed after a rule's name.
const MOST_LISTED: usize = 4;

/// What one rule is made from, in the order of the rules.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Origin(usize),
    Item(Item),
}

struct Wording {
    name: String,
    text: String,
}

pub struct Assembly<'a> {
    program: &'a Program<'a>,
    authorship: &'a Authorship,
    draft: &'a Draft,
    /// How far from zero a float with no bounds may lie.
    reach: i64,
    pub model: Model,
    pub var_of: PerVar<Option<VarId>>,
    enums: Enums,
}

impl<'a> Assembly<'a> {
    pub fn new(
        program: &'a Program<'a>,
        authorship: &'a Authorship,
        draft: &'a Draft,
        reach: i64,
    ) -> Self {
        Assembly {
            program,
            authorship,
            draft,
            reach,
            model: Model::default(),
            var_of: vec![None; draft.slots.len()].into(),
            enums: Enums::default(),
        }
    }

    pub fn assemble(&mut self, outputs: &[Output], mut inlined: Inlined) -> Result<(), Fault> {
        let bounds = &inlined.bounds;
        inlined.pieces.retain(|piece| !self.is_idle(piece, bounds));

        for output in outputs {
            let at = self.program.declarations[output.declaration].at;
            self.add_output(output, outputs.len(), &inlined).at(at)?;
        }
        if self.model.variables.is_empty() {
            self.add_stand_in().at(0)?;
        }
        self.model.grid = self.grid(outputs);

        self.add_hidden(&inlined)?;
        self.add_rules(inlined.pieces)?;
        if let Some(mut objective) = inlined.objective {
            self.rename(&mut objective.expr);
            self.model
                .set_objective(objective)
                .at(self.program.solve.at)?;
        }
        Ok(())
    }

    /// Whether it is a bound that nobody wrote as a constraint, and that the domains imply.
    fn is_idle(&self, piece: &Piece, bounds: &Bounds) -> bool {
        let is_of_domain = match piece.item {
            Item::Declaration(_) => true,
            Item::Constraint(place) => {
                let annotations = &self.program.constraints[place].annotations;
                annotations.has("domain_change_constraint")
            }
        };
        is_of_domain && !self.draft.has_floats(&piece.expr) && bounds.imply(&piece.expr)
    }

    fn offset(&self, item: Item) -> usize {
        match item {
            Item::Declaration(place) => self.program.declarations[place].at,
            Item::Constraint(place) => self.program.constraints[place].span.start,
        }
    }

    /// What was just added is stated at the author's place, or else at this item.
    fn state(&mut self, place: Option<Place>, item: Item) {
        match place {
            Some(Place { text, byte }) => self.model.stated_in(text, byte),
            None if self.authorship.has_places => self.model.stated_nowhere(),
            None => self.model.stated_at(self.offset(item)),
        }
    }

    fn domain(&self, slot: VarId, name: &str, inlined: &Inlined) -> Result<Domain, String> {
        let too_large = || format!("the arithmetic could overflow: {name} has no bounds");
        let reach = self.reach as f64;
        match &self.draft.slots[slot].kind {
            Kind::Bool => Ok(Domain::boolean()),
            Kind::Int(declared) => {
                let (low, high) = inlined.bounds.of_slot[slot].ends().ok_or_else(too_large)?;
                let Some(ranges) = declared else {
                    return Domain::numbers([(low, high)], 0);
                };
                let clipped = ranges
                    .iter()
                    .map(|&(first, last)| (first.max(low), last.min(high)));
                Domain::numbers(clipped, 0).or_else(|_| Domain::numbers(ranges.clone(), 0))
            }
            Kind::Float(Some((low, high))) => Domain::reals(*low, *high),
            Kind::Float(None) => Domain::reals(-reach, reach),
        }
    }

    fn add_output(
        &mut self,
        output: &Output,
        among: usize,
        inlined: &Inlined,
    ) -> Result<(), String> {
        let slots = output.named_slots();
        let has_heading = among > 1 && slots.len() > 1;
        for Named { slot, name } in slots {
            let mut domain = self.domain(slot, &name, inlined)?;
            if matches!(self.draft.slots[slot].kind, Kind::Int(_))
                && let Some(names) = &output.look.values
                && let Some(named) = self.enums.domain(&mut self.model, &domain, names)
            {
                domain = named;
            }

            let mut variable = Variable::new(name, domain);
            if has_heading {
                variable.group = output.title().into();
            }
            self.var_of[slot] = Some(self.model.add_variable(variable)?);
        }
        self.state(output.look.place, Item::Declaration(output.declaration));
        Ok(())
    }

    /// A model needs a variable, and one with a single value leaves the count as it is.
    fn add_stand_in(&mut self) -> Result<(), String> {
        let domain = self.model.symbol_domain(&["yes"])?;
        self.model
            .add_variable(Variable::new("satisfied", domain))?;
        self.model.stated_nowhere();

        let notice = "The model has no variable to show, so \"satisfied\" stands for its solution.";
        self.model.notices.push(notice.into());
        self.model.routine_notices.push(notice.into());
        Ok(())
    }

    /// The first of the largest arrays of two dimensions whose values can be listed.
    fn grid(&self, outputs: &[Output]) -> Option<Grid> {
        let listed_var = |cell: &Cell| match *cell {
            Cell::Single(slot) => {
                self.var_of[slot].filter(|&var| !self.model.domain(var).is_ranged())
            }
            Cell::Set(_) => None,
        };
        let is_grid = |output: &&Output| {
            output.indices.len() == 2
                && !output.cells.is_empty()
                && output.cells.iter().all(|cell| listed_var(cell).is_some())
        };

        let largest = outputs
            .iter()
            .rev()
            .filter(is_grid)
            .max_by_key(|own| own.cells.len())?;
        let (first, last) = largest.indices[1];
        Some(Grid::Cells {
            columns: (last - first + 1) as usize,
            cells: largest.cells.iter().map(listed_var).collect(),
        })
    }

    fn add_hidden(&mut self, inlined: &Inlined) -> Result<(), Fault> {
        let pieces = inlined.pieces.iter().map(|piece| &piece.expr);
        let exprs = pieces.chain(inlined.objective.iter().map(|own| &own.expr));
        let mut slots = Vec::from_iter(exprs.flat_map(Expr::scope));
        slots.retain(|&slot| self.var_of[slot].is_none());
        slots.sort_unstable();
        slots.dedup();

        for slot in slots {
            let item = self.draft.slots[slot].item;
            let at = self.offset(item);
            let name = self.hidden_name(slot);
            let domain = self.domain(slot, &name, inlined).at(at)?;

            self.var_of[slot] = Some(
                self.model
                    .add_variable(Variable::new(name, domain))
                    .at(at)?,
            );
            self.model.hidden.count += 1;
            self.model.hidden.are_determined &= inlined.is_defined[slot];
            self.state(None, item);
        }
        Ok(())
    }

    /// The name of its declaration or its constraint, with a number if that is taken.
    pub fn hidden_name(&self, slot: VarId) -> String {
        let name = match self.draft.slots[slot].item {
            Item::Declaration(place) => {
                let name = self.program.declarations[place].name;
                let look = self.authorship.looks.get(name);
                look.and_then(|own| own.name.as_deref()).unwrap_or(name)
            }
            Item::Constraint(place) => self.program.constraints[place].predicate,
        };
        match self.model.var(name) {
            Some(_) => format!("{name}#{}", slot.index()),
            None => name.into(),
        }
    }

    /// Puts an expression over slots in terms of the variables.
    fn rename(&self, expr: &mut Expr) {
        expr.renumber(&self.var_of);
        self.enums.recode(expr);
    }

    fn source_of(&self, item: Item) -> Source {
        let Item::Constraint(place) = item else {
            return Source::Item(item);
        };
        match self.authorship.origin_of.get(place) {
            Some(&Some(origin)) => Source::Origin(origin),
            _ => Source::Item(item),
        }
    }

    fn add_rules(&mut self, pieces: Vec<Piece>) -> Result<(), Fault> {
        let mut groups = BTreeMap::<Source, Vec<Piece>>::new();
        for piece in pieces {
            groups
                .entry(self.source_of(piece.item))
                .or_default()
                .push(piece);
        }

        for (source, pieces) in groups {
            let item = pieces[0].item;
            let parts = pieces.into_iter().map(|piece| piece.expr);
            for mut expr in joined(parts) {
                self.rename(&mut expr);
                let (rule, place) = self.rule(source, expr);
                let at = self.offset(item);
                self.model.add_constraint(rule).at(at)?;
                self.state(place, item);
            }
        }
        Ok(())
    }

    /// A short formula in the author's variables, which tells more than the compiler's own call.
    fn formula(&self, expr: &Expr) -> Option<String> {
        let mut is_plain = expr.size() <= LONGEST_FORMULA && !expr.scope().is_empty();
        expr.visit(&mut |node| {
            is_plain &= !matches!(
                node,
                Expr::Table(..) | Expr::Automaton(..) | Expr::Call(Op::Quotient, _)
            );
        });
        is_plain.then(|| {
            summary(
                &print_rule(&self.model, expr)
                    .replace('"', "")
                    .replace("+ -", "- "),
            )
        })
    }

    /// Words that tell the variables: `x[2] != x[5]`, or else the origin's with `on x[2] and x[5]`.
    fn unveiled(&self, origin: &Origin, expr: &Expr) -> Option<Wording> {
        let shown = self.model.variables.len() - self.model.hidden.count;
        let mut scope = expr.scope();
        scope.retain(|var| var.index() < shown);
        if !origin.veils_variables || !(1..=MOST_LISTED).contains(&scope.len()) {
            return None;
        }

        let is_leaf = |own: &Expr| matches!(own, Expr::Var(_) | Expr::Const(_));
        let is_comparison = matches!(expr, Expr::Call(Op::Eq | Op::Ne | Op::Lt | Op::Le, _));
        let Origin { name, text, .. } = origin;
        if is_comparison && expr.children().iter().all(is_leaf) {
            return Some(Wording {
                name: self.formula(expr)?,
                text: format!("{name}, {text}"),
            });
        }

        let variables = in_words(scope.iter().map(|&var| self.model.name(var)));
        Some(Wording {
            name: format!("{name} on {variables}"),
            text: text.clone(),
        })
    }

    fn rule(&self, source: Source, expr: Expr) -> (Constraint, Option<Place>) {
        match source {
            Source::Origin(place) => {
                let origin = &self.authorship.origins[place];
                let Wording { name, text } = self.unveiled(origin, &expr).unwrap_or(Wording {
                    name: origin.name.clone(),
                    text: origin.text.clone(),
                });
                let mut rule = match origin.is_named {
                    true => Constraint::new(name, expr),
                    false => Constraint::unnamed(name, expr),
                };
                rule.text = text;
                (rule, origin.place)
            }
            Source::Item(Item::Declaration(place)) => {
                let name = self.program.declarations[place].name;
                let look = self.authorship.looks.get(name);
                let name = look.and_then(|own| own.name.as_deref()).unwrap_or(name);
                let rule = Constraint::new(format!("the declaration of {name}"), expr);
                (rule, look.and_then(|own| own.place))
            }
            Source::Item(Item::Constraint(place)) => {
                let call = &self.program.constraints[place];
                let text = summary(&self.program.text[call.span.clone()]);
                let rule = match call.annotations.text("mzn_constraint_name") {
                    Some(name) if !name.trim().is_empty() => Constraint {
                        text,
                        ..Constraint::new(summary(name), expr)
                    },
                    _ => Constraint::unnamed(self.formula(&expr).unwrap_or(text), expr),
                };
                (rule, None)
            }
        }
    }
}

/// The parts as one rule, except that an automaton must be a rule by itself.
fn joined(parts: impl Iterator<Item = Expr>) -> Vec<Expr> {
    let (mut rules, mut others): (Vec<_>, Vec<_>) =
        parts.partition(|part| matches!(part, Expr::Automaton(..)));
    if others.len() > 1 {
        others = vec![Expr::all(others)];
    }
    rules.extend(others);
    rules
}
