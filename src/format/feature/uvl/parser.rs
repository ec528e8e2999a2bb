//! Parses one UVL file by recursive descent. Indentation gives the structure, and each line has a
//! lexer of its own.

use std::iter::Peekable;
use std::vec::IntoIter;

use rustc_hash::FxHashSet;

use super::lines::{Line, Lines, split_lines};
use super::syntax::{
    Attribute, AttributeValue, Feature, FeatureGroup, FeatureType, File, Import, UvlConstraint,
};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::format::expression::{Dialect, Form, Lexer, Token, parse_next};
use crate::format::feature::group::{Cardinality, Group};
use crate::format::summary;
use crate::model::Decimal;

pub fn parse(text: &str) -> Result<File, Fault> {
    let Lines { text, lines } = split_lines(text)?;
    let mut parser = Parser {
        text: &text,
        lines: lines.into_iter().peekable(),
        file: File::default(),
    };

    let mut sections = Block::whole_file();
    while let Some(line) = parser.next_in(&mut sections)? {
        parser.section(line)?;
    }
    Ok(parser.file)
}

struct Parser<'a> {
    text: &'a str,
    lines: Peekable<IntoIter<Line>>,
    file: File,
}

/// The line that is being parsed.
struct OpenLine<'a> {
    lexer: Lexer<'a>,
    indent: usize,
}

/// The lines that are indented under another. They must line up.
struct Block {
    least_indent: usize,
    /// That of the first line, once it is read.
    indent: Option<usize>,
}

impl Block {
    fn whole_file() -> Block {
        Block {
            least_indent: 0,
            indent: None,
        }
    }

    fn under(indent: usize) -> Block {
        Block {
            least_indent: indent + 1,
            indent: None,
        }
    }
}

impl<'a> Parser<'a> {
    /// The next line of the block, if it has one.
    fn next_in(&mut self, block: &mut Block) -> Result<Option<OpenLine<'a>>, Fault> {
        let Some(line) = self.lines.next_if(|line| line.indent >= block.least_indent) else {
            return Ok(None);
        };

