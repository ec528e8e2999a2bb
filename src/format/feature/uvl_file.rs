//! One UVL file as it is written: its imports, its tree and its constraints.

use std::iter::Peekable;
use std::ops::Range;
use std::vec::IntoIter;

use rustc_hash::FxHashSet;

use super::uvl_lines::split_lines;
use super::{ALTERNATIVE, Group, OR};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::format::expression::{Dialect, Form, Lexer, Syntax, Token, parse_next};
use crate::format::summary;
use crate::model::Decimal;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Type {
    #[default]
    Boolean,
    Integer,
    Real,
    String,
}

pub enum Attribute {
    Number(Decimal),
    Text(String),
    Truth(bool),
}

pub struct UvlConstraint {
    pub syntax: Syntax,
    pub text: String,
}

#[derive(Default)]
pub struct Feature {
    pub at: usize,
    pub path: Vec<String>,
    pub kind: Type,
    pub copies: Option<(usize, usize)>,
    pub attributes: Vec<(String, Attribute)>,
    pub groups: Vec<(Group, Vec<Feature>)>,
}

impl Feature {
    /// How many features it comes to, with all its copies.
    pub fn size(&self) -> usize {
        let below = self
            .groups
            .iter()
            .flat_map(|group| &group.1)
            .map(Feature::size);
        below
            .fold(1, usize::saturating_add)
            .saturating_mul(self.copies.map_or(1, |(_, most)| most))
    }

    /// Whether `sign` is in the name of a feature or an attribute, here or below.
    fn has_name_with(&self, sign: char) -> bool {
        let mut own = self
            .path
            .iter()
            .chain(self.attributes.iter().map(|(name, _)| name));
        let mut below = self.groups.iter().flat_map(|group| &group.1);
        own.any(|name| name.contains(sign)) || below.any(|feature| feature.has_name_with(sign))
    }
}

pub struct Import {
    pub at: usize,
    pub path: Vec<String>,
    pub alias: Vec<String>,
}

#[derive(Default)]
pub struct File {
    pub namespace: String,
    pub imports: Vec<Import>,
    pub root: Option<Feature>,
    pub rules: Vec<UvlConstraint>,
    pub notices: Vec<String>,
}

struct Parser<'a> {
    text: &'a str,
    lines: Peekable<IntoIter<Range<usize>>>,
    file: File,
}

pub fn parse(text: &str) -> Result<File, Fault> {
    let (text, lines) = split_lines(text)?;
    let mut parser = Parser {
        text: &text,
        lines: lines.into_iter().peekable(),
        file: File::default(),
    };
    parser.block(None, Parser::section)?;
    Ok(parser.file)
}

impl<'a> Parser<'a> {
    /// A tab reaches the next multiple of four, so that tabs and spaces may be mixed.
    fn indent(text: &str, line: &Range<usize>) -> usize {
        let blanks = text[line.clone()]
            .chars()
            .take_while(|&c| c.is_whitespace() && c != '\x0c');
        blanks.fold(0, |width, c| {
            if c == '\t' {
                width / 4 * 4 + 4
            } else {
                width + 1
            }
        })
    }

