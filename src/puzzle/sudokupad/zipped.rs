//! SudokuPad's "zipped" JSON. Its keys are short and bare, its strings stand in single quotes, and an
//! empty object in a list is left out: `{ce:[[{v:5},,]],t:'Spring'}`.

use serde_json::{Map, Value};

/// A puzzle nests five deep.
const DEEPEST: usize = 32;

const KEYS: [(&str, &str); 25] = [
    ("a", "arrows"),
    ("c", "color"),
    ("c1", "borderColor"),
    ("c2", "backgroundColor"),
    ("ca", "cages"),
    ("ce", "cells"),
    ("cs", "cellSize"),
    ("ct", "center"),
    ("d", "duration"),
    ("d2", "d"),
    ("fs", "fontSize"),
    ("h", "height"),
    ("hl", "headLength"),
    ("l", "lines"),
    ("o", "overlays"),
    ("r", "rounded"),
    ("re", "regions"),
    ("t", "title"),
    ("te", "text"),
    ("th", "thickness"),
    ("u", "underlays"),
    ("v", "value"),
    ("vd", "videos"),
    ("w", "width"),
    ("wp", "wayPoints"),
];

/// `None` if the text is no such object.
pub fn unzip(text: &str) -> Option<Map<String, Value>> {
    let mut parser = Parser { rest: text };
    match parser.value(0)? {
        Value::Object(object) if parser.rest.trim().is_empty() => Some(object),
        _ => None,
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    /// Whether this character came next.
    fn take(&mut self, wanted: char) -> bool {
        let is_next = self.peek() == Some(wanted);
        if is_next {
            self.rest = &self.rest[wanted.len_utf8()..];
        }
        is_next
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        if depth > DEEPEST {
            None
        } else if self.take('{') {
            self.object(depth)
        } else if self.take('[') {
            self.list(depth)
        } else if matches!(self.peek()?, '\'' | '"') {
            self.string().map(Value::String)
        } else {
            bare_value(self.word())
        }
    }

    fn object(&mut self, depth: usize) -> Option<Value> {
        let mut object = Map::new();
        while !self.take('}') {
            if !object.is_empty() && !self.take(',') {
                return None;
            }
            let key = match self.peek()? {
                '\'' | '"' => self.string()?,
                _ => self.word().to_string(),
            };
            if !self.take(':') {
                return None;
            }

            let long = KEYS.iter().find(|(short, _)| *short == key);
            let key = long.map_or(key, |(_, long)| long.to_string());
            object.insert(key, self.value(depth + 1)?);
        }
        Some(object.into())
    }

    fn list(&mut self, depth: usize) -> Option<Value> {
        let mut list = Vec::new();
        loop {
            list.push(match self.peek()? {
                ',' | ']' => Map::new().into(),
                _ => self.value(depth + 1)?,
            });
            if self.take(']') {
                return Some(list.into());
            }
            if !self.take(',') {
                return None;
            }
        }
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find([',', ':', '}', ']']);
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word.trim()
    }

    /// Its escapes are those of JSON, and `\'`.
    fn string(&mut self) -> Option<String> {
        let mut characters = self.rest.chars();
        let quote = characters.next()?;

        let mut json = String::from('"');
        loop {
            match characters.next()? {
                c if c == quote => break,
                '"' => json += "\\\"",
                '\\' => match characters.next()? {
                    '\'' => json.push('\''),
                    escaped => json.extend(['\\', escaped]),
                },
                c => json.push(c),
            }
        }
        json.push('"');

        self.rest = characters.as_str();
        serde_json::from_str(&json).ok()
    }
}

fn bare_value(word: &str) -> Option<Value> {
    let is_colour = word.len() == 6 && word.chars().all(|c| c.is_ascii_hexdigit());
    Some(match word {
        "t" | "true" => true.into(),
        "f" | "false" => false.into(),
        "null" => Value::Null,
        "#0" => "#000000".into(),
        "#F" => "#FFFFFF".into(),
        _ if is_colour => format!("#{word}").into(),
        _ => Value::Number(word.parse().ok()?),
    })
}
