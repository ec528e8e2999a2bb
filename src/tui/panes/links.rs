//! The links of the side pane: from a variable to what it needs, what needs it and its rules, and
//! from a rule to its variables. They are listed once, and worded only as they come into view.

use super::line::Paragraph;
use crate::document::Snapshot;
use crate::document::wording::plain;
use crate::model::relations::{Relation, RelationKind};
use crate::model::{RuleId, ValueType, VarId};
use crate::tui::popups::reason::Formulas;
use crate::tui::theme::Role;
use crate::tui::widgets::Target;

#[derive(Clone, Copy)]
pub enum Entry {
    Heading { title: &'static str, count: usize },
    Relation(Relation),
    Rule(RuleId),
    Variable(VarId),
}

pub struct Section {
    title: &'static str,
    entries: Vec<Entry>,
}

/// Within each section, what bears on `value` comes first.
pub fn of_variable(snapshot: &Snapshot, var: VarId, value: Option<i64>) -> Vec<Section> {
    let model = snapshot.model();
    let index = snapshot.book.problem.cross_reference();
    let mut relations = index.relations(model, var, &snapshot.off);
    if let Some(value) = value.filter(|_| model.domain(var).kind != ValueType::Bool) {
        relations.sort_by_key(|relation| !relation.own.admits(model, value));
    }

    // That a feature needs the root of its tree goes without saying, and its rule comes last.
    let is_root =
        |&other: &VarId| model.is_feature_model && model.variables[other].parent.is_none();
    let root = model.variables[var].parent.filter(is_root);
    relations.retain(|relation| Some(relation.other.var) != root);
    let mut rules = index.rules_on(var).to_vec();
    if let Some(root) = root {
        rules.sort_by_key(|&rule| model.constraints[rule].scope.binary_search(&root).is_ok());
    }

    let mut sections = Vec::new();
    for (title, kind) in [
        ("Needs", RelationKind::Needs),
        ("Excludes", RelationKind::Excludes),
        ("Needed by", RelationKind::NeededBy),
    ] {
        let of_kind = relations.iter().filter(|relation| relation.kind == kind);
        let entries = of_kind.copied().map(Entry::Relation).collect();
        sections.push(Section { title, entries });
    }

    sections.push(Section {
        title: "Rules",
        entries: rules.into_iter().map(Entry::Rule).collect(),
    });
    sections
}

pub fn of_rule(snapshot: &Snapshot, rule: RuleId) -> Vec<Section> {
    let scope = &snapshot.model().constraints[rule].scope;
    vec![Section {
        title: "It is about",
        entries: scope.iter().copied().map(Entry::Variable).collect(),
    }]
}

/// Each section that is not empty, under its heading, and cut after `most` entries.
pub fn entries(sections: &[Section], most: usize) -> Vec<Entry> {
    let mut all = Vec::new();
    for Section { title, entries } in sections {
        if !entries.is_empty() {
            let count = entries.len();
            all.push(Entry::Heading { title, count });
            all.extend(entries.iter().take(most));
        }
    }
    all
}

impl Entry {
    pub fn target(self) -> Option<Target> {
        match self {
            Entry::Heading { .. } => None,
            Entry::Relation(relation) => Some(Target::Link(relation.other.var)),
            Entry::Rule(rule) => Some(Target::Rule(rule)),
            Entry::Variable(var) => Some(Target::Link(var)),
        }
    }

    /// The rule that it is, or that it is read from.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Entry::Relation(relation) => Some(relation.rule),
            Entry::Rule(rule) => Some(rule),
            Entry::Heading { .. } | Entry::Variable(_) => None,
        }
    }

    pub fn paragraphs(self, snapshot: &Snapshot, formulas: Formulas) -> Vec<Paragraph> {
        let model = snapshot.model();
        let link = |text: String, note: Option<String>| Paragraph {
            note,
            target: self.target(),
            ..Paragraph::new(Role::Plain, text).after(Role::Key, "→ ")
        };

        match self {
            Entry::Heading { title, count } => vec![Paragraph {
                note: (count > 1).then(|| format!("({count})")),
                ..Paragraph::new(Role::Heading, title)
            }],
            Entry::Relation(relation) => {
                let text = plain::condition(model, relation.other);
                let note = plain::qualification(model, &relation);
                vec![link(text, note.map(|note| format!("({note})")))]
            }
            Entry::Variable(var) => {
                let current = snapshot.current(var);
                let value = current.map(|value| format!("= {}", plain::value(model, var, value)));
                vec![link(model.short_label(var).into(), value)]
            }
            Entry::Rule(id) => {
                let rule = &model.constraints[id];
                let state = snapshot.off.contains(&rule.name).then(|| "(off)".into());
                let mut text = vec![link(plain::rule(model, rule), state)];
                if formulas == Formulas::Shown {
                    let formula = Paragraph::new(Role::Faint, plain::formula(model, rule));
                    text.push(formula.after(Role::Plain, "  "));
                }
                text
            }
        }
    }
}
