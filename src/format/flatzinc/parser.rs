//! From the text of a FlatZinc file to its items. They may come in any order.

use super::lexer::{Lexer, Token, unescaped};
use super::syntax::{Annotations, Call, Declaration, Goal, Program, Solve, Term, Type};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::{DEPTH, TABLE_CELLS};
use crate::model::domain::{Ranges, merged};

/// Whether the text starts with an item of FlatZinc.
pub fn is_flatzinc(text: &str) -> bool {
    Parser::new(text).is_ok_and(|mut parser| parser.item().is_ok())
}

pub fn parse(text: &str) -> Result<Program<'_>, Fault> {
    let mut parser = Parser::new(text)?;
    let mut declarations = Vec::new();
    let mut constraints = Vec::new();
    let mut solve = None;

    while parser.lexer.token != Token::End {
        match parser.item()? {
            Item::Predicate => {}
            Item::Declaration(declaration) => declarations.push(declaration),
            Item::Constraint(call) => constraints.push(call),
            Item::Solve(second) if solve.is_some() => {
                fault!(second.at, "this is a second solve item")
            }
            Item::Solve(own) => solve = Some(own),
        }
    }

    let Some(solve) = solve else {
        fault!(
            text.trim_end().len(),
            "the file has no solve item, so it may have been cut short"
        );
    };
    Ok(Program {
        text,
        declarations,
        constraints,
        solve,
    })
}

