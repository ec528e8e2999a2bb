//! Writes an expression so that the parser reads back the same rule.

use crate::base::limits::MAGNITUDE;
use crate::base::text::{join, quoted};
use crate::model::domain::ranges_contain;
use crate::model::{Decimal, Expr, Model, Op, ValueType, VarId};

pub fn print(model: &Model, rule: &Expr, as_truth: bool) -> String {
    let printer = Printer(model);
    if as_truth {
        printer.truth(rule, true)
    } else {
        printer.number(rule, true)
    }
}

/// A variable's name as a rule spells it.
pub fn print_name(model: &Model, var: VarId) -> String {
    Printer(model).name(var)
}

/// In every method, `bare` means that no brackets are needed round the result.
struct Printer<'a>(&'a Model);

fn bracketed(text: String, bare: bool) -> String {
    if bare { text } else { format!("({text})") }
}

impl Printer<'_> {
    fn name(&self, var: VarId) -> String {
        let name = self.0.name(var);
        let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if plain && !name.starts_with(|c: char| c.is_ascii_digit()) && name != "in" {
            name.into()
        } else {
            quoted(name)
        }
    }

    fn is_symbolic(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Var(var) if self.0.domain(*var).kind == ValueType::Symbol)
    }

    fn value(&self, var: VarId, value: i64) -> String {
        match self.0.domain(var).kind {
            ValueType::Symbol => quoted(self.0.symbol(value)),
            _ => self.0.show(var, value).into(),
        }
    }

    fn infix(&self, sign: &str, parts: Vec<String>, empty: &str, bare: bool) -> String {
        if parts.is_empty() {
            empty.into()
        } else {
            bracketed(parts.join(sign), bare)
        }
    }

    fn truth(&self, expr: &Expr, bare: bool) -> String {
        let truths = |args: &[Expr]| args.iter().map(|arg| self.truth(arg, false)).collect();
        match expr {
            Expr::Const(value) => if *value == 0 { "0 == 1" } else { "0 == 0" }.into(),
            Expr::Var(var) if self.0.is_truth(expr) => self.name(*var),
            Expr::Call(Op::Not, args) => {
                bracketed(format!("!{}", self.truth(&args[0], false)), bare)
            }
            Expr::Call(Op::And, args) => self.infix(" & ", truths(args), "(0 == 0)", bare),
            Expr::Call(Op::Or, args) => self.infix(" | ", truths(args), "(0 == 1)", bare),
            Expr::Call(op @ (Op::Eq | Op::Ne), args)
                if let [Expr::Var(var), Expr::Const(code) | Expr::Symbol(code)] = args[..]
                    && self.is_symbolic(&args[0]) =>
            {
                let sign = if *op == Op::Eq { "==" } else { "!=" };
                if self.0.domain(var).contains(code) {
                    bracketed(
                        format!("{} {sign} {}", self.name(var), self.value(var, code)),
                        bare,
                    )
                } else {
                    format!("(1 {sign} 0)")
                }
            }
            Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), args) => {
                let sign = [(Op::Eq, " == "), (Op::Ne, " != "), (Op::Lt, " < ")]
                    .iter()
                    .find(|&&(own, _)| own == *op);
                self.infix(
                    sign.map_or(" <= ", |&(_, sign)| sign),
                    self.numbers(args, false),
                    "",
                    bare,
                )
            }
            Expr::Call(Op::AllDifferent, args) => self.call("all_different", args),
            Expr::Call(Op::Circuit, args) => self.call("circuit", args),
            Expr::In(inner, ranges) => self.member(inner, ranges, bare),
            Expr::Table(vars, table) => self.truth(&table.spelled_out(vars), bare),
            _ => bracketed(format!("{} != 0", self.number(expr, false)), bare),
        }
    }

    fn member(&self, inner: &Expr, ranges: &[(i64, i64)], bare: bool) -> String {
        if let Expr::Var(var) = *inner {
            let domain = self.0.domain(var);
            if self.is_symbolic(inner) {
                let inside = domain
                    .listed()
                    .iter()
                    .filter(|&&code| ranges_contain(ranges, code));
                return bracketed(
                    format!(
                        "{} in {{{}}}",
                        self.name(var),
                        join(inside.map(|&v| self.value(var, v)), ", ")
                    ),
                    bare,
                );
            }
            if domain.is_real() {
                let range = |&(low, high): &(i64, i64)| {
                    let ends = (low.max(domain.bounds().0), high.min(domain.bounds().1));
                    let (from, to) = self.0.show_bounds(var, ends);
                    let sign = |cell: i64| if cell % 2 == 0 { "<=" } else { "<" };
                    format!(
                        "{from} {} {name} & {name} {} {to}",
                        sign(ends.0),
                        sign(ends.1),
                        name = self.name(var)
                    )
                };
                return self.infix(" | ", ranges.iter().map(range).collect(), "(0 == 1)", bare);
            }
        }
        let most = MAGNITUDE / 2;
        let subject = self.number(inner, false);
        let member = |&(low, high): &(i64, i64)| {
            if low == high {
                low.to_string()
            } else {
                format!("{low}..{high}")
            }
        };
        let text = match *ranges {
            [(low, high)] if low < -most => format!("{subject} <= {high}"),
            [(low, high)] if high > most => format!("{subject} >= {low}"),
            _ => format!("{subject} in {{{}}}", join(ranges.iter().map(member), ", ")),
        };
        bracketed(text, bare)
    }

    fn numbers(&self, args: &[Expr], bare: bool) -> Vec<String> {
        args.iter().map(|arg| self.number(arg, bare)).collect()
    }

    fn call(&self, function: &str, args: &[Expr]) -> String {
        format!("{function}({})", self.numbers(args, true).join(", "))
    }

    fn number(&self, expr: &Expr, bare: bool) -> String {
        let (op, args) = match expr {
            Expr::Const(value) => return value.to_string(),
            Expr::Symbol(code) => return quoted(self.0.symbol(*code)),
            Expr::Var(var) => {
                return match self.0.domain(*var).kind {
                    ValueType::Number {
                        decimals: decimals @ 1..,
                    } => {
                        let unit = Decimal { units: 1, decimals }.denominator();
                        bracketed(format!("{} * {unit}", self.name(*var)), bare)
                    }
                    _ => self.name(*var),
                };
            }
            Expr::Lookup(var, numbers) => {
                let cases = self
                    .0
                    .domain(*var)
                    .listed()
                    .iter()
                    .zip(numbers.iter())
                    .filter(|&(_, number)| *number != 0);
                let term = |(&value, number)| {
                    format!(
                        "{number} * ({} == {})",
                        self.name(*var),
                        self.value(*var, value)
                    )
                };
                return self.infix(" + ", cases.map(term).collect(), "0", bare);
            }
            Expr::Call(op, args) if !op.gives_truth() => (*op, &args[..]),
            _ => return format!("({})", self.truth(expr, true)),
        };
        match op {
            Op::Add => self.infix(" + ", self.numbers(args, false), "0", bare),
            Op::Mul => self.infix(" * ", self.numbers(args, false), "1", bare),
            Op::Mod => self.infix(" % ", self.numbers(args, false), "", bare),
            Op::Neg => format!("-{}", self.number(&args[0], false)),
            Op::If => format!(
                "if({}, {})",
                self.truth(&args[0], true),
                self.numbers(&args[1..], true).join(", ")
            ),
            Op::Quotient => self.call("ratio", args),
            _ => self.call(&format!("{op:?}").to_lowercase(), args),
        }
    }
}
