//! Breaks the total of a solution down, by following its formula to the terms.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::Definition;
use super::measure::Measure;
use crate::configurator::decision::{Choice, Decision};
use crate::configurator::rulebook::Rulebook;
use crate::model::{Decimal, Expr, Model, Op, Solution, ValueType, VarId};

/// A list has at most this many parts that cost nothing, unless the user has decided on more.
const MOST_FREE_PARTS: usize = 60;

/// Its groups add up to its amount exactly, as each group's parts do to the group's.
#[derive(Clone)]
pub struct PriceList {
    pub total: Arc<Measure>,
    pub solution: Arc<Solution>,
    pub groups: Vec<PartGroup>,
    pub amount: Decimal,
    pub budget: Option<Decimal>,
}

#[derive(Clone)]
pub struct PartGroup {
    /// Empty for the parts that are in no group.
    pub name: String,
    pub parts: Vec<Part>,
    pub amount: Decimal,
}

#[derive(Clone)]
pub struct Part {
    /// What its amount depends on. With none, it is the rest: fixed amounts and rounding.
    pub vars: Vec<VarId>,
    /// It is zero for a part that only says what was configured.
    pub amount: Decimal,
}

impl Part {
    pub fn is_free(&self) -> bool {
        self.amount.units == 0
    }
}

impl PriceList {
    /// `None` if the solution has no total, as a product may have no price.
    pub fn of(
        book: &Rulebook,
        total: Arc<Measure>,
        decisions: &[Decision],
        solution: Arc<Solution>,
    ) -> Option<PriceList> {
        let model = book.model();
        let amount = total.of(model, &solution)?;

        let mut splitter = Splitter::new(book, &solution);
        let factor = Factor {
            above: 1,
            below: total.denominator.into(),
        };
        splitter.split(&total.objective.expr, factor);

        splitter.amounts.retain(|_, amount| amount.units != 0);
        for var in splitter.free_parts(decisions) {
            splitter.amounts.insert(vec![var], Decimal::whole(0));
        }

        let mut parts = Vec::new();
        let mut rest = amount;
        for (vars, amount) in splitter.amounts {
            rest = rest.minus(amount);
            parts.push(Part { vars, amount });
        }
        if rest.units != 0 {
            parts.push(Part {
                vars: Vec::new(),
                amount: rest,
            });
        }

        Some(PriceList {
            groups: grouped(model, parts),
            amount,
            budget: total.budget(model, decisions).map(|bound| bound.amount),
            total,
            solution,
        })
    }

    /// The most decimal places that any of its amounts has.
    pub fn decimals(&self) -> u32 {
        let parts = self.groups.iter().flat_map(|group| &group.parts);
        let amounts = parts.map(|part| part.amount).chain(self.budget);
        amounts.map(|own| own.trimmed().decimals).max().unwrap_or(0)
    }
}

/// In the order of their first parts, but for those in no group, which come last.
fn grouped(model: &Model, parts: Vec<Part>) -> Vec<PartGroup> {
    let mut groups = Vec::new();
    let mut places = FxHashMap::default();
    for part in parts {
        let name = part.vars.first().map_or("", |&var| group_of(model, var));
        let place = *places.entry(name).or_insert(groups.len());
        if place == groups.len() {
            groups.push(PartGroup {
                name: name.into(),
                parts: Vec::new(),
                amount: Decimal::whole(0),
            });
        }

        let group = &mut groups[place];
        group.amount = group.amount.plus(part.amount);
        group.parts.push(part);
    }
    groups.sort_by_key(|group| group.name.is_empty());
    groups
}

/// The variable's own group, or in a tree the branch of the root that it is on.
fn group_of(model: &Model, var: VarId) -> &str {
    if !model.variables[var].group.is_empty() {
        return &model.variables[var].group;
    }

    let mut branch = var;
    while let Some(parent) = model.variables[branch].parent
        && model.variables[parent].parent.is_some()
    {
        branch = parent;
    }
    if branch == var {
        ""
    } else {
        model.label(branch)
    }
}

/// What one unit of an expression's value adds to the total.
#[derive(Clone, Copy)]
struct Factor {
    above: i128,
    /// It is positive.
    below: i128,
}

impl Factor {
    fn times(self, above: i64, below: i64) -> Factor {
        let sign = i128::from(below.signum());
        Factor {
            above: self.above.saturating_mul(sign * i128::from(above)),
            below: self.below.saturating_mul(below.unsigned_abs().into()),
        }
    }
}

struct Splitter<'a> {
    model: &'a Model,
    solution: &'a Solution,
    /// One is taken out while it is followed, so that none is followed in a circle.
    definitions: FxHashMap<VarId, Definition<'a>>,
    amounts: BTreeMap<Vec<VarId>, Decimal>,
}

