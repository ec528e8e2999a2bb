//! The functional notation of both versions, such as `le(add(x,1),y)`.

use crate::base::limits::{DEPTH, MAGNITUDE};
use crate::model::{Expr, Op};

type Leaf<'a> = dyn FnMut(&str) -> Result<Expr, String> + 'a;

pub fn parse(text: &str, leaf: &mut Leaf) -> Result<Expr, String> {
    let mut parser = Parser { rest: text, leaf };
    let expr = parser.expression(0)?;
    match parser.rest.split_whitespace().next() {
        None => Ok(expr),
        Some(extra) => Err(format!("unexpected \"{extra}\" after the expression")),
    }
}

struct Parser<'t, 'l, 'a> {
    rest: &'t str,
    leaf: &'l mut Leaf<'a>,
}

impl<'t> Parser<'t, '_, '_> {
    fn word(&mut self) -> &'t str {
        let text = self.rest.trim_start();
        let word;
        (word, self.rest) = text.split_at(
            text.find(|c: char| "(),".contains(c) || c.is_whitespace())
                .unwrap_or(text.len()),
        );
        word
    }

    fn eat(&mut self, sign: char) -> bool {
        self.rest
            .trim_start()
            .strip_prefix(sign)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn operands(&mut self, depth: usize) -> Result<Vec<Expr>, String> {
        let mut args = Vec::new();
        while !self.eat(')') {
            if !args.is_empty() && !self.eat(',') {
                return Err("expected \",\" or \")\" in the expression".into());
            }
            args.push(self.expression(depth + 1)?);
        }
        Ok(args)
    }

    fn expression(&mut self, depth: usize) -> Result<Expr, String> {
        if depth > DEPTH {
            return Err(format!(
                "the expression is nested past the limit of {DEPTH} levels"
            ));
        }
        match self.word() {
            "" => Err("an operand is missing in the expression".into()),
            word if !self.eat('(') => (self.leaf)(word),
            word if word.eq_ignore_ascii_case("in") || word.eq_ignore_ascii_case("notin") => {
                let subject = self.expression(depth + 1)?;
                let opens =
                    self.eat(',') && self.word().eq_ignore_ascii_case("set") && self.eat('(');
                let members = if opens {
                    self.operands(depth)?
                } else {
                    Vec::new()
                };
                if !opens || !self.eat(')') {
                    return Err(format!("{word} takes an operand and a set(...)"));
                }
                let inside = one_of(subject.clone(), &members)?;
                if word.eq_ignore_ascii_case("in") {
                    Ok(inside)
                } else {
                    outside(subject, inside)
                }
            }
            word => apply(word, self.operands(depth)?),
        }
    }
}

/// Refuses to copy an operand so often that nested copies could explode.
fn copyable(expr: &Expr, times: usize) -> Result<(), String> {
    const MOST: usize = 1 << 20;
    if times > 1 && expr.size().saturating_mul(times) > MOST {
        return Err(format!("an operand expands past the limit of {MOST} terms"));
    }
    Ok(())
}

pub fn one_of(subject: Expr, members: &[Expr]) -> Result<Expr, String> {
    let constant = |member: &Expr| {
        if let Expr::Const(value) | Expr::Symbol(value) = *member {
            Some((value, value))
        } else {
            None
        }
    };
    if let Some(ranges) = members.iter().map(constant).collect::<Option<Vec<_>>>() {
        return Ok(subject.within(ranges));
    }
    copyable(&subject, members.len())?;
    Ok(Expr::any(
        members
            .iter()
            .map(|member| subject.clone().equals(member.clone())),
    ))
}

/// The opposite of a membership, which like any comparison is false where its subject has no value.
pub fn outside(subject: Expr, inside: Expr) -> Result<Expr, String> {
    let mut partial = false;
    subject.visit(&mut |node| {
        partial |= matches!(
            node,
            Expr::Call(Op::Div | Op::Mod | Op::Pow | Op::Element, _)
        )
    });
    copyable(&subject, 2)?;
    Ok(if partial {
        Expr::all([subject.between(-MAGNITUDE, MAGNITUDE), inside.negated()])
    } else {
        inside.negated()
    })
}

pub fn compare(operator: &str, a: Expr, b: Expr) -> Result<Expr, String> {
    Ok(match operator {
        "eq" => a.equals(b),
        "ne" => a.differs(b),
        "lt" => a.below(b),
        "le" => a.at_most(b),
        "gt" => b.below(a),
        "ge" => a.at_least(b),
        _ => return Err(format!("the operator {operator} is not supported")),
    })
}

fn as_truth(expr: Expr) -> Expr {
    if expr.gives_truth() {
        expr
    } else {
        expr.differs(0)
    }
}

fn apply(name: &str, mut args: Vec<Expr>) -> Result<Expr, String> {
    let operator = name.to_ascii_lowercase();
    Ok(match (operator.as_str(), args.len()) {
        ("neg", 1) => Op::Neg.of(args),
        ("abs", 1) => Op::Abs.of(args),
        ("not", 1) => Op::Not.of(args),
        ("sqr", 1) => Op::Pow.of([args.remove(0), Expr::Const(2)]),
        ("add", 1..) => Op::Add.of(args),
        ("mul", 1..) => Op::Mul.of(args),
        ("min", 1..) => Op::Min.of(args),
        ("max", 1..) => Op::Max.of(args),
        ("and", 1..) => Op::And.of(args),
        ("or", 1..) => Op::Or.of(args),
        ("div", 2) => Op::Div.of(args),
        ("mod", 2) => Op::Mod.of(args),
        ("pow", 2) => Op::Pow.of(args),
        ("if", 3) => Op::If.of(args),
        ("sub", 2) => args.remove(0).minus(args.remove(0)),
        ("dist", 2) => args.remove(0).distance(args.remove(0)),
        ("imp", 2) => args.remove(0).implies(args.remove(0)),
        ("xor", 2) => Op::Ne.of(args.into_iter().map(as_truth)),
        ("xor", 3..) => Op::Mod
            .of([Expr::sum(args.into_iter().map(as_truth)), Expr::Const(2)])
            .equals(1),
        ("iff", 2..) => return apply("eq", args.into_iter().map(as_truth).collect()),
        ("ne", 3..) => Op::AllDifferent.of(args),
        ("eq" | "ne" | "lt" | "le" | "gt" | "ge", 2) => {
            compare(&operator, args.remove(0), args.remove(0))?
        }
        ("eq" | "lt" | "le" | "gt" | "ge", 3..) => {
            args.iter().try_for_each(|arg| copyable(arg, 2))?;
            Expr::all(
                args.windows(2)
                    .map(|pair| compare(&operator, pair[0].clone(), pair[1].clone()))
                    .collect::<Result<Vec<_>, _>>()?,
            )
        }
        (_, count) => return Err(format!("{name} with {count} operands is not supported")),
    })
}
