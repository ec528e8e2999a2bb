//! XCSP3's variables and arrays, and the compact lists that name their cells.

use std::cell::Cell;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::{functional, integer, range, ranges, repeat};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::VARIABLES;
use crate::format::Placed;
use crate::format::xml::{self, Node, at, attribute, elements, tag};
use crate::model::{Domain, Expr, Grid, Model, PerVar, VarId, Variable};

/// `None` where no domain is given.
type Cells = Vec<Option<VarId>>;

struct Array {
    sizes: Vec<usize>,
    cells: Cells,
}

#[derive(Default)]
pub struct Names {
    pub model: Model,
    arrays: FxHashMap<String, Array>,
    /// The `<domain>` elements that have an id.
    domains: FxHashMap<String, Domain>,
    /// By variable: whether it stays in the model.
    needed: PerVar<Cell<bool>>,
    has_integers: bool,
    /// The first array of two dimensions.
    board: Option<String>,
}

fn brackets(text: &str) -> Option<Vec<&str>> {
    Some(
        text.strip_prefix('[')?
            .strip_suffix(']')?
            .split("][")
            .collect(),
    )
}

/// The indices that `[1][2..4][]` covers in each dimension.
fn spans(sizes: &[usize], word: &str) -> Result<Vec<RangeInclusive<usize>>, String> {
    let indices = word
        .find('[')
        .and_then(|start| brackets(&word[start..]))
        .filter(|indices| indices.len() == sizes.len());
    let indices = indices.ok_or_else(|| format!("{word} needs {} indices", sizes.len()))?;
    let span = |(index, &size): (&str, &usize)| match if index.is_empty() {
        (0, size as i64 - 1)
    } else {
        range(index)?
    } {
        (low, high) if 0 <= low && low <= high && high < size as i64 => {
            Ok(low as usize..=high as usize)
        }
        _ => Err(format!("{word} is outside its array")),
    };
    indices.into_iter().zip(sizes).map(span).collect()
}

fn places(sizes: &[usize], spans: &[RangeInclusive<usize>]) -> Vec<usize> {
    let deepen = |outer: Vec<usize>, (size, span): (&usize, &RangeInclusive<usize>)| {
        outer
            .into_iter()
            .flat_map(|outer| span.clone().map(move |index| outer * size + index))
            .collect()
    };
    sizes.iter().zip(spans).fold(vec![0], deepen)
}

impl Names {
    pub fn declare(&mut self, node: Node) -> Result<(), Fault> {
        if !["var", "array"].contains(&tag(node)) {
            return Err(xml::unsupported(node));
        }
        super::part::check_attributes(node, &["type", "as", "size"])?;
        let id = attribute(node, "id")?;
        let help = node.attribute("note").unwrap_or("");
        if self.arrays.contains_key(id) || self.model.var(id).is_some() {
            fault!(at(node), "\"{id}\" is declared twice");
        }
        if tag(node) == "var" {
            let variable = Variable {
                help: help.into(),
                ..Variable::new(id, self.domain(node, node)?)
            };
            self.needed.push(Cell::new(true));
            return self.model.add_variable(variable).map(drop).at(at(node));
        }
        let sizes = brackets(attribute(node, "size")?.trim()).filter(|sizes| sizes.len() <= 32);
        let sizes = sizes.and_then(|sizes| {
            sizes
                .iter()
                .map(|size| size.parse().ok().filter(|&size| size > 0))
                .collect()
        });
        let Some(sizes): Option<Vec<usize>> = sizes else {
            fault!(at(node), "expected a size such as [3][4]")
        };
        let count = sizes
            .iter()
            .fold(1usize, |count, &size| count.saturating_mul(size));
        if count.saturating_add(self.arrays.values().map(|array| array.cells.len()).sum())
            > VARIABLES
        {
            fault!(
                at(node),
                "the array {id} passes the limit of {VARIABLES} variables"
            );
        }
        let mut cells = Vec::with_capacity(count);
        for (place, domain) in self
            .cell_domains(node, &sizes, count)?
            .into_iter()
            .enumerate()
        {
            let indices = sizes.iter().rev().scan(place, |rest, size| {
                Some(std::mem::replace(rest, *rest / size) % size)
            });
            let name = indices.fold(String::new(), |inner, index| format!("[{index}]{inner}"));
            let variable = domain.map(|domain| Variable {
                group: id.into(),
                help: help.into(),
                ..Variable::new(format!("{id}{name}"), domain)
            });
            cells.push(
                variable
                    .map(|variable| self.model.add_variable(variable))
                    .transpose()
                    .at(at(node))?,
            );
        }
        self.needed
            .resize(self.model.variables.len(), Cell::new(false));
        self.board = self.board.take().or((sizes.len() == 2).then(|| id.into()));
        self.arrays.insert(id.into(), Array { sizes, cells });
        Ok(())
    }

