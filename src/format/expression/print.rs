//! Writes an expression in the native dialect, so that the parser reads back the same rule.

use crate::base::limits::MAGNITUDE;
use crate::base::text::{join, quoted};
use crate::model::domain::ranges_contain;
use crate::model::{Expr, Model, Op, ValueType, VarId};

/// The truths are spelled as comparisons, since a variable or a value may be named `true`.
const TRUE: &str = "0 == 0";
const FALSE: &str = "0 == 1";

/// An end of a range that is past this stands for no bound at all.
const UNBOUNDED: i64 = MAGNITUDE / 2;

pub fn print_rule(model: &Model, rule: &Expr) -> String {
    Printer { model }.truth(rule, Position::Alone)
}

/// A decimal variable is printed as the count of its smallest unit, which is its value in `number`.
pub fn print_number(model: &Model, number: &Expr) -> String {
    Printer { model }.number(number, Position::Alone)
}

/// A name as a rule spells it: in quotes, unless it is an identifier.
pub fn print_name(name: &str) -> String {
    let is_identifier = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_identifier && name != "in" {
        name.into()
    } else {
        quoted(name)
    }
}

/// Where an expression is printed.
#[derive(Clone, Copy)]
enum Position {
    /// As a whole rule, or as the argument of a function.
    Alone,
    /// Beside an operator, so that one with an operator of its own needs brackets.
    Operand,
}

impl Position {
    fn enclose(self, text: String) -> String {
        match self {
            Position::Alone => text,
            Position::Operand => format!("({text})"),
        }
    }
}

struct Printer<'a> {
    model: &'a Model,
}

