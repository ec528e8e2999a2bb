//! From a file's text to statements. Macros are expanded, and assignments made, on the way.

use std::borrow::Cow;

use super::help::read_help;
use super::line::{Line, Token, TokenKind};
use super::macros::{Assignment, Macros, reference_length};
use crate::base::Fault;
use crate::format::kconfig::file::FileText;
use crate::format::kconfig::project::Syntax;

/// The words that start a statement in today's language. None can name a variable.
pub const KEYWORDS: [&str; 29] = [
    "mainmenu",
    "config",
    "menuconfig",
    "menu",
    "endmenu",
    "choice",
    "endchoice",
    "if",
    "endif",
    "comment",
    "source",
    "bool",
    "tristate",
    "int",
    "hex",
    "string",
    "def_bool",
    "def_tristate",
    "prompt",
    "default",
    "depends",
    "select",
    "imply",
    "range",
    "visible",
    "help",
    "modules",
    "optional",
    "transitional",
];

/// The longer ones come first.
const SIGNS: [&str; 11] = ["&&", "||", "!=", "<=", ">=", "!", "=", "<", ">", "(", ")"];

const ASSIGNMENTS: [(&str, Assignment); 3] = [
    ("=", Assignment::Lazy),
    (":=", Assignment::Immediate),
    ("+=", Assignment::Append),
];

pub struct Lexer<'t> {
    file: &'t FileText,
    has_macros: bool,
    at: usize,
    line: u32,
}

/// Only the older dialects have `/` and `.` in words.
fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'/' | b'.')
}

impl<'t> Lexer<'t> {
    pub fn new(file: &'t FileText, syntax: Syntax) -> Self {
        Lexer {
            file,
            has_macros: syntax != Syntax::Older,
            at: 0,
            line: 1,
        }
    }

