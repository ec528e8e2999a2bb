//! Makes the author's variables the outputs of a FlatZinc program, each cell with a variable and
//! its declared domain. What the compiler has merged or folded away is put back as constraints.

use rustc_hash::FxHashMap;

use super::probes::{Probed, plain_name};
use super::texts::Authored;
use crate::format::flatzinc::authorship::Look;
use crate::format::flatzinc::syntax::{Annotations, Call, Declaration, Program, Term, Type};
use crate::model::domain::Ranges;

/// A cell of one of the author's variables, which are counted as they are declared.
#[derive(Clone, Copy)]
pub struct CellOf {
    pub variable: usize,
    pub cell: usize,
}

/// A constraint that the compiler had folded away.
pub struct Restored<'a> {
    pub call: Call<'a>,
    pub cell: CellOf,
    pub claim: Claim<'a>,
}

pub enum Claim<'a> {
    SameAs(CellOf),
    Is(Term<'a>),
    Within(Ranges),
}

#[derive(Default)]
pub struct Shown<'a> {
    pub looks: FxHashMap<String, Look>,
    pub restored: Vec<Restored<'a>>,
    /// By the name of a FlatZinc variable.
    pub owners: FxHashMap<&'a str, CellOf>,
}

/// What becomes of the compiler's own outputs that are none of the cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OtherOutputs {
    Hidden,
    Kept,
}

/// Enough names for all that [`show`] declares. No MiniZinc name has a `#`.
pub fn spare_names(probed: &[Probed]) -> Vec<String> {
    let count: usize = probed.iter().map(|own| own.cells.len() + 1).sum();
    (0..count).map(|number| format!("#{number}")).collect()
}

pub fn show<'a>(
    program: &mut Program<'a>,
    variables: &[Authored],
    probed: &[Probed<'a>],
    others: OtherOutputs,
    spare_names: &'a [String],
) -> Shown<'a> {
    let declarations = program.declarations.iter().enumerate();
    let mut showing = Showing {
        places: declarations.map(|(place, own)| (own.name, place)).collect(),
        program,
        spare_names: spare_names.iter(),
        allowed: FxHashMap::default(),
        shown: Shown::default(),
    };

    // A variable that is defined as another leaves that one its FlatZinc variable.
    let mut order: Vec<usize> = (0..probed.len()).collect();
    order.sort_by_key(|&variable| variables[variable].declared.is_defined);
    let mut terms = vec![Vec::new(); probed.len()];
    for variable in order {
        for cell in 0..probed[variable].cells.len() {
            let own = showing.variable_for(CellOf { variable, cell }, &probed[variable]);
            terms[variable].push(Term::Name(own));
        }
    }

    for (variable, terms) in terms.iter().enumerate() {
        let domains = terms.iter().zip(&probed[variable].domains).enumerate();
        for (cell, (term, declared)) in domains.filter(|(_, (_, own))| !own.is_empty()) {
            if let Term::Name(name) = term {
                showing.restore_domain(name, CellOf { variable, cell }, declared);
            }
        }
    }
    showing.loosen_aliases();
    showing.drop_outputs(others, variables);
    for ((variable, probed), terms) in variables.iter().zip(probed).zip(terms) {
        showing.add_output(variable, probed, terms);
    }
    showing.shown
}

struct Showing<'p, 'a> {
    program: &'p mut Program<'a>,
    /// Of the compiler's declarations, by name.
    places: FxHashMap<&'a str, usize>,
    spare_names: std::slice::Iter<'a, String>,
    /// For a variable of the compiler's, the values that all its cells may have.
    allowed: FxHashMap<&'a str, Ranges>,
    shown: Shown<'a>,
}