impl Printer<'_> {
    fn truth(&self, expr: &Expr, position: Position) -> String {
        let text = match expr {
            Expr::Const(0) => return FALSE.into(),
            Expr::Const(_) => return TRUE.into(),
            Expr::Var(var) if self.model.is_truth(expr) => return self.name(*var),
            Expr::Call(Op::And, args) if args.is_empty() => return format!("({TRUE})"),
            Expr::Call(Op::Or, args) if args.is_empty() => return format!("({FALSE})"),
            Expr::Call(Op::AllDifferent, args) => return self.call("all_different", args),
            Expr::Call(Op::Circuit, args) => return self.call("circuit", args),
            Expr::Call(Op::Eq, args) => return self.equality("==", args, position),
            Expr::Call(Op::Ne, args) => return self.equality("!=", args, position),
            Expr::In(subject, ranges) => return self.membership(subject, ranges, position),
            Expr::Table(vars, table) => return self.truth(&table.spelled_out(vars), position),

            Expr::Call(Op::Not, args) => format!("!{}", self.truth(&args[0], Position::Operand)),
            Expr::Call(Op::And, args) => self.join_truths(args, " & "),
            Expr::Call(Op::Or, args) => self.join_truths(args, " | "),
            Expr::Call(Op::Lt, args) => self.join_numbers(args, " < "),
            Expr::Call(Op::Le, args) => self.join_numbers(args, " <= "),
            _ => format!("{} != 0", self.number(expr, Position::Operand)),
        };
        position.enclose(text)
    }

    fn equality(&self, sign: &str, args: &[Expr], position: Position) -> String {
        if let [Expr::Var(var), Expr::Const(code) | Expr::Symbol(code)] = *args
            && self.is_symbolic(var)
        {
            // The parser refuses a word that is not one of the variable's values.
            if !self.model.domain(var).contains(code) {
                return format!("(1 {sign} 0)");
            }
            let name = self.name(var);
            return position.enclose(format!("{name} {sign} {}", self.value(var, code)));
        }
        position.enclose(self.join_numbers(args, &format!(" {sign} ")))
    }

    fn membership(&self, subject: &Expr, ranges: &[(i64, i64)], position: Position) -> String {
        let text = match *subject {
            Expr::Var(var) if self.is_symbolic(var) => self.among_symbols(var, ranges),
            Expr::Var(var) if self.model.domain(var).is_real() => {
                if ranges.is_empty() {
                    return format!("({FALSE})");
                }
                let intervals = ranges.iter().map(|&cells| self.in_interval(var, cells));
                join(intervals, " | ")
            }
            _ => self.among_integers(subject, ranges),
        };
        position.enclose(text)
    }

    fn among_symbols(&self, var: VarId, ranges: &[(i64, i64)]) -> String {
        let codes = self.model.domain(var).listed().iter();
        let members = codes
            .filter(|&&code| ranges_contain(ranges, code))
            .map(|&code| self.value(var, code));
        format!("{} in {{{}}}", self.name(var), join(members, ", "))
    }

    /// An even cell of a real is a point, which the interval includes. An odd one is an open gap.
    fn in_interval(&self, var: VarId, (low, high): (i64, i64)) -> String {
        let (least, greatest) = self.model.domain(var).bounds();
        let first_cell = low.max(least);
        let last_cell = high.min(greatest);

        let name = self.name(var);
        let (from, to) = self.model.show_bounds(var, (first_cell, last_cell));
        let sign = |cell: i64| if cell % 2 == 0 { "<=" } else { "<" };
        format!(
            "{from} {} {name} & {name} {} {to}",
            sign(first_cell),
            sign(last_cell)
        )
    }

    fn among_integers(&self, subject: &Expr, ranges: &[(i64, i64)]) -> String {
        let subject = self.number(subject, Position::Operand);
        let member = |&(low, high): &(i64, i64)| {
            if low == high {
                low.to_string()
            } else {
                format!("{low}..{high}")
            }
        };

        match *ranges {
            [(low, high)] if low < -UNBOUNDED => format!("{subject} <= {high}"),
            [(low, high)] if high > UNBOUNDED => format!("{subject} >= {low}"),
            _ => format!("{subject} in {{{}}}", join(ranges.iter().map(member), ", ")),
        }
    }

    fn number(&self, expr: &Expr, position: Position) -> String {
        match expr {
            Expr::Const(value) => value.to_string(),
            Expr::Symbol(code) => quoted(self.model.symbol(*code)),
            Expr::Var(var) => match self.model.domain(*var).kind {
                ValueType::Number { decimals } if decimals > 0 => {
                    position.enclose(format!("{} * {}", self.name(*var), 10i64.pow(decimals)))
                }
                _ => self.name(*var),
            },
            Expr::Lookup(var, numbers) => self.lookup(*var, numbers, position),
            Expr::Call(op, args) if !op.gives_truth() => self.arithmetic(*op, args, position),
            _ => format!("({})", self.truth(expr, Position::Alone)),
        }
    }

    /// A sum with a term for each value whose number is not 0.
    fn lookup(&self, var: VarId, numbers: &[i64], position: Position) -> String {
        let name = self.name(var);
        let mut terms = Vec::new();
        for (&value, &number) in self.model.domain(var).listed().iter().zip(numbers) {
            if number != 0 {
                terms.push(format!("{number} * ({name} == {})", self.value(var, value)));
            }
        }

        if terms.is_empty() {
            return "0".into();
        }
        position.enclose(terms.join(" + "))
    }

    fn arithmetic(&self, op: Op, args: &[Expr], position: Position) -> String {
        match op {
            Op::Add if args.is_empty() => "0".into(),
            Op::Mul if args.is_empty() => "1".into(),
            Op::Add => position.enclose(self.join_numbers(args, " + ")),
            Op::Mul => position.enclose(self.join_numbers(args, " * ")),
            Op::Mod => position.enclose(self.join_numbers(args, " % ")),
            Op::Neg => format!("-{}", self.number(&args[0], Position::Operand)),
            Op::If => {
                let condition = self.truth(&args[0], Position::Alone);
                format!("if({condition}, {})", self.arguments(&args[1..]))
            }
            Op::Quotient => self.call("ratio", args),
            _ => self.call(&format!("{op:?}").to_lowercase(), args),
        }
    }

    fn call(&self, function: &str, args: &[Expr]) -> String {
        format!("{function}({})", self.arguments(args))
    }

    fn arguments(&self, args: &[Expr]) -> String {
        let printed = args.iter().map(|arg| self.number(arg, Position::Alone));
        join(printed, ", ")
    }

    fn join_numbers(&self, args: &[Expr], sign: &str) -> String {
        let printed = args.iter().map(|arg| self.number(arg, Position::Operand));
        join(printed, sign)
    }

    fn join_truths(&self, args: &[Expr], sign: &str) -> String {
        let printed = args.iter().map(|arg| self.truth(arg, Position::Operand));
        join(printed, sign)
    }

    fn name(&self, var: VarId) -> String {
        print_name(self.model.name(var))
    }

    fn value(&self, var: VarId, value: i64) -> String {
        if self.is_symbolic(var) {
            quoted(self.model.symbol(value))
        } else {
            self.model.show(var, value).into()
        }
    }

    fn is_symbolic(&self, var: VarId) -> bool {
        self.model.domain(var).kind == ValueType::Symbol
    }
}
