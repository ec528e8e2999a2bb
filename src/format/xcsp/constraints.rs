//! Each constraint of XCSP3-core, as an expression.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::functional::{compare, one_of};
use super::globals::{self, occurrences, pairs, room};
use super::names::words;
use super::packing::{bin_packing, circuit, cumulative, knapsack, no_overlap};
use super::part::{Part, check_attributes};
use super::{range, tables};
use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xml::{self, elements, tag};
use crate::model::{Automaton, Expr, Op, ValueType};

pub(super) type Read = Result<Expr, Fault>;
type Reader = fn(Part) -> Read;

/// Each constraint's name, the children and attributes that it may have, and its reader.
const KINDS: [(&str, &[&str], Reader); 22] = [
    ("intension", &["function"], |part| {
        part.names
            .operand(&part.find("function").unwrap_or(part).text()?)
            .at(part.at())
    }),
    (
        "regular",
        &["list", "transitions", "start", "final"],
        automaton,
    ),
    ("mdd", &["list", "transitions"], automaton),
    ("allDifferent", &["list", "matrix", "except"], all_different),
    ("allEqual", &["list", "except"], all_equal),
    ("ordered", &["list", "lengths", "operator"], ordered),
    ("lex", &["list", "matrix", "operator"], lex),
    ("precedence", &["list", "values", "covered"], precedence),
    ("sum", &["list", "coeffs", "condition"], |part| {
        part.get("condition")?
            .condition(Expr::sum(part.weighted("coeffs")?))
    }),
    ("count", &["list", "values", "condition"], count),
    ("nValues", &["list", "except", "condition"], n_values),
    (
        "cardinality",
        &["list", "values", "occurs", "closed"],
        cardinality,
    ),
    ("minimum", &["list", "condition"], |part| {
        extremum(part, Op::Min)
    }),
    ("maximum", &["list", "condition"], |part| {
        extremum(part, Op::Max)
    }),
    (
        "element",
        &[
            "list",
            "matrix",
            "index",
            "value",
            "condition",
            "rank",
            "startIndex",
            "startRowIndex",
            "startColIndex",
        ],
        element,
    ),
    ("channel", &["list", "value", "startIndex"], channel),
    (
        "noOverlap",
        &["origins", "lengths", "zeroIgnored"],
        no_overlap,
    ),
    (
        "cumulative",
        &["origins", "lengths", "ends", "heights", "condition"],
        cumulative,
    ),
    (
        "binPacking",
        &[
            "list",
            "sizes",
            "condition",
            "conditions",
            "limits",
            "loads",
            "startIndex",
        ],
        bin_packing,
    ),
    (
        "knapsack",
        &["list", "weights", "profits", "limit", "condition"],
        knapsack,
    ),
    ("circuit", &["list", "size", "startIndex"], circuit),
    ("clause", &["list"], |part| {
        Ok(Expr::any(part.get("list")?.list()?))
    }),
];

/// Refuses any child or attribute that is not `known`.
pub fn check_shape(part: Part, known: &[&str]) -> Result<(), Fault> {
    for node in part.node.descendants().filter(|node| node.is_element()) {
        if node != part.node && (node.parent() != Some(part.node) || !known.contains(&tag(node))) {
            return Err(xml::unsupported(node));
        }
        let own: &[&str] = match tag(node) {
            "list" | "conditions" => &["startIndex"],
            "matrix" => &["startRowIndex", "startColIndex"],
            "values" => &["closed", "covered"],
            "index" => &["rank"],
            _ if node != part.node => &[],
            _ if elements(node).next().is_none() => known,
            "circuit" => &["startIndex"],
            _ => &["zeroIgnored", "type"],
        };
        check_attributes(node, known).and(check_attributes(node, own))?;
    }
    let once = |name: &&str| !["list", "condition"].contains(name) && part.find(name).is_some();
    known
        .iter()
        .copied()
        .filter(once)
        .try_for_each(|name| part.get(name).map(drop))
}

pub fn read(part: Part) -> Read {
    if tag(part.node) == "instantiation" {
        check_shape(part, &["list", "values", "type"])?;
        let list = part.get("list")?.list()?;
        return Ok(Expr::all(
            part.matching("values", list.len())?
                .into_iter()
                .zip(list)
                .map(|(value, item)| item.equals(value)),
        ));
    }
    let Some((_, known, read)) = KINDS.iter().find(|&&(word, _, _)| word == tag(part.node)) else {
        return Err(xml::unsupported(part.node));
    };
    check_shape(part, known)?;
    read(part)
}