impl<'a> Showing<'_, 'a> {
    fn spare_name(&mut self) -> &'a str {
        self.spare_names.next().map_or("#", String::as_str)
    }

    fn declaration(&self, term: &Term) -> Option<&Declaration<'a>> {
        let Term::Name(name) = term else {
            return None;
        };
        Some(&self.program.declarations[*self.places.get(name)?])
    }

    /// A constant, or a variable that is not defined as another.
    fn resolved(&self, term: &Term<'a>) -> Term<'a> {
        let mut term = term;
        for _ in 0..self.places.len() {
            match self.declaration(term).and_then(|own| own.value.as_ref()) {
                Some(value) => term = value,
                None => break,
            }
        }
        term.clone()
    }

    /// The name of a FlatZinc variable that stands for this cell alone.
    fn variable_for(&mut self, cell: CellOf, probed: &Probed<'a>) -> &'a str {
        let term = self.resolved(&probed.cells[cell.cell]);
        let declared = probed.domains.get(cell.cell).filter(|own| !own.is_empty());

        if let (&Term::Name(name), Some(declared)) = (&term, declared) {
            let allowed = self.allowed.entry(name).or_insert_with(|| declared.clone());
            *allowed = common(allowed, declared);
        }

        let claim = match term {
            Term::Name(name) => match self.shown.owners.get(name) {
                Some(&owner) => Claim::SameAs(owner),
                None => {
                    self.shown.owners.insert(name, cell);
                    return name;
                }
            },
            _ => Claim::Is(term.clone()),
        };

        let kind = match (declared, self.declaration(&term)) {
            (Some(declared), _) => Type::Int(Some(declared.clone())),
            (None, Some(other)) => other.kind.clone(),
            (None, None) => type_of_constant(&term),
        };
        let is_implied =
            matches!(term, Term::Int(_) | Term::Float(_)) && kind == type_of_constant(&term);

        let name = self.spare_name();
        self.declare(name, kind, probed.at);
        if !is_implied {
            let call = call(equality(probed.sort), Term::Name(name), term);
            self.shown.restored.push(Restored { call, cell, claim });
        }
        name
    }

    /// Gives a variable the declared domain of its cell. What the compiler's domain says beyond the
    /// declarations of all its cells becomes a constraint.
    fn restore_domain(&mut self, name: &'a str, cell: CellOf, declared: &Ranges) {
        let (Some(&place), Some(allowed)) = (self.places.get(name), self.allowed.get_mut(name))
        else {
            return;
        };
        let Type::Int(Some(domain)) = &mut self.program.declarations[place].kind else {
            return;
        };

        let compiled = std::mem::replace(domain, declared.clone());
        let narrow = common(allowed, &compiled);
        if narrow != *allowed {
            allowed.clone_from(&narrow);
            let call = call("set_in", Term::Name(name), Term::Set(narrow.clone()));
            let claim = Claim::Within(narrow);
            self.shown.restored.push(Restored { call, cell, claim });
        }
    }

    /// The domain of an alias would be one more rule, which the others imply.
    fn loosen_aliases(&mut self) {
        for place in 0..self.program.declarations.len() {
            let own = &self.program.declarations[place];
            if let (Type::Int(Some(domain)), Some(value @ Term::Name(_))) = (&own.kind, &own.value)
                && let Term::Name(name) = self.resolved(value)
                && let Some(allowed) = self.allowed.get(name)
                && common(allowed, domain) == *allowed
            {
                self.program.declarations[place].kind = Type::Int(None);
            }
        }
    }

    fn drop_outputs(&mut self, others: OtherOutputs, variables: &[Authored]) {
        let is_output = |own: &Term| {
            matches!(
                own,
                Term::Name("output_var") | Term::Call("output_array", _)
            )
        };
        let has_probes = !self.shown.owners.is_empty();

        for declaration in &mut self.program.declarations {
            let name = declaration.name;
            let is_probed = || has_probes && variables.iter().any(|own| own.declared.name == name);
            if declaration.annotations.0.iter().any(is_output)
                && (others == OtherOutputs::Hidden || is_probed())
            {
                declaration.annotations.0.retain(|own| !is_output(own));
            }
        }
    }

    fn declare(&mut self, name: &'a str, kind: Type, at: usize) -> &mut Declaration<'a> {
        let place = self.program.declarations.len();
        self.program.declarations.push(Declaration {
            name,
            is_var: true,
            length: None,
            kind,
            annotations: Annotations::default(),
            value: None,
            at,
        });
        &mut self.program.declarations[place]
    }

    fn add_output(&mut self, variable: &Authored, probed: &Probed, mut terms: Vec<Term<'a>>) {
        if terms.is_empty() {
            return;
        }

        let name = self.spare_name();
        let look = Look {
            name: Some(plain_name(&variable.declared.name)),
            values: probed.values.clone(),
            indices: probed.axes.iter().map(|axis| axis.names.clone()).collect(),
            place: Some(variable.stated.place()),
        };
        self.shown.looks.insert(name.into(), look);

        let output = self.declare(name, unbounded(probed.sort), probed.at);
        if probed.axes.is_empty() {
            output.annotations.0.push(Term::Name("output_var"));
            output.value = terms.pop();
        } else {
            let axes = probed
                .axes
                .iter()
                .map(|own| Term::Range(own.first, own.last));
            let axes = vec![Term::Array(axes.collect())];
            output.annotations.0.push(Term::Call("output_array", axes));
            output.length = Some(terms.len());
            output.value = Some(Term::Array(terms));
        }
    }
}

pub fn call<'a>(predicate: &'a str, one: Term<'a>, other: Term<'a>) -> Call<'a> {
    Call {
        predicate,
        args: vec![one, other],
        annotations: Annotations::default(),
        span: 0..0,
    }
}

fn equality(sort: &str) -> &'static str {
    match sort {
        "bool" => "bool_eq",
        "float" => "float_eq",
        "set" => "set_eq",
        _ => "int_eq",
    }
}

fn unbounded(sort: &str) -> Type {
    match sort {
        "bool" => Type::Bool,
        "float" => Type::Float(None),
        "set" => Type::Set(None),
        _ => Type::Int(None),
    }
}

/// The least type that holds it.
fn type_of_constant(constant: &Term) -> Type {
    match *constant {
        Term::Int(value) => Type::Int(Some(vec![(value, value)])),
        Term::Float(value) => Type::Float(Some((value, value))),
        Term::Range(low, high) if low <= high => Type::Set(Some(vec![(low, high)])),
        Term::Range(..) => Type::Set(Some(Vec::new())),
        Term::Set(ref ranges) => Type::Set(Some(ranges.clone())),
        _ => Type::Bool,
    }
}

fn common(one: &Ranges, other: &Ranges) -> Ranges {
    let mut both = Vec::new();
    let (mut left, mut right) = (&one[..], &other[..]);
    while let ([first, left_rest @ ..], [second, right_rest @ ..]) = (left, right) {
        let (low, high) = (first.0.max(second.0), first.1.min(second.1));
        if low <= high {
            both.push((low, high));
        }
        if first.1 < second.1 {
            left = left_rest;
        } else {
            right = right_rest;
        }
    }
    both
}