enum Item<'a> {
    Predicate,
    Declaration(Declaration<'a>),
    Constraint(Call<'a>),
    Solve(Solve<'a>),
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    depth: usize,
    terms: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self, Fault> {
        Ok(Parser {
            lexer: Lexer::new(text)?,
            depth: 0,
            terms: 0,
        })
    }

    fn item(&mut self) -> Result<Item<'a>, Fault> {
        let at = self.lexer.at;
        let item = if self.lexer.take("predicate")? {
            self.skip_predicate()?;
            Item::Predicate
        } else if self.lexer.take("constraint")? {
            Item::Constraint(self.call()?)
        } else if self.lexer.take("solve")? {
            let goal = self.goal()?;
            Item::Solve(Solve { goal, at })
        } else {
            Item::Declaration(self.declaration()?)
        };
        self.lexer.expect(";")?;
        Ok(item)
    }

    fn skip_predicate(&mut self) -> Result<(), Fault> {
        self.name()?;
        self.lexer.expect("(")?;
        while !matches!(self.lexer.token, Token::Sign(";" | "=") | Token::End) {
            self.lexer.advance()?;
        }
        Ok(())
    }

    fn call(&mut self) -> Result<Call<'a>, Fault> {
        let start = self.lexer.at;
        let predicate = self.name()?;
        self.lexer.expect("(")?;
        let args = self.terms_before(")")?;
        let end = self.lexer.at + 1;
        self.lexer.expect(")")?;

        Ok(Call {
            predicate,
            args,
            annotations: self.annotations()?,
            span: start..end,
        })
    }

    fn goal(&mut self) -> Result<Goal<'a>, Fault> {
        self.annotations()?;
        if self.lexer.take("satisfy")? {
            Ok(Goal::Satisfy)
        } else if self.lexer.take("minimize")? {
            Ok(Goal::Minimize(self.term()?))
        } else if self.lexer.take("maximize")? {
            Ok(Goal::Maximize(self.term()?))
        } else {
            Err(self.lexer.unexpected("satisfy, minimize or maximize"))
        }
    }

    fn declaration(&mut self) -> Result<Declaration<'a>, Fault> {
        let at = self.lexer.at;
        let mut length = None;
        if self.lexer.take("array")? {
            length = Some(self.array_length()?);
        }
        let is_var = self.lexer.take("var")?;
        let kind = self.kind()?;
        self.lexer.expect(":")?;
        let name = self.name()?;
        let annotations = self.annotations()?;

        let mut value = None;
        if self.lexer.take("=")? {
            value = Some(self.term()?);
        }
        Ok(Declaration {
            name,
            is_var,
            length,
            kind,
            annotations,
            value,
            at,
        })
    }

    fn array_length(&mut self) -> Result<usize, Fault> {
        self.lexer.expect("[")?;
        let at = self.lexer.at;
        let Term::Range(1, last) = self.term()? else {
            fault!(at, "the indices of an array in FlatZinc are 1..n");
        };
        self.lexer.expect("]")?;
        self.lexer.expect("of")?;
        Ok(usize::try_from(last).unwrap_or(0))
    }

    fn kind(&mut self) -> Result<Type, Fault> {
        if self.lexer.take("set")? {
            self.lexer.expect("of")?;
            let at = self.lexer.at;
            return match self.scalar_kind()? {
                Type::Int(elements) => Ok(Type::Set(elements)),
                _ => fault!(at, "only sets of integers are supported"),
            };
        }
        self.scalar_kind()
    }

    fn scalar_kind(&mut self) -> Result<Type, Fault> {
        let at = self.lexer.at;
        match self.lexer.token {
            Token::Word("bool" | "int" | "float") | Token::Sign("{") => {}
            Token::Int(_) | Token::Float(_) => {}
            _ => {
                return Err(self
                    .lexer
                    .unexpected("a type, a constraint or a solve item"));
            }
        }

        Ok(match self.term()? {
            Term::Name("bool") => Type::Bool,
            Term::Name("int") => Type::Int(None),
            Term::Name("float") => Type::Float(None),
            Term::Range(low, high) => Type::Int(Some(merged([(low, high)]))),
            Term::Set(values) => Type::Int(Some(values)),
            Term::FloatSet(intervals) if intervals.len() == 1 => Type::Float(Some(intervals[0])),
            Term::FloatSet(_) => fault!(at, "a float domain with gaps is not supported"),
            _ => fault!(at, "expected a type, such as bool, int or 1..9"),
        })
    }

    fn name(&mut self) -> Result<&'a str, Fault> {
        let Token::Word(name) = self.lexer.token else {
            return Err(self.lexer.unexpected("a name"));
        };
        self.lexer.advance()?;
        Ok(name)
    }

    fn annotations(&mut self) -> Result<Annotations<'a>, Fault> {
        let mut annotations = Vec::new();
        while self.lexer.take("::")? {
            annotations.push(self.term()?);
        }
        Ok(Annotations(annotations))
    }

    /// Terms between commas. The closing sign is left.
    fn terms_before(&mut self, closing: &'static str) -> Result<Vec<Term<'a>>, Fault> {
        if self.depth == DEPTH {
            fault!(self.lexer.at, "this is nested more than {DEPTH} deep");
        }

        self.depth += 1;
        let mut terms = Vec::new();
        while self.lexer.token != Token::Sign(closing) {
            terms.push(self.term()?);
            if !self.lexer.take(",")? {
                break;
            }
        }
        self.depth -= 1;
        Ok(terms)
    }

    fn enclosed(&mut self, closing: &'static str) -> Result<Vec<Term<'a>>, Fault> {
        let terms = self.terms_before(closing)?;
        self.lexer.expect(closing)?;
        Ok(terms)
    }

    fn term(&mut self) -> Result<Term<'a>, Fault> {
        let Lexer { token, at, .. } = self.lexer;
        self.terms += 1;
        if self.terms > TABLE_CELLS {
            fault!(at, "the file passes the limit of {TABLE_CELLS} terms");
        }
        if matches!(token, Token::End | Token::Sign(_)) && !matches!(token, Token::Sign("[" | "{"))
        {
            return Err(self.lexer.unexpected("a value"));
        }
        self.lexer.advance()?;

        Ok(match token {
            Token::Word("true") => Term::Bool(true),
            Token::Word("false") => Term::Bool(false),
            Token::Word(name) if self.lexer.take("(")? => Term::Call(name, self.enclosed(")")?),
            Token::Word(name) if self.lexer.take("[")? => {
                let index = self.integer()?;
                self.lexer.expect("]")?;
                Term::Entry(name, index)
            }
            Token::Word(name) => Term::Name(name),
            Token::Int(low) if self.lexer.take("..")? => Term::Range(low, self.integer()?),
            Token::Int(value) => Term::Int(value),
            Token::Float(low) if self.lexer.take("..")? => {
                Term::FloatSet(vec![(low, self.float()?)])
            }
            Token::Float(value) => Term::Float(value),
            Token::Text(text) => Term::Text(unescaped(text)),
            Token::Sign("[") => Term::Array(self.enclosed("]")?),
            _ => set_of(&self.enclosed("}")?, at)?,
        })
    }

    fn integer(&mut self) -> Result<i64, Fault> {
        let Token::Int(value) = self.lexer.token else {
            return Err(self.lexer.unexpected("an integer"));
        };
        self.lexer.advance()?;
        Ok(value)
    }

    fn float(&mut self) -> Result<f64, Fault> {
        let Token::Float(value) = self.lexer.token else {
            return Err(self.lexer.unexpected("a float"));
        };
        self.lexer.advance()?;
        Ok(value)
    }
}

fn set_of<'a>(elements: &[Term], at: usize) -> Result<Term<'a>, Fault> {
    let mut integers = Ranges::new();
    let mut floats = Vec::new();
    for element in elements {
        match *element {
            Term::Int(value) if floats.is_empty() => integers.push((value, value)),
            Term::Float(value) if integers.is_empty() => floats.push((value, value)),
            _ => fault!(at, "a set holds integers or floats, and nothing else"),
        }
    }

    Ok(if floats.is_empty() {
        Term::Set(merged(integers))
    } else {
        Term::FloatSet(floats)
    })
}
