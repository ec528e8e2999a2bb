//! Writes a model as XCSP3-core. Truths become 0 and 1, and decimals count their smallest unit.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::text::join;
use crate::format::xml::escape;
use crate::model::{ANY, Expr, Kind, Model, Op, VarId};

struct Writer<'a> {
    model: &'a Model,
    ids: Vec<String>,
    symbols: Vec<String>,
    /// The cells of each array, with their indices.
    arrays: BTreeMap<String, Vec<(VarId, Vec<usize>)>>,
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `x[2][0]` as its array and its indices.
fn array_cell(name: &str) -> Option<(&str, Vec<usize>)> {
    let (id, rest) = name.strip_suffix(']')?.split_once('[').filter(|(id, _)| is_identifier(id))?;
    let index = |text: &str| text.parse().ok().filter(|index: &usize| index.to_string() == text && *index < 100_000);
    Some((id, rest.split("][").map(index).collect::<Option<_>>()?))
}

fn identifier(name: &str, taken: &mut BTreeSet<String>) -> String {
    let mut id = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if !is_identifier(&id) {
        id.insert(0, 'v');
    }
    let numbered = (1..).map(|copy| if copy == 1 { id.clone() } else { format!("{id}_{}", taken.len() + copy) });
    let id = numbered.into_iter().find(|id| !taken.contains(id)).unwrap_or_default();
    taken.insert(id.clone());
    id
}

pub fn write(model: &Model) -> Result<String, String> {
    if let Some(&var) = model.ranged().iter().find(|&&var| model.domain(var).is_real()) {
        return Err(format!("XCSP3-core has no real variables, and {} is Real", model.name(var)));
    }
    let writer = Writer::new(model);
    let kind = if model.objective.is_some() { "COP" } else { "CSP" };
    let mut lines = vec![
        format!("<instance format=\"XCSP3\" type=\"{kind}\" note=\"{}\">", escape(&model.title)),
        "  <variables>".into(),
    ];
    lines.extend(writer.declarations());
    lines.extend(["  </variables>".into(), "  <constraints>".into()]);
    for rule in &model.constraints {
        let mut parts = Vec::new();
        writer.constraint(&rule.expr, &mut parts).map_err(|cause| format!("in \"{}\": {cause}", rule.name))?;
        lines.push(format!(
            "    <block note=\"{}\">\n      {}\n    </block>",
            escape(&rule.name),
            parts.join("\n      ")
        ));
    }
    // A reader drops the array cells that nothing mentions.
    let mentioned: BTreeSet<_> = model.constraints.iter().flat_map(|rule| &rule.scope).collect();
    let idle = writer.arrays.values().flatten().filter(|&(var, _)| !mentioned.contains(&var));
    lines.extend(idle.map(|&(var, _)| format!("    <intension> eq({id},{id}) </intension>", id = writer.ids[var])));
    lines.push("  </constraints>".into());
    if let Some(objective) = &model.objective {
        let goal = if objective.maximize { "maximize" } else { "minimize" };
        lines
            .push(format!("  <objectives>\n    <{goal}> {} </{goal}>\n  </objectives>", writer.term(&objective.expr)?));
    }
    Ok(lines.join("\n") + "\n</instance>\n")
}

impl<'a> Writer<'a> {
    fn new(model: &'a Model) -> Self {
        let mut arrays: BTreeMap<String, Vec<_>> = BTreeMap::new();
        for var in model.vars().filter(|&var| model.domain(var).kind != Kind::Symbol) {
            if let Some((id, indices)) = array_cell(model.name(var)) {
                arrays.entry(id.into()).or_default().push((var, indices));
            }
        }
        arrays.retain(|id, cells| {
            let regular = cells.iter().all(|(_, indices)| indices.len() == cells[0].1.len());
            regular && model.var(id).is_none() && sizes(cells).fold(1usize, usize::saturating_mul) <= 100 * cells.len()
        });
        let mut taken = arrays.keys().cloned().chain(["true".into(), "false".into()]).collect();
        let in_array = |name: &str| array_cell(name).is_some_and(|(id, _)| arrays.contains_key(id));
        let id = |var: VarId| match model.name(var) {
            name if in_array(name) && model.domain(var).kind != Kind::Symbol => name.into(),
            name => identifier(name, &mut taken),
        };
        let ids = model.vars().map(id).collect();
        let symbols = model.symbols().iter().map(|symbol| identifier(symbol, &mut taken)).collect();
        Writer { model, ids, symbols, arrays }
    }

