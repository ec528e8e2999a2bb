//! One statement's tokens, with its macros expanded, and a cursor among them.

use std::borrow::Cow;

use crate::base::Fault;
use crate::format::kconfig::shell::rests_on_command;

/// Characters of a token that an error repeats.
const SHOWN_CHARS: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    /// A word with a macro in it, which is never a keyword.
    Expanded,
    Quoted,
    Sign,
}

#[derive(Clone)]
pub struct Token<'t> {
    pub kind: TokenKind,
    pub text: Cow<'t, str>,
    /// As the file has it, without its quotes.
    pub spelling: &'t str,
    pub at: usize,
}

impl Token<'_> {
    /// Whether it is this keyword or sign.
    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Sign) && self.text == text
    }

    pub fn is_probe(&self) -> bool {
        matches!(self.kind, TokenKind::Expanded | TokenKind::Quoted) && rests_on_command(&self.text)
    }

    /// Its text, or its spelling if that rests on a command.
    pub fn readable(&self) -> &str {
        match self.is_probe() {
            true => self.spelling,
            false => &self.text,
        }
    }

    /// For an error.
    pub fn shown(&self) -> String {
        let mut text: String = self.spelling.chars().take(SHOWN_CHARS).collect();
        if text.len() < self.spelling.len() {
            text += "...";
        }
        match self.kind {
            TokenKind::Quoted => format!("\"{text}\""),
            _ => format!("`{text}`"),
        }
    }

    /// Its text, where the files cannot be read on without it.
    pub fn known(&self) -> Result<&str, Fault> {
        if self.is_probe() {
            return Err(needs_shell(self.at, &self.shown()));
        }
        Ok(&self.text)
    }
}

pub fn needs_shell(at: usize, what: &str) -> Fault {
    let message = format!("{what} rests on a command, and commands run only with --shell");
    Fault::new(at, message)
}

#[derive(Default)]
pub struct Line<'t> {
    pub tokens: Vec<Token<'t>>,
    pub next: usize,
    /// That of its first token, counted from 1.
    pub number: u32,
    /// The offset after its last token.
    pub end: usize,
    /// The last macro on it that expanded to nothing.
    pub vanished: Option<&'t str>,
}

impl<'t> Line<'t> {
    pub fn peek(&self) -> Option<&Token<'t>> {
        self.tokens.get(self.next)
    }

    /// The offset of what comes next.
    pub fn at(&self) -> usize {
        self.peek().map_or(self.end, |token| token.at)
    }

    /// Takes this keyword or sign, if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().is_some_and(|token| token.is(text));
        self.next += usize::from(is_next);
        is_next
    }

    /// Takes a word or a quoted text.
    pub fn take(&mut self, what: &str) -> Result<Token<'t>, Fault> {
        match self.peek().cloned() {
            Some(token) if token.kind != TokenKind::Sign && !token.is("if") => {
                self.next += 1;
                Ok(token)
            }
            _ => Err(self.expected(what)),
        }
    }

    pub fn expected(&self, what: &str) -> Fault {
        let mut message = match self.peek() {
            Some(token) => format!("expected {what}, and found {}", token.shown()),
            None => format!("expected {what} before the end of the line"),
        };
        if let Some(spelling) = self.vanished {
            message += &format!("; `{spelling}` expands to nothing");
        }
        Fault::new(self.at(), message)
    }

    pub fn finish(&self) -> Result<(), Fault> {
        match self.peek() {
            Some(_) => Err(self.expected("the end of the line")),
            None => Ok(()),
        }
    }
}
