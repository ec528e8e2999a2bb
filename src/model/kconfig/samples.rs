//! A few values of a number or a text that stand for all.
//!
//! The tree can tell two numbers apart only by the constants that it names. So each constant is a
//! *sample*, one more stands for each gap between them, and one for all other texts. The solver
//! sees only samples. Symbols that copy, bound or are compared with each other share theirs.

use std::sync::Arc;

use super::tree::{Kind, SymbolId};

/// The sample that stands for the texts that the tree does not name.
const OTHER_TEXT: &str = "...";

/// What a sample stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span {
    /// A constant that is no number.
    Itself,
    /// These numbers, in any spelling that is not itself a sample.
    Numbers {
        low: i128,
        high: i128,
    },
    OtherTexts,
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub text: Arc<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Samples {
    /// The symbols that share them.
    pub symbols: Vec<SymbolId>,
    /// Numbers come in rising order.
    pub list: Vec<Sample>,
    /// Whether one that a user types is read by another. It then matters how two values of one span
    /// stand to each other, so a decided one must be made a constant.
    pub are_entangled: bool,
    /// `Int` or `Hex`, if any of the symbols is a number.
    pub numeric: Option<Kind>,
}

impl Samples {
    /// `typed` has the kinds of those symbols that a user may give a value.
    pub fn new(
        symbols: Vec<SymbolId>,
        numeric: Option<Kind>,
        constants: &[Arc<str>],
        typed: &[Kind],
    ) -> Samples {
        let mut list = Vec::new();
        let mut numbers = Vec::new();
        for text in constants.iter().cloned() {
            match numeric.and_then(|kind| kind.number(&text)) {
                Some(number) => numbers.push((number, text)),
                None => list.push(Sample {
                    text,
                    span: Span::Itself,
                }),
            }
        }
        numbers.sort_by_key(|&(number, _)| number);

        let with_gaps = numeric.filter(|_| !typed.is_empty());
        let (mut next, greatest) = match numeric {
            Some(Kind::Hex) => (0, u64::MAX.into()),
            _ => (i64::MIN.into(), i64::MAX.into()),
        };
        for (number, text) in numbers {
            list.extend(with_gaps.and_then(|kind| gap(kind, next, number - 1)));
            let (low, high) = (number, number);
            let span = Span::Numbers { low, high };
            list.push(Sample { text, span });
            next = number + 1;
        }
        list.extend(with_gaps.and_then(|kind| gap(kind, next, greatest)));

        if typed.contains(&Kind::String) {
            let mut text = OTHER_TEXT.to_string();
            while constants.iter().any(|own| **own == text) {
                text.push('.');
            }
            list.push(Sample {
                text: text.into(),
                span: Span::OtherTexts,
            });
        }
        Samples {
            symbols,
            list,
            are_entangled: false,
            numeric,
        }
    }

    /// Whether the solver cannot tell this text from others that a relative could.
    pub fn blur(&self, text: &str) -> bool {
        let is_wide = |sample: &Sample| match sample.span {
            Span::Numbers { low, high } => low < high,
            Span::OtherTexts => true,
            Span::Itself => false,
        };
        self.are_entangled
            && self
                .position(text)
                .is_some_and(|own| is_wide(&self.list[own]))
    }

    /// The place of the sample that stands for a text.
    pub fn position(&self, text: &str) -> Option<usize> {
        let find = |is_it: &dyn Fn(&Sample) -> bool| self.list.iter().position(is_it);
        let by_number = || {
            let number = self.numeric?.number(text)?;
            find(
                &|own| matches!(own.span, Span::Numbers { low, high } if (low..=high).contains(&number)),
            )
        };

        find(&|own| &*own.text == text)
            .or_else(by_number)
            .or_else(|| find(&|own| own.span == Span::OtherTexts))
    }
}

/// Its sample is the number nearest to zero. `None` if it is empty.
fn gap(kind: Kind, low: i128, high: i128) -> Option<Sample> {
    if low > high {
        return None;
    }

    Some(Sample {
        text: kind.spell(0.clamp(low, high)).into(),
        span: Span::Numbers { low, high },
    })
}
