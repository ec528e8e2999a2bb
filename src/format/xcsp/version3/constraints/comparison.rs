//! The constraints that compare the entries of a list, or several lists.

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xcsp::decompositions::{
    self, distinct_values, occurrences, pairs, possible_values, tuples_differ,
};
use crate::format::xcsp::functional::compare;
use crate::format::xcsp::version3::element::Element;
use crate::model::{Expr, Op};

/// About how often the decomposition of `<lex>` takes each entry.
const LEX_COPIES: usize = 16;

type Lists = Vec<Vec<Expr>>;

pub fn all_different(constraint: Element) -> Result<Expr, Fault> {
    if constraint.children_named("list").len() > 1 {
        return all_different_lists(constraint);
    }

    let lines = match constraint.optional_child("matrix") {
        Some(matrix) => {
            let rows = matrix.matrix()?;
            [columns(&rows), rows].concat()
        }
        None => vec![constraint.child("list")?.list()?],
    };
    let except = constraint.exceptions()?;

    let mut rules = Vec::new();
    for line in &lines {
        let rule = decompositions::all_different(constraint.model(), line, &except);
        rules.push(rule.at(constraint.at())?);
    }
    if rules.len() == 1 {
        return Ok(rules.remove(0));
    }
    Ok(Expr::all(rules))
}

/// No two lists are the same tuple, unless it is one of the exceptions.
fn all_different_lists(constraint: Element) -> Result<Expr, Fault> {
    let lists = lists_of_one_length(constraint)?;
    let except = match constraint.optional_child("except") {
        Some(except) => except.matrix()?,
        None => Vec::new(),
    };
    constraint.check_room(&lists.concat(), lists.len() * (1 + except.len()))?;

    let mut rules = Vec::new();
    for (first, second) in pairs(&lists) {
        let mut ways = vec![tuples_differ(first, second)];
        for exception in &except {
            ways.push(tuples_differ(first, exception).negated());
        }
        rules.push(Expr::any(ways));
    }
    Ok(Expr::all(rules))
}

pub fn all_equal(constraint: Element) -> Result<Expr, Fault> {
    let list = constraint.child("list")?.list()?;
    let except = constraint.exceptions()?;
    if except.is_empty() {
        let links = list.windows(2).map(|pair| Op::Eq.of(pair.to_vec()));
        return Ok(Expr::all(links));
    }

    let values = distinct_values(constraint.model(), &list, &except).at(constraint.at())?;
    Ok(values.at_most(1))
}

pub fn ordered(constraint: Element) -> Result<Expr, Fault> {
    let list = constraint.child("list")?.list()?;
    let operator = constraint.child("operator")?.text()?.to_lowercase();
    let lengths = match constraint.optional_child("lengths") {
        Some(lengths) => lengths.list_of_length(list.len().saturating_sub(1))?,
        None => Vec::new(),
    };

    let mut links = Vec::new();
    for (index, pair) in list.windows(2).enumerate() {
        let end = match lengths.get(index) {
            Some(length) => pair[0].clone().plus(length.clone()),
            None => pair[0].clone(),
        };
        links.push(compare(&operator, end, pair[1].clone()).at(constraint.at())?);
    }
    Ok(Expr::all(links))
}

/// The lists are in lexicographic order. In a matrix, both the columns and the rows are.
pub fn lex(constraint: Element) -> Result<Expr, Fault> {
    let sequences = match constraint.optional_child("matrix") {
        Some(matrix) => {
            let rows = matrix.matrix()?;
            vec![columns(&rows), rows]
        }
        None => vec![lists_of_one_length(constraint)?],
    };

    let operator = constraint.child("operator")?.text()?.to_lowercase();
    let order = match operator.as_str() {
        "lt" | "gt" => Op::Lt,
        "le" | "ge" => Op::Le,
        _ => fault!(
            constraint.at(),
            "the operator {operator} is not supported in <lex>"
        ),
    };
    let is_falling = operator.starts_with('g');
    constraint.check_room(&sequences[0].concat(), LEX_COPIES)?;

    let mut links = Vec::new();
    for pair in sequences.iter().flat_map(|lists| lists.windows(2)) {
        links.push(if is_falling {
            decompositions::lex(&pair[1], &pair[0], order)
        } else {
            decompositions::lex(&pair[0], &pair[1], order)
        });
    }
    Ok(Expr::all(links))
}

pub fn precedence(constraint: Element) -> Result<Expr, Fault> {
    let model = constraint.model();
    let list = constraint.child("list")?.list()?;

    let given = constraint.optional_child("values");
    let values = if let Some(given) = given {
        given.list()?
    } else if let Some(values) = possible_values(model, &list) {
        values.into_iter().map(Expr::Const).collect()
    } else {
        fault!(
            constraint.at(),
            "<precedence> on wide domains needs <values>"
        )
    };

    // If the last value occurs, all do.
    let mut rules = Vec::new();
    let is_covered = given.unwrap_or(constraint).truth_attribute("covered")? == Some(true);
    if is_covered && let Some(last) = values.last() {
        rules.push(occurrences(&list, last).at_least(1));
    }

    rules.push(decompositions::precedence(model, &list, &values).at(constraint.at())?);
    Ok(Expr::all(rules))
}

fn columns(rows: &[Vec<Expr>]) -> Lists {
    let column = |index: usize| rows.iter().map(|row| row[index].clone()).collect();
    (0..rows[0].len()).map(column).collect()
}

fn lists_of_one_length(constraint: Element) -> Result<Lists, Fault> {
    let mut lists = Lists::new();
    for element in constraint.children_named("list") {
        let list = element.list()?;
        let length = lists.first().unwrap_or(&list).len();

        let size = length * (lists.len() + 1);
        constraint.model().room_for(size).at(element.at())?;
        if list.len() != length {
            fault!(
                element.at(),
                "the lists of <{}> differ in length",
                constraint.tag()
            );
        }
        lists.push(list);
    }
    Ok(lists)
}
