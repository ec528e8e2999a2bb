//! From tokens to a syntax tree, by precedence climbing (Richards, as described in Norvell,
//! "Parsing Expressions by Recursive Descent").

use super::lexer::{Dialect, Lexer, Token};
use super::syntax::{Form, Operator, Syntax, too_deep};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{DEPTH, TERMS};
use crate::model::Decimal;

/// The most terms in one expression.
const MOST_TERMS: usize = TERMS / 4;
/// The deepest that the parser recurses. Brackets count here, though they add nothing to the tree.
const MOST_NESTING: usize = 2 * DEPTH;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Equivalence,
    Implication,
    Disjunction,
    Conjunction,
    Negation,
    Comparison,
    Sum,
    Product,
    Sign,
}

impl Precedence {
    const LOOSEST: Precedence = Precedence::Equivalence;

    fn next_tighter(self) -> Precedence {
        match self {
            Precedence::Equivalence => Precedence::Implication,
            Precedence::Implication => Precedence::Disjunction,
            Precedence::Disjunction => Precedence::Conjunction,
            Precedence::Conjunction => Precedence::Negation,
            Precedence::Negation => Precedence::Comparison,
            Precedence::Comparison => Precedence::Sum,
            Precedence::Sum => Precedence::Product,
            Precedence::Product | Precedence::Sign => Precedence::Sign,
        }
    }
}

/// An operator that stands between its operands.
#[derive(Clone, Copy)]
struct Infix {
    operator: Operator,
    precedence: Precedence,
}

impl Infix {
    fn of(token: &Token) -> Option<Infix> {
        let (operator, precedence) = match token {
            Token::Sign("<=>") => (Operator::Iff, Precedence::Equivalence),
            Token::Sign("=>") => (Operator::Implies, Precedence::Implication),
            Token::Sign("|") => (Operator::Or, Precedence::Disjunction),
            Token::Sign("&") => (Operator::And, Precedence::Conjunction),
            Token::Sign("==") => (Operator::Equal, Precedence::Comparison),
            Token::Sign("!=") => (Operator::NotEqual, Precedence::Comparison),
            Token::Sign("<=") => (Operator::AtMost, Precedence::Comparison),
            Token::Sign(">=") => (Operator::AtLeast, Precedence::Comparison),
            Token::Sign("<") => (Operator::Less, Precedence::Comparison),
            Token::Sign(">") => (Operator::Greater, Precedence::Comparison),
            Token::Word("in") => (Operator::In, Precedence::Comparison),
            Token::Sign("+") => (Operator::Add, Precedence::Sum),
            Token::Sign("-") => (Operator::Negate, Precedence::Sum),
            Token::Sign("*") => (Operator::Multiply, Precedence::Product),
            Token::Sign("/") => (Operator::Divide, Precedence::Product),
            Token::Sign("%") => (Operator::Remainder, Precedence::Product),
            _ => return None,
        };
        Some(Infix {
            operator,
            precedence,
        })
    }
}

/// Parses one expression, and leaves the lexer on what follows it.
pub fn parse_next(lexer: &mut Lexer) -> Result<Syntax, Fault> {
    let mut parser = Parser {
        lexer,
        nesting: 0,
        terms: 0,
    };
    parser.expression(Precedence::LOOSEST)
}

struct Parser<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    nesting: usize,
    terms: usize,
}

impl Parser<'_, '_> {
    /// An expression whose operators bind at least as tightly as `loosest`.
    fn expression(&mut self, loosest: Precedence) -> Result<Syntax, Fault> {
        self.nesting += 1;
        self.terms += 1;
        if self.nesting > MOST_NESTING {
            return Err(too_deep(self.lexer.at));
        }
        if self.terms > MOST_TERMS {
            fault!(
                self.lexer.at,
                "one expression passes the limit of {MOST_TERMS} terms"
            );
        }

        let mut left = self.operand()?;
        let mut has_comparison = false;
        while let Some(infix) = Infix::of(&self.lexer.token)
            && infix.precedence >= loosest
        {
            if infix.precedence == Precedence::Comparison {
                if has_comparison {
                    fault!(self.lexer.at, "comparisons do not chain: join them with &");
                }
                has_comparison = true;
            }
            left = self.operation(left, infix)?;
        }

        self.nesting -= 1;
        Ok(left)
    }

