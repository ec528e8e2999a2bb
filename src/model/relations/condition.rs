//! A test of one variable, such as `cores >= 6`.

use crate::base::bits::{low_bits, ones};
use crate::model::{Expr, Model, Op, VarId};

/// A variable with up to this many values has them as bits.
const FEW_VALUES: usize = u64::BITS as usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub var: VarId,
    pub values: Values,
}

/// The values that pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Values {
    /// A bit for each position in the domain.
    Among(u64),
    Inside {
        low: i64,
        high: i64,
    },
    Outside {
        low: i64,
        high: i64,
    },
}

/// `None` if the values are too many to be bits.
fn all_positions(model: &Model, var: VarId) -> Option<u64> {
    let count = model.domain(var).listed().len();
    (1..=FEW_VALUES).contains(&count).then(|| low_bits(count))
}

impl Condition {
    /// What `test`, which mentions only `var`, asks of it. Of a variable with many values, only
    /// comparisons with a constant are understood.
    pub fn of(model: &Model, var: VarId, test: &Expr) -> Option<Condition> {
        if all_positions(model, var).is_none() {
            let values = interval(model, var, test)?;
            return Some(Condition { var, values });
        }

        let mut positions = 0;
        for (position, passes) in model.allowed(test, var)?.into_iter().enumerate() {
            positions |= u64::from(passes) << position;
        }
        let values = Values::Among(positions);
        Some(Condition { var, values })
    }

    pub fn equal(model: &Model, var: VarId, value: i64) -> Option<Condition> {
        Condition::of(model, var, &Expr::Var(var).between(value, value))
    }

    pub fn negated(self, model: &Model) -> Condition {
        let values = match self.values {
            Values::Among(positions) => {
                Values::Among(all_positions(model, self.var).unwrap_or(0) & !positions)
            }
            Values::Inside { low, high } => Values::Outside { low, high },
            Values::Outside { low, high } => Values::Inside { low, high },
        };
        Condition { values, ..self }
    }

    pub fn is_never_met(self) -> bool {
        self.values == Values::Among(0)
    }

    pub fn admits(self, model: &Model, value: i64) -> bool {
        match self.values {
            Values::Among(positions) => {
                let position = model.domain(self.var).position(value);
                position.is_some_and(|position| positions >> position & 1 == 1)
            }
            Values::Inside { low, high } => (low..=high).contains(&value),
            Values::Outside { low, high } => !(low..=high).contains(&value),
        }
    }

    /// The values that pass. `None` if the variable has too many to name.
    pub fn listed(self, model: &Model) -> Option<Vec<i64>> {
        let Values::Among(positions) = self.values else {
            return None;
        };
        let all = model.domain(self.var).listed();
        Some(ones(positions).map(|position| all[position]).collect())
    }
}

fn interval(model: &Model, var: VarId, test: &Expr) -> Option<Values> {
    let domain = model.domain(var);
    if domain.is_real() {
        return None;
    }

    let (least, most) = domain.bounds();
    let (low, high) = match test {
        Expr::In(subject, ranges) => match (&**subject, &ranges[..]) {
            (Expr::Var(_), &[only]) => only,
            _ => return None,
        },
        Expr::Call(op, args) => match (op, &args[..]) {
            (Op::Eq, [Expr::Var(_), Expr::Const(value) | Expr::Symbol(value)]) => (*value, *value),
            (Op::Le, [Expr::Var(_), Expr::Const(bound)]) => (least, *bound),
            (Op::Lt, [Expr::Var(_), Expr::Const(bound)]) => (least, bound - 1),
            (Op::Le, [Expr::Const(bound), Expr::Var(_)]) => (*bound, most),
            (Op::Lt, [Expr::Const(bound), Expr::Var(_)]) => (bound + 1, most),
            _ => return None,
        },
        _ => return None,
    };

    let (low, high) = (low.max(least), high.min(most));
    (low <= high).then_some(Values::Inside { low, high })
}
