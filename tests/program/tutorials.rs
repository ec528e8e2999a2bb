//! Takes each tutorial's steps in a pseudo-terminal. `docs` runs their commands for the shell.
#![cfg(unix)]

use std::path::Path;

use crate::common::{VIABLE, tutorial};

fn follow(name: &str) {
    let page = std::fs::read_to_string(format!("docs/tutorials/{name}.md")).unwrap();
    let steps = tutorial::steps(&page);
    assert!(steps.len() > 5, "{name} has too few steps");

    let home = tempfile::tempdir().unwrap();
    tutorial::follow(&steps, VIABLE.as_ref(), home.path(), |picture, _| {
        assert!(
            Path::new("assets/pictures").join(picture).is_file(),
            "{picture}"
        );
    });
}

#[test]
fn configure_a_product() {
    follow("product");
}

#[test]
fn configure_a_kernel() {
    follow("kernel");
}

#[test]
fn set_a_puzzle() {
    follow("puzzle");
}

#[test]
fn give_a_lesson() {
    follow("lesson");
}

#[test]
fn write_a_model() {
    follow("model");
}
