//! Arrays of variables, and the indices and ranges by which their cells are named.

use std::ops::RangeInclusive;

use crate::format::xcsp::integers::range;
use crate::model::VarId;

const MOST_DIMENSIONS: usize = 32;

pub struct Array {
    pub dimensions: Dimensions,
    /// In row-major order. `None` where no domain is given.
    pub cells: Vec<Option<VarId>>,
}

/// The cells that a compact list such as `x[][2]` names.
pub struct Slice {
    pub cells: Vec<Option<VarId>>,
    /// How many of them make a row, when they are taken as a matrix.
    pub width: usize,
}

impl Array {
    pub fn slice(&self, word: &str) -> Result<Slice, String> {
        let spans = self.dimensions.spans(word)?;

        // The first index always counts rows, so `x[][2]` is a column.
        let mut width = 1;
        let indices = word.split('[').skip(1);
        for (span, index) in spans.iter().zip(indices).skip(1) {
            let is_range = index.starts_with(']') || index.contains("..");
            if is_range {
                width = span.clone().count();
            }
        }

        let positions = self.dimensions.positions_in(&spans).into_iter();
        let cells = positions.map(|position| self.cells[position]).collect();
        Ok(Slice { cells, width })
    }
}

#[derive(PartialEq, Eq)]
pub struct Dimensions {
    /// Each is at least 1.
    pub sizes: Vec<usize>,
}

impl Dimensions {
    /// Reads `[3][4]`.
    pub fn parse(text: &str) -> Option<Dimensions> {
        let spelled = in_brackets(text.trim())?;
        if spelled.len() > MOST_DIMENSIONS {
            return None;
        }

        let mut sizes = Vec::new();
        for size in spelled {
            let Ok(size @ 1..) = size.parse() else {
                return None;
            };
            sizes.push(size);
        }
        Some(Dimensions { sizes })
    }

    /// `usize::MAX` if it is more.
    pub fn cell_count(&self) -> usize {
        self.sizes.iter().copied().fold(1, usize::saturating_mul)
    }

    /// The indices of the cell at this position in row-major order, as `[1][2]`.
    pub fn subscript(&self, mut position: usize) -> String {
        let mut subscript = String::new();
        for size in self.sizes.iter().rev() {
            subscript = format!("[{}]{subscript}", position % size);
            position /= size;
        }
        subscript
    }

    /// The positions in row-major order of the cells that a word such as `x[1][2..4][]` names.
    pub fn positions(&self, word: &str) -> Result<Vec<usize>, String> {
        Ok(self.positions_in(&self.spans(word)?))
    }

    /// The indices that the word covers in each dimension.
    fn spans(&self, word: &str) -> Result<Vec<RangeInclusive<usize>>, String> {
        let subscript = word.find('[').map_or("", |start| &word[start..]);
        let indices = in_brackets(subscript).unwrap_or_default();
        if indices.len() != self.sizes.len() {
            return Err(format!("{word} needs {} indices", self.sizes.len()));
        }

        let mut spans = Vec::new();
        for (index, &size) in indices.into_iter().zip(&self.sizes) {
            let last = size as i64 - 1;
            let (low, high) = match index {
                "" => (0, last),
                _ => range(index)?,
            };
            if low < 0 || high < low || last < high {
                return Err(format!("{word} is outside its array"));
            }
            spans.push(low as usize..=high as usize);
        }
        Ok(spans)
    }

    fn positions_in(&self, spans: &[RangeInclusive<usize>]) -> Vec<usize> {
        let mut positions = vec![0];
        for (size, span) in self.sizes.iter().zip(spans) {
            let mut deeper = Vec::new();
            for outer in positions {
                deeper.extend(span.clone().map(|index| outer * size + index));
            }
            positions = deeper;
        }
        positions
    }
}

/// What each pair of brackets in `[a][b]` holds.
fn in_brackets(text: &str) -> Option<Vec<&str>> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    Some(inside.split("][").collect())
}
