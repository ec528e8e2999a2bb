//! Writes a model as XCSP3-core. Truths become 0 and 1, and decimals count their smallest unit.

mod circuits;
mod forms;
mod linear;
mod spelling;
mod symbols;
#[cfg(test)]
mod tests;
mod total;
mod tuples;

use forms::{Chooser, Form};
use linear::Linear;
use spelling::Spelling;
use total::{Rewriter, TRUE};

use crate::base::text::join;
use crate::format::xml::escape;
use crate::model::{Expr, Model, Objective, Op, PerVar, Table, VarId};

struct NamedForms<'a> {
    name: &'a str,
    forms: Vec<Form>,
}

struct Writer<'a> {
    model: &'a Model,
    spelling: Spelling<'a>,
    lines: Vec<String>,
}

pub fn write(model: &Model) -> Result<String, String> {
    if let Some(&var) = model
        .ranged()
        .iter()
        .find(|&&var| model.domain(var).is_real())
    {
        return Err(format!(
            "XCSP3-core has no real variables, and {} is Real",
            model.name(var)
        ));
    }
    let model = &*circuits::with_plain_circuits(model)?;
    let mut chooser = Chooser::new(model);
    let mut rules = Vec::new();
    for rule in &model.constraints {
        let mut forms = Vec::new();
        chooser
            .state(&rule.expr, &mut forms)
            .map_err(|cause| format!("in \"{}\": {cause}", rule.name))?;
        forms.sort_by_key(|form| !form.must_come_first());
        rules.push(NamedForms {
            name: &rule.name,
            forms,
        });
    }
    rules.sort_by_key(|rule| !rule.forms.iter().any(Form::must_come_first));
    let cost = model
        .objective
        .as_ref()
        .map(|objective| cost(model, objective))
        .transpose()?;
    let forms: Vec<_> = rules.iter().flat_map(|rule| &rule.forms).collect();
    let in_cost: Vec<_> = cost
        .iter()
        .flat_map(|cost| &cost.terms)
        .flat_map(Expr::scope)
        .collect();
    let spelling = Spelling::new(model, &forms, &in_cost);
    let kind = if cost.is_some() { "COP" } else { "CSP" };
    let mut lines = vec![
        format!(
            "<instance format=\"XCSP3\" type=\"{kind}\" note=\"{}\">",
            escape(&model.title)
        ),
        "  <variables>".into(),
    ];
    lines.extend(spelling.declarations());
    lines.extend(["  </variables>".into(), "  <constraints>".into()]);
    let mut writer = Writer {
        model,
        spelling,
        lines,
    };
    for run in rules.chunk_by(share_a_table) {
        writer.rules(run);
    }
    writer.mention_idle_vars(&forms);
    writer.lines.push("  </constraints>".into());
    if let Some((objective, cost)) = model.objective.as_ref().zip(cost) {
        writer.objective(objective, &cost);
    }
    Ok(writer.lines.join("\n") + "\n</instance>\n")
}

/// The objective as a sum with no constant. Where it has no value, it is worse than any that it has.
fn cost(model: &Model, objective: &Objective) -> Result<Linear, String> {
    let in_objective = |cause: &str| format!("in the objective: {cause}");
    let overflow = || in_objective("the arithmetic could overflow");
    let term = Rewriter::new(model)
        .term(&objective.expr)
        .map_err(|cause| in_objective(&cause))?;
    let mut value = term.value;
    if term.defined != TRUE {
        let beyond = model.magnitude(&objective.expr).ok_or_else(overflow)? + 1;
        value = Op::If.of([
            term.defined,
            value,
            Expr::Const(if objective.maximize { -beyond } else { beyond }),
        ]);
    }
    let cost = Linear::of(model, &value).ok_or_else(overflow)?;
    Ok(cost.without_constant(
        model,
        value.scope().first().copied().unwrap_or(VarId::new(0)),
    ))
}

fn share_a_table(a: &NamedForms, b: &NamedForms) -> bool {
    matches!((&a.forms[..], &b.forms[..]), ([Form::Extension(_, a)], [Form::Extension(_, b)]) if a.arity > 1 && a == b)
}

fn keyword(op: Op) -> String {
    format!("{op:?}").to_lowercase()
}

