//! Rules that give a variable its value, as `price == total(price)` does.

use crate::model::{Expr, Model, Op, ValueType, VarId};

/// `var * scale == value`.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub var: VarId,
    pub scale: i64,
    pub value: &'a Expr,
}

impl<'a> Definition<'a> {
    /// `None` unless the rule equates a number with a formula over others.
    pub fn of(model: &Model, rule: &'a Expr) -> Option<Definition<'a>> {
        let Expr::Call(Op::Eq, sides) = rule else {
            return None;
        };

        for (side, value) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            let Scaled { core, scale } = Scaled::of(side);
            let &Expr::Var(var) = core else {
                continue;
            };
            if matches!(model.domain(var).kind, ValueType::Bool | ValueType::Symbol) {
                continue;
            }

            let scope = value.scope();
            let is_formula = !matches!(Scaled::of(value).core, Expr::Var(_)) && !scope.is_empty();
            if is_formula && !scope.contains(&var) {
                return Some(Definition { var, scale, value });
            }
        }
        None
    }
}

/// An expression as `core * scale`, where the scale is positive.
pub struct Scaled<'a> {
    pub core: &'a Expr,
    pub scale: i64,
}

impl<'a> Scaled<'a> {
    pub fn of(expr: &'a Expr) -> Scaled<'a> {
        if let Expr::Call(Op::Mul, factors) = expr
            && let [inner, Expr::Const(factor @ 1..)] | [Expr::Const(factor @ 1..), inner] =
                &factors[..]
        {
            let Scaled { core, scale } = Scaled::of(inner);
            if let Some(scale) = scale.checked_mul(*factor) {
                return Scaled { core, scale };
            }
        }
        Scaled {
            core: expr,
            scale: 1,
        }
    }
}
