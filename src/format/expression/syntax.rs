//! From tokens to a tree, by precedence climbing. Names are not yet looked up.

use super::{Dialect, Lexer, Token};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{DEPTH, TERMS};
use crate::model::Decimal;

#[derive(Clone, Debug)]
pub struct Syntax {
    pub at: usize,
    pub form: Form,
    height: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(Decimal),
    Name(Vec<String>),
    /// A word that was put in quotes on its own: a value if it can be one, else a name.
    Quoted(String),
    Text(String),
    /// A sign or a function, and its operands. `in` has its subject and then its members.
    Apply(String, Vec<Syntax>),
}

/// Loosest first. `!` and unary minus are prefixes.
const LEVELS: [&[&str]; 9] = [
    &["<=>"],
    &["=>"],
    &["|"],
    &["&"],
    &[],
    &["==", "!=", "<=", ">=", "<", ">", "in"],
    &["+", "-"],
    &["*", "/", "%"],
    &[],
];
const NOT: usize = 4;
const COMPARISON: usize = 5;
const MINUS: usize = 8;

impl Syntax {
    fn leaf(at: usize, form: Form) -> Syntax {
        Syntax {
            at,
            form,
            height: 0,
        }
    }

    fn apply(at: usize, name: &str, args: Vec<Syntax>) -> Result<Syntax, Fault> {
        let height = 1 + args.iter().map(|arg| arg.height).max().unwrap_or(0);
        if height > DEPTH {
            return Err(too_deep(at));
        }
        Ok(Syntax {
            at,
            form: Form::Apply(name.to_string(), args),
            height,
        })
    }

    /// A run of one associative sign becomes one node, however long it is.
    fn join(mut self, at: usize, sign: &str, right: Syntax) -> Result<Syntax, Fault> {
        match &mut self.form {
            Form::Apply(own, args) if own == sign && ["|", "&", "+", "*"].contains(&sign) => {
                self.height = self.height.max(right.height + 1);
                args.push(right);
                Ok(self)
            }
            _ => Syntax::apply(at, sign, vec![self, right]),
        }
    }

    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Syntax)) {
        visitor(self);
        if let Form::Apply(_, args) = &self.form {
            for arg in args.iter() {
                arg.visit(visitor);
            }
        }
    }

    /// The name that this is, if it is one.
    pub fn path(&self) -> Option<&[String]> {
        match &self.form {
            Form::Name(path) => Some(path),
            Form::Quoted(word) => Some(std::slice::from_ref(word)),
            _ => None,
        }
    }
}

fn too_deep(at: usize) -> Fault {
    Fault::new(
        at,
        format!("the expression is nested past the limit of {DEPTH} levels"),
    )
}

struct Parser<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    depth: usize,
    terms: usize,
}

/// Parses one expression, and leaves the lexer on what follows it.
pub fn parse_next(lexer: &mut Lexer) -> Result<Syntax, Fault> {
    Parser {
        lexer,
        depth: 0,
        terms: 0,
    }
    .expression(0)
}

impl Parser<'_, '_> {
    fn expression(&mut self, loosest: usize) -> Result<Syntax, Fault> {
        self.depth += 1;
        self.terms += 1;
        if self.depth > 2 * DEPTH {
            return Err(too_deep(self.lexer.at));
        }
        if self.terms > TERMS / 4 {
            fault!(
                self.lexer.at,
                "one expression passes the limit of {} terms",
                TERMS / 4
            );
        }
        let mut left = self.operand()?;
        let mut compared = false;
        while let Some((level, sign)) = self.infix(loosest) {
            let at = self.lexer.at;
            if level == COMPARISON && std::mem::replace(&mut compared, true) {
                fault!(at, "comparisons do not chain: join them with &");
            }
            self.lexer.advance()?;
            left = match sign {
                "in" => Syntax::apply(at, "in", [vec![left], self.list("{", "}")?].concat())?,
                "-" => left.join(
                    at,
                    "+",
                    Syntax::apply(at, "-", vec![self.expression(level + 1)?])?,
                )?,
                "=>" if self.lexer.dialect == Dialect::Native => {
                    left.join(at, sign, self.expression(level)?)?
                }
                _ => left.join(at, sign, self.expression(level + 1)?)?,
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn infix(&self, loosest: usize) -> Option<(usize, &'static str)> {
        let sign = |level: usize| {
            LEVELS[level]
                .iter()
                .find(|sign| self.lexer.sees(sign))
                .map(|sign| (level, *sign))
        };
        (loosest..LEVELS.len()).find_map(sign)
    }

    fn operand(&mut self) -> Result<Syntax, Fault> {
        let at = self.lexer.at;
        let form = match &self.lexer.token {
            Token::Sign(sign @ ("!" | "-")) => {
                let sign = *sign;
                self.lexer.advance()?;
                let operand = self.expression(if sign == "!" { NOT } else { MINUS })?;
                return match operand.form {
                    Form::Number(n) if sign == "-" => Ok(Syntax::leaf(
                        at,
                        Form::Number(Decimal {
                            units: -n.units,
                            ..n
                        }),
                    )),
                    _ => Syntax::apply(at, sign, vec![operand]),
                };
            }
            Token::Sign("(") => {
                self.lexer.advance()?;
                let inner = self.expression(0)?;
                return self.lexer.expect(")").map(|()| inner);
            }
            Token::Word(_) | Token::Quoted(_) => return self.name_or_call(),
            Token::Number(number) => Form::Number(*number),
            Token::Text(text) => Form::Text(text.clone()),
            _ => return Err(self.lexer.unexpected("a name, a number or \"(\"")),
        };
        self.lexer.advance()?;
        Ok(Syntax::leaf(at, form))
    }

    fn name_or_call(&mut self) -> Result<Syntax, Fault> {
        let at = self.lexer.at;
        let quoted = matches!(self.lexer.token, Token::Quoted(_));
        let mut path = self.lexer.path()?;
        match &path[..] {
            [_] if quoted => Ok(Syntax::leaf(at, Form::Quoted(path.remove(0)))),
            [function] if self.lexer.sees("(") => Syntax::apply(at, function, self.list("(", ")")?),
            _ => Ok(Syntax::leaf(at, Form::Name(path))),
        }
    }

    fn list(&mut self, open: &str, close: &str) -> Result<Vec<Syntax>, Fault> {
        self.lexer.expect(open)?;
        let mut items = Vec::new();
        while !self.lexer.eat(close)? {
            let mut item = self.expression(0)?;
            let at = self.lexer.at;
            if open == "{" && self.lexer.eat("..")? {
                item = Syntax::apply(at, "..", vec![item, self.expression(0)?])?;
            }
            items.push(item);
            if !self.lexer.sees(close) && !self.lexer.eat(",")? {
                return Err(self.lexer.unexpected(&format!("\",\" or \"{close}\"")));
            }
        }
        Ok(items)
    }
}