impl Writer<'_> {
    /// Writes one rule, or several with the same table as a group.
    fn rules(&mut self, run: &[NamedForms]) {
        if let [Form::Extension(vars, table)] = &run[0].forms[..]
            && run.len() > 1
            && run.iter().all(|rule| {
                rule.forms[0]
                    .scope()
                    .iter()
                    .all(|&var| !self.spelling.is_symbolic(var))
            })
        {
            let parameters = join((0..table.arity).map(|place| format!("%{place}")), " ");
            self.lines.push(format!(
                "    <group>\n      {}",
                self.extension(&parameters, vars, table)
            ));
            for rule in run {
                let vars = self.vars(&rule.forms[0].scope());
                self.lines.push(format!(
                    "      <args note=\"{}\"> {vars} </args>",
                    escape(rule.name)
                ));
            }
            self.lines.push("    </group>".into());
            return;
        }
        for rule in run.iter().filter(|rule| !rule.forms.is_empty()) {
            self.lines
                .push(format!("    <block note=\"{}\">", escape(rule.name)));
            for form in &rule.forms {
                self.lines.push(format!("      {}", self.form(form)));
            }
            self.lines.push("    </block>".into());
        }
    }

    /// Readers drop the variables that no constraint mentions, which would change the count.
    fn mention_idle_vars(&mut self, forms: &[&Form]) {
        let mut idle = PerVar::from(vec![true; self.model.variables.len()]);
        for var in forms.iter().flat_map(|form| form.scope()) {
            idle[var] = false;
        }
        for var in self.model.vars().filter(|&var| idle[var]) {
            let id = &self.spelling.ids[var];
            self.lines.push(if self.spelling.is_symbolic(var) {
                format!(
                    "    {}",
                    self.membership(var, self.model.domain(var).listed(), true)
                )
            } else {
                format!(
                    "    <intension> ge({id},{}) </intension>",
                    self.model.domain(var).bounds().0
                )
            });
        }
    }

    fn objective(&mut self, objective: &Objective, cost: &Linear) {
        let goal = if objective.maximize {
            "maximize"
        } else {
            "minimize"
        };
        let element = match (&cost.terms[..], &cost.factors[..]) {
            ([term], [factor]) => {
                let product = if *factor == 1 {
                    term.clone()
                } else {
                    Op::Mul.of([term.clone(), (*factor).into()])
                };
                format!("<{goal}> {} </{goal}>", self.term(&product))
            }
            _ => format!("<{goal} type=\"sum\"> {} </{goal}>", self.weighted(cost)),
        };
        self.lines
            .push(format!("  <objectives>\n    {element}\n  </objectives>"));
    }

    fn form(&self, form: &Form) -> String {
        match form {
            Form::Intension(truth) => format!("<intension> {} </intension>", self.term(truth)),
            Form::Extension(vars, table)
                if table.arity == 1 && self.spelling.is_symbolic(vars[0]) =>
            {
                self.membership(vars[0], &table.cells, table.supports)
            }
            Form::Extension(vars, table) => self.extension(&self.vars(vars), vars, table),
            Form::AllDifferent(terms) => {
                format!("<allDifferent> {} </allDifferent>", self.terms(terms, " "))
            }
            Form::Sum(sum, op) => {
                let condition = format!("({},{})", keyword(*op), -sum.constant);
                format!(
                    "<sum> {} <condition> {condition} </condition> </sum>",
                    self.weighted(sum)
                )
            }
            Form::Total(sum, total) => {
                let total = &self.spelling.ids[*total];
                format!(
                    "<sum> {} <condition> (eq,{total}) </condition> </sum>",
                    self.weighted(sum)
                )
            }
            Form::Regular(vars, automaton) => {
                let step = |&(from, on, to): &(usize, i64, usize)| format!("(q{from},{on},q{to})");
                format!(
                    "<regular> <list> {} </list> <transitions> {} </transitions> <start> q{} </start> <final> {} </final> </regular>",
                    self.vars(vars),
                    join(automaton.transitions().iter().map(step), ""),
                    automaton.start,
                    join(
                        automaton.accepting.iter().map(|state| format!("q{state}")),
                        " "
                    ),
                )
            }
            Form::Circuit {
                successors,
                start: 0,
            } => format!("<circuit> {} </circuit>", self.vars(successors)),
            Form::Circuit { successors, start } => {
                format!(
                    "<circuit> <list startIndex=\"{start}\"> {} </list> </circuit>",
                    self.vars(successors)
                )
            }
        }
    }

    /// ACE misreads a table on one symbolic variable, so that is written as an expression.
    fn membership(&self, var: VarId, codes: &[i64], inside: bool) -> String {
        let id = &self.spelling.ids[var];
        let (test, junction) = if inside { ("eq", "or") } else { ("ne", "and") };
        let tests = join(
            codes
                .iter()
                .map(|&code| format!("{test}({id},{})", self.spelling.value(var, code))),
            ",",
        );
        let rule = if codes.len() == 1 {
            tests
        } else {
            format!("{junction}({tests})")
        };
        format!("<intension> {rule} </intension>")
    }

    fn extension(&self, list: &str, vars: &[VarId], table: &Table) -> String {
        let cells = |row: &[i64]| {
            join(
                vars.iter()
                    .zip(row)
                    .map(|(&var, &cell)| self.spelling.value(var, cell)),
                ",",
            )
        };
        let rows = match table.arity {
            1 => join(table.rows().map(cells), " "),
            _ => join(table.rows().map(|row| format!("({})", cells(row))), ""),
        };
        let kind = if table.supports {
            "supports"
        } else {
            "conflicts"
        };
        format!("<extension> <list> {list} </list> <{kind}> {rows} </{kind}> </extension>")
    }

    fn weighted(&self, sum: &Linear) -> String {
        let list = format!("<list> {} </list>", self.terms(&sum.terms, " "));
        if sum.factors.iter().all(|&factor| factor == 1) {
            return list;
        }
        format!("{list} <coeffs> {} </coeffs>", join(&sum.factors, " "))
    }

    fn vars(&self, vars: &[VarId]) -> String {
        join(vars.iter().map(|&var| &self.spelling.ids[var]), " ")
    }

    fn terms(&self, terms: &[Expr], between: &str) -> String {
        join(terms.iter().map(|term| self.term(term)), between)
    }

    fn term(&self, term: &Expr) -> String {
        match term {
            Expr::Const(value) => value.to_string(),
            Expr::Var(var) => self.spelling.ids[*var].clone(),
            Expr::Call(op, args) => match (op, &args[..]) {
                (Op::Add, [a, Expr::Call(Op::Neg, b)]) => {
                    format!("sub({},{})", self.term(a), self.term(&b[0]))
                }
                _ => format!("{}({})", keyword(*op), self.terms(args, ",")),
            },
            _ => unreachable!("a rewritten term has only constants, variables and calls"),
        }
    }
}
