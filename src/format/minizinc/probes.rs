//! Writes the probes for a model's variables and enums, and reads them back from the FlatZinc.
//! Their predicates are in `assets/minizinc/probes.mzn`.

use rustc_hash::FxHashMap;

use super::outline::Declared;
use super::texts::Texts;
use crate::format::flatzinc::authorship::Enum;
use crate::format::flatzinc::syntax::{Call, Program, Term};
use crate::model::domain::Ranges;

pub const FILE: &str = "viable-probes.mzn";
const PREDICATES: &str = include_str!("../../../assets/minizinc/probes.mzn");
const PREFIX: &str = "viable_probe_";

/// What the compiler has made of one of the author's variables.
#[derive(Default)]
pub struct Probed<'a> {
    /// `bool`, `int`, `float` or `set`, as FlatZinc's predicates begin.
    pub sort: &'a str,
    /// Row by row: constants, and names of FlatZinc's variables.
    pub cells: Vec<Term<'a>>,
    /// The declared domain of each integer cell, which is empty if it has no bounds.
    pub domains: Vec<Ranges>,
    pub values: Option<Enum>,
    pub axes: Vec<Axis>,
    /// Its place in the FlatZinc.
    pub at: usize,
}

/// One dimension of an array.
pub struct Axis {
    number: i64,
    pub first: i64,
    pub last: i64,
    pub names: Option<Enum>,
}

#[derive(Default)]
pub struct Findings<'a> {
    /// In the order of [`Texts::variables`].
    pub variables: Vec<Probed<'a>>,
    pub enums: FxHashMap<String, Enum>,
}

impl Axis {
    /// The index at a place that is counted from 0.
    pub fn label(&self, place: usize) -> String {
        let index = self.first + place as i64;
        let name = self.names.as_ref().and_then(|names| member(names, index));
        name.map_or(index.to_string(), String::from)
    }

    pub fn length(&self) -> usize {
        (self.first..=self.last).count()
    }
}

impl Probed<'_> {
    /// `[2,WA]`, or nothing for a variable that is no array.
    pub fn subscript(&self, cell: usize) -> String {
        let mut indices = Vec::new();
        let mut rest = cell;
        for axis in self.axes.iter().rev() {
            let length = axis.length().max(1);
            indices.insert(0, axis.label(rest % length));
            rest /= length;
        }

        if indices.is_empty() {
            String::new()
        } else {
            format!("[{}]", indices.join(","))
        }
    }
}

pub fn member(names: &Enum, number: i64) -> Option<&str> {
    let place = usize::try_from(number).ok()?.checked_sub(1)?;
    names.get(place).map(String::as_str)
}

/// Line `n + 1` holds the probes of variable `n`.
pub fn write(texts: &Texts) -> String {
    let mut text = String::new();
    for (number, variable) in texts.variables().iter().enumerate() {
        text += &probes_of(number, variable.declared);
        text.push('\n');
    }
    for (number, name) in texts.enums().iter().enumerate() {
        text += &format!("constraint {PREFIX}enum({number}, {});\n", shown(name));
    }
    text + PREDICATES
}

/// The variable whose probe a path starts in.
pub fn variable_of(path: &str) -> Option<usize> {
    let mut fields = path.split('|');
    fields.next().filter(|file| file.ends_with(FILE))?;
    fields.next()?.parse::<usize>().ok()?.checked_sub(1)
}

/// Within a function, older compilers show an enum's members as numbers.
fn shown(set: &str) -> String {
    format!("concat([show(viable_each) ++ \"\\n\" | viable_each in {set}])")
}

fn members_of(set: &str) -> String {
    shown(&format!("viable_members(enum_of({set}))"))
}

