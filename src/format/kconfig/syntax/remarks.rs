//! What is said of a tree that can be read all the same.

use crate::base::text::counted;

/// Messages of `$(info)` and `$(warning-if)` that are shown.
const MOST_MESSAGES: usize = 5;

#[derive(Default)]
pub struct Remarks {
    notices: Vec<String>,
    messages: usize,
    first_warning: Option<String>,
    warnings: usize,
}

impl Remarks {
    pub fn notice(&mut self, text: String) {
        if !self.notices.contains(&text) {
            self.notices.push(text);
        }
    }

    /// The tree's own words.
    pub fn message(&mut self, text: String) {
        self.messages += 1;
        if self.messages <= MOST_MESSAGES {
            self.notice(text);
        }
    }

    /// A slip that `conf` only warns of.
    pub fn warn(&mut self, place: &str, text: &str) {
        self.warnings += 1;
        self.first_warning
            .get_or_insert_with(|| format!("{place}: {text}"));
    }

    pub fn into_notices(mut self) -> Vec<String> {
        if self.messages > MOST_MESSAGES {
            let rest = counted(self.messages - MOST_MESSAGES, "more message");
            self.notices.push(format!("the tree has {rest}"));
        }
        if let Some(first) = self.first_warning {
            self.notices.push(match self.warnings - 1 {
                0 => first,
                rest => format!("{first} (and {})", counted(rest, "more warning")),
            });
        }
        self.notices
    }
}
