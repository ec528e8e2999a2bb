//! The whole instance: its declarations, a block or a group for each rule, and its objective.

use super::chooser::Chooser;
use super::circuits::with_plain_circuits;
use super::elements::Elements;
use super::form::Form;
use super::linear::Linear;
use super::rewrite::Rewriter;
use super::simplify::TRUE;
use super::spelling::Spelling;
use crate::base::text::join;
use crate::format::xml::escape;
use crate::model::{Expr, Model, Objective, Op, PerVar, Table, VarId};

pub fn write(model: &Model) -> Result<String, String> {
    for &var in model.ranged() {
        if model.domain(var).is_real() {
            let name = model.name(var);
            return Err(format!(
                "XCSP3-core has no real variables, and {name} is Real"
            ));
        }
    }

    let model = &*with_plain_circuits(model)?;
    let rules = stated_rules(model)?;
    let forms: Vec<_> = rules.iter().flat_map(|rule| &rule.forms).collect();
    let goal = match &model.objective {
        Some(objective) => {
            Some(Goal::of(model, objective).map_err(|cause| format!("in the objective: {cause}"))?)
        }
        None => None,
    };

    let in_objective = goal.as_ref().map_or(Vec::new(), |goal| goal.cost.scope());
    let spelling = Spelling::new(model, &forms, &in_objective);
    let mut writer = Writer {
        model,
        spelling: &spelling,
        elements: Elements::new(&spelling),
        lines: Vec::new(),
    };

    writer.instance(&rules, &forms, goal.as_ref());
    Ok(writer.lines.join("\n") + "\n")
}

/// A rule of the model, as the XCSP3 constraints that state it.
struct StatedRule<'a> {
    name: &'a str,
    forms: Vec<Form>,
}

impl StatedRule<'_> {
    /// The scope and the table of a rule that is just one table.
    fn as_table(&self) -> Option<(&[VarId], &Table)> {
        match &self.forms[..] {
            [Form::Extension(scope, table)] => Some((scope, table)),
            _ => None,
        }
    }

    fn shares_table_with(&self, other: &StatedRule) -> bool {
        match (&self.forms[..], &other.forms[..]) {
            ([Form::Extension(_, own)], [Form::Extension(_, other)]) => {
                own.arity > 1 && own == other
            }
            _ => false,
        }
    }
}

/// In the order in which they are written.
fn stated_rules(model: &Model) -> Result<Vec<StatedRule<'_>>, String> {
    let mut chooser = Chooser::new(model);
    let mut rules = Vec::new();
    for rule in &model.constraints {
        let name = &rule.name;
        let mut forms = chooser
            .forms_of(&rule.expr)
            .map_err(|cause| format!("in \"{name}\": {cause}"))?;
        forms.sort_by_key(|form| !form.must_come_first());
        rules.push(StatedRule { name, forms });
    }

    rules.sort_by_key(|rule| !rule.forms.iter().any(Form::must_come_first));
    Ok(rules)
}

struct Goal {
    /// `minimize` or `maximize`.
    tag: &'static str,
    /// It has no constant.
    cost: Linear,
}

impl Goal {
    /// Where the objective has no value, the cost is worse than any value that it has.
    fn of(model: &Model, objective: &Objective) -> Result<Goal, String> {
        let overflow = "the arithmetic could overflow";
        let (tag, worse) = if objective.maximize {
            ("maximize", -1)
        } else {
            ("minimize", 1)
        };

        let term = Rewriter::new(model).term(&objective.expr)?;
        let mut value = term.value;
        if term.defined != TRUE {
            let beyond = model.magnitude(&objective.expr).ok_or(overflow)? + 1;
            value = Op::If.of([term.defined, value, Expr::Const(worse * beyond)]);
        }

        let some_var = value.scope().first().copied().unwrap_or(VarId::new(0));
        let cost = Linear::of(model, &value).ok_or(overflow)?;
        let cost = cost.without_constant(model, some_var);
        Ok(Goal { tag, cost })
    }
}

struct Writer<'a> {
    model: &'a Model,
    spelling: &'a Spelling<'a>,
    elements: Elements<'a>,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn line(&mut self, depth: usize, text: &str) {
        self.lines.push("  ".repeat(depth) + text);
    }

    fn instance(&mut self, rules: &[StatedRule], forms: &[&Form], goal: Option<&Goal>) {
        let kind = if goal.is_some() { "COP" } else { "CSP" };
        let title = escape(&self.model.title);
        self.line(
            0,
            &format!("<instance format=\"XCSP3\" type=\"{kind}\" note=\"{title}\">"),
        );

        self.line(1, "<variables>");
        for declaration in self.spelling.declarations() {
            self.line(2, &declaration);
        }
        self.line(1, "</variables>");

        self.line(1, "<constraints>");
        for run in rules.chunk_by(StatedRule::shares_table_with) {
            self.run_of_rules(run);
        }
        self.mention_idle_vars(forms);
        self.line(1, "</constraints>");

        if let Some(goal) = goal {
            self.line(1, "<objectives>");
            self.line(2, &self.elements.objective(goal.tag, &goal.cost));
            self.line(1, "</objectives>");
        }
        self.line(0, "</instance>");
    }

    /// One rule, or several that have the same table. Those make a group, unless they have symbols.
    fn run_of_rules(&mut self, run: &[StatedRule]) {
        if run.len() > 1
            && let Some((scope, table)) = run[0].as_table()
            && !run.iter().any(|rule| self.has_symbols(rule))
        {
            self.group(run, scope, table);
            return;
        }

        for rule in run {
            if !rule.forms.is_empty() {
                self.block(rule);
            }
        }
    }

    fn has_symbols(&self, rule: &StatedRule) -> bool {
        let mut vars = rule.forms.iter().flat_map(Form::scope);
        vars.any(|var| self.spelling.is_symbolic(var))
    }

    fn group(&mut self, rules: &[StatedRule], first_scope: &[VarId], table: &Table) {
        let parameters = join((0..table.arity).map(|column| format!("%{column}")), " ");

        self.line(2, "<group>");
        self.line(3, &self.elements.extension(&parameters, first_scope, table));
        for rule in rules {
            let name = escape(rule.name);
            let vars = self.elements.vars(&rule.forms[0].scope());
            self.line(3, &format!("<args note=\"{name}\"> {vars} </args>"));
        }
        self.line(2, "</group>");
    }

    fn block(&mut self, rule: &StatedRule) {
        self.line(2, &format!("<block note=\"{}\">", escape(rule.name)));
        for form in &rule.forms {
            self.line(3, &self.elements.constraint(form));
        }
        self.line(2, "</block>");
    }

    /// Readers drop the variables that no constraint mentions, which would change the count.
    fn mention_idle_vars(&mut self, forms: &[&Form]) {
        let mut is_mentioned = PerVar::from(vec![false; self.model.variables.len()]);
        for var in forms.iter().flat_map(|form| form.scope()) {
            is_mentioned[var] = true;
        }

        for var in self.model.vars() {
            if !is_mentioned[var] {
                self.line(2, &self.elements.tautology(var, self.model.domain(var)));
            }
        }
    }
}
