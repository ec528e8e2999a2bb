//! The kinds of variant rule. A new kind is one file here, like `zipper.rs`, and one line below.

use std::sync::LazyLock;

use super::{RuleKind, VariantRule};
use crate::base::registry;

registry! {
    /// In the order of the menus, with the most used first.
    fn all() -> Vec<RuleKind> {
        killer::kind,
        thermometer::kind,
        arrow::kind,
        pill_arrow::kind,
        renban::kind,
        whisper::kind,
        dutch_whisper::kind,
        region_sum::kind,
        palindrome::kind,
        between::kind,
        slow_thermometer::kind,
        double_arrow::kind,
        zipper::kind,
        entropic::kind,
        modular::kind,
        nabner::kind,
        white::kind,
        black::kind,
        x::kind,
        v::kind,
        quadruple::kind,
        odd::kind,
        even::kind,
        minimum::kind,
        maximum::kind,
        little_killer::kind,
        sandwich::kind,
        x_sum::kind,
        skyscraper::kind,
        digital_root::kind,
        row_indexer::kind,
        column_indexer::kind,
        box_indexer::kind,
        extra::kind,
        region::kind,
        clone::kind,
        own::kind,
        diagonals::kind,
        rising_diagonal::kind,
        falling_diagonal::kind,
        anti_knight::kind,
        anti_king::kind,
        non_consecutive::kind,
        disjoint::kind,
        all_black::kind,
        all_xv::kind,
        pandiagonal::kind,
        associative::kind,
        numbers::kind,
    }
}

pub fn rule_kinds() -> &'static [RuleKind] {
    static KINDS: LazyLock<Vec<RuleKind>> = LazyLock::new(all);
    &KINDS
}

impl VariantRule {
    pub fn kind(self) -> &'static RuleKind {
        let kind = rule_kinds().iter().find(|kind| kind.rule == self);
        kind.expect("each rule's constant stands in a file of the list")
    }
}
