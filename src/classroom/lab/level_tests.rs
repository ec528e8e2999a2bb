//! The experiments that compare levels.

use std::time::Duration;

use super::{Report, Subject, Timing, closures, pruning, thresholds, timing};
use crate::Document;
use crate::base::CancelToken;
use crate::format::generated::Network;
use crate::level::Consistency;

const SHAPE: Network = Network {
    variables: 6,
    values: 4,
    density: 0.8,
    tightness: 0.5,
    seed: 1,
};

fn levels(names: &[&str]) -> Vec<Consistency> {
    let model = SHAPE.model().unwrap();
    let parse = |name: &&str| Consistency::parse(name, &model, &Default::default()).unwrap();
    names.iter().map(parse).collect()
}

fn has_line(report: &Report, text: &str) -> bool {
    assert!(report.chart.iter().all(|line| line.len() <= 80));
    report.chart.iter().any(|line| line.contains(text))
}

#[test]
fn a_threshold_is_where_the_last_of_the_same_networks_is_wiped_out() {
    let cancel = CancelToken::unlimited();
    let levels = levels(&["ac", "sac"]);
    let report = thresholds(SHAPE, &[0.0, SHAPE.density], 4, &levels, &cancel).unwrap();
    let curves = pruning(SHAPE, 4, &levels, &cancel).unwrap().table;

    for rows in report.table[1..].chunks(2) {
        assert_eq!(rows[0][2], "", "with no constraint, nothing is wiped out");
        let is_threshold = |row: &Vec<String>| row[0] == rows[1][0] && row[1] == rows[1][2];
        let at = curves.iter().position(is_threshold).unwrap();
        assert_eq!(curves[at][3], "1.0000");
        assert_ne!(curves[at - 1][3], "1.0000");
    }
    assert!(has_line(&report, "none :AS") && has_line(&report, "A ac   S sac"));
}

#[test]
fn a_tightness_that_passes_the_limit_has_no_time() {
    let levels = levels(&["ac", "nic"]);
    let within = |limit| {
        let wanted = Timing {
            shape: SHAPE,
            densities: &[0.5, 1.0],
            step: 25,
            samples: 2,
            limit,
            levels: &levels,
        };
        timing(&wanted, &CancelToken::unlimited()).unwrap()
    };

    let ended = within(Duration::MAX);
    assert_eq!(ended.table.len(), 1 + 2 * 2 * 3);
    assert_eq!(ended.table[12][..3], ["nic", "1.00", "0.75"]);
    assert_eq!(ended.table[12][5..], ["1.0000", "yes"]);
    assert!(has_line(&ended, "1 tightness") && !has_line(&ended, "over"));

    let stopped = within(Duration::ZERO);
    assert!(
        stopped.table[1..]
            .iter()
            .all(|row| row[3..] == ["", "", "", "no"])
    );
    assert!(has_line(&stopped, "over :"));
}

#[test]
fn both_closures_leave_the_same_values_or_say_unknown() {
    let subjects = [Subject {
        name: "ladder".into(),
        book: Document::load("ladder").unwrap().snapshot().book.clone(),
        levels: levels(&["ac", "sac"]),
    }];
    let within = |limit| closures(&subjects, 2, limit, &CancelToken::unlimited()).unwrap();

    let report = within(Duration::MAX);
    let left: Vec<_> = report.table[1..].iter().map(|row| &row[3]).collect();
    assert_eq!(left, ["35", "35", "31", "31"]);
    assert!(has_line(&within(Duration::ZERO), "unknown"));
}