impl<'a> Splitter<'a> {
    fn new(book: &'a Rulebook, solution: &'a Solution) -> Splitter<'a> {
        let model = book.model();
        let definitions = book.exprs().filter_map(|rule| Definition::of(model, rule));
        Splitter {
            model,
            solution,
            definitions: definitions.map(|own| (own.var, own)).collect(),
            amounts: BTreeMap::new(),
        }
    }

    /// The variables that add nothing and are needed to order it. Of too many, the boxes that the user
    /// has not decided on go first, and then the other such variables.
    fn free_parts(&self, decisions: &[Decision]) -> Vec<VarId> {
        let model = self.model;
        let priced = FxHashSet::from_iter(self.amounts.keys().flatten().copied());
        let mut decided = FxHashSet::default();
        for decision in decisions {
            if let Choice::Set(var, _) | Choice::Keep(var, _) | Choice::Exclude(var, _) =
                decision.choice
            {
                decided.insert(var);
            }
        }

        let is_box = |var: VarId| model.domain(var).kind == ValueType::Bool;
        let is_part = |var: &VarId| {
            let is_there = !is_box(*var) || self.solution[*var] == 1 || decided.contains(var);
            is_there
                && model.domain(*var).size() > 1
                && !priced.contains(var)
                && !self.definitions.contains_key(var)
        };
        let mut free = Vec::from_iter(model.vars().filter(is_part));
        if free.len() > MOST_FREE_PARTS {
            free.retain(|var| !is_box(*var) || decided.contains(var));
        }
        if free.len() > MOST_FREE_PARTS {
            free.retain(|var| decided.contains(var));
        }
        free
    }

    fn value(&self, expr: &Expr) -> Option<i64> {
        if !self.model.is_exact(expr) {
            return None;
        }
        self.model.evaluate(expr, &|var| self.solution[var])
    }

    /// Whether it holds several parts.
    fn is_sum(&self, expr: &Expr) -> bool {
        let varies = |term: &&Expr| !matches!(term, Expr::Const(_));
        match expr {
            Expr::Var(var) => self.definitions.contains_key(var),
            Expr::Call(Op::Add, terms) if terms.iter().filter(varies).count() > 1 => true,
            _ if expr.gives_truth() => false,
            _ => expr.children().iter().any(|child| self.is_sum(child)),
        }
    }

    fn split(&mut self, expr: &'a Expr, factor: Factor) {
        match expr {
            Expr::Var(var) if self.is_sum(expr) => self.follow_definition(*var, factor),
            Expr::Call(Op::Add, terms) => {
                for term in terms {
                    self.split(term, factor);
                }
            }
            Expr::Call(Op::Neg, args) => self.split(&args[0], factor.times(-1, 1)),
            Expr::Call(Op::Mul, args) if self.is_sum(expr) => self.distribute(expr, args, factor),
            Expr::Call(op @ (Op::Div | Op::Quotient), args)
                if *op == Op::Quotient || self.is_sum(&args[0]) =>
            {
                match self.value(&args[1]) {
                    Some(0) | None => {}
                    Some(divisor) => self.split(&args[0], factor.times(1, divisor)),
                }
            }
            Expr::Call(Op::If, args) if self.is_sum(expr) => match self.value(&args[0]) {
                Some(0) => self.split(&args[2], factor),
                Some(_) => self.split(&args[1], factor),
                None => {}
            },
            _ => self.add_part(expr, factor),
        }
    }

    fn follow_definition(&mut self, var: VarId, factor: Factor) {
        let Some(definition) = self.definitions.remove(&var) else {
            return;
        };
        let cells_in_one = match self.model.domain(var).kind {
            ValueType::Real { decimals } => 2 * 10i64.pow(decimals),
            _ => 1,
        };
        let factor = factor.times(cells_in_one, definition.scale);
        self.split(definition.value, factor);
        self.definitions.insert(var, definition);
    }

    /// Multiplies each part of the product's widest sum by its other factors.
    fn distribute(&mut self, product: &Expr, args: &'a [Expr], factor: Factor) {
        let sums = (0..args.len()).filter(|&place| self.is_sum(&args[place]));
        let Some(widest) = sums.max_by_key(|&place| args[place].size()) else {
            return;
        };

        let mut scaled = factor;
        for (_, arg) in args.iter().enumerate().filter(|(at, _)| *at != widest) {
            match self.value(arg) {
                Some(value) => scaled = scaled.times(value, 1),
                None => return self.add_part(product, factor),
            }
        }
        self.split(&args[widest], scaled);
    }

    /// What has no variable, or no exact value, is left for the rest.
    fn add_part(&mut self, term: &Expr, factor: Factor) {
        let vars = term.scope();
        let Some(value) = self.value(term).filter(|_| !vars.is_empty()) else {
            return;
        };
        let Factor { above, below } = factor.times(value, 1);
        let amount = self.amounts.entry(vars).or_insert(Decimal::whole(0));
        *amount = amount.plus(Decimal::floor_of(above, below));
    }
}
