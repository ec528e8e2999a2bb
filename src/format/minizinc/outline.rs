//! The items of one MiniZinc text: its includes, enums, variables and constraints, each with its
//! tokens. Expressions are not parsed.

use std::ops::Range;

use super::tokens::{Kind, Token, tokens};
use crate::base::text::{join, unquote};
use crate::format::flatzinc::is_flatzinc;

/// The bytes at the start of a file that tell whether it is MiniZinc.
const TELLING_BYTES: usize = 1 << 16;

pub struct Outline {
    pub text: String,
    pub tokens: Vec<Token>,
    pub items: Vec<Item>,
}

pub struct Item {
    pub kind: ItemKind,
    /// Its places among the tokens, without the semicolon. It is never empty.
    pub tokens: Range<usize>,
}

pub enum ItemKind {
    Include(String),
    Enum(String),
    Variable(Declared),
    /// A declaration of a tuple, a record or a type, which may hold variables that no probe reaches.
    Structured,
    Constraint,
    Solve,
    Other,
}

/// A decision variable, or an array of them.
pub struct Declared {
    /// As it is written, with any quotes.
    pub name: String,
    pub dimensions: usize,
    pub is_optional: bool,
    pub is_boolean: bool,
    /// Whether it has a right-hand side.
    pub is_defined: bool,
    pub help: String,
}

/// Whether a text declares a variable, and then constrains or solves, and is no FlatZinc.
pub fn is_minizinc(text: &str) -> bool {
    let mut end = text.len().min(TELLING_BYTES);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    if !text[..end].contains("var ") {
        return false;
    }

    let outline = Outline::of(&text[..end]);
    let has = |is_it: fn(&ItemKind) -> bool| outline.items.iter().any(|own| is_it(&own.kind));
    // FlatZinc's constraints are bare calls.
    let is_formula = |item: &Item| {
        let outermost = item
            .tokens
            .clone()
            .filter(|&own| outline.tokens[own].depth == 0);
        let words: Vec<_> = outermost.map(|own| outline.word(own)).take(5).collect();
        let is_call = matches!(
            words[..],
            [_] | [_, _] | [_, _, "("] | [_, _, "(", ")"] | [_, _, "(", ")", "::"]
        );
        matches!(item.kind, ItemKind::Constraint) && !is_call
    };
    (!is_flatzinc(text) || outline.items.iter().any(is_formula))
        && has(|kind| matches!(kind, ItemKind::Variable(_)))
        && has(|kind| matches!(kind, ItemKind::Constraint | ItemKind::Solve))
}

impl Outline {
    pub fn of(text: &str) -> Outline {
        let mut outline = Outline {
            text: text.into(),
            tokens: tokens(text),
            items: Vec::new(),
        };

        let (mut start, count) = (0, outline.tokens.len());
        while start < count {
            let end = outline.outermost(start..count, ";").unwrap_or(count);
            if start < end {
                let (kind, tokens) = (outline.kind_of(start..end), start..end);
                outline.items.push(Item { kind, tokens });
            }
            start = end + 1;
        }
        outline
    }

    /// The text of a token, which is empty past the last.
    pub fn word(&self, token: usize) -> &str {
        let token = self.tokens.get(token);
        token.map_or("", |token| &self.text[token.span.clone()])
    }

    /// What a token says, if it is a string that interpolates nothing.
    pub fn string(&self, token: usize) -> Option<String> {
        let word = self.word(token);
        let is_plain = self.tokens.get(token)?.kind == Kind::Text && !word.contains("\\(");
        is_plain.then(|| Some(unquote(word)?.0))?
    }

    pub fn mentions(&self, mut tokens: Range<usize>, word: &str) -> bool {
        tokens.any(|token| self.word(token) == word)
    }

    /// The byte at which an item starts.
    pub fn start_of(&self, item: &Item) -> usize {
        self.tokens[item.tokens.start].span.start
    }

    /// The place of the item that a byte is in.
    pub fn item_at(&self, byte: usize) -> Option<usize> {
        let begun = self.items.partition_point(|own| self.start_of(own) <= byte);
        begun.checked_sub(1)
    }

    /// The tokens that start within some bytes.
    pub fn tokens_in(&self, bytes: Range<usize>) -> Range<usize> {
        let before = |byte| self.tokens.partition_point(|own| own.span.start < byte);
        before(bytes.start)..before(bytes.end).max(before(bytes.start))
    }

