//! Global constraints that list what they allow: tables and automata.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::limits::{LISTED_VALUES, TABLE_CELLS};
use crate::format::flatzinc::arguments::{Arguments, FixedSet};
use crate::format::flatzinc::draft::{Draft, Kind};
use crate::format::flatzinc::value::{Value, size_of};
use crate::format::xcsp::decompositions::element;
use crate::model::domain::ranges_contain;
use crate::model::{Automaton, Expr, Op, Table, Transition, VarId};

/// An array of the file, and the table that was made of it.
type Known = (Rc<[Value]>, Arc<Table>);

/// Constraints that name the same array share one table, which is then compressed once.
#[derive(Default)]
pub struct SharedTables {
    /// By the array's address and the arity. Holding the array keeps the address its own.
    known: FxHashMap<(usize, usize), Known>,
    /// Read so far.
    cells: usize,
}

impl SharedTables {
    /// The second argument, in rows of this length.
    fn whole(&mut self, args: &Arguments, arity: usize) -> Result<Arc<Table>, String> {
        let array = match &args.values[1] {
            Value::Array(array) => array.clone(),
            _ => Rc::from([]),
        };
        let key = (Rc::as_ptr(&array).addr(), arity);
        if let Some((_, table)) = self.known.get(&key) {
            return Ok(table.clone());
        }

        let cells: Vec<i64> = args.get(1)?;
        self.count(cells.len())?;
        if !cells.len().is_multiple_of(arity) {
            return Err(format!("the last row of {} is cut short", args.predicate));
        }
        let table = allowing(arity, cells);
        self.known.insert(key, (array, table.clone()));
        Ok(table)
    }

    fn count(&mut self, cells: usize) -> Result<(), String> {
        self.cells += cells;
        if self.cells > TABLE_CELLS {
            return Err(format!("the tables pass the limit of {TABLE_CELLS} cells"));
        }
        Ok(())
    }
}

fn allowing(arity: usize, cells: Vec<i64>) -> Arc<Table> {
    Arc::new(Table {
        arity,
        cells,
        supports: true,
    })
}

pub fn meaning(
    name: &str,
    args: &Arguments,
    draft: &mut Draft,
    shared: &mut SharedTables,
) -> Result<Option<Expr>, String> {
    Ok(Some(match name {
        "table_int" | "table_bool" => table(args, shared)?,
        "regular" => regular(args, draft, shared)?,
        _ => return Ok(None),
    }))
}

/// A column of a constant, or of a slot that has one already, only selects rows.
fn table(args: &Arguments, shared: &mut SharedTables) -> Result<Expr, String> {
    let operands = args.exactly(2)?.ints(0)?;
    if operands.is_empty() {
        return Err(format!("{} has no variable", args.predicate));
    }
    let whole = shared.whole(args, operands.len())?;

    let mut slots = Vec::new();
    let mut columns = Vec::new();
    let mut column_of = FxHashMap::<VarId, usize>::default();
    for (column, operand) in operands.iter().enumerate() {
        if let Expr::Var(slot) = *operand
            && *column_of.entry(slot).or_insert(column) == column
        {
            slots.push(slot);
            columns.push(column);
        }
    }
    if slots.len() == operands.len() && !whole.cells.is_empty() {
        return Ok(Expr::Table(slots, whole));
    }

    shared.count(whole.cells.len())?;
    let fits = |row: &&[i64]| {
        operands
            .iter()
            .zip(*row)
            .all(|(operand, &cell)| match operand {
                Expr::Var(slot) => row[column_of[slot]] == cell,
                constant => *constant == Expr::Const(cell),
            })
    };
    let rows = Vec::from_iter(whole.rows().filter(fits));
    if rows.is_empty() || slots.is_empty() {
        return Ok(Expr::Const((!rows.is_empty()).into()));
    }

    let mut cells = Vec::new();
    for row in rows {
        cells.extend(columns.iter().map(|&column| row[column]));
    }
    Ok(Expr::Table(slots, allowing(columns.len(), cells)))
}

/// States and symbols count from 1, and the state 0 fails.
fn regular(args: &Arguments, draft: &mut Draft, shared: &mut SharedTables) -> Result<Expr, String> {
    let word = args.exactly(6)?.ints(0)?;
    let (states, symbols, start): (i64, i64, i64) = (args.get(1)?, args.get(2)?, args.get(4)?);
    let successors: Vec<i64> = args.get(3)?;
    let FixedSet(finals) = args.get(5)?;
    shared.count(successors.len())?;

    let is_whole = symbols > 0 && states.checked_mul(symbols) == Some(successors.len() as i64);
    let is_state = |own: &i64| (0..=states).contains(own);
    if !is_whole || !(1..=states).contains(&start) || !successors.iter().all(is_state) {
        return Err(format!(
            "the transitions of {} do not fit its numbers of states and symbols",
            args.predicate
        ));
    }
    if word.is_empty() {
        return Ok(Expr::Const(ranges_contain(&finals, start).into()));
    }

    if args.is_reified() {
        let state = last_state(word, start, symbols, &successors, draft)?;
        return Ok(Expr::all([state.clone().differs(0), state.within(finals)]));
    }

    let mut transitions = Vec::new();
    for (from, row) in (1..).zip(successors.chunks(symbols as usize)) {
        for (value, &to) in (1..).zip(row) {
            if to != 0 {
                let to = to as usize;
                transitions.push(Transition { from, value, to });
            }
        }
    }
    let accepting = (1..=states as usize).filter(|&state| ranges_contain(&finals, state as i64));
    let automaton = Automaton::new(start as usize, accepting.collect(), transitions);
    Ok(Expr::Automaton(
        letters(word, symbols, draft)?,
        Arc::new(automaton),
    ))
}

/// The state that a word leads to, since an automaton must be a whole rule.
fn last_state(
    word: Vec<Expr>,
    start: i64,
    symbols: i64,
    successors: &[i64],
    draft: &mut Draft,
) -> Result<Expr, String> {
    let states = Kind::Int(Some(vec![(0, successors.len() as i64 / symbols)]));
    let mut state = Expr::Const(start);
    for letter in word {
        let goes_on = Expr::all([state.clone().differs(0), letter.clone().between(1, symbols)]);
        let place = state.times(symbols).plus(letter);
        let next = element(
            place,
            symbols + 1,
            successors.iter().map(|&own| own.into()).collect(),
        );
        state = Expr::Var(draft.define(states.clone(), Op::If.of([goes_on, next, 0.into()]))?);
    }
    Ok(state)
}

/// An automaton reads distinct variables of few values. Any other operand gets a slot to stand for
/// it, which is 0 where the operand is no symbol.
fn letters(word: Vec<Expr>, symbols: i64, draft: &mut Draft) -> Result<Vec<VarId>, String> {
    let mut met = FxHashSet::default();
    let mut slots = Vec::new();
    for operand in word {
        if let Expr::Var(slot) = operand
            && let Kind::Int(Some(values)) = &draft.slots[slot].kind
            && size_of(values) <= LISTED_VALUES as i64
            && met.insert(slot)
        {
            slots.push(slot);
            continue;
        }

        let is_symbol = operand.clone().between(1, symbols);
        let letter = Op::If.of([is_symbol, operand, Expr::Const(0)]);
        slots.push(draft.define(Kind::Int(Some(vec![(0, symbols)])), letter)?);
    }
    Ok(slots)
}