    /// The current operator, applied to `left` and to what follows.
    fn operation(&mut self, left: Syntax, infix: Infix) -> Result<Syntax, Fault> {
        let at = self.lexer.at;
        self.lexer.advance()?;

        match infix.operator {
            Operator::In => {
                let mut operands = vec![left];
                operands.extend(self.list("{", "}", Self::set_member)?);
                Syntax::new(at, Form::Operation(Operator::In, operands))
            }
            Operator::Negate => {
                let subtrahend = self.expression(infix.precedence.next_tighter())?;
                let negated = Syntax::new(at, Form::Operation(Operator::Negate, vec![subtrahend]))?;
                left.join(at, Operator::Add, negated)
            }
            // It groups to the right, though in UVL to the left like all others.
            Operator::Implies if self.lexer.dialect == Dialect::Native => {
                let conclusion = self.expression(infix.precedence)?;
                left.join(at, Operator::Implies, conclusion)
            }
            operator => {
                let right = self.expression(infix.precedence.next_tighter())?;
                left.join(at, operator, right)
            }
        }
    }

    fn operand(&mut self) -> Result<Syntax, Fault> {
        let at = self.lexer.at;
        let form = match &self.lexer.token {
            Token::Word(_) | Token::Quoted(_) => self.name_or_call()?,
            &Token::Number(number) => {
                self.lexer.advance()?;
                Form::Number(number)
            }
            Token::Text(text) => {
                let text = text.clone();
                self.lexer.advance()?;
                Form::Text(text)
            }
            Token::Sign("!") => {
                self.lexer.advance()?;
                Form::Operation(Operator::Not, vec![self.expression(Precedence::Negation)?])
            }
            Token::Sign("-") => {
                self.lexer.advance()?;
                negative(self.expression(Precedence::Sign)?)
            }
            Token::Sign("(") => {
                self.lexer.advance()?;
                let inner = self.expression(Precedence::LOOSEST)?;
                self.lexer.expect(")")?;
                return Ok(inner);
            }
            _ => return Err(self.lexer.unexpected("a name, a number or \"(\"")),
        };
        Syntax::new(at, form)
    }

    fn name_or_call(&mut self) -> Result<Form, Fault> {
        let is_quoted = matches!(self.lexer.token, Token::Quoted(_));
        let mut path = self.lexer.path()?;

        if path.len() == 1 && is_quoted {
            Ok(Form::Quoted(path.remove(0)))
        } else if path.len() == 1 && self.lexer.sees("(") {
            let operands = self.list("(", ")", |parser| parser.expression(Precedence::LOOSEST))?;
            Ok(Form::Call(path.remove(0), operands))
        } else {
            Ok(Form::Name(path))
        }
    }

    /// An expression, or a range between two.
    fn set_member(&mut self) -> Result<Syntax, Fault> {
        let first = self.expression(Precedence::LOOSEST)?;
        let at = self.lexer.at;
        if !self.lexer.eat("..")? {
            return Ok(first);
        }

        let last = self.expression(Precedence::LOOSEST)?;
        Syntax::new(at, Form::Operation(Operator::Range, vec![first, last]))
    }

    /// Items between brackets, set apart by commas. A comma may also follow the last.
    fn list(
        &mut self,
        open: &str,
        close: &str,
        item: fn(&mut Self) -> Result<Syntax, Fault>,
    ) -> Result<Vec<Syntax>, Fault> {
        self.lexer.expect(open)?;

        let mut items = Vec::new();
        while !self.lexer.eat(close)? {
            items.push(item(self)?);
            if !self.lexer.sees(close) && !self.lexer.eat(",")? {
                return Err(self.lexer.unexpected(&format!("\",\" or \"{close}\"")));
            }
        }
        Ok(items)
    }
}

/// A minus before a number is part of that number.
fn negative(operand: Syntax) -> Form {
    match operand.form {
        Form::Number(number) => Form::Number(Decimal {
            units: -number.units,
            ..number
        }),
        _ => Form::Operation(Operator::Negate, vec![operand]),
    }
}