    /// The tokens on one line, spaced as they are written, with some words put in place of others.
    pub fn line_of(
        &self,
        tokens: Range<usize>,
        stand_in: impl Fn(&str) -> Option<String>,
    ) -> String {
        let mut line = String::new();
        for token in tokens.clone() {
            let word = self.word(token);
            if token > tokens.start
                && self.tokens[token - 1].span.end < self.tokens[token].span.start
                && !line.ends_with('(')
                && word != ")"
            {
                line.push(' ');
            }
            line += stand_in(word).as_deref().unwrap_or(word);
        }
        line
    }

    /// The name that a constraint item has from `:: "name"`, before or after its expression.
    pub fn name_of(&self, item: &Item) -> Option<String> {
        let Range { start, end } = item.tokens;
        let places = [start + 1, end.saturating_sub(2).max(start)];
        let mut marks = places.into_iter().filter(|&own| self.word(own) == "::");
        marks.find_map(|mark| self.string(mark + 1))
    }

    /// Tokens without the keyword and the names that stand around a constraint's expression.
    pub fn bare(&self, tokens: Range<usize>) -> Range<usize> {
        let Range { mut start, mut end } = tokens;
        let is_name = |mark: usize| self.word(mark) == "::" && self.word(mark + 1).starts_with('"');

        if start + 1 < end && self.word(start) == "constraint" {
            start += 1;
        }
        if start + 2 < end && is_name(start) {
            start += 2;
        }
        if start + 2 < end && is_name(end - 2) {
            end -= 2;
        }
        start..end
    }

    /// The first token of this text that is in no bracket.
    fn outermost(&self, mut tokens: Range<usize>, word: &str) -> Option<usize> {
        tokens.find(|&token| self.tokens[token].depth == 0 && self.word(token) == word)
    }

    fn kind_of(&self, tokens: Range<usize>) -> ItemKind {
        let second = tokens.start + 1;
        match self.word(tokens.start) {
            "include" => self
                .string(second)
                .map_or(ItemKind::Other, ItemKind::Include),
            "enum" => ItemKind::Enum(self.word(second).into()),
            "constraint" => ItemKind::Constraint,
            "solve" => ItemKind::Solve,
            "type" => ItemKind::Structured,
            "output" | "predicate" | "function" | "test" | "annotation" => ItemKind::Other,
            _ => self.declaration(tokens).unwrap_or(ItemKind::Other),
        }
    }

    fn declaration(&self, tokens: Range<usize>) -> Option<ItemKind> {
        let colon = self.outermost(tokens.clone(), ":")?;
        let head = tokens.start..colon;
        let is_function = self.word(colon + 2) == "(";
        if is_function || self.tokens.get(colon + 1)?.kind != Kind::Word {
            return None;
        }

        let says = |word| self.outermost(head.clone(), word).is_some();
        if says("tuple") || says("record") {
            return Some(ItemKind::Structured);
        }
        let var = self.outermost(head.clone(), "var")?;

        let is_comma = |&own: &usize| self.tokens[own].depth == 1 && self.word(own) == ",";
        let dimensions = if var == tokens.start {
            0
        } else {
            1 + (tokens.start..var).filter(is_comma).count()
        };
        Some(ItemKind::Variable(Declared {
            name: self.word(colon + 1).into(),
            dimensions,
            is_optional: says("opt"),
            is_boolean: says("bool"),
            is_defined: self.outermost(colon..tokens.end, "=").is_some(),
            help: self.help_of(tokens),
        }))
    }

    /// The `/** comment */` before a declaration, or else the `% comment` that ends its line.
    fn help_of(&self, tokens: Range<usize>) -> String {
        let previous = tokens.start.checked_sub(1);
        let from = previous.map_or(0, |token| self.tokens[token].span.end);
        let before = self.text[from..self.tokens[tokens.start].span.start].trim_end();
        let documented = before
            .strip_suffix("*/")
            .and_then(|own| own.rsplit_once("/*"));
        let documented = documented.and_then(|(_, comment)| comment.strip_prefix('*'));

        let after = self.tokens.get(tokens.end).map_or("", |semicolon| {
            let rest = &self.text[semicolon.span.end..];
            rest.lines().next().unwrap_or_default()
        });
        let remarked = after.trim_start().strip_prefix('%');

        // Three stars document the whole file.
        let comment = documented.filter(|own| !own.starts_with('*')).or(remarked);
        let lines = comment.unwrap_or_default().lines();
        let lines = lines.map(|line| line.trim_start().trim_start_matches(['*', '%']));
        join(lines.flat_map(str::split_whitespace), " ")
    }
}
