//! Each kind of rule, narrowing domains of one word.

use std::collections::BTreeSet;
use std::hint::select_unpredictable;

use super::tuples::Tuples;
use crate::base::bits::{low_bits, ones};
use crate::model::{ANY, Expr, Model, Op, VarId};

enum Filter {
    /// The variables start at the same value. If they are as many as the values, all are taken.
    Different {
        all_taken: bool,
    },
    /// The sum of the bit positions.
    Sum(i64),
    Tuples(Tuples),
    /// Checked once all its variables but one are fixed.
    Other(Expr),
}

pub struct Propagator {
    pub vars: Vec<VarId>,
    filter: Filter,
}

#[inline]
pub fn is_fixed(domain: u64) -> bool {
    domain & domain.wrapping_sub(1) == 0
}

fn plain_vars(args: &[Expr]) -> Option<Vec<VarId>> {
    args.iter()
        .map(|arg| {
            if let Expr::Var(var) = arg {
                Some(*var)
            } else {
                None
            }
        })
        .collect()
}

/// Keeps `mask` of a domain, and notes the change. `None` if that leaves nothing.
#[inline]
pub fn keep(state: &mut [u64], var: VarId, mask: u64, changed: &mut u128) -> Option<()> {
    if state[var.index()] & !mask != 0 {
        state[var.index()] &= mask;
        *changed |= 1 << var.index();
    }
    (state[var.index()] != 0).then_some(())
}

impl Propagator {
    /// Adds the rules that `expr` comes to, and to `initial` the words that they keep.
    pub fn gather(
        model: &Model,
        expr: &Expr,
        propagators: &mut Vec<Propagator>,
        initial: &mut Vec<u64>,
    ) -> Option<()> {
        let vars = expr.scope();
        let least = |var: VarId| model.domain(var).bounds().0;
        let each_once = |args: &[Expr]| plain_vars(args).is_some_and(|own| own.len() == vars.len());
        let filter = match expr {
            Expr::Call(Op::And, parts) => {
                return parts
                    .iter()
                    .try_for_each(|part| Propagator::gather(model, part, propagators, initial));
            }
            Expr::Call(Op::AllDifferent, args)
                if each_once(args) && vars.iter().all(|&var| least(var) == least(vars[0])) =>
            {
                let values =
                    BTreeSet::from_iter(vars.iter().flat_map(|&var| model.domain(var).listed()));
                Filter::Different {
                    all_taken: values.len() == vars.len(),
                }
            }
            Expr::Call(Op::Eq, sides) => match &sides[..] {
                [Expr::Call(Op::Add, terms), Expr::Const(total)] if each_once(terms) => {
                    Filter::Sum(total - vars.iter().map(|&var| least(var)).sum::<i64>())
                }
                _ => Filter::Other(expr.clone()),
            },
            Expr::Table(own, table)
                if table.supports && own.len() == vars.len() && !table.cells.contains(&ANY) =>
            {
                Filter::Tuples(Tuples::new(model, own, table, initial))
            }
            _ => Filter::Other(model.is_exact(expr).then(|| expr.clone())?),
        };
        propagators.push(Propagator { vars, filter });
        Some(())
    }

    /// Whether a variable that loses values, and is not yet fixed, can give it more to do.
    #[inline]
    pub fn minds_any_loss(&self) -> bool {
        matches!(self.filter, Filter::Sum(_) | Filter::Tuples(_))
    }