fn automaton(part: Part) -> Read {
    let vars = part.get("list")?.vars()?;
    let listed = part.get("transitions")?;
    let is_symbolic = part.names.model.domain(vars[0]).kind == ValueType::Symbol;
    let mut states = FxHashMap::default();
    let mut state = |name: &str| {
        let next = states.len();
        *states.entry(name.to_string()).or_insert(next)
    };
    let mut steps = Vec::new();
    for tuple in listed.tuples()? {
        let [from, value, to] = &tuple[..] else {
            fault!(listed.at(), "a transition is (state,value,state)")
        };
        if value == "*" {
            fault!(listed.at(), "* in a transition is not supported");
        }
        steps.push((
            state(from),
            tables::cell(&part.names.model, value, is_symbolic).at(listed.at())?,
            state(to),
        ));
    }
    let (starts, accepting): (Vec<_>, Vec<_>) = if tag(part.node) == "regular" {
        (
            words(&part.get("start")?.text()?).map(&mut state).collect(),
            words(&part.get("final")?.text()?).map(&mut state).collect(),
        )
    } else {
        let mut roles = vec![(false, false); states.len()];
        for &(from, _, to) in steps.iter() {
            roles[from].0 = true;
            roles[to].1 = true;
        }
        (
            (0..roles.len()).filter(|&at| !roles[at].1).collect(),
            (0..roles.len()).filter(|&at| !roles[at].0).collect(),
        )
    };
    let [start] = starts[..] else {
        fault!(part.at(), "<{}> needs exactly one start", tag(part.node))
    };
    Ok(Expr::Automaton(
        vars,
        Arc::new(Automaton::new(start, accepting, steps)),
    ))
}

fn columns(rows: &[Vec<Expr>]) -> Vec<Vec<Expr>> {
    (0..rows[0].len())
        .map(|at| rows.iter().map(|row| row[at].clone()).collect())
        .collect()
}

fn equal_lists(part: Part) -> Result<Vec<Vec<Expr>>, Fault> {
    let mut lists = Vec::<Vec<Expr>>::new();
    let mut size = 0;
    for list in part.all("list") {
        lists.push(list.list()?);
        size += lists[0].len();
        part.names.model.room_for(size).at(list.at())?;
        if lists[0].len() != lists[lists.len() - 1].len() {
            fault!(
                list.at(),
                "the lists of <{}> differ in length",
                tag(part.node)
            );
        }
    }
    Ok(lists)
}

fn all_different(part: Part) -> Read {
    let model = &part.names.model;
    if part.all("list").len() > 1 {
        let lists = equal_lists(part)?;
        let except = part.find("except").map_or(Ok(Vec::new()), Part::matrix)?;
        room(model, &lists.concat(), lists.len() * (1 + except.len())).at(part.at())?;
        let excused = |row: &[Expr]| {
            except
                .iter()
                .map(|tuple| globals::rows_differ(row, tuple).negated())
                .collect()
        };
        return Ok(Expr::all(pairs(&lists).map(|(a, b)| {
            Expr::any([vec![globals::rows_differ(a, b)], excused(a)].concat())
        })));
    }
    let mut lines = match part.find("matrix").map(Part::matrix).transpose()? {
        Some(rows) => [columns(&rows), rows].concat(),
        None => vec![part.get("list")?.list()?],
    };
    let except = part.optional_list("except")?;
    let rules = lines
        .drain(..)
        .map(|line| globals::different_except(model, &line, &except));
    let mut rules = rules.collect::<Result<Vec<_>, _>>().at(part.at())?;
    Ok(if rules.len() == 1 {
        rules.remove(0)
    } else {
        Expr::all(rules)
    })
}

fn all_equal(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    let except = part.optional_list("except")?;
    if except.is_empty() {
        return Ok(Expr::all(
            list.windows(2).map(|pair| Op::Eq.of(pair.to_vec())),
        ));
    }
    Ok(globals::distinct_values(&part.names.model, &list, &except)
        .at(part.at())?
        .at_most(1))
}

fn ordered(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    let operator = part.get("operator")?.text()?.to_lowercase();
    let lengths = part
        .find("lengths")
        .map(|_| part.matching("lengths", list.len().saturating_sub(1)))
        .transpose()?;
    let step = |(at, pair): (usize, &[Expr])| {
        let end = lengths.as_ref().map_or(pair[0].clone(), |lengths| {
            pair[0].clone().plus(lengths[at].clone())
        });
        compare(&operator, end, pair[1].clone())
    };
    Ok(Expr::all(
        list.windows(2)
            .enumerate()
            .map(step)
            .collect::<Result<Vec<_>, _>>()
            .at(part.at())?,
    ))
}

fn lex(part: Part) -> Read {
    let orders = match part.find("matrix").map(Part::matrix).transpose()? {
        Some(rows) => vec![columns(&rows), rows],
        None => vec![equal_lists(part)?],
    };
    let operator = part.get("operator")?.text()?.to_lowercase();
    if !["lt", "le", "gt", "ge"].contains(&operator.as_str()) {
        fault!(
            part.at(),
            "the operator {operator} is not supported in <lex>"
        );
    }
    room(&part.names.model, &orders[0].concat(), 16).at(part.at())?;
    let first = usize::from(operator.starts_with('g'));
    let neighbours = orders.iter().flat_map(|rows| rows.windows(2));
    Ok(Expr::all(neighbours.map(|pair| {
        globals::lex(&pair[first], &pair[1 - first], operator.ends_with('t'))
    })))
}

