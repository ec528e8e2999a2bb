//! Rules and numbers built in code. A term is spelled out in the expression language and read like any
//! other rule, so it is checked in the same way, and explanations can quote it.

use std::ops;

use super::value::Value;
use crate::base::text::{join, quoted};
use crate::format::expression::print_name;
use crate::model::{Model, VarId};

/// A rule or a number over a model's variables.
///
/// `+`, `-`, `*`, `!`, `&` and `|` work on terms. Wherever a term is an argument, a [`VarId`], a
/// [`Value`], or anything that turns into a value will do.
///
/// ```
/// use viable::{ModelBuilder, Term};
///
/// let mut builder = ModelBuilder::new("Trip");
/// let adults = builder.integer("adults", 1..=4);
/// let children = builder.integer("children", 0..=4);
/// let car = builder.choice("car", ["small", "van"]);
///
/// let is_crowd = (Term::of(adults) + children).above(4);
/// builder.rule("a crowd needs a van", is_crowd.implies(Term::of(car).equals("van")));
/// builder.build()?;
/// # Ok::<(), viable::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Term(Node);

#[derive(Clone, Debug)]
enum Node {
    Var(VarId),
    Value(Value),
    /// The number of this name that a variable's value carries.
    Carried(VarId, String),
    Total(String),
    Text(String),
    Prefix(Sign, Box<Term>),
    Infix(Sign, Vec<Term>),
    Call(&'static str, Vec<Term>),
}

/// An operator of the expression language.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Sign {
    text: &'static str,
    precedence: Precedence,
}

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Precedence {
    Unknown,
    Implication,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Negative,
    Atom,
}

impl Precedence {
    fn sign(self, text: &'static str) -> Sign {
        Sign {
            text,
            precedence: self,
        }
    }
}

impl Term {
    /// A variable or a value, as a term.
    pub fn of(operand: impl Into<Term>) -> Term {
        operand.into()
    }

    /// Anything that the expression language can say, such as `if(n == 0, 0, 6 / n)`.
    pub fn from_text(text: impl Into<String>) -> Term {
        Term(Node::Text(text.into()))
    }

    /// The number of this name, such as a price, that a variable's value carries.
    pub fn carried_by(var: VarId, number: impl Into<String>) -> Term {
        Term(Node::Carried(var, number.into()))
    }

    /// The sum of the numbers of this name, over all the variables that carry one.
    pub fn total(number: impl Into<String>) -> Term {
        Term(Node::Total(number.into()))
    }

    /// The sum of any number of terms.
    pub fn sum(terms: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::call("sum", terms)
    }

    /// How many of these hold.
    pub fn count(conditions: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::call("count", conditions)
    }

    /// No two of these are equal.
    pub fn all_different(terms: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::call("all_different", terms)
    }

    /// `self == other`
    pub fn equals(self, other: impl Into<Term>) -> Term {
        self.compared("==", other)
    }

    /// `self != other`
    pub fn differs(self, other: impl Into<Term>) -> Term {
        self.compared("!=", other)
    }

    /// `self < other`
    pub fn below(self, other: impl Into<Term>) -> Term {
        self.compared("<", other)
    }

    /// `self <= other`
    pub fn at_most(self, other: impl Into<Term>) -> Term {
        self.compared("<=", other)
    }

    /// `self > other`
    pub fn above(self, other: impl Into<Term>) -> Term {
        self.compared(">", other)
    }

    /// `self >= other`
    pub fn at_least(self, other: impl Into<Term>) -> Term {
        self.compared(">=", other)
    }

    /// `self => other`
    pub fn implies(self, other: impl Into<Term>) -> Term {
        let sign = Precedence::Implication.sign("=>");
        Term(Node::Infix(sign, vec![self, other.into()]))
    }