    fn cell_domains(
        &mut self,
        node: Node,
        sizes: &[usize],
        count: usize,
    ) -> Result<Vec<Option<Domain>>, Fault> {
        if let Some(other) = node
            .attribute("as")
            .and_then(|id| self.arrays.get(id))
            .filter(|other| other.sizes == sizes)
        {
            return Ok(other
                .cells
                .iter()
                .map(|cell| cell.map(|var| self.model.domain(var).clone()))
                .collect());
        }
        if elements(node).next().is_none() {
            return Ok(vec![Some(self.domain(node, node)?); count]);
        }
        let mut domains = vec![None; count];
        let mut others = None;
        for part in elements(node) {
            if tag(part) != "domain" {
                return Err(xml::unsupported(part));
            }
            let domain = self.domain(part, node)?;
            self.domains
                .extend(part.attribute("id").map(|id| (id.into(), domain.clone())));
            for word in attribute(part, "for")?.split_whitespace() {
                if word == "others" {
                    others = Some(domain.clone());
                    continue;
                }
                for place in places(sizes, &spans(sizes, word).at(at(part))?) {
                    if domains[place].replace(domain.clone()).is_some() {
                        fault!(at(part), "{word} is given two domains");
                    }
                }
            }
        }
        Ok(domains
            .into_iter()
            .map(|domain| domain.or_else(|| others.clone()))
            .collect())
    }

    fn domain(&mut self, node: Node, owner: Node) -> Result<Domain, Fault> {
        if let Some(id) = node.attribute("as") {
            let cells = self
                .arrays
                .get(id)
                .into_iter()
                .flat_map(|array| array.cells.iter().flatten().copied());
            let domains = cells
                .chain(self.model.var(id))
                .map(|var| self.model.domain(var));
            let domains: Vec<_> = domains.chain(self.domains.get(id)).collect();
            return match domains[..] {
                [first, ..] if domains.iter().all(|&other| other == first) => Ok(first.clone()),
                _ => fault!(at(node), "as=\"{id}\" names nothing with a single domain"),
            };
        }
        let text = xml::text(node);
        let kind = owner.attribute("type").unwrap_or("integer");
        self.has_integers |= kind == "integer";
        match kind {
            "integer" => ranges(&text).and_then(|ranges| Domain::numbers(ranges, 0)),
            "symbolic" => self
                .model
                .symbol_domain(&text.split_whitespace().collect::<Vec<_>>()),
            other => Err(format!("type=\"{other}\" is not supported")),
        }
        .at(at(node))
    }

    fn mention(&self, var: VarId) -> Expr {
        self.needed[var].set(true);
        Expr::Var(var)
    }

    /// A variable, a value or an expression.
    pub fn operand(&self, word: &str) -> Result<Expr, String> {
        match (self.model.var(word), self.model.symbol_code(word)) {
            (Some(var), _) => Ok(self.mention(var)),
            (_, Some(_)) if integer(word).is_ok() && self.has_integers => Err(format!(
                "{word} is both a symbol and a number: start the symbol with a letter"
            )),
            (_, Some(code)) => Ok(Expr::Symbol(code)),
            _ if word.contains('(') => functional::parse(word, &mut |leaf| self.operand(leaf)),
            _ if word == "true" || word == "false" => Ok(Expr::Const((word == "true").into())),
            _ if word.starts_with(char::is_alphabetic) => self.model.find_var(word).map(Expr::Var),
            _ => integer(word).map(Expr::Const),
        }
    }