    fn value(&self, var: VarId, value: i64) -> String {
        match self.model.domain(var).kind {
            _ if value == ANY => "*".into(),
            Kind::Symbol => self.symbols[value as usize].clone(),
            _ => value.to_string(),
        }
    }

    fn domain(&self, var: VarId) -> String {
        let domain = self.model.domain(var);
        match domain.kind {
            Kind::Symbol => join(domain.listed().iter().map(|&code| self.value(var, code)), " "),
            _ => join(
                domain
                    .ranges()
                    .iter()
                    .map(|&(low, high)| if low == high { low.to_string() } else { format!("{low}..{high}") }),
                " ",
            ),
        }
    }

    fn declarations(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for var in self.model.vars() {
            let id = &self.ids[var];
            let name = self.model.name(var);
            if let Some((array, cells)) = id.split_once('[').and_then(|(array, _)| self.arrays.get_key_value(array)) {
                if cells[0].0 == var {
                    lines.push(format!("    <array id=\"{array}\" size=\"[{}]\">", join(sizes(cells), "][")));
                    lines.extend(cells.iter().map(|&(var, _)| {
                        format!("      <domain for=\"{}\"> {} </domain>", self.ids[var], self.domain(var))
                    }));
                    lines.push("    </array>".into());
                }
                continue;
            }
            let kind = if self.model.domain(var).kind == Kind::Symbol { " type=\"symbolic\"" } else { "" };
            let note = if id == name { String::new() } else { format!(" note=\"{}\"", escape(name)) };
            lines.push(format!("    <var id=\"{id}\"{kind}{note}> {} </var>", self.domain(var)));
        }
        lines
    }

    fn constraint(&self, expr: &Expr, parts: &mut Vec<String>) -> Result<(), String> {
        let list = |vars: &[VarId]| format!("<list> {} </list>", join(vars.iter().map(|&var| &self.ids[var]), " "));
        let part = match expr {
            Expr::Call(Op::And, args) => return args.iter().try_for_each(|arg| self.constraint(arg, parts)),
            Expr::Call(Op::AllDifferent, args) if args.len() > 1 => {
                format!("<allDifferent> {} </allDifferent>", self.terms(args)?.join(" "))
            }
            Expr::Call(Op::Circuit, args) => format!("<circuit> {} </circuit>", self.terms(args)?.join(" ")),
            Expr::Table(vars, table) if vars.len() > 1 => {
                let possible = |row: &&[i64]| {
                    vars.iter().zip(*row).all(|(&var, &v)| v == ANY || self.model.domain(var).contains(v))
                };
                let row = |row: &[i64]| {
                    format!("({})", join(vars.iter().zip(row).map(|(&var, &value)| self.value(var, value)), ","))
                };
                let kind = if table.supports { "supports" } else { "conflicts" };
                let rows = join(table.rows().filter(possible).map(row), "");
                format!("<extension> {} <{kind}> {rows} </{kind}> </extension>", list(vars))
            }
            Expr::Automaton(vars, automaton) => {
                let known = automaton
                    .transitions()
                    .iter()
                    .filter(|step| vars.iter().any(|&var| self.model.domain(var).contains(step.1)));
                let steps =
                    join(known.map(|&(from, on, to)| format!("(q{from},{},q{to})", self.value(vars[0], on))), "");
                let start = automaton.start;
                let accepting = join(automaton.accepting.iter().map(|state| format!("q{state}")), " ");
                format!(
                    "<regular> {} <transitions> {steps} </transitions> <start> q{start} </start> <final> {accepting} </final> </regular>",
                    list(vars)
                )
            }
            _ if expr.gives_truth() => format!("<intension> {} </intension>", self.term(expr)?),
            _ => format!("<intension> ne({},0) </intension>", self.term(expr)?),
        };
        parts.push(part);
        Ok(())
    }

