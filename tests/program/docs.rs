//! Runs the manual's examples, and follows its links. A block marked `ron NAME` becomes that file, and
//! in a `console` block each `$` line runs in a shell and must print the lines under it, in order.
//! `...` stands for any text.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::VIABLE;

fn pages() -> Vec<PathBuf> {
    let mut pages = vec!["README.md".into(), "CHANGELOG.md".into()];
    for folder in ["docs", "docs/tutorials"] {
        let files = Path::new(folder).read_dir().unwrap();
        pages.extend(
            files
                .map(|entry| entry.unwrap().path())
                .filter(|path| path.is_file()),
        );
    }
    pages
}

fn prints(output: &str, promised: &[&str]) -> bool {
    let mut rest = output;
    for piece in promised.iter().flat_map(|line| line.split("...")) {
        match rest.split_once(piece.trim()) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    true
}

/// `example` is a command, and then the lines that it prints.
fn run_example(example: &str, folder: &Path, page: &Path) {
    let programs = Path::new(VIABLE).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let lines = Vec::from_iter(example.lines());
    let (command, promised) = lines.split_first().unwrap();

    let output = Command::new("sh")
        .args(["-c", &format!("({command}) 2>&1")])
        .env("PATH", path)
        .current_dir(folder)
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let holds = prints(&printed, promised) && (!promised.is_empty() || output.status.success());
    assert!(holds, "{}: {command}\n{printed}", page.display());
}

#[test]
fn every_example_in_the_manual_prints_what_it_shows() {
    let mut commands = 0;
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let folder = tempfile::tempdir().unwrap();
        for block in text.split("```").skip(1).step_by(2) {
            let (kind, body) = block.split_once('\n').unwrap();
            if let Some(name) = kind.strip_prefix("ron ") {
                std::fs::write(folder.path().join(name), body).unwrap();
            } else if kind == "console" {
                for example in format!("\n{body}").split("\n$ ").skip(1) {
                    run_example(example, folder.path(), &page);
                    commands += 1;
                }
            }
        }
    }
    assert!(commands >= 15);
}

fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let kept = words
        .chars()
        .filter(|&own| own.is_alphanumeric() || " -".contains(own));
    String::from_iter(kept).replace(' ', "-")
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for after_label in text.split("](").skip(1) {
            let link = after_label.split(')').next().unwrap();
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ => page.with_file_name(file),
            };

            let has_section = || {
                let text = std::fs::read_to_string(&target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                headings.any(|heading| anchor(heading) == section)
            };
            let leads_on = target.exists() && (section.is_empty() || has_section());
            if !leads_on && !link.starts_with("https://") {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