fn precedence(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    let model = &part.names.model;
    let values = match (part.find("values"), globals::values_of(model, &list)) {
        (Some(values), _) => values.list()?,
        (_, Some(values)) => values.into_iter().map(Expr::Const).collect(),
        _ => fault!(part.at(), "<precedence> on wide domains needs <values>"),
    };
    let covered = part.find("values").unwrap_or(part).flag("covered", false)?;
    let last = values
        .last()
        .filter(|_| covered)
        .map(|last| occurrences(&list, last).at_least(1));
    Ok(Expr::all(last.into_iter().chain([
        globals::precedence(model, &list, &values).at(part.at())?,
    ])))
}

fn count(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    let values = part.get("values")?.list()?;
    room(&part.names.model, &list, values.len()).at(part.at())?;
    let counted = list
        .into_iter()
        .map(|item| one_of(item, &values))
        .collect::<Result<Vec<_>, _>>();
    part.get("condition")?
        .condition(Expr::sum(counted.at(part.at())?))
}

fn n_values(part: Part) -> Read {
    let count = globals::distinct_values(
        &part.names.model,
        &part.get("list")?.list()?,
        &part.optional_list("except")?,
    );
    part.get("condition")?.condition(count.at(part.at())?)
}

fn cardinality(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    let values = part.get("values")?.list()?;
    let occurs = part.get("occurs")?;
    room(&part.names.model, &list, 2 * values.len()).at(part.at())?;
    let mut rules = Vec::new();
    let mut counts = values.iter().map(|value| occurrences(&list, value));
    let mut next = || {
        counts
            .next()
            .ok_or("<occurs> is longer than <values>".to_string())
            .at(occurs.at())
    };
    for word in part.names.spelled(&occurs.text()?).at(occurs.at())? {
        match range(&word) {
            Ok((low, high)) => rules.push(next()?.between(low, high)),
            Err(_) => rules.push(next()?.equals(part.names.operand(&word).at(occurs.at())?)),
        }
    }
    if rules.len() < values.len() {
        fault!(occurs.at(), "<occurs> is shorter than <values>");
    }
    let closed = part.get("values")?.flag("closed", false)?;
    for item in list.iter().filter(|_| closed) {
        rules.push(one_of(item.clone(), &values).at(part.at())?);
    }
    Ok(Expr::all(rules))
}

fn extremum(part: Part, op: Op) -> Read {
    let list = part.get("list")?.list()?;
    if list.is_empty() {
        fault!(part.at(), "the list is empty");
    }
    part.get("condition")?.condition(op.of(list))
}

fn element(part: Part) -> Read {
    let test = |subject: Expr| match part.find("value") {
        Some(value) => Ok(subject.equals(value.operand()?)),
        None => part.get("condition")?.condition(subject),
    };
    if let Some(rank) = part
        .find("index")
        .and_then(|index| index.node.attribute("rank"))
        .filter(|rank| *rank != "any")
    {
        fault!(part.at(), "rank=\"{rank}\" is not supported");
    }
    if let Some(matrix) = part.find("matrix") {
        let index = part.matching("index", 2)?;
        let starts = (
            matrix.number("startRowIndex", 0)?,
            matrix.number("startColIndex", 0)?,
        );
        let rows = matrix
            .matrix()?
            .into_iter()
            .map(|row| globals::element(index[1].clone(), starts.1, row));
        return test(globals::element(index[0].clone(), starts.0, rows.collect()));
    }
    let list = part.get("list")?;
    match part.find("index") {
        Some(index) => test(globals::element(
            index.operand()?,
            list.number("startIndex", 0)?,
            list.list()?,
        )),
        None => Ok(Expr::any(
            list.list()?
                .into_iter()
                .map(test)
                .collect::<Result<Vec<_>, _>>()?,
        )),
    }
}

fn channel(part: Part) -> Read {
    let (first, second) = match part.all("list")[..] {
        [first, second] => (first, second),
        _ => (part.get("list")?, part.get("list")?),
    };
    let list = first.list()?;
    let start = first.number("startIndex", 0)?;
    if let Some(value) = part.find("value").map(Part::operand).transpose()? {
        let last = start + list.len() as i64 - 1;
        let links = (start..)
            .zip(list)
            .map(|(at, item)| item.equals(1).equals(value.clone().equals(at)));
        return Ok(Expr::all(links.chain([value.clone().between(start, last)])));
    }
    let other = second.list()?;
    if list.len() > other.len() {
        fault!(
            part.at(),
            "the first list of <channel> is longer than the second"
        );
    }
    room(&part.names.model, &list, 2 * other.len()).at(part.at())?;
    Ok(globals::channel(
        &list,
        &other,
        (start, second.number("startIndex", 0)?),
    ))
}