    fn rest(&self) -> &'t str {
        &self.file.text[self.at..]
    }

    fn byte(&self) -> Option<u8> {
        self.file.text.as_bytes().get(self.at).copied()
    }

    fn since(&self, start: usize) -> &'t str {
        &self.file.text[start..self.at]
    }

    fn take_rest_of_line(&mut self) -> &'t str {
        let rest = self.rest();
        let length = rest.find('\n').unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Fills `line` with the next statement. It has no tokens at the end of the file.
    pub fn read_line(&mut self, line: &mut Line<'t>, macros: &mut Macros) -> Result<(), Fault> {
        line.tokens.clear();
        line.next = 0;
        line.vanished = None;

        while let Some(byte) = self.byte() {
            match byte {
                b' ' | b'\t' => self.at += 1,
                b'#' => _ = self.take_rest_of_line(),
                b'\n' => {
                    self.at += 1;
                    self.line += 1;
                    if !line.tokens.is_empty() {
                        break;
                    }
                    line.vanished = None;
                }
                b'\\' if self.rest().starts_with("\\\n") => {
                    self.at += 2;
                    self.line += 1;
                }
                _ => self.read_token(byte, line, macros)?,
            }
        }
        Ok(())
    }

    /// To be called right after the line `help`.
    pub fn read_help(&mut self) -> String {
        let help = read_help(self.rest());
        self.at += help.bytes;
        self.line += help.lines;
        help.text
    }

    fn read_token(
        &mut self,
        first: u8,
        line: &mut Line<'t>,
        macros: &mut Macros,
    ) -> Result<(), Fault> {
        macros.line = self.line;
        if line.tokens.is_empty() {
            line.number = self.line;
            macros.is_commanded = false;
        }

        let token = match first {
            b'"' | b'\'' => self.quoted(first, macros)?,
            _ if is_in_word(first) || first == b'$' => self.word(macros)?,
            _ if self.assign(line, macros)? => return Ok(()),
            _ => match self.sign() {
                Some(token) => token,
                None => {
                    let stray = self.rest().chars().next().unwrap_or_default();
                    self.at += stray.len_utf8();
                    self.warn(&format!("the character {stray:?} is ignored"), macros);
                    return Ok(());
                }
            },
        };

        if token.kind == TokenKind::Expanded && token.text.is_empty() {
            line.vanished = Some(token.spelling);
        } else if !token.is("---") {
            line.tokens.push(token);
            line.end = self.at;
        }
        Ok(())
    }

    fn warn(&self, text: &str, macros: &mut Macros) {
        let origin = self.file.origin(self.line);
        let place = format!("{}:{}", self.file.parts[origin.part].display(), origin.line);
        macros.remarks.warn(&place, text);
    }

    /// Makes the assignment, if the line so far is a name, and the sign of one comes next.
    fn assign(&mut self, line: &mut Line<'t>, macros: &mut Macros) -> Result<bool, Fault> {
        let mut signs = ASSIGNMENTS.into_iter();
        let (true, [name]) = (self.has_macros, &line.tokens[..]) else {
            return Ok(false);
        };
        let Some((sign, how)) = signs.find(|(sign, _)| self.rest().starts_with(sign)) else {
            return Ok(false);
        };
        if name.kind == TokenKind::Quoted || KEYWORDS.iter().any(|own| name.is(own)) {
            return Ok(false);
        }

        self.at += sign.len();
        let value = self.take_rest_of_line().trim_start_matches([' ', '\t']);
        let assigned = macros.assign(name.known()?, how, value);
        assigned.map_err(|message| Fault::new(self.at - value.len(), message))?;
        line.tokens.clear();
        Ok(true)
    }

    fn sign(&mut self) -> Option<Token<'t>> {
        let at = self.at;
        let sign = SIGNS.into_iter().find(|own| self.rest().starts_with(own))?;
        self.at += sign.len();
        Some(Token {
            kind: TokenKind::Sign,
            text: sign.into(),
            spelling: sign,
            at,
        })
    }

    fn is_at_macro(&self) -> bool {
        self.has_macros && self.rest().starts_with("$(")
    }

    fn take_macro(&mut self) -> Result<&'t str, Fault> {
        let start = self.at;
        self.at += reference_length(self.rest()).map_err(|own| Fault::new(start, own))?;
        Ok(self.since(start))
    }

    fn word(&mut self, macros: &mut Macros) -> Result<Token<'t>, Fault> {
        let at = self.at;
        let mut kind = TokenKind::Word;
        while let Some(byte) = self.byte() {
            if byte == b'$' && self.is_at_macro() {
                self.take_macro()?;
                kind = TokenKind::Expanded;
            } else if is_in_word(byte) || byte == b'$' {
                self.at += 1;
            } else {
                break;
            }
        }

        let spelling = self.since(at);
        let mut text = Cow::Borrowed(spelling);
        if kind == TokenKind::Expanded {
            macros.are_evident = true;
            let expanded = macros.expand(spelling, &[]);
            text = expanded.map_err(|message| Fault::new(at, message))?.into();
        }
        Ok(Token {
            kind,
            text,
            spelling,
            at,
        })
    }

    fn quoted(&mut self, quote: u8, macros: &mut Macros) -> Result<Token<'t>, Fault> {
        let at = self.at;
        self.at += 1;
        let mut text = String::new();
        // Where the part starts that is not yet in `text`.
        let mut start = self.at;

        while let Some(byte) = self.byte().filter(|&own| own != quote && own != b'\n') {
            if byte == b'\\' {
                text += self.since(start);
                self.at += 1;
                start = self.at;
                self.at += usize::from(self.byte().is_some_and(|own| own != b'\n'));
            } else if byte == b'$' && self.is_at_macro() {
                text += self.since(start);
                let macro_at = self.at;
                let expanded = macros.expand(self.take_macro()?, &[]);
                text += &expanded.map_err(|message| Fault::new(macro_at, message))?;
                start = self.at;
            } else {
                self.at += 1;
            }
        }

        let spelling = self.since(at + 1);
        let text = match start == at + 1 {
            true => Cow::Borrowed(spelling),
            false => Cow::Owned(text + self.since(start)),
        };
        match self.byte() == Some(quote) {
            true => self.at += 1,
            false => self.warn(
                "a text has no closing quote, and ends with its line",
                macros,
            ),
        }
        Ok(Token {
            kind: TokenKind::Quoted,
            text,
            spelling,
            at,
        })
    }
}
