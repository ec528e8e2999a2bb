//! Lowers rules onto clauses, at-most-one constraints and the few propagators. Each file adds the
//! methods of [`Instance`](super::Instance) for one kind of expression, and `logic` is where a rule
//! enters.
//!
//! Every literal and integer made here is a function of the model's variables, so the solver has
//! exactly the model's solutions and can count them.
//!
//! A truth is lowered in one of two ways. `enforce_*` makes it hold, `unless` one of some literals
//! is true. `*_literal` reifies it, which costs more. A number becomes [`Cases`](cases::Cases) if
//! it has few values, and else a [`Sum`](sum::Sum). It may have no value, as `x / 0` has none, so
//! `defined` collects the literals under which it has one, and a comparison of it is false without
//! them.

mod all_different;
mod arithmetic;
mod cases;
mod circuit;
mod comparison;
mod conditional;
mod direct;
mod gates;
mod linear;
mod logic;
mod memo;
mod reals;
mod relaxation;
mod sum;
mod tables;

pub use memo::Memo;
