//! JSON written as text. Numbers keep every digit, which a tree of floats would not.

use std::fmt::{Display, Write};

use crate::base::text::{is_unprintable, join};

fn push_text(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            // Escaping these too keeps JSON safe to print on a terminal.
            c if is_unprintable(c) => _ = write!(out, "\\u{:04x}", c as u32),
            c => out.push(c),
        }
    }
    out.push('"');
}

pub fn text(text: &str) -> String {
    let mut out = String::new();
    push_text(&mut out, text);
    out
}

pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", join(items, ","))
}

pub fn texts<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    list(items.into_iter().map(|item| text(item.as_ref())))
}

#[derive(Default)]
pub struct Object(String);

impl Object {
    /// An object that [`Object::end`] has written, to take more fields.
    pub fn reopened(mut text: String) -> Self {
        text.pop();
        Object(if text == "{" { String::new() } else { text })
    }

    /// Adds the field `notices`, unless there are none.
    pub fn notices(self, notices: &[String]) -> Self {
        if notices.is_empty() {
            self
        } else {
            self.texts("notices", notices)
        }
    }

    fn key(&mut self, key: &str) {
        self.0.push(if self.0.is_empty() { '{' } else { ',' });
        push_text(&mut self.0, key);
        self.0.push(':');
    }

    /// The value must be JSON already.
    pub fn raw(mut self, key: &str, value: impl Display) -> Self {
        self.key(key);
        _ = write!(self.0, "{value}");
        self
    }

    pub fn optional(self, key: &str, value: Option<impl Display>) -> Self {
        value
            .into_iter()
            .fold(self, |object, value| object.raw(key, value))
    }

    pub fn text(mut self, key: &str, value: &str) -> Self {
        self.key(key);
        push_text(&mut self.0, value);
        self
    }

    pub fn texts<T: AsRef<str>>(mut self, key: &str, values: impl IntoIterator<Item = T>) -> Self {
        self.key(key);
        self.0.push('[');
        for (nth, value) in values.into_iter().enumerate() {
            if nth > 0 {
                self.0.push(',');
            }
            push_text(&mut self.0, value.as_ref());
        }
        self.0.push(']');
        self
    }

    pub fn end(self) -> String {
        if self.0.is_empty() {
            "{}".into()
        } else {
            self.0 + "}"
        }
    }
}
