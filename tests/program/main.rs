//! The tests that use viable from outside: through its program, its terminal and its library. They
//! are one program, since each further one would have to be linked.

#[path = "../common/mod.rs"]
mod common;

mod brute_force;
mod building;
mod changes;
mod commands;
mod docs;
mod kconfig;
mod kconfig_numbers;
mod library;
mod minizinc;
mod money;
mod overwriting;
mod playing;
mod proposal;
mod refusals;
mod released_api;
mod saving;
mod terminal;
mod totals;
mod tutorials;
