//! The tokens of FlatZinc, one at a time.

use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::MAGNITUDE;

const SIGNS: [&str; 12] = ["::", "..", ":", ";", ",", "=", "(", ")", "[", "]", "{", "}"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Int(i64),
    Float(f64),
    /// What lies between the quotes, as it is written.
    Text(&'a str),
    Sign(&'static str),
    End,
}

pub struct Lexer<'a> {
    text: &'a str,
    pub token: Token<'a>,
    /// Where the token starts.
    pub at: usize,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self, Fault> {
        let mut lexer = Lexer {
            text,
            token: Token::End,
            at: 0,
            end: 0,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn advance(&mut self) -> Result<(), Fault> {
        let rest = skip_comments(&self.text[self.end..]);
        self.at = self.text.len() - rest.len();

        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => self.number(rest)?,
            _ if rest.starts_with(is_in_name) => {
                let length = rest.len() - rest.trim_start_matches(is_in_name).len();
                (Token::Word(&rest[..length]), length)
            }
            [b'"', ..] => {
                let inside = self.quoted(rest)?;
                (Token::Text(inside), inside.len() + 2)
            }
            [b'\'', ..] => {
                let length = self.quoted(rest)?.len() + 2;
                (Token::Word(&rest[..length]), length)
            }
            _ => match SIGNS.iter().find(|&sign| rest.starts_with(sign)) {
                Some(sign) => (Token::Sign(sign), sign.len()),
                None => {
                    let stray = String::from_iter(rest.chars().take(1));
                    fault!(self.at, "\"{stray}\" has no meaning in FlatZinc")
                }
            },
        };
        self.token = token;
        self.end = self.at + length;
        Ok(())
    }

    /// Passes over this sign or word, if it is next.
    pub fn take(&mut self, spelling: &str) -> Result<bool, Fault> {
        let is_next = matches!(self.token, Token::Sign(own) | Token::Word(own) if own == spelling);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub fn expect(&mut self, spelling: &str) -> Result<(), Fault> {
        if self.take(spelling)? {
            return Ok(());
        }
        Err(self.unexpected(&format!("\"{spelling}\"")))
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        let found = match self.token {
            Token::End => "the end of the file".into(),
            _ => format!("\"{}\"", &self.text[self.at..self.end]),
        };
        Fault::new(self.at, format!("expected {wanted}, found {found}"))
    }

    /// What lies between the quote that starts `rest` and its partner.
    fn quoted(&self, rest: &'a str) -> Result<&'a str, Fault> {
        let bytes = rest.as_bytes();
        let mut next = 1;
        while next < bytes.len() && bytes[next] != b'\n' {
            if bytes[next] == bytes[0] {
                return Ok(&rest[1..next]);
            }
            next += if bytes[next] == b'\\' { 2 } else { 1 };
        }
        fault!(self.at, "this quote is not closed on its line")
    }

    /// The number that starts `rest`, and its length.
    fn number(&self, rest: &str) -> Result<(Token<'a>, usize), Fault> {
        let sign = usize::from(rest.starts_with('-'));
        let (radix, start) = match &rest.as_bytes()[sign..] {
            [b'0', b'x', ..] => (16, sign + 2),
            [b'0', b'o', ..] => (8, sign + 2),
            _ => (10, sign),
        };
        let end = start + span(&rest[start..], |byte| char::from(byte).is_digit(radix));

        let tail = float_tail(&rest[end..]);
        if radix == 10 && tail > 0 {
            let spelling = &rest[..end + tail];
            return match spelling.parse::<f64>() {
                Ok(float) if float.is_finite() => Ok((Token::Float(float), spelling.len())),
                _ => fault!(self.at, "the number {spelling} is too large"),
            };
        }

        match i64::from_str_radix(&rest[start..end], radix) {
            Ok(size) if size <= MAGNITUDE => {
                Ok((Token::Int(if sign == 1 { -size } else { size }), end))
            }
            _ => fault!(
                self.at,
                "expected an integer within ±2^60, found \"{}\"",
                &rest[..end]
            ),
        }
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// How many bytes at the start pass the test.
fn span(text: &str, test: impl Fn(u8) -> bool) -> usize {
    text.bytes().take_while(|&byte| test(byte)).count()
}

/// The length of a fraction and an exponent, either of which may be missing.
fn float_tail(text: &str) -> usize {
    let digits_from = |start: usize| start + span(&text[start..], |byte| byte.is_ascii_digit());
    let fraction = match text.as_bytes() {
        [b'.', b'0'..=b'9', ..] => digits_from(1),
        _ => 0,
    };
    match &text.as_bytes()[fraction..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(fraction + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(fraction + 2),
        _ => fraction,
    }
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let (inside, terminator) = match text.as_bytes() {
            [b'%', ..] => (&text[1..], "\n"),
            [b'/', b'*', ..] => (&text[2..], "*/"),
            _ => return text,
        };
        text = inside.split_once(terminator).map_or("", |(_, rest)| rest);
    }
}

pub fn unescaped(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(next) = chars.next() {
        plain.push(match next {
            '\\' => match chars.next() {
                Some('n') => '\n',
                Some('t') => '\t',
                other => other.unwrap_or('\\'),
            },
            _ => next,
        });
    }
    plain
}
