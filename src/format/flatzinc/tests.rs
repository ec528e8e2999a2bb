//! FlatZinc files with known answers.