    fn terms(&self, args: &[Expr]) -> Result<Vec<String>, String> {
        args.iter().map(|arg| self.term(arg)).collect()
    }

    fn term(&self, expr: &Expr) -> Result<String, String> {
        let symbolic = |expr: &Expr| matches!(*expr, Expr::Var(var) if self.model.domain(var).kind == Kind::Symbol);
        let (op, args) = match expr {
            Expr::Const(value) => return Ok(value.to_string()),
            Expr::Symbol(code)
                if self.model.vars().any(|var| symbolic(&Expr::Var(var)) && self.model.domain(var).contains(*code)) =>
            {
                return Ok(self.symbols[*code as usize].clone());
            }
            Expr::Symbol(code) => return Ok((-2 - code).to_string()),
            Expr::Var(var) => return Ok(self.ids[*var].clone()),
            Expr::Lookup(var, numbers) => {
                let cases =
                    self.model.domain(*var).listed().iter().zip(numbers.iter()).filter(|&(_, number)| *number != 0);
                return self
                    .term(&Expr::sum(cases.map(|(&value, &number)| Expr::Var(*var).equals(value).times(number))));
            }
            Expr::In(inner, ranges) if symbolic(inner) => {
                return self.term(&Expr::any(
                    ranges.iter().flat_map(|&(low, high)| low..=high).map(|code| (**inner).clone().equals(code)),
                ));
            }
            Expr::In(inner, ranges) => {
                let range = |&(low, high): &(i64, i64)| {
                    Expr::all([(**inner).clone().at_least(low), (**inner).clone().at_most(high)])
                };
                return self.term(&Expr::any(ranges.iter().map(range)));
            }
            Expr::Table(vars, table) => return self.term(&table.spelled_out(vars)),
            Expr::Call(op, args) => (*op, &args[..]),
            Expr::Automaton(..) => return Err("an automaton inside an expression has no XCSP3 form".into()),
        };
        Ok(match (op, args) {
            (Op::And | Op::Mul | Op::AllDifferent, []) => "1".into(),
            (Op::Or | Op::Add, []) => "0".into(),
            (Op::And | Op::Or, [only]) => format!("ne({},0)", self.term(only)?),
            (Op::AllDifferent, [only]) => format!("eq({only},{only})", only = self.term(only)?),
            (Op::Add | Op::Mul | Op::Min | Op::Max, [only]) => self.term(only)?,
            (Op::Eq | Op::Ne, [var, Expr::Const(code)]) if symbolic(var) => {
                self.term(&op.of([var.clone(), Expr::Symbol(*code)]))?
            }
            (Op::AllDifferent, _) => format!("ne({})", self.terms(args)?.join(",")),
            (Op::Element, [index, list @ ..]) => pick(&self.term(index)?, 0, &self.terms(list)?),
            (Op::Circuit | Op::Quotient | Op::Sqrt, _) => {
                return Err(format!("{op:?} has no form in an XCSP3 expression"));
            }
            _ => format!("{}({})", format!("{op:?}").to_lowercase(), self.terms(args)?.join(",")),
        })
    }
}

fn sizes(cells: &[(VarId, Vec<usize>)]) -> impl Iterator<Item = usize> {
    (0..cells[0].1.len()).map(|at| cells.iter().map(|(_, indices)| indices[at] + 1).max().unwrap_or(1))
}

/// An element as a binary search. Out of range it divides by zero, and so has no value either.
fn pick(index: &str, first: usize, list: &[String]) -> String {
    let half = list.len() / 2;
    match list {
        [] => "div(0,0)".into(),
        [only] => format!("if(eq({index},{first}),{only},div(0,0))"),
        _ => format!(
            "if(lt({index},{}),{},{})",
            first + half,
            pick(index, first, &list[..half]),
            pick(index, first + half, &list[half..])
        ),
    }
}