        let indent = line.indent;
        let lexer = self.lexer(&line, Dialect::Uvl)?;
        if *block.indent.get_or_insert(indent) != indent {
            fault!(lexer.at, "this line's indentation matches no line above it");
        }
        Ok(Some(OpenLine { lexer, indent }))
    }

    fn lexer(&self, line: &Line, dialect: Dialect) -> Result<Lexer<'a>, Fault> {
        Lexer::starting_at(&self.text[..line.bytes.end], line.bytes.start, dialect)
    }

    fn section(&mut self, line: OpenLine<'a>) -> Result<(), Fault> {
        let OpenLine { mut lexer, indent } = line;
        let mut body = Block::under(indent);

        if lexer.eat("namespace")? {
            self.file.namespace = lexer.path()?.join(".");
        } else if lexer.eat("include")? {
            // Every language level is read, whichever are included.
            while self.next_in(&mut body)?.is_some() {}
        } else if lexer.eat("imports")? {
            while let Some(line) = self.next_in(&mut body)? {
                self.file.imports.push(import(line.lexer)?);
            }
        } else if lexer.eat("features")? {
            while let Some(line) = self.next_in(&mut body)? {
                self.root(line)?;
            }
        } else if lexer.eat("constraints")? {
            self.constraints_under(indent)?;
        } else {
            fault!(
                lexer.at,
                "expected namespace, include, imports, features or constraints; \
                is this line indented too little?"
            );
        }
        expect_end(&lexer)
    }

    fn root(&mut self, line: OpenLine<'a>) -> Result<(), Fault> {
        let root = self.feature(line, 0)?;
        if self.file.root.is_some() {
            fault!(
                root.at,
                "a model has one root feature; is this line indented too little?"
            );
        }
        self.file.root = Some(root);
        Ok(())
    }

    /// Constraints need not line up.
    fn constraints_under(&mut self, indent: usize) -> Result<(), Fault> {
        let dialect = self.dialect_of_constraints();
        while let Some(line) = self.lines.next_if(|line| line.indent > indent) {
            let mut lexer = self.lexer(&line, dialect)?;
            self.constraint(&mut lexer)?;
            expect_end(&lexer)?;
        }
        Ok(())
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

    fn constraint(&mut self, lexer: &mut Lexer) -> Result<(), Fault> {
        let start = lexer.at;
        let syntax = parse_next(lexer)?;

        for node in syntax.nodes() {
            if matches!(&node.form, Form::Call(function, _) if function == "len") {
                fault!(
                    node.at,
                    "len is not supported: it measures free text, which has no bounded domain"
                );
            }
        }

        let text = summary(&self.text[start..lexer.previous_end]);
        self.file.constraints.push(UvlConstraint { syntax, text });
        Ok(())
    }

    /// `Type Name cardinality [n..m] {attributes}`, and the groups under it.
    fn feature(&mut self, line: OpenLine<'a>, depth: usize) -> Result<Feature, Fault> {
        let OpenLine { mut lexer, indent } = line;
        if depth > DEPTH {
            fault!(
                lexer.at,
                "features are nested past the limit of {DEPTH} levels"
            );
        }
        if lexer.sees("[") || group_keyword(&lexer.token).is_some() {
            fault!(
                lexer.at,
                "expected a feature, found a group; a group is indented under its feature"
            );
        }

        let mut feature = typed_name(&mut lexer)?;
        if lexer.eat("cardinality")? {
            feature.cardinality = Some(self.feature_cardinality(&mut lexer)?);
        }
        if lexer.eat("{")? {
            self.attributes(&mut lexer, "", &mut feature.attributes, 0)?;
            self.keep_last_values(&mut feature);
        }
        expect_end(&lexer)?;

        let mut groups = Block::under(indent);
        while let Some(line) = self.next_in(&mut groups)? {
            feature.groups.push(self.group(line, depth)?);
        }
        Ok(feature)
    }

    fn feature_cardinality(&self, lexer: &mut Lexer) -> Result<Cardinality, Fault> {
        let at = lexer.at;
        let cardinality = cardinality(lexer)?;
        if cardinality.most == Cardinality::UNBOUNDED {
            let spelled = &self.text[at..lexer.previous_end];
            fault!(
                at,
                "cardinality {spelled} is not supported: it allows an unbounded number of copies"
            );
        }
        Ok(cardinality)
    }

    /// `depth` is that of the feature which has the group.
    fn group(&mut self, line: OpenLine<'a>, depth: usize) -> Result<FeatureGroup, Fault> {
        let OpenLine { mut lexer, indent } = line;
        let at = lexer.at;
        let group = if let Some(group) = group_keyword(&lexer.token) {
            lexer.advance()?;
            group
        } else if lexer.sees("[") {
            Group::Counted(cardinality(&mut lexer)?)
        } else {
            return Err(lexer.unexpected("mandatory, optional, or, alternative or [n..m]"));
        };
        expect_end(&lexer)?;

        let mut members = Vec::new();
        let mut block = Block::under(indent);
        while let Some(line) = self.next_in(&mut block)? {
            members.push(self.feature(line, depth + 1)?);
        }
        if members.is_empty() {
            fault!(at, "this group has no feature indented under it");
        }
        Ok(FeatureGroup { group, members })
    }

    /// UVL holds attributes in a map, so a later value replaces an earlier one.
    fn keep_last_values(&mut self, feature: &mut Feature) {
        let mut seen = FxHashSet::default();
        for attribute in std::mem::take(&mut feature.attributes).into_iter().rev() {
            if seen.insert(attribute.name.clone()) {
                feature.attributes.push(attribute);
            } else {
                self.file.notices.push(format!(
                    "{} has the attribute {} twice, and the later value counts.",
                    feature.path.join("."),
                    attribute.name
                ));
            }
        }
        feature.attributes.reverse();
    }

    /// Reads up to the closing brace. Constraints among the attributes go to the file.
    fn attributes(
        &mut self,
        lexer: &mut Lexer,
        prefix: &str,
        found: &mut Vec<Attribute>,
        depth: usize,
    ) -> Result<(), Fault> {
        while !lexer.eat("}")? {
            if lexer.eat("constraint")? {
                self.constraint(lexer)?;
            } else if lexer.eat("constraints")? {
                lexer.expect("[")?;
                while !lexer.eat("]")? {
                    self.constraint(lexer)?;
                    expect_separator(lexer, "]")?;
                }
            } else {
                let name = format!("{prefix}{}", lexer.path()?.join("."));
                self.attribute_value(lexer, name, found, depth)?;
            }
            expect_separator(lexer, "}")?;
        }
        Ok(())
    }

    /// Nested attributes get dotted names, and lists are passed over.
    fn attribute_value(
        &mut self,
        lexer: &mut Lexer,
        name: String,
        found: &mut Vec<Attribute>,
        depth: usize,
    ) -> Result<(), Fault> {
        if depth > DEPTH {
            fault!(
                lexer.at,
                "attributes are nested past the limit of {DEPTH} levels"
            );
        }
        if lexer.sees(",") || lexer.sees("}") {
            let value = AttributeValue::Truth(true);
            found.push(Attribute { name, value });
            return Ok(());
        }

        let not_a_value = lexer.unexpected("an attribute's value");
        let sign = if lexer.eat("-")? { -1 } else { 1 };
        let value = match lexer.advance()? {
            Token::Number(number) => AttributeValue::Number(Decimal {
                units: sign * number.units,
                ..number
            }),
            Token::Text(text) | Token::Quoted(text) => AttributeValue::Text(text),
            Token::Word("true") => AttributeValue::Truth(true),
            Token::Word("false") => AttributeValue::Truth(false),
            Token::Sign("{") => {
                return self.attributes(lexer, &format!("{name}."), found, depth + 1);
            }
            Token::Sign("[") => return self.skip_list(lexer, depth + 1),
            _ => return Err(not_a_value),
        };
        found.push(Attribute { name, value });
        Ok(())
    }

    fn skip_list(&mut self, lexer: &mut Lexer, depth: usize) -> Result<(), Fault> {
        let mut ignored = Vec::new();
        while !lexer.eat("]")? {
            self.attribute_value(lexer, String::new(), &mut ignored, depth)?;
            expect_separator(lexer, "]")?;
        }
        Ok(())
    }
}

