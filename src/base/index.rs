//! Typed indices, so that a variable cannot be passed where a value is meant.
//!
//! [`id_type!`] declares one. It indexes an [`IdVec`] of its own kind and no other, and has no
//! arithmetic: code that needs a number says [`index`](Id::index).

use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Range;

use super::assertion::test_assert;

/// A vector that is indexed by one type of id.
pub use typed_index_collections::{TiSlice as IdSlice, TiVec as IdVec};

/// A place in some list, counted from 0. Plain `usize` is one too, for sets of mere positions.
pub trait Id: Copy + Ord + Hash + Debug + From<usize> + Into<usize> + 'static {
    #[inline]
    fn index(self) -> usize {
        self.into()
    }
}

impl Id for usize {}

/// Declares an [`Id`] of 32 bits. The limits on a model keep every list shorter than that.
macro_rules! id_type {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id at this place, counted from 0.
            #[inline]
            pub const fn new(index: usize) -> Self {
                $crate::base::test_assert!(index <= u32::MAX as usize);
                $name(index as u32)
            }

            /// Its place, counted from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<usize> for $name {
            #[inline]
            fn from(index: usize) -> Self {
                $name::new(index)
            }
        }

        impl From<$name> for usize {
            #[inline]
            fn from(id: $name) -> usize {
                id.index()
            }
        }

        impl $crate::base::index::Id for $name {}
    };
}

pub(crate) use id_type;

/// Consecutive ids, in rising order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdRange<I> {
    indices: Range<usize>,
    kind: PhantomData<I>,
}

impl<I: Id> IdRange<I> {
    /// The first `count` ids.
    #[inline]
    pub fn first(count: usize) -> Self {
        IdRange::of_indices(0..count)
    }

    #[inline]
    pub fn of_indices(indices: Range<usize>) -> Self {
        IdRange {
            indices,
            kind: PhantomData,
        }
    }

    #[inline]
    pub fn indices(&self) -> Range<usize> {
        self.indices.clone()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    #[inline]
    pub fn contains(&self, id: I) -> bool {
        self.indices.contains(&id.index())
    }

    /// The id that many places after the first.
    #[inline]
    pub fn at(&self, position: usize) -> I {
        test_assert!(position < self.indices.len());
        I::from(self.indices.start + position)
    }

    /// How many places after the first a member stands.
    #[inline]
    pub fn position_of(&self, id: I) -> usize {
        test_assert!(self.contains(id));
        id.index() - self.indices.start
    }
}

impl<I: Id> From<Range<I>> for IdRange<I> {
    #[inline]
    fn from(range: Range<I>) -> Self {
        IdRange::of_indices(range.start.index()..range.end.index())
    }
}

impl<I: Id> Iterator for IdRange<I> {
    type Item = I;

    #[inline]
    fn next(&mut self) -> Option<I> {
        self.indices.next().map(I::from)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<I> {
        self.indices.nth(skipped).map(I::from)
    }
}

impl<I: Id> DoubleEndedIterator for IdRange<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I> {
        self.indices.next_back().map(I::from)
    }
}

impl<I: Id> ExactSizeIterator for IdRange<I> {}
