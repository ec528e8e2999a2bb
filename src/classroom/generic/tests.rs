//! The steps of both algorithms that enforce a level.

use crate::Document;
use crate::base::CancelToken;
use crate::classroom::{Algorithm, Grain, Ordering, PanelKind, Step, StepKind};
use crate::model::ValueSet;

fn steps(model: &str, word: &str, grain: Grain) -> Vec<Step> {
    let snapshot = Document::load(model).unwrap().snapshot();
    let mut demonstration = snapshot.demonstration(word, Ordering::Declared).unwrap();
    demonstration.grain = grain;
    let stream = demonstration.stream(&CancelToken::unlimited());
    stream.steps.iter().collect()
}

fn lines(step: &Step, kind: PanelKind) -> &[String] {
    let panel = step.panels.iter().find(|panel| panel.kind == kind);
    panel.map_or(&[], |panel| &panel.lines)
}

/// Arc consistency takes it through several rounds of removals.
const CHAIN: &str = "random:5,4,0.7,0.55,3";

#[test]
fn revisions_account_for_every_removal_and_every_step_marks_a_line() {
    for level in ["ac", "pic", "nic-ac", "sac", "maxrpc", "spc", "gic"] {
        let mut closures = Vec::new();
        for algorithm in ["level", "generic"] {
            let word = format!("{algorithm}:{level}");
            let listing = Algorithm::parse(algorithm).unwrap().listing();
            assert!(listing.iter().all(|line| line.0.len() <= 36));

            let all = steps("ladder", &word, Grain::Check);
            assert!(all.iter().all(|step| listing.contains(&step.line.unwrap())));
            let coarse = steps("ladder", &word, Grain::Revision);
            let seen = all.iter().filter(|step| step.grain >= Grain::Revision);
            assert!(
                seen.map(|step| step.moment)
                    .eq(coarse.iter().map(|step| step.moment))
            );

            let mut left: ValueSet = coarse[0].domains.present.clone();
            for step in &coarse {
                for &value in &step.removed {
                    left.remove(value);
                }
                assert_eq!(left, step.domains.present, "{word}: {}", step.sentence);
            }
            closures.push(left);
        }
        assert_eq!(closures[0], closures[1], "{level}");
    }
}

#[test]
fn the_generic_algorithm_shows_an_inferred_support_and_a_resumed_search() {
    let steps = steps(CHAIN, "generic:ac", Grain::Check);
    let saying = |words| steps.iter().find(|step| step.sentence.contains(words));

    let inferred = saying("stays with no search").unwrap();
    assert_eq!(inferred.support.len(), 1);
    assert_eq!(inferred.revising.as_ref().unwrap().against.len(), 1);
    assert!(!lines(inferred, PanelKind::SupportedAssignments).is_empty());
    assert!(saying("a search that resumes from (").is_some());

    let reopened = saying("dropped, so ");
    let ssl = lines(reopened.unwrap(), PanelKind::SeekingSupport);
    assert!(ssl.last().unwrap().ends_with("support lost"));
    assert_eq!(steps.last().unwrap().kind, StepKind::End);
}

#[test]
fn the_queue_of_a_level_says_why_an_entry_came_back() {
    let steps = steps(CHAIN, "level:ac", Grain::Revision);
    let requeued = steps
        .iter()
        .find(|step| step.sentence.contains("Back in the queue"));
    let requeued = requeued.unwrap();

    assert!(!requeued.removed.is_empty());
    let last = lines(requeued, PanelKind::Queue).last().unwrap();
    assert!(last.contains(": back, as x"), "{last}");
}