    /// Reads the lines under one that is indented by `outer`. They must line up.
    fn block<T>(
        &mut self,
        outer: Option<usize>,
        mut item: impl FnMut(&mut Self, Lexer<'a>, usize) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let text = self.text;
        let mut items = Vec::new();
        let mut first = None;
        while let Some(line) = self
            .lines
            .next_if(|line| Some(Parser::indent(text, line)) > outer)
        {
            let indent = Parser::indent(text, &line);
            let lexer = Lexer::starting_at(&text[..line.end], line.start, Dialect::Uvl)?;
            if *first.get_or_insert(indent) != indent {
                fault!(lexer.at, "this line's indentation matches no line above it");
            }
            items.push(item(self, lexer, indent)?);
        }
        Ok(items)
    }

    fn section(&mut self, mut lexer: Lexer<'a>, indent: usize) -> Result<(), Fault> {
        let (at, under) = (lexer.at, Some(indent));
        if lexer.eat("namespace")? {
            self.file.namespace = lexer.path()?.join(".");
        } else if lexer.eat("include")? {
            self.block(under, |_, _, _| Ok(()))?;
        } else if lexer.eat("imports")? {
            let imports = self.block(under, |_, lexer, _| import(lexer))?;
            self.file.imports.extend(imports);
        } else if lexer.eat("features")? {
            self.block(under, |parser, lexer, indent| {
                let at = lexer.at;
                let root = parser.feature(lexer, indent, 0)?;
                match parser.file.root.replace(root) {
                    Some(_) => fault!(
                        at,
                        "a model has one root feature; is this line indented too little?"
                    ),
                    None => Ok(()),
                }
            })?;
        } else if lexer.eat("constraints")? {
            let dialect = self.dialect_of_constraints();
            while let Some(line) = self
                .lines
                .next_if(|line| Parser::indent(self.text, line) > indent)
            {
                let mut lexer = Lexer::starting_at(&self.text[..line.end], line.start, dialect)?;
                self.rule(&mut lexer)?;
                end(&lexer)?;
            }
        } else {
            fault!(
                at,
                "expected namespace, include, imports, features or constraints; is this line indented too little?"
            );
        }
        end(&lexer)
    }

    /// `Size%2` can be a name only where a name with `%` is declared, or may be imported.
    fn dialect_of_constraints(&self) -> Dialect {
        match &self.file.root {
            Some(root) if self.file.imports.is_empty() && !root.has_name_with('%') => {
                Dialect::UvlWithRemainder
            }
            _ => Dialect::Uvl,
        }
    }

    fn rule(&mut self, lexer: &mut Lexer) -> Result<(), Fault> {
        let start = lexer.at;
        let syntax = parse_next(lexer)?;
        let mut length = None;
        syntax.visit(&mut |node| {
            length = length
                .or(matches!(&node.form, Form::Apply(name, _) if name == "len").then_some(node.at))
        });
        if let Some(at) = length {
            fault!(
                at,
                "len is not supported: it measures free text, which has no bounded domain"
            );
        }
        self.file.rules.push(UvlConstraint {
            syntax,
            text: summary(&self.text[start..lexer.previous_end]),
        });
        Ok(())
    }

    fn feature(
        &mut self,
        mut lexer: Lexer<'a>,
        indent: usize,
        depth: usize,
    ) -> Result<Feature, Fault> {
        let mut feature = Feature {
            at: lexer.at,
            ..Feature::default()
        };
        if depth > DEPTH {
            fault!(
                lexer.at,
                "features are nested past the limit of {DEPTH} levels"
            );
        }
        if lexer.sees("[")
            || ["mandatory", "optional", "or", "alternative"]
                .iter()
                .any(|word| lexer.sees(word))
        {
            fault!(
                lexer.at,
                "expected a feature, found a group; a group is indented under its feature"
            );
        }
        let types = [
            ("Boolean", Type::Boolean),
            ("Integer", Type::Integer),
            ("Real", Type::Real),
            ("String", Type::String),
        ];
        let declared = types.into_iter().find(|(word, _)| lexer.sees(word));
        feature.path = lexer.path()?;
        if let Some((_, kind)) =
            declared.filter(|_| matches!(lexer.token, Token::Word(_) | Token::Quoted(_)))
        {
            feature.kind = kind;
            feature.path = lexer.path()?;
        }
        if lexer.eat("cardinality")? {
            let at = lexer.at;
            let copies = cardinality(&mut lexer)?;
            if copies.1 == usize::MAX {
                let spelled = &self.text[at..lexer.previous_end];
                fault!(
                    at,
                    "cardinality {spelled} is not supported: it allows an unbounded number of copies"
                );
            }
            feature.copies = Some(copies);
        }
        if lexer.eat("{")? {
            self.attributes(&mut lexer, "", &mut feature.attributes, 0)?;
            self.keep_last_values(&mut feature);
        }
        end(&lexer)?;
        feature.groups = self.block(Some(indent), |parser, mut lexer, indent| {
            let (at, group) = (lexer.at, group(&mut lexer)?);
            let members = parser.block(Some(indent), |parser, lexer, indent| {
                parser.feature(lexer, indent, depth + 1)
            })?;
            if members.is_empty() {
                fault!(at, "this group has no feature indented under it");
            }
            Ok((group, members))
        })?;
        Ok(feature)
    }

    /// UVL holds attributes in a map, so a later value replaces an earlier one.
    fn keep_last_values(&mut self, feature: &mut Feature) {
        let mut seen = FxHashSet::default();
        for (name, value) in std::mem::take(&mut feature.attributes).into_iter().rev() {
            if seen.insert(name.clone()) {
                feature.attributes.push((name, value));
            } else {
                let owner = feature.path.join(".");
                self.file.notices.push(format!(
                    "{owner} has the attribute {name} twice, and the later value counts."
                ));
            }
        }
        feature.attributes.reverse();
    }

    /// Reads up to the closing brace. Nested attributes get dotted names, and lists are passed over.
    fn attributes(
        &mut self,
        lexer: &mut Lexer,
        prefix: &str,
        found: &mut Vec<(String, Attribute)>,
        depth: usize,
    ) -> Result<(), Fault> {
        while !lexer.eat("}")? {
            if lexer.eat("constraint")? {
                self.rule(lexer)?;
            } else if lexer.eat("constraints")? {
                lexer.expect("[")?;
                while !lexer.eat("]")? {
                    self.rule(lexer)?;
                    separator(lexer, "]")?;
                }
            } else {
                let name = format!("{prefix}{}", lexer.path()?.join("."));
                self.value(lexer, name, found, depth)?;
            }
            separator(lexer, "}")?;
        }
        Ok(())
    }

    fn value(
        &mut self,
        lexer: &mut Lexer,
        name: String,
        found: &mut Vec<(String, Attribute)>,
        depth: usize,
    ) -> Result<(), Fault> {
        if depth > DEPTH {
            fault!(
                lexer.at,
                "attributes are nested past the limit of {DEPTH} levels"
            );
        }
        if lexer.sees(",") || lexer.sees("}") {
            found.push((name, Attribute::Truth(true)));
            return Ok(());
        }
        let problem = lexer.unexpected("an attribute's value");
        let sign = if lexer.eat("-")? { -1 } else { 1 };
        match lexer.advance()? {
            Token::Number(number) => found.push((
                name,
                Attribute::Number(Decimal {
                    units: sign * number.units,
                    ..number
                }),
            )),
            Token::Text(text) | Token::Quoted(text) => found.push((name, Attribute::Text(text))),
            Token::Word(word @ ("true" | "false")) => {
                found.push((name, Attribute::Truth(word == "true")))
            }
            Token::Sign("{") => self.attributes(lexer, &format!("{name}."), found, depth + 1)?,
            Token::Sign("[") => {
                while !lexer.eat("]")? {
                    self.value(lexer, String::new(), &mut Vec::new(), depth + 1)?;
                    separator(lexer, "]")?;
                }
            }
            _ => return Err(problem),
        }
        Ok(())
    }
}

pub(super) fn end(lexer: &Lexer) -> Result<(), Fault> {
    if lexer.token == Token::End {
        Ok(())
    } else {
        Err(lexer.unexpected("the end of the line"))
    }
}

fn separator(lexer: &mut Lexer, close: &str) -> Result<(), Fault> {
    if lexer.sees(close) {
        Ok(())
    } else {
        lexer.expect(",")
    }
}

fn import(mut lexer: Lexer) -> Result<Import, Fault> {
    let (at, path) = (lexer.at, lexer.path()?);
    let alias = if lexer.eat("as")? {
        lexer.path()?
    } else {
        path.clone()
    };
    end(&lexer).map(|()| Import { at, path, alias })
}

fn group(lexer: &mut Lexer) -> Result<Group, Fault> {
    let group = match lexer.token {
        Token::Word("mandatory") => Group::Mandatory,
        Token::Word("optional") => Group::Optional,
        Token::Word("or") => OR,
        Token::Word("alternative") => ALTERNATIVE,
        Token::Sign("[") => {
            let (least, most) = cardinality(lexer)?;
            return end(lexer).map(|()| Group::Between(least, most));
        }
        _ => return Err(lexer.unexpected("mandatory, optional, or, alternative or [n..m]")),
    };
    lexer.advance()?;
    end(lexer).map(|()| group)
}

fn cardinality(lexer: &mut Lexer) -> Result<(usize, usize), Fault> {
    let count = |lexer: &mut Lexer| match lexer.token {
        Token::Number(Decimal { units, decimals: 0 }) => lexer.advance().map(|_| units as usize),
        _ => Err(lexer.unexpected("a whole number")),
    };
    let at = lexer.at;
    lexer.expect("[")?;
    let least = count(lexer)?;
    let most = match lexer.eat("..")? {
        true if lexer.eat("*")? => usize::MAX,
        true => count(lexer)?,
        false => least,
    };
    if most < least {
        fault!(at, "this cardinality ends below where it starts");
    }
    lexer.expect("]").map(|()| (least, most))
}
