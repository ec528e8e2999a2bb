//! Recognises the rules that keep variables apart, each perhaps moved by a constant.

use super::super::layout::Layout;
use super::super::peers::Peers;
use super::super::word::TOP;
use crate::model::{Expr, Op, VarId};

/// A variable, and the value of its operand at bit 0.
#[derive(Clone, Copy)]
struct Operand {
    var: VarId,
    base: i64,
}

/// An all-different, or a disequality.
pub struct Distinct {
    operands: Vec<Operand>,
}

/// Reads a variable plus constants.
fn operand(layout: &Layout, expr: &Expr) -> Option<Operand> {
    match expr {
        Expr::Var(var) => Some(Operand {
            var: *var,
            base: layout.base(*var)?,
        }),
        Expr::Call(Op::Add, args) => {
            let mut found = None;
            let mut offset = 0;
            for arg in args {
                if arg.scope().is_empty() {
                    offset += layout.model.evaluate(arg, &|_| 0)?;
                } else if found.replace(operand(layout, arg)?).is_some() {
                    return None;
                }
            }
            let Operand { var, base } = found?;
            let base = base + offset;
            Some(Operand { var, base })
        }
        _ => None,
    }
}

impl Distinct {
    pub fn of(layout: &Layout, rule: &Expr) -> Option<Distinct> {
        let Expr::Call(Op::AllDifferent | Op::Ne, args) = rule else {
            return None;
        };
        let operands = args.iter().map(|arg| operand(layout, arg));
        let mut operands: Vec<_> = operands.collect::<Option<_>>()?;
        operands.sort_by_key(|operand| operand.var);
        let repeats = operands.windows(2).any(|pair| pair[0].var == pair[1].var);
        (!repeats).then_some(Distinct { operands })
    }

    /// In rising order.
    pub fn vars(&self) -> Vec<VarId> {
        self.operands.iter().map(|operand| operand.var).collect()
    }

    /// Whether its variables are all peers by it.
    pub fn is_aligned(&self) -> bool {
        self.operands
            .windows(2)
            .all(|pair| pair[0].base == pair[1].base)
    }

    pub fn add_to(&self, peers: &mut Peers) {
        for (at, a) in self.operands.iter().enumerate() {
            for b in &self.operands[at + 1..] {
                let shift = a.base - b.base;
                if shift.abs() <= TOP {
                    peers.add(a.var, b.var, shift);
                }
            }
        }
    }
}