    fn call(function: &'static str, terms: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term(Node::Call(
            function,
            terms.into_iter().map(Into::into).collect(),
        ))
    }

    fn compared(self, sign: &'static str, other: impl Into<Term>) -> Term {
        let sign = Precedence::Comparison.sign(sign);
        Term(Node::Infix(sign, vec![self, other.into()]))
    }

    /// A run of one left-associative sign is one node, so that a long sum is not a deep one.
    fn chained(mut self, sign: Sign, other: Term) -> Term {
        match &mut self.0 {
            Node::Infix(own, operands) if *own == sign => {
                operands.push(other);
                self
            }
            _ => Term(Node::Infix(sign, vec![self, other])),
        }
    }

    fn precedence(&self) -> Precedence {
        match &self.0 {
            Node::Text(_) => Precedence::Unknown,
            Node::Prefix(sign, _) | Node::Infix(sign, _) => sign.precedence,
            _ => Precedence::Atom,
        }
    }

    /// The term in the expression language.
    pub(super) fn spelled(&self, model: &Model) -> Result<String, String> {
        let all_spelled = |terms: &[Term], outer: Option<Sign>| {
            let texts = terms.iter().map(|term| term.spelled_under(outer, model));
            texts.collect::<Result<Vec<_>, _>>()
        };
        Ok(match &self.0 {
            Node::Var(var) => print_name(model.check_var(*var)?),
            Node::Value(Value::Symbol(symbol)) => quoted(symbol),
            Node::Value(value) => value.to_string(),
            Node::Carried(var, number) => {
                format!(
                    "{}.{}",
                    print_name(model.check_var(*var)?),
                    print_name(number)
                )
            }
            Node::Total(number) => format!("total({})", print_name(number)),
            Node::Text(text) => text.clone(),
            Node::Prefix(sign, operand) => {
                // Brackets are kept even round a comparison, which would read badly without.
                let tightest = Precedence::Negative.sign(sign.text);
                format!(
                    "{}{}",
                    sign.text,
                    operand.spelled_under(Some(tightest), model)?
                )
            }
            Node::Infix(sign, operands) => join(
                all_spelled(operands, Some(*sign))?,
                &format!(" {} ", sign.text),
            ),
            Node::Call(function, operands) => {
                format!("{function}({})", join(all_spelled(operands, None)?, ", "))
            }
        })
    }

    fn spelled_under(&self, outer: Option<Sign>, model: &Model) -> Result<String, String> {
        let text = self.spelled(model)?;
        Ok(match outer {
            Some(sign) if self.precedence() <= sign.precedence => format!("({text})"),
            _ => text,
        })
    }
}

impl From<VarId> for Term {
    fn from(var: VarId) -> Term {
        Term(Node::Var(var))
    }
}

impl<V: Into<Value>> From<V> for Term {
    fn from(value: V) -> Term {
        Term(Node::Value(value.into()))
    }
}

impl ops::Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        Term(Node::Prefix(Precedence::Not.sign("!"), Box::new(self)))
    }
}

impl ops::Neg for Term {
    type Output = Term;

    fn neg(self) -> Term {
        Term(Node::Prefix(Precedence::Negative.sign("-"), Box::new(self)))
    }
}

impl<T: Into<Term>> ops::Add<T> for Term {
    type Output = Term;

    fn add(self, other: T) -> Term {
        self.chained(Precedence::Sum.sign("+"), other.into())
    }
}

impl<T: Into<Term>> ops::Sub<T> for Term {
    type Output = Term;

    fn sub(self, other: T) -> Term {
        self.chained(Precedence::Sum.sign("-"), other.into())
    }
}

impl<T: Into<Term>> ops::Mul<T> for Term {
    type Output = Term;

    fn mul(self, other: T) -> Term {
        self.chained(Precedence::Product.sign("*"), other.into())
    }
}

impl<T: Into<Term>> ops::BitAnd<T> for Term {
    type Output = Term;

    fn bitand(self, other: T) -> Term {
        self.chained(Precedence::And.sign("&"), other.into())
    }
}

impl<T: Into<Term>> ops::BitOr<T> for Term {
    type Output = Term;

    fn bitor(self, other: T) -> Term {
        self.chained(Precedence::Or.sign("|"), other.into())
    }
}
