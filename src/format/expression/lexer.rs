//! Words, numbers and signs.

use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::unquote;
use crate::model::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Native,
    /// Single quotes hold text, backslashes are plain, `/` never rounds, and a name may go on with `%` or `'`.
    Uvl,
    /// UVL, with `%` as the remainder even straight after a name.
    UvlWithRemainder,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    /// A name in double quotes.
    Quoted(String),
    Text(String),
    Number(Decimal),
    Sign(&'static str),
    End,
}

/// Longer signs come before those that they start with.
const SIGNS: [&str; 27] = [
    "<=>", "=>", "==", "!=", "<=", ">=", "..", "&&", "||", "(", ")", "|", "&", "!", "<", ">", "=",
    "+", "-", "*", "/", "%", "{", "}", "[", "]", ",",
];

pub struct Lexer<'a> {
    text: &'a str,
    pub dialect: Dialect,
    pub token: Token<'a>,
    /// Where the token starts and ends, and where the one before it ended.
    pub at: usize,
    end: usize,
    pub previous_end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Result<Self, Fault> {
        Lexer::starting_at(text, 0, dialect)
    }

    pub fn starting_at(text: &'a str, start: usize, dialect: Dialect) -> Result<Self, Fault> {
        let mut lexer = Lexer {
            text,
            dialect,
            token: Token::End,
            at: start,
            end: start,
            previous_end: start,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Moves on, and returns the token that was current.
    pub fn advance(&mut self) -> Result<Token<'a>, Fault> {
        let rest = self.text[self.end..].trim_start();
        (self.previous_end, self.at) = (self.end, self.text.len() - rest.len());
        let (token, len) = self.scan(rest)?;
        self.end = self.at + len;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn scan(&self, rest: &'a str) -> Result<(Token<'a>, usize), Fault> {
        let Some(first) = rest.chars().next() else {
            return Ok((Token::End, 0));
        };
        if first == '"' || first == '\'' {
            let plain = || {
                rest[1..]
                    .find(first)
                    .map(|len| (rest[1..=len].to_string(), len + 2))
            };
            let found = if self.dialect != Dialect::Native {
                plain()
            } else {
                unquote(rest)
            };
            let Some((word, len)) = found else {
                fault!(self.at, "this quote is never closed")
            };
            let is_text = first == '\'' && self.dialect != Dialect::Native;
            return Ok((
                if is_text {
                    Token::Text(word)
                } else {
                    Token::Quoted(word)
                },
                len,
            ));
        }
        if self.is_letter(first) || self.starts_fraction(rest) {
            return self.scan_word(rest);
        }
        match SIGNS
            .iter()
            .chain(&["."])
            .find(|sign| rest.starts_with(**sign))
        {
            Some(&sign @ ("&&" | "||")) => Ok((Token::Sign(&sign[..1]), 2)),
            Some(&"=") => Ok((Token::Sign("=="), 1)),
            Some(sign) => Ok((Token::Sign(sign), sign.len())),
            None => fault!(self.at, "\"{first}\" has no meaning here"),
        }
    }

    fn is_letter(&self, c: char) -> bool {
        c.is_alphanumeric()
            || c == '_'
            || !c.is_ascii() && !c.is_whitespace()
            || self.dialect != Dialect::Native && "#?\\;".contains(c)
    }

    /// What a name may hold beside letters, but not start with.
    fn continues_name(&self, c: char) -> bool {
        match self.dialect {
            Dialect::Native => false,
            Dialect::Uvl => c == '\'' || c == '%',
            Dialect::UvlWithRemainder => c == '\'',
        }
    }

    /// `.5` is a number, but in a native rule the dot of `size.2xl` joins two names.
    fn starts_fraction(&self, rest: &str) -> bool {
        let follows_name =
            self.at == self.previous_end && matches!(self.token, Token::Word(_) | Token::Quoted(_));
        matches!(rest.as_bytes(), [b'.', b'0'..=b'9', ..])
            && !(follows_name && self.dialect == Dialect::Native)
    }

    fn scan_word(&self, rest: &'a str) -> Result<(Token<'a>, usize), Fault> {
        let is_number = rest.starts_with(|c: char| c == '.' || c.is_ascii_digit());
        let goes_on = |c: char| self.is_letter(c) || !is_number && self.continues_name(c);
        let word_end = |from: usize| {
            rest[from..]
                .find(|c| !goes_on(c))
                .map_or(rest.len(), |len| from + len)
        };
        let digit_at = |at: usize| rest.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        let mut len = word_end(0);
        if is_number {
            let mut end = if rest[len..].starts_with('.') && digit_at(len + 1) {
                word_end(len + 1)
            } else {
                len
            };
            if rest[..end].ends_with(['e', 'E'])
                && rest[end..].starts_with(['-', '+'])
                && digit_at(end + 1)
            {
                end = word_end(end + 1);
            }
            match Decimal::parse(&rest[..end]) {
                Some(number) => return Ok((Token::Number(number), end)),
                None if rest[..end].parse::<f64>().is_ok() => {
                    fault!(self.at, "the number {} is out of range", &rest[..end])
                }
                None if len == 0 => fault!(self.at, "{} is not a number", &rest[..end]),
                None if self.dialect != Dialect::Native => {
                    fault!(
                        self.at,
                        "the name {} starts with a digit, so it needs double quotes",
                        &rest[..len]
                    )
                }
                None => {}
            }
        }
        // An array cell, such as x[2][0], is one name.
        while self.dialect == Dialect::Native && rest[len..].starts_with('[') && digit_at(len + 1) {
            let end = word_end(len + 1);
            if !rest[end..].starts_with(']') {
                break;
            }
            len = end + 1;
        }
        Ok((Token::Word(&rest[..len]), len))
    }

    /// Passes the token if it is this sign or this word.
    pub fn eat(&mut self, wanted: &str) -> Result<bool, Fault> {
        let found = self.sees(wanted);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn sees(&self, wanted: &str) -> bool {
        match self.token {
            Token::Sign(sign) => sign == wanted,
            Token::Word(word) => word == wanted,
            _ => false,
        }
    }

    pub fn expect(&mut self, wanted: &str) -> Result<(), Fault> {
        if self.eat(wanted)? {
            Ok(())
        } else {
            Err(self.unexpected(&format!("\"{wanted}\"")))
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        match self.token {
            Token::End => Fault::new(self.previous_end, format!("expected {wanted} here")),
            _ => Fault::new(
                self.at,
                format!(
                    "expected {wanted}, found \"{}\"",
                    &self.text[self.at..self.end]
                ),
            ),
        }
    }

    /// A name, or names joined by dots.
    pub fn path(&mut self) -> Result<Vec<String>, Fault> {
        let mut path = Vec::new();
        loop {
            path.push(match &mut self.token {
                Token::Word(word) => word.to_string(),
                Token::Quoted(name) => std::mem::take(name),
                _ => return Err(self.unexpected("a name")),
            });
            self.advance()?;
            if !self.eat(".")? {
                return Ok(path);
            }
        }
    }
}