fn expect_end(lexer: &Lexer) -> Result<(), Fault> {
    if lexer.token == Token::End {
        Ok(())
    } else {
        Err(lexer.unexpected("the end of the line"))
    }
}

/// A comma, unless the list closes here.
fn expect_separator(lexer: &mut Lexer, close: &str) -> Result<(), Fault> {
    if lexer.sees(close) {
        Ok(())
    } else {
        lexer.expect(",")
    }
}

fn import(mut lexer: Lexer) -> Result<Import, Fault> {
    let at = lexer.at;
    let path = lexer.path()?;
    let alias = if lexer.eat("as")? {
        lexer.path()?
    } else {
        path.clone()
    };

    expect_end(&lexer)?;
    Ok(Import { at, path, alias })
}

/// A word such as `Integer` is a type only if a name follows it. Else it is the feature's name.
fn typed_name(lexer: &mut Lexer) -> Result<Feature, Fault> {
    let keyword = match lexer.token {
        Token::Word("Boolean") => Some(FeatureType::Boolean),
        Token::Word("Integer") => Some(FeatureType::Integer),
        Token::Word("Real") => Some(FeatureType::Real),
        Token::Word("String") => Some(FeatureType::String),
        _ => None,
    };
    let mut feature = Feature {
        at: lexer.at,
        path: lexer.path()?,
        ..Feature::default()
    };

    if let Some(feature_type) = keyword
        && lexer.sees_name()
    {
        feature.feature_type = feature_type;
        feature.path = lexer.path()?;
    }
    Ok(feature)
}

fn group_keyword(token: &Token) -> Option<Group> {
    match token {
        Token::Word("mandatory") => Some(Group::Mandatory),
        Token::Word("optional") => Some(Group::Optional),
        Token::Word("or") => Some(Group::OR),
        Token::Word("alternative") => Some(Group::ALTERNATIVE),
        _ => None,
    }
}

/// `[2]`, `[1..3]` or `[1..*]`.
fn cardinality(lexer: &mut Lexer) -> Result<Cardinality, Fault> {
    let at = lexer.at;
    lexer.expect("[")?;

    let least = whole_number(lexer)?;
    let most = if !lexer.eat("..")? {
        least
    } else if lexer.eat("*")? {
        Cardinality::UNBOUNDED
    } else {
        whole_number(lexer)?
    };
    if most < least {
        fault!(at, "this cardinality ends below where it starts");
    }

    lexer.expect("]")?;
    Ok(Cardinality { least, most })
}

fn whole_number(lexer: &mut Lexer) -> Result<usize, Fault> {
    let Token::Number(Decimal { units, decimals: 0 }) = lexer.token else {
        return Err(lexer.unexpected("a whole number"));
    };
    lexer.advance()?;
    Ok(units as usize)
}
