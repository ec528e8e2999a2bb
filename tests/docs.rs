//! Runs the manual's examples. A block marked `ron NAME` becomes that file, and in a `console` block
//! each `$` line runs in a shell and must print the lines under it, in order. `...` stands for any text.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

fn prints(output: &str, promised: &[&str]) -> bool {
    let pieces = promised
        .iter()
        .flat_map(|line| line.split("..."))
        .map(str::trim);
    pieces
        .into_iter()
        .try_fold(output, |rest, piece| Some(rest.split_once(piece)?.1))
        .is_some()
}

#[test]
fn every_example_in_the_manual_prints_what_it_shows() {
    let programs = Path::new(env!("CARGO_BIN_EXE_viable")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for page in std::fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain(["README.md".into()])
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let folder = tempfile::tempdir().unwrap();
        for (kind, body) in text
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| block.split_once('\n'))
        {
            if let Some(name) = kind.strip_prefix("ron ") {
                std::fs::write(folder.path().join(name), body).unwrap();
            }
            for example in format!("\n{body}")
                .split("\n$ ")
                .skip(1)
                .filter(|_| kind == "console")
            {
                let lines: Vec<_> = example.lines().collect();
                let output = Command::new("sh")
                    .args(["-c", &format!("({}) 2>&1", lines[0])])
                    .env("PATH", &path)
                    .current_dir(&folder)
                    .output()
                    .unwrap();
                let printed = String::from_utf8_lossy(&output.stdout);
                assert!(
                    prints(&printed, &lines[1..]) && (lines.len() > 1 || output.status.success()),
                    "{}: {}\n{printed}",
                    page.display(),
                    lines[0]
                );
                commands += 1;
            }
        }
    }
    assert!(commands >= 15);
}
