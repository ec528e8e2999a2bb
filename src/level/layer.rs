//! What a level comes down to: layers, which are enforced together.

use std::sync::Arc;

use super::definitions::Definition;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Path {
    Restricted,
    MaxRestricted,
    Strong,
}

#[derive(Clone)]
pub enum Enforcement {
    /// Each sub-instance must have solutions, or else be consistent at the inner level.
    Parts {
        level: Arc<dyn Definition>,
        inner: Option<Vec<Layer>>,
    },
    Path(Path),
    Forward,
}

#[derive(Clone)]
pub struct Layer {
    pub enforcement: Enforcement,
    pub arity: usize,
    pub tightness: f64,
    /// Whether its sub-instances are chosen by the tightness of constraints.
    pub ranks_by_tightness: bool,
    pub size: u64,
    pub only_checks: bool,
    /// Whether a posted rule can only add removals.
    pub monotone: bool,
    /// The word that it was made from, such as `ac` or `gc`.
    pub(super) word: String,
}

impl Layer {
    pub(super) fn new(word: &str, enforcement: Enforcement) -> Layer {
        Layer {
            enforcement,
            arity: usize::MAX,
            tightness: 0.0,
            ranks_by_tightness: false,
            size: u64::MAX,
            only_checks: false,
            monotone: true,
            word: word.into(),
        }
    }

    pub(super) fn of(word: &str, level: impl Definition + 'static) -> Layer {
        Layer::new(
            word,
            Enforcement::Parts {
                level: Arc::new(level),
                inner: None,
            },
        )
    }

    /// Whether it is just this word, with no filter and no inner level.
    pub fn is_plain(&self, word: &str) -> bool {
        let nested = matches!(self.enforcement, Enforcement::Parts { inner: Some(_), .. });
        self.word == word
            && !nested
            && !self.only_checks
            && (self.arity, self.tightness, self.size) == (usize::MAX, 0.0, u64::MAX)
    }

    pub fn is_monotone(&self) -> bool {
        self.monotone
            && !matches!(&self.enforcement, Enforcement::Parts { inner: Some(inner), .. } if !inner.iter().all(Layer::is_monotone))
    }

    /// `A-B-C` is `A-(B-C)`, so a level goes inside the innermost one.
    pub(super) fn nest(&mut self, layers: &[Layer]) -> Result<(), String> {
        match &mut self.enforcement {
            Enforcement::Parts {
                inner: Some(inner), ..
            } => inner.iter_mut().try_for_each(|layer| layer.nest(layers)),
            Enforcement::Parts { inner, .. } => {
                *inner = Some(layers.to_vec());
                Ok(())
            }
            _ => Err(format!(
                "{} has no sub-instances, so it cannot stand before \"-\"",
                self.word
            )),
        }
    }

    pub(super) fn weight(&self) -> usize {
        1 + if let Enforcement::Parts {
            inner: Some(inner), ..
        } = &self.enforcement
        {
            inner.iter().map(Layer::weight).sum()
        } else {
            0
        }
    }
}
