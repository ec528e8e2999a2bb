//! The functional notation of both versions, such as `le(add(x,1),y)`, by recursive descent.

use crate::base::limits::{DEPTH, MAGNITUDE};
use crate::model::{Expr, Op};

/// The most terms that the copies of one operand may come to. Nested copies could else explode.
const MOST_COPIED_TERMS: usize = 1 << 20;

/// Gives the meaning of a word that is not a call.
type Leaf<'a> = &'a dyn Fn(&str) -> Result<Expr, String>;

pub fn parse(text: &str, leaf: Leaf) -> Result<Expr, String> {
    let mut parser = Parser { rest: text, leaf };
    let expr = parser.expression(0)?;
    match parser.rest.split_whitespace().next() {
        None => Ok(expr),
        Some(extra) => Err(format!("unexpected \"{extra}\" after the expression")),
    }
}

struct Parser<'a> {
    rest: &'a str,
    leaf: Leaf<'a>,
}

impl<'a> Parser<'a> {
    /// Empty if a bracket, a comma or the end comes next.
    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let ends_word = |c: char| "(),".contains(c) || c.is_whitespace();
        let (word, rest) = text.split_at(text.find(ends_word).unwrap_or(text.len()));
        self.rest = rest;
        word
    }

    /// Passes the sign if it comes next.
    fn eat(&mut self, sign: char) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(sign) else {
            return false;
        };
        self.rest = rest;
        true
    }

    fn expression(&mut self, depth: usize) -> Result<Expr, String> {
        if depth > DEPTH {
            return Err(format!(
                "the expression is nested past the limit of {DEPTH} levels"
            ));
        }

        let word = self.word();
        if word.is_empty() {
            return Err("an operand is missing in the expression".into());
        }
        if !self.eat('(') {
            return (self.leaf)(word);
        }

        if word.eq_ignore_ascii_case("in") || word.eq_ignore_ascii_case("notin") {
            self.membership(word, depth)
        } else {
            apply(word, self.operands(depth)?)
        }
    }

    /// Reads up to the closing bracket.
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

    /// What follows the bracket in `in(x,set(1,2))`, or in `notin`.
    fn membership(&mut self, operator: &str, depth: usize) -> Result<Expr, String> {
        let malformed = || format!("{operator} takes an operand and a set(...)");

        let subject = self.expression(depth + 1)?;
        let opens_set = self.eat(',') && self.word().eq_ignore_ascii_case("set") && self.eat('(');
        if !opens_set {
            return Err(malformed());
        }
        let members = self.operands(depth)?;
        if !self.eat(')') {
            return Err(malformed());
        }

        let inside = one_of(subject.clone(), &members)?;
        if operator.eq_ignore_ascii_case("in") {
            Ok(inside)
        } else {
            outside(subject, inside)
        }
    }
}

fn check_copies(expr: &Expr, copies: usize) -> Result<(), String> {
    if copies > 1 && expr.size().saturating_mul(copies) > MOST_COPIED_TERMS {
        return Err(format!(
            "an operand expands past the limit of {MOST_COPIED_TERMS} terms"
        ));
    }
    Ok(())
}

/// The subject equals one of the members.
pub fn one_of(subject: Expr, members: &[Expr]) -> Result<Expr, String> {
    let as_range = |member: &Expr| match *member {
        Expr::Const(value) | Expr::Symbol(value) => Some((value, value)),
        _ => None,
    };
    if let Some(ranges) = members.iter().map(as_range).collect::<Option<Vec<_>>>() {
        return Ok(subject.within(ranges));
    }

    check_copies(&subject, members.len())?;
    let equals = |member: &Expr| subject.clone().equals(member.clone());
    Ok(Expr::any(members.iter().map(equals)))
}

/// The opposite of a membership, which like any comparison is false where its subject has no value.
pub fn outside(subject: Expr, inside: Expr) -> Result<Expr, String> {
    check_copies(&subject, 2)?;

    let mut may_be_undefined = false;
    subject.visit(&mut |node| {
        if let Expr::Call(Op::Div | Op::Mod | Op::Pow | Op::Element, _) = node {
            may_be_undefined = true;
        }
    });

    if may_be_undefined {
        let is_defined = subject.between(-MAGNITUDE, MAGNITUDE);
        Ok(Expr::all([is_defined, inside.negated()]))
    } else {
        Ok(inside.negated())
    }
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
        ("xor", 3..) => {
            let true_ones = Expr::sum(args.into_iter().map(as_truth));
            Op::Mod.of([true_ones, Expr::Const(2)]).equals(1)
        }
        ("iff", 2..) => return apply("eq", args.into_iter().map(as_truth).collect()),
        ("ne", 3..) => Op::AllDifferent.of(args),
        ("eq" | "ne" | "lt" | "le" | "gt" | "ge", 2) => {
            compare(&operator, args.remove(0), args.remove(0))?
        }
        ("eq" | "lt" | "le" | "gt" | "ge", 3..) => chain(&operator, &args)?,
        (_, count) => return Err(format!("{name} with {count} operands is not supported")),
    })
}

/// Each operand compares so with the next.
fn chain(operator: &str, args: &[Expr]) -> Result<Expr, String> {
    for arg in args {
        check_copies(arg, 2)?;
    }

    let mut links = Vec::new();
    for pair in args.windows(2) {
        links.push(compare(operator, pair[0].clone(), pair[1].clone())?);
    }
    Ok(Expr::all(links))
}
