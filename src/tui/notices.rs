//! The open document's notices. One that tells of a trouble goes when that is put right.

use crate::document::wording::plain;
use crate::document::{Snapshot, Trouble};

/// What a notice stays for.
#[derive(Clone)]
enum Basis {
    /// It has happened, and so stays.
    Event,
    /// For as long as the model's reader says so.
    Reading,
    Trouble(Trouble),
}

#[derive(Clone)]
pub struct Notice {
    pub text: String,
    /// It asks nothing of the user.
    pub is_routine: bool,
    basis: Basis,
}

impl Notice {
    /// What the screen makes of the document's sentences. Each decision that is aside gets its own.
    pub fn all_of(sentences: &[String], snapshot: &Snapshot) -> Vec<Notice> {
        let model = snapshot.model();
        let mut notices = Vec::new();
        for sentence in sentences {
            let basis = match snapshot.troubles.get(sentence) {
                Some(Trouble::Aside(ids)) => {
                    for aside in snapshot.aside.iter().filter(|own| ids.contains(&own.id)) {
                        let choice = plain::aside(model, aside);
                        notices.push(Notice {
                            text: format!("Your choice {choice} is set aside: {}", aside.cause),
                            is_routine: false,
                            basis: Basis::Trouble(Trouble::Aside(vec![aside.id])),
                        });
                    }
                    continue;
                }
                Some(trouble) => Basis::Trouble(trouble.clone()),
                None if model.notices.contains(sentence) => Basis::Reading,
                None => Basis::Event,
            };
            notices.push(Notice {
                text: sentence.clone(),
                is_routine: model.routine_notices.contains(sentence)
                    || snapshot.routine.contains(sentence),
                basis,
            });
        }
        notices
    }

    pub fn is_of_trouble(&self) -> bool {
        matches!(self.basis, Basis::Trouble(_))
    }

    fn holds_in(&self, snapshot: &Snapshot) -> bool {
        match &self.basis {
            Basis::Event => true,
            Basis::Reading => snapshot.model().notices.contains(&self.text),
            Basis::Trouble(Trouble::NoSolution) => snapshot.clash.is_some(),
            Basis::Trouble(Trouble::CommandsNotRun) => {
                let kconfig = snapshot.model().kconfig();
                kconfig.is_some_and(|own| !own.tree.probes.is_empty())
            }
            Basis::Trouble(Trouble::Aside(ids)) => {
                snapshot.aside.iter().any(|own| ids.contains(&own.id))
            }
        }
    }
}

#[derive(Default)]
pub struct Notices {
    /// Oldest first.
    all: Vec<Notice>,
    /// How many of the first have been read.
    read: usize,
}

impl Notices {
    pub fn all(&self) -> &[Notice] {
        &self.all
    }

    pub fn add(&mut self, notices: &[Notice]) {
        for notice in notices {
            // Only the latest reason why there is no solution is still true.
            let is_clash = |own: &Notice| matches!(own.basis, Basis::Trouble(Trouble::NoSolution));
            if is_clash(notice) {
                self.retain(|own| !is_clash(own));
            }
            self.all.push(notice.clone());
        }
    }

    pub fn drop_those_put_right(&mut self, snapshot: &Snapshot) {
        self.retain(|notice| notice.holds_in(snapshot));
    }

    fn retain(&mut self, stays: impl Fn(&Notice) -> bool) {
        self.read = self.all[..self.read]
            .iter()
            .filter(|own| stays(own))
            .count();
        self.all.retain(stays);
    }

    pub fn mark_read(&mut self) {
        self.read = self.all.len();
    }

    /// Whether one that asks something of the user has not been read.
    pub fn want_reading(&self) -> bool {
        self.all[self.read..].iter().any(|own| !own.is_routine)
    }
}
