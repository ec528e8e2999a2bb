//! Splits text into words, numbers and signs, with one token of lookahead.

use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::unquote;
use crate::model::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Native,
    /// Single quotes hold text, backslashes are plain, `/` never rounds, and a name may go on with
    /// `%` or `'`.
    Uvl,
    /// UVL, with `%` as the remainder even straight after a name.
    UvlWithRemainder,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    /// A name in double quotes.
    Quoted(String),
    /// UVL's text, in single quotes.
    Text(String),
    Number(Decimal),
    Sign(&'static str),
    End,
}

/// Longer signs come before those that they start with.
const SIGNS: [&str; 28] = [
    "<=>", "=>", "==", "!=", "<=", ">=", "..", "&&", "||", "(", ")", "|", "&", "!", "<", ">", "=",
    "+", "-", "*", "/", "%", "{", "}", "[", "]", ",", ".",
];

/// A token, with the number of bytes that spell it.
struct Lexeme<'a> {
    token: Token<'a>,
    length: usize,
}

pub struct Lexer<'a> {
    text: &'a str,
    pub dialect: Dialect,
    pub token: Token<'a>,
    /// Where the token starts.
    pub at: usize,
    /// Where the token ends.
    end: usize,
    /// Where the token before it ended.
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
        self.previous_end = self.end;
        self.at = self.text.len() - rest.len();

        let lexeme = self.scan(rest)?;
        self.end = self.at + lexeme.length;
        Ok(std::mem::replace(&mut self.token, lexeme.token))
    }

    /// Whether the token is this sign or this word.
    pub fn sees(&self, wanted: &str) -> bool {
        match self.token {
            Token::Sign(sign) => sign == wanted,
            Token::Word(word) => word == wanted,
            _ => false,
        }
    }

    pub fn sees_name(&self) -> bool {
        matches!(self.token, Token::Word(_) | Token::Quoted(_))
    }

    /// Passes the token if it is this sign or this word.
    pub fn eat(&mut self, wanted: &str) -> Result<bool, Fault> {
        let found = self.sees(wanted);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, wanted: &str) -> Result<(), Fault> {
        if self.eat(wanted)? {
            Ok(())
        } else {
            Err(self.unexpected(&format!("\"{wanted}\"")))
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        if self.token == Token::End {
            return Fault::new(self.previous_end, format!("expected {wanted} here"));
        }
        let found = &self.text[self.at..self.end];
        Fault::new(self.at, format!("expected {wanted}, found \"{found}\""))
    }

    /// A name, or names joined by dots.
    pub fn path(&mut self) -> Result<Vec<String>, Fault> {
        let mut path = Vec::new();
        loop {
            let name = match &mut self.token {
                Token::Word(word) => word.to_string(),
                Token::Quoted(name) => std::mem::take(name),
                _ => return Err(self.unexpected("a name")),
            };
            path.push(name);

            self.advance()?;
            if !self.eat(".")? {
                return Ok(path);
            }
        }
    }

    fn is_native(&self) -> bool {
        self.dialect == Dialect::Native
    }

    fn scan(&self, rest: &'a str) -> Result<Lexeme<'a>, Fault> {
        match rest.chars().next() {
            None => Ok(Lexeme {
                token: Token::End,
                length: 0,
            }),
            Some(quote @ ('"' | '\'')) => match self.scan_quoted(rest, quote) {
                Some(lexeme) => Ok(lexeme),
                None => fault!(self.at, "this quote is never closed"),
            },
            Some(first) if first.is_ascii_digit() || self.starts_fraction(rest) => {
                self.scan_number(rest)
            }
            Some(first) if self.is_letter(first) => {
                let goes_on = |c: char| self.is_letter(c) || self.continues_name(c);
                let length = rest.find(|c| !goes_on(c)).unwrap_or(rest.len());
                Ok(self.word_with_indices(rest, length))
            }
            Some(first) => match scan_sign(rest) {
                Some(lexeme) => Ok(lexeme),
                None => fault!(self.at, "\"{first}\" has no meaning here"),
            },
        }
    }

    /// `None` if the quote is never closed.
    fn scan_quoted(&self, rest: &str, quote: char) -> Option<Lexeme<'a>> {
        if self.is_native() {
            let (name, length) = unquote(rest)?;
            let token = Token::Quoted(name);
            return Some(Lexeme { token, length });
        }

        let (content, _) = rest[1..].split_once(quote)?;
        let token = match quote {
            '\'' => Token::Text(content.to_string()),
            _ => Token::Quoted(content.to_string()),
        };
        Some(Lexeme {
            token,
            length: content.len() + 2,
        })
    }

    /// In the native dialect, what starts with a digit and is no number is a word, as `2xl` is.
    fn scan_number(&self, rest: &'a str) -> Result<Lexeme<'a>, Fault> {
        let whole_end = self.letters_end(rest, 0);

        let mut length = whole_end;
        if rest[length..].starts_with('.') && has_digit_at(rest, length + 1) {
            length = self.letters_end(rest, length + 1);
        }
        let has_signed_exponent = rest[..length].ends_with(['e', 'E'])
            && rest[length..].starts_with(['-', '+'])
            && has_digit_at(rest, length + 1);
        if has_signed_exponent {
            length = self.letters_end(rest, length + 1);
        }

        let spelled = &rest[..length];
        if let Some(number) = Decimal::parse(spelled) {
            let token = Token::Number(number);
            return Ok(Lexeme { token, length });
        }
        if spelled.parse::<f64>().is_ok() {
            fault!(self.at, "the number {spelled} is out of range");
        }
        if whole_end == 0 {
            fault!(self.at, "{spelled} is not a number");
        }
        if !self.is_native() {
            let name = &rest[..whole_end];
            fault!(
                self.at,
                "the name {name} starts with a digit, so it needs double quotes"
            );
        }
        Ok(self.word_with_indices(rest, whole_end))
    }

    /// The word of this length. In the native dialect an array's cell, such as `x[2][0]` or
    /// `x[2,red]`, is one word.
    fn word_with_indices(&self, rest: &'a str, mut length: usize) -> Lexeme<'a> {
        let is_in_index = |c: char| self.is_letter(c) || c == ',' || c == '-';
        while self.is_native()
            && let Some(inside) = rest[length..].strip_prefix('[')
            && let Some(after) = inside.trim_start_matches(is_in_index).strip_prefix(']')
        {
            length = rest.len() - after.len();
        }
        let token = Token::Word(&rest[..length]);
        Lexeme { token, length }
    }

    /// Where the run of letters and digits that begins at `start` ends.
    fn letters_end(&self, text: &str, start: usize) -> usize {
        match text[start..].find(|c| !self.is_letter(c)) {
            Some(length) => start + length,
            None => text.len(),
        }
    }

    /// Digits count as letters.
    fn is_letter(&self, c: char) -> bool {
        c.is_alphanumeric()
            || c == '_'
            || !c.is_ascii() && !c.is_whitespace()
            || !self.is_native() && "#?\\;".contains(c)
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
        let follows_name = self.at == self.previous_end && self.sees_name();
        rest.starts_with('.') && has_digit_at(rest, 1) && !(follows_name && self.is_native())
    }
}

fn has_digit_at(text: &str, position: usize) -> bool {
    let byte = text.as_bytes().get(position);
    byte.is_some_and(u8::is_ascii_digit)
}

fn scan_sign(rest: &str) -> Option<Lexeme<'static>> {
    let spelled = *SIGNS.iter().find(|sign| rest.starts_with(**sign))?;
    let meant = match spelled {
        "&&" => "&",
        "||" => "|",
        "=" => "==",
        other => other,
    };
    Some(Lexeme {
        token: Token::Sign(meant),
        length: spelled.len(),
    })
}