    /// Narrows to its own fixpoint. Returns the variables that changed, or `None` on a failure.
    #[inline]
    pub fn narrow(&mut self, model: &Model, state: &mut [u64], work: &mut u64) -> Option<u128> {
        let (vars, mut changed) = (&self.vars[..], 0);
        *work += 4 + 2 * vars.len() as u64;
        match &mut self.filter {
            Filter::Different { all_taken } => {
                while different(vars, *all_taken, state, &mut changed)? {}
            }
            Filter::Sum(total) => while sum(vars, *total, state, &mut changed)? {},
            Filter::Tuples(tuples) => tuples.narrow(state, &mut changed, work)?,
            Filter::Other(expr) => {
                let mut open = vars
                    .iter()
                    .rev()
                    .copied()
                    .filter(|&var| !is_fixed(state[var.index()]));
                let (last, None) = (open.next(), open.next()) else {
                    return Some(0);
                };
                let position = |var: VarId, trial: usize| {
                    if Some(var) == last {
                        trial
                    } else {
                        state[var.index()].trailing_zeros() as usize
                    }
                };
                let holds = |&trial: &usize| {
                    model.holds(expr, &|var| {
                        model.domain(var).bounds().0 + position(var, trial) as i64
                    })
                };
                let trials = last.map_or(1, |var| state[var.index()]);
                *work += u64::from(trials.count_ones()) * 16 * vars.len() as u64;
                let allowed = Some(
                    ones(trials)
                        .filter(holds)
                        .fold(0, |allowed, trial| allowed | 1 << trial),
                )
                .filter(|&allowed| allowed != 0)?;
                last.into_iter()
                    .try_for_each(|var| keep(state, var, allowed, &mut changed))?;
            }
        }
        Some(changed)
    }
}

/// One round. Returns whether another may find more.
#[inline]
fn different(
    vars: &[VarId],
    all_taken: bool,
    state: &mut [u64],
    changed: &mut u128,
) -> Option<bool> {
    let mut taken = 0;
    let mut clash = 0;
    let mut once = 0u64;
    let mut twice = 0;
    for domain in vars.iter().map(|&var| state[var.index()]) {
        let fixed = select_unpredictable(is_fixed(domain), domain, 0);
        clash |= taken & fixed;
        taken |= fixed;
        twice |= once & domain;
        once |= domain;
    }
    if clash != 0 || (once.count_ones() as usize) < vars.len() {
        return None;
    }
    let lonely = if all_taken { once & !twice } else { 0 };
    let (mut again, mut emptied) = (false, false);
    // Without branches, since no predictor can guess which domains shrink.
    for &var in vars {
        let domain = state[var.index()];
        let allowed = select_unpredictable(domain & lonely != 0, lonely, !taken);
        let narrowed = select_unpredictable(is_fixed(domain), domain, domain & allowed);
        state[var.index()] = narrowed;
        *changed |= u128::from(narrowed != domain) << var.index();
        again |= (narrowed != domain) & is_fixed(narrowed);
        emptied |= narrowed == 0;
    }
    (!emptied).then_some(again)
}

/// One round on bounds, or on every value once two variables are left.
#[inline]
fn sum(vars: &[VarId], total: i64, state: &mut [u64], changed: &mut u128) -> Option<bool> {
    let ends = |domain: u64| {
        (
            i64::from(domain.trailing_zeros()),
            i64::from(63 - domain.leading_zeros()),
        )
    };
    let mut least = 0;
    let mut most = 0;
    let mut widest = 0;
    let mut open = 0;
    let mut pair = [VarId::new(0); 2];
    for &var in vars {
        let (low, high) = ends(state[var.index()]);
        least += low;
        most += high;
        widest = widest.max(high - low);
        pair = if low < high { [var, pair[0]] } else { pair };
        open += usize::from(low < high);
    }
    let above = Some(total - least).filter(|&room| room >= 0)?;
    let below = Some(most - total).filter(|&room| room >= 0)?;
    if let (2, [a, b]) = (open, pair) {
        let both = above + ends(state[a.index()]).0 + ends(state[b.index()]).0;
        let mirrored = |domain: u64| {
            if both <= 63 {
                domain.reverse_bits() >> (63 - both)
            } else {
                domain.reverse_bits() << (both - 63)
            }
        };
        keep(state, a, mirrored(state[b.index()]), changed)?;
        return keep(state, b, mirrored(state[a.index()]), changed).map(|()| false);
    }
    if widest <= above.min(below) {
        return Some(false);
    }
    for &var in vars {
        let (low, high) = ends(state[var.index()]);
        keep(
            state,
            var,
            low_bits((low + above + 1) as usize) & !low_bits((high - below).max(0) as usize),
            changed,
        )?;
    }
    Some(true)
}