fn probes_of(number: usize, declared: &Declared) -> String {
    let (name, dimensions) = (&declared.name, declared.dimensions);
    let mut cells = match dimensions {
        0 => format!("[{name}]"),
        _ => format!("array1d({name})"),
    };
    let mut names = members_of(&format!("viable_type({cells})"));

    if declared.is_optional {
        let mut values = format!("viable_values({cells})");
        names = format!("\"<>\\n\" ++ {}", shown(&values));
        if declared.is_boolean {
            values = "0..1".into();
            names = r#""<>\nfalse\ntrue""#.into();
        }
        cells = format!(
            "let {{ set of int: viable_all = {values} }} in \
             [viable_code(occurs(viable_each), deopt(viable_each), viable_all) | viable_each in {cells}]"
        );
    }

    let mut line = format!("constraint viable_show({number}, {cells}, {names});");
    for axis in 1..=dimensions {
        let indices = match dimensions {
            1 => format!("index_set({name})"),
            _ => format!("index_set_{axis}of{dimensions}({name})"),
        };
        let names = members_of(&indices);
        line += &format!(" constraint {PREFIX}axis({number}, {axis}, {indices}, {names});");
    }
    line
}

/// Takes the probes out of a program.
pub fn take<'a>(program: &mut Program<'a>, texts: &Texts) -> Findings<'a> {
    let is_probe = |call: &Call| call.predicate.starts_with(PREFIX);
    let (probes, others): (Vec<_>, _) = program.constraints.drain(..).partition(is_probe);
    program.constraints = others;

    let mut constants = Constants(FxHashMap::default());
    for declaration in &program.declarations {
        if let Some(value) = &declaration.value
            && (declaration.length.is_some() || !declaration.is_var)
        {
            constants.0.insert(declaration.name, value);
        }
    }

    let enums = texts.enums();
    let mut findings = Findings::default();
    if !probes.is_empty() {
        let count = texts.variables().len();
        findings.variables.resize_with(count, Probed::default);
    }

    for probe in &probes {
        let [Term::Int(number), rest @ ..] = &probe.args[..] else {
            continue;
        };
        let (number, sort) = (*number as usize, &probe.predicate[PREFIX.len()..]);

        match (sort, rest, findings.variables.get_mut(number)) {
            ("enum", [names], _) => {
                let name = enums.get(number).map(|name| name.to_string());
                findings.enums.extend(name.zip(constants.names(names)));
            }
            ("axis", [Term::Int(axis), indices, names], Some(probed)) => {
                let ranges = constants.ranges(indices);
                probed.axes.push(Axis {
                    number: *axis,
                    first: ranges.first().map_or(1, |range| range.0),
                    last: ranges.last().map_or(0, |range| range.1),
                    names: constants.names(names),
                });
                probed.axes.sort_by_key(|own| own.number);
            }
            (_, [cells, more @ ..], Some(probed)) => {
                probed.sort = sort;
                probed.at = probe.span.start;
                probed.cells = constants.entries(cells).to_vec();
                probed.values = more.first().and_then(|names| constants.names(names));
                let domains = more.get(1).map_or(&[][..], |own| constants.entries(own));
                probed.domains = domains.iter().map(|own| constants.ranges(own)).collect();
            }
            _ => {}
        }
    }
    findings
}

/// The arrays and the parameters, by name.
struct Constants<'p, 'a>(FxHashMap<&'a str, &'p Term<'a>>);

impl<'p, 'a> Constants<'p, 'a> {
    fn value(&self, term: &'p Term<'a>) -> &'p Term<'a> {
        match term {
            Term::Name(name) => self.0.get(name).copied().unwrap_or(term),
            _ => term,
        }
    }

    fn entries(&self, term: &'p Term<'a>) -> &'p [Term<'a>] {
        match self.value(term) {
            Term::Array(entries) => entries,
            _ => &[],
        }
    }

    fn ranges(&self, term: &'p Term<'a>) -> Ranges {
        match self.value(term) {
            &Term::Range(low, high) if low <= high => vec![(low, high)],
            Term::Set(ranges) => ranges.clone(),
            _ => Vec::new(),
        }
    }

    /// `None` if there are none, as for a type that is no enum.
    fn names(&self, term: &'p Term<'a>) -> Option<Enum> {
        match self.value(term) {
            Term::Text(names) if !names.is_empty() => Some(names.lines().map(plain_name).collect()),
            _ => None,
        }
    }
}

/// Without the quotes of `'light blue'`. A member with no name, `to_enum(Seat,2)`, is `Seat(2)`.
pub fn plain_name(name: &str) -> String {
    match name.strip_prefix("to_enum(") {
        Some(rest) => rest.replacen(',', "(", 1),
        None => name.trim_matches('\'').into(),
    }
}
