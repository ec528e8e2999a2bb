//! From the items of a FlatZinc file to a model, by the steps that the folder's head lists.

use super::assembly::Assembly;
use super::assumptions::{Assumptions, REACHES};
use super::authorship::Authorship;
use super::bounds::Narrowing;
use super::builtins::{self, SharedTables};
use super::definitions::System;
use super::draft::{Draft, Item, Kind, Piece, Slot};
use super::inlining::inline;
use super::outputs::{self, Output};
use super::scope::Scope;
use super::syntax::{Call, Goal, Program};
use super::value::{Float, Value};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::first_few;
use crate::format::Placed;
use crate::model::{Expr, Model, Objective, VarId};

pub struct Translation {
    pub model: Model,
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub outputs: Vec<Output>,
}

pub fn translate(program: &Program, authorship: &Authorship) -> Result<Translation, Fault> {
    let mut draft = Draft::new();
    let mut scope = Scope::default();
    for (place, declaration) in program.declarations.iter().enumerate() {
        draft.item = Item::Declaration(place);
        scope.declare(declaration, &mut draft).at(declaration.at)?;
    }

    let mut tables = SharedTables::default();
    for (place, call) in program.constraints.iter().enumerate() {
        draft.item = Item::Constraint(place);
        add_constraint(call, &scope, &mut draft, &mut tables).at(call.span.start)?;
    }

    let objective = objective(&program.solve.goal, &scope).at(program.solve.at)?;
    let outputs = outputs::choose(program, &scope, authorship, &mut draft)?;
    let stated = Stated {
        program,
        authorship,
        system: System::of(&draft),
        narrowing: Narrowing::new(&draft),
        draft: &draft,
        objective,
        outputs,
    };
    stated.refuse_endless_objective()?;
    stated.translation()
}

fn add_constraint(
    call: &Call,
    scope: &Scope,
    draft: &mut Draft,
    tables: &mut SharedTables,
) -> Result<(), String> {
    let values = call.args.iter().map(|arg| scope.value(arg));
    let values: Vec<_> = values
        .collect::<Result<_, _>>()
        .map_err(|cause| format!("in {}, {cause}", call.predicate))?;
    let truth = builtins::meaning(call.predicate, &values, draft, tables)?;
    draft.require(truth)?;

    // This is only advice, so one that names nothing does no harm.
    if let Some(term) = call.annotations.argument("defines_var")
        && let Ok(defined) = scope.value(term)
    {
        for slot in defined.slots() {
            draft.definers[slot] = Some(draft.item);
        }
    }
    Ok(())
}

fn objective(goal: &Goal, scope: &Scope) -> Result<Option<Objective>, String> {
    let (Goal::Minimize(term) | Goal::Maximize(term)) = goal else {
        return Ok(None);
    };
    let (expr, denominator) = match scope.value(term)? {
        Value::Int(own) | Value::Bool(own) => (own, 1),
        Value::Float(Float::Slot(slot)) => (Expr::Var(slot), 1),
        Value::Float(Float::Fixed(own)) => {
            let exact = builtins::floats::decimal(own)?;
            (Expr::Const(exact.units), exact.denominator())
        }
        Value::Set(_) | Value::Array(_) => return Err("the objective must be a number".into()),
    };
    Ok(Some(Objective {
        expr,
        denominator,
        maximize: matches!(goal, Goal::Maximize(_)),
    }))
}

/// All that the file says, before any bound is assumed.
struct Stated<'a> {
    program: &'a Program<'a>,
    authorship: &'a Authorship,
    draft: &'a Draft,
    system: System,
    narrowing: Narrowing<'a>,
    objective: Option<Objective>,
    outputs: Vec<Output>,
}

impl Stated<'_> {
    /// An assumed bound on the side that is sought would pass for the optimum.
    fn refuse_endless_objective(&self) -> Result<(), Fault> {
        let Some(Objective {
            expr: Expr::Var(slot),
            maximize,
            ..
        }) = self.objective
        else {
            return Ok(());
        };
        let interval = self.narrowing.bounds.of_slot[slot];
        let (side, end) = match maximize {
            true => ("upper", interval.high()),
            false => ("lower", interval.low()),
        };

        let has_end = end.is_some() || matches!(self.draft.slots[slot].kind, Kind::Float(Some(_)));
        if !has_end && !self.narrowing.has_failed {
            fault!(
                self.program.solve.at,
                "the objective has no {side} bound that could be derived, so there may be no \
                 optimum: give its variables bounds"
            );
        }
        Ok(())
    }

    fn translation(&self) -> Result<Translation, Fault> {
        let [widest, narrower @ ..] = REACHES;
        let mut translation = self.within(widest);
        let is_unbounded = |slot: &Slot| slot.kind == Kind::Int(None);
        for reach in narrower {
            if translation.is_err() && self.draft.slots.iter().any(is_unbounded) {
                translation = self.within(reach);
            }
        }
        translation
    }

    /// The translation with any missing bounds assumed at this reach.
    fn within(&self, reach: i64) -> Result<Translation, Fault> {
        let (objective, narrowing) = (self.objective.as_ref(), self.narrowing.clone());
        let assumptions = Assumptions::new(self.draft, &self.system, objective, narrowing, reach);

        // The other bounds rest on the objective's, which must hold even if its slot is replaced.
        let mut system = self.system.clone();
        if let Some(cost) = assumptions.capped {
            let (low, high) = assumptions.ends(cost);
            system.pieces.push(Piece {
                expr: Expr::Var(cost).between(low, high),
                item: self.draft.slots[cost].item,
            });
        }

        let bounds = assumptions.bounds.clone();
        let inlined = inline(self.draft, system, self.objective.clone(), bounds);
        let mut assembly = Assembly::new(self.program, self.authorship, self.draft, reach);
        assembly.assemble(&self.outputs, inlined)?;

        if !assumptions.slots.is_empty() {
            let notice = notice(&assumptions, &assembly);
            assembly.model.notices.push(notice);
            assembly.model.has_assumed_bounds = true;
        }

        let mut outputs = self.outputs.clone();
        for output in &mut outputs {
            output.renumber(|slot| assembly.var_of[slot].unwrap_or(slot));
        }
        let model = assembly.model;
        Ok(Translation { model, outputs })
    }
}

/// There must be a slot with an assumed bound.
fn notice(assumptions: &Assumptions, assembly: &Assembly) -> String {
    let name_of = |&slot: &VarId| match assembly.var_of[slot] {
        Some(var) => assembly.model.name(var).to_string(),
        None => assembly.hidden_name(slot),
    };
    let names = first_few(assumptions.slots.iter().map(name_of), 3);

    if let Some(cost) = assumptions.capped {
        let (low, high) = assumptions.ends(cost);
        return format!(
            "No bounds could be derived for {names}, so the objective is assumed to lie in \
             {low}..{high}. An optimum that is found there is the true one."
        );
    }

    let first = assumptions.slots[0];
    let (low, high) = assumptions.ends(first);
    format!(
        "No bounds could be derived for {names}, so {low}..{high} is assumed for {}{}. \
         Every answer holds only within what is assumed.",
        name_of(&first),
        if assumptions.slots.len() > 1 {
            ", and the like for the rest"
        } else {
            ""
        }
    )
}
