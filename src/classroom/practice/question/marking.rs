//! A question with its choices, and the marking of an answer.

use std::collections::BTreeSet;

use serde::Deserialize;

use crate::classroom::step::Step;
use crate::model::{ValueId, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Topic {
    /// Which values go?
    Values,
    /// Where does it go back to?
    Jump,
    /// Which variable is next?
    Variable,
    /// Which value does local search move to?
    Repair,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picks {
    /// Any one of the right choices.
    One,
    /// All of the right choices, which may be none.
    All,
}

/// What a choice stands for in the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Value(ValueId),
    Variable(VarId),
    Nothing,
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub label: String,
    pub subject: Subject,
    pub is_right: bool,
    /// Why it is right, or why it is not.
    pub reason: String,
}

#[derive(Clone)]
pub struct Question {
    pub prompt: String,
    pub picks: Picks,
    /// Under `Picks::All` they are values, in the order of the model.
    pub choices: Vec<Choice>,
    /// What is drawn while it is asked.
    pub scene: Step,
    /// What is drawn once a lesson's own question is answered rightly, if that differs.
    pub revealed: Option<Box<Step>>,
}

pub struct Marking {
    pub is_right: bool,
    /// The places of the choices to explain: those that were missed, or else those that are right.
    pub explained: Vec<usize>,
}

impl Question {
    pub fn right_answer(&self) -> BTreeSet<usize> {
        let places = 0..self.choices.len();
        places.filter(|&own| self.choices[own].is_right).collect()
    }

    /// `picked` holds places among the choices.
    pub fn mark(&self, picked: &BTreeSet<usize>) -> Marking {
        let right = self.right_answer();
        let is_right = match self.picks {
            Picks::One => picked.len() == 1 && picked.is_subset(&right),
            Picks::All => *picked == right,
        };
        let explained = match self.picks {
            _ if is_right => picked.iter().copied().collect(),
            Picks::One => picked.iter().chain(right.first()).copied().collect(),
            Picks::All => picked.symmetric_difference(&right).copied().collect(),
        };
        Marking {
            is_right,
            explained,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub right: usize,
    pub asked: usize,
}

impl Tally {
    pub fn note(&mut self, is_right: bool) {
        self.asked += 1;
        self.right += usize::from(is_right);
    }
}