    /// The cells of a compact list such as `x[][2]`, with the number in each of its rows.
    pub fn cells(&self, word: &str) -> Result<Option<(Cells, usize)>, String> {
        let compact = !word.contains('(') && (word.contains("[]") || word.contains(".."));
        let Some(array) = word
            .split_once('[')
            .and_then(|(id, _)| self.arrays.get(id))
            .filter(|_| compact)
        else {
            return Ok(None);
        };
        let spans = spans(&array.sizes, word)?;
        let is_open = word
            .split('[')
            .skip(1)
            .map(|index| index.starts_with(']') || index.contains(".."));
        // The first index always counts rows, so `x[][2]` is a column.
        let across = spans
            .iter()
            .zip(is_open)
            .skip(1)
            .filter(|&(_, is_open)| is_open)
            .last();
        let width = across.map_or(1, |(span, _)| span.clone().count());
        Ok(Some((
            places(&array.sizes, &spans)
                .into_iter()
                .map(|place| array.cells[place])
                .collect(),
            width,
        )))
    }

    /// The words of a list, with its arrays and repeats spelled out. A range stays one word.
    pub fn spelled(&self, text: &str) -> Result<Vec<String>, String> {
        let mut spelled = Vec::new();
        for word in words(text) {
            match (self.cells(word)?, repeat(word)) {
                (Some((cells, _)), _) => {
                    spelled.extend(
                        cells
                            .into_iter()
                            .flatten()
                            .map(|var| self.model.name(var).into()),
                    );
                }
                (_, Some((value, times))) => {
                    self.model.room_for(
                        spelled
                            .len()
                            .saturating_add(times.saturating_mul(value.len().div_ceil(8))),
                    )?;
                    spelled.extend(std::iter::repeat_n(value.to_string(), times));
                }
                _ => spelled.push(word.to_string()),
            }
            self.model.room_for(spelled.len())?;
        }
        Ok(spelled)
    }

    pub fn list(&self, text: &str) -> Result<Vec<Expr>, String> {
        let (mut list, mut size) = (Vec::new(), 0usize);
        for word in words(text) {
            match (self.cells(word)?, repeat(word)) {
                (Some((cells, _)), _) => {
                    size += cells.len();
                    list.extend(cells.into_iter().flatten().map(|var| self.mention(var)));
                }
                (_, Some((value, times))) => {
                    size = size.saturating_add(times);
                    self.model.room_for(size)?;
                    list.extend(std::iter::repeat_n(Expr::Const(integer(value)?), times));
                }
                _ if word.contains("..") && !word.contains('[') => {
                    let (low, high) = range(word)?;
                    size = size.saturating_add(high.abs_diff(low) as usize);
                    self.model.room_for(size)?;
                    list.extend((low..=high).map(Expr::Const));
                }
                _ => list.push(self.operand(word)?),
            }
            self.model.room_for(size)?;
        }
        Ok(list)
    }

    /// The model without its padding: the array cells that its rules and its objective pass over.
    /// A model that has neither has no padding.
    pub fn finish(self) -> Result<Model, String> {
        let is_bare = self.model.constraints.is_empty() && self.model.objective.is_none();
        let keep: PerVar<_> = self
            .needed
            .iter()
            .map(|needed| is_bare || needed.get())
            .collect();
        let (mut model, new) = self.model.retaining(&keep)?;
        if let Some(array) = self.board.and_then(|id| self.arrays.get(&id)) {
            let cells: Vec<_> = array
                .cells
                .iter()
                .map(|cell| cell.and_then(|var| new[var]))
                .collect();
            model.grid = cells.iter().any(Option::is_some).then_some(Grid::Cells {
                columns: array.sizes[1],
                cells,
            });
        }
        Ok(model)
    }
}

/// Splits at blanks outside brackets.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let splits = move |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c.is_whitespace()
    };
    text.split(splits).filter(|word| !word.is_empty())
}
