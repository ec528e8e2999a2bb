//! The links of the side pane: from a variable to what it needs, what needs it and its rules, and
//! from a rule to its variables. They are listed once, and worded only as they come into view.

use rustc_hash::FxHashSet;

use super::abridge::{abridged, with_abridged_names};
use super::line::Paragraph;
use crate::configurator::account::{Profile, Tie};
use crate::document::Snapshot;
use crate::document::wording::{kconfig, plain};
use crate::model::kconfig::Evaluation;
use crate::model::relations::{Condition, Firmness, Relation, RelationKind};
use crate::model::{Model, RuleId, ValueId, ValueType, VarId};
use crate::tui::popups::reason::Formulas;
use crate::tui::theme::Role;
use crate::tui::widgets::Target;
use crate::tui::widgets::text::width;

const ARROW: &str = "→ ";

#[derive(Clone, Copy)]
pub enum Entry {
    Heading {
        title: Title,
        count: usize,
    },
    Relation(Relation),
    /// One that holds of the value which its heading names.
    RelationOfValue(Relation),
    Rule(RuleId),
    Variable(VarId),
    /// An option of a tree, with a note on how it bears on the one described.
    Symbol(VarId, Option<&'static str>),
}

#[derive(Clone, Copy)]
pub enum Title {
    Fixed(&'static str),
    /// The words follow the value: `middle needs`.
    OfValue(ValueId, &'static str),
}

pub struct Section {
    title: Title,
    entries: Vec<Entry>,
}

/// Of a variable that is not a yes/no one, only what bears on `value` is listed.
pub fn of_variable(snapshot: &Snapshot, var: VarId, value: Option<ValueId>) -> Vec<Section> {
    let model = snapshot.model();
    if model.kconfig().is_some() {
        let evaluation = snapshot.evaluation.as_deref();
        return evaluation.map_or(Vec::new(), |own| of_symbol(own, var));
    }

    let index = snapshot.book.problem.cross_reference();
    let mut relations = index.relations(model, var, &snapshot.off);

    // Without its further conditions such a relation reads as false, and its rule has them.
    relations.retain(|relation| relation.firmness != Firmness::Sometimes);
    let value = value.filter(|_| model.domain(var).kind != ValueType::Bool);
    if let Some(value) = value {
        relations = of_value(model, relations, value);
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
    for (alone, after_value, kind) in [
        ("Needs", "needs", RelationKind::Needs),
        ("Excludes", "excludes", RelationKind::Excludes),
        ("Needed by", "is needed by", RelationKind::NeededBy),
    ] {
        let of_kind = relations.iter().copied().filter(|own| own.kind == kind);
        sections.push(match value {
            Some(value) => Section {
                title: Title::OfValue(value, after_value),
                entries: of_kind.map(Entry::RelationOfValue).collect(),
            },
            None => Section {
                title: Title::Fixed(alone),
                entries: of_kind.map(Entry::Relation).collect(),
            },
        });
    }

    sections.push(Section {
        title: Title::Fixed("Rules"),
        entries: rules.into_iter().map(Entry::Rule).collect(),
    });
    sections
}

/// Read from the tree, since an index of all its rules would be too dear.
fn of_symbol(evaluation: &Evaluation, var: VarId) -> Vec<Section> {
    let kconfig = &*evaluation.kconfig;
    let profile = Profile::of(evaluation, kconfig.symbols[var]);

    let definitions = profile.definitions.iter();
    let mut needs = Vec::from_iter(definitions.flat_map(|own| &own.needs));
    needs.sort_by_key(|need| profile.is_met(need));
    let (mut seen, mut needed) = (FxHashSet::default(), Vec::new());
    for need in needs {
        let note = (!profile.is_met(need)).then_some("not met");
        for symbol in profile.symbols_in(&need.condition) {
            if seen.insert(symbol) {
                needed.extend(kconfig.var(symbol).map(|own| Entry::Symbol(own, note)));
            }
        }
    }

    let tied = |ties: &[Tie]| {
        let entry = |tie: &Tie| {
            let is_idle = !tie.is_active && tie.line.condition.is_some();
            let note = is_idle.then_some("in some cases");
            Some(Entry::Symbol(kconfig.var(tie.symbol)?, note))
        };
        ties.iter().filter_map(entry).collect()
    };
    let sections = [
        ("Depends on", needed),
        ("Selected by", tied(&profile.selected_by)),
        ("Implied by", tied(&profile.implied_by)),
        ("Selects", tied(&profile.selects)),
        ("Implies", tied(&profile.implies)),
    ];
    Vec::from(sections.map(|(title, entries)| Section {
        title: Title::Fixed(title),
        entries,
    }))
}

/// Those that hold of the value, each once.
fn of_value(model: &Model, relations: Vec<Relation>, value: ValueId) -> Vec<Relation> {
    let code = model.value(value);
    let alone = Condition::equal(model, model.owner(value), code);
    let mut seen = FxHashSet::default();
    let mut kept = Vec::new();
    for mut relation in relations {
        if relation.kind == RelationKind::NeededBy && Some(relation.own) != alone {
            relation.firmness = Firmness::OneOfSeveral;
        }
        if relation.own.admits(model, code) && seen.insert((relation.kind, relation.other)) {
            kept.push(relation);
        }
    }
    kept
}

pub fn of_rule(snapshot: &Snapshot, rule: RuleId) -> Vec<Section> {
    let scope = &snapshot.model().constraints[rule].scope;
    vec![Section {
        title: Title::Fixed("It is about"),
        entries: scope.iter().copied().map(Entry::Variable).collect(),
    }]
}

/// Each section that is not empty, under its heading, and cut after `most` entries.
pub fn entries(sections: &[Section], most: usize) -> Vec<Entry> {
    let mut all = Vec::new();
    for Section { title, entries } in sections {
        if !entries.is_empty() {
            let count = entries.len();
            all.push(Entry::Heading {
                title: *title,
                count,
            });
            all.extend(entries.iter().take(most));
        }
    }
    all
}

impl Title {
    fn text(self, model: &Model) -> String {
        match self {
            Title::Fixed(words) => words.into(),
            Title::OfValue(id, words) => {
                format!(
                    "{} {words}",
                    plain::value(model, model.owner(id), model.value(id))
                )
            }
        }
    }
}

impl Entry {
    pub fn target(self) -> Option<Target> {
        match self {
            Entry::Heading { .. } => None,
            Entry::Relation(relation) | Entry::RelationOfValue(relation) => {
                Some(Target::Link(relation.other.var))
            }
            Entry::Rule(rule) => Some(Target::Rule(rule)),
            Entry::Variable(var) | Entry::Symbol(var, _) => Some(Target::Link(var)),
        }
    }

    /// The rule that it is, or that it is read from.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Entry::Relation(relation) | Entry::RelationOfValue(relation) => Some(relation.rule),
            Entry::Rule(rule) => Some(rule),
            Entry::Heading { .. } | Entry::Variable(_) | Entry::Symbol(..) => None,
        }
    }

    /// `listed` are the variables that the links around it lead to.
    pub fn paragraphs(
        self,
        snapshot: &Snapshot,
        formulas: Formulas,
        listed: &[VarId],
        columns: usize,
    ) -> Vec<Paragraph> {
        let model = snapshot.model();
        let room = columns.saturating_sub(width(ARROW));
        let name = |var| match model.short_label(var) {
            label if label.contains(' ') => label.to_string(),
            _ => abridged(model, var, listed, room),
        };
        let link = |text: String, note: Option<String>| Paragraph {
            note,
            target: self.target(),
            ..Paragraph::new(Role::Plain, text).after(Role::Key, ARROW)
        };

        match self {
            Entry::Heading { title, count } => vec![Paragraph {
                note: (count > 1).then(|| format!("({count})")),
                ..Paragraph::new(Role::Heading, title.text(model))
            }],
            Entry::Relation(relation) | Entry::RelationOfValue(relation) => {
                let other = relation.other.var;
                let text = plain::condition(model, relation.other);
                let text = text.replacen(model.short_label(other), &name(other), 1);
                let note = match self {
                    Entry::RelationOfValue(_) => plain::firmness(&relation),
                    _ => plain::qualification(model, &relation),
                };
                vec![link(text, note.map(|note| format!("({note})")))]
            }
            Entry::Variable(var) => {
                let current = snapshot.current(var);
                let value = current.map(|value| format!("= {}", plain::value(model, var, value)));
                vec![link(name(var), value)]
            }
            Entry::Symbol(var, note) => {
                let value = kconfig::shown(model, var, snapshot.current(var));
                let note = note.map_or(String::new(), |note| format!(", {note}"));
                vec![link(
                    model.name(var).into(),
                    Some(format!("[={value}]{note}")),
                )]
            }
            Entry::Rule(id) => {
                let rule = &model.constraints[id];
                let state = snapshot.off.contains(&rule.name).then(|| "(off)".into());
                let words = with_abridged_names(model, &plain::rule(model, rule), listed, room);
                let mut text = vec![link(words, state)];
                if formulas == Formulas::Shown {
                    let formula = Paragraph::new(Role::Faint, plain::formula(model, rule));
                    text.push(formula.after(Role::Plain, "  "));
                }
                text
            }
        }
    }
}
