//! A model built in code, through the same checked additions that the readers of files use.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::term::Term;
use super::value::Value;
use crate::base::InputError;
use crate::base::limits::DECIMAL_PLACES;
use crate::format::expression;
use crate::model::{
    Constraint, Domain, Expr, Model, Objective, PerRule, PerVar, RuleId, Table, VarId, Variable,
};

/// Collects variables and rules, in any order. [`build`](ModelBuilder::build) checks them all.
///
/// ```
/// use viable::{ModelBuilder, Term};
///
/// let mut builder = ModelBuilder::new("Lamp");
/// let shade = builder.choice("shade", ["paper", "glass"]);
/// let watts = builder.integer("watts", 5..=60);
/// builder.numbers(shade, "price", [8, 25]);
/// builder.rule("paper burns", Term::of(shade).equals("paper").implies(Term::of(watts).at_most(15)));
///
/// let model = builder.build()?;
/// assert_eq!(model.variable_id("watts"), Some(watts));
/// # Ok::<(), viable::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModelBuilder {
    title: String,
    variables: PerVar<Declared>,
    details: Vec<Detail>,
    rules: PerRule<Stated>,
    goal: Option<Goal>,
}

#[derive(Clone, Debug)]
struct Declared {
    name: String,
    values: Values,
}

#[derive(Clone, Debug)]
enum Values {
    Symbols(Vec<String>),
    /// Its fault waits for `build`.
    Domain(Result<Domain, String>),
}

/// Something more about a variable.
#[derive(Clone, Debug)]
enum Detail {
    Default(VarId, Value),
    Label(VarId, String),
    ValueLabel {
        var: VarId,
        value: Value,
        label: String,
    },
    Unit(VarId, String),
    Numbers {
        var: VarId,
        name: String,
        numbers: Vec<Value>,
    },
}

#[derive(Clone, Debug)]
struct Stated {
    name: String,
    body: Body,
    /// That of a soft rule.
    priority: Option<i64>,
}

#[derive(Clone, Debug)]
enum Body {
    Term(Term),
    Table {
        vars: Vec<VarId>,
        rows: Vec<Vec<Value>>,
    },
}

/// What is to be optimised.
#[derive(Clone, Debug)]
pub(super) enum Goal {
    Least(Term),
    Greatest(Term),
}

impl ModelBuilder {
    /// A model with nothing in it yet.
    pub fn new(title: impl Into<String>) -> Self {
        ModelBuilder {
            title: title.into(),
            variables: PerVar::new(),
            details: Vec::new(),
            rules: PerRule::new(),
            goal: None,
        }
    }

    /// A yes/no variable.
    pub fn boolean(&mut self, name: impl Into<String>) -> VarId {
        self.declare(name.into(), Values::Domain(Ok(Domain::boolean())))
    }

    /// A variable that takes one of these named values.
    pub fn choice(
        &mut self,
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<String>>,
    ) -> VarId {
        let symbols = values.into_iter().map(Into::into).collect();
        self.declare(name.into(), Values::Symbols(symbols))
    }

    /// A whole number. One with very many values is kept as its bounds.
    pub fn integer(&mut self, name: impl Into<String>, range: RangeInclusive<i64>) -> VarId {
        self.decimal(name, range, 0)
    }

    /// A number with so many places. The range counts in the last place, so `50..=999` with 2 places
    /// runs from 0.50 to 9.99.
    pub fn decimal(
        &mut self,
        name: impl Into<String>,
        range: RangeInclusive<i64>,
        places: u32,
    ) -> VarId {
        let domain = if places <= DECIMAL_PLACES {
            Domain::numbers([range.into_inner()], places)
        } else {
            Err(format!("a decimal has at most {DECIMAL_PLACES} places"))
        };
        self.declare(name.into(), Values::Domain(domain))
    }

    /// The value that a completion gives a variable, where nothing speaks against it.
    pub fn default_value(&mut self, var: VarId, value: impl Into<Value>) {
        self.details.push(Detail::Default(var, value.into()));
    }

    /// What screens show in place of a variable's name.
    pub fn label(&mut self, var: VarId, label: impl Into<String>) {
        self.details.push(Detail::Label(var, label.into()));
    }

    /// What screens show in place of one value.
    pub fn value_label(&mut self, var: VarId, value: impl Into<Value>, label: impl Into<String>) {
        self.details.push(Detail::ValueLabel {
            var,
            value: value.into(),
            label: label.into(),
        });
    }

    /// What a variable's numbers count, such as `GB`. A currency sign is shown before them.
    pub fn unit(&mut self, var: VarId, unit: impl Into<String>) {
        self.details.push(Detail::Unit(var, unit.into()));
    }

    /// Has each value of a variable carry a number, such as its price, in the order of the values. For
    /// a yes/no variable that is no, then yes.
    pub fn numbers(
        &mut self,
        var: VarId,
        name: impl Into<String>,
        numbers: impl IntoIterator<Item = impl Into<Value>>,
    ) {
        self.details.push(Detail::Numbers {
            var,
            name: name.into(),
            numbers: numbers.into_iter().map(Into::into).collect(),
        });
    }

    /// A rule that every solution keeps.
    pub fn rule(&mut self, name: impl Into<String>, rule: impl Into<Term>) -> RuleId {
        self.state(name.into(), Body::Term(rule.into()), None)
    }

    /// A rule that stands as a decision does: it can be retracted, and repairs give up lower
    /// priorities first.
    pub fn soft_rule(
        &mut self,
        name: impl Into<String>,
        rule: impl Into<Term>,
        priority: i64,
    ) -> RuleId {
        self.state(name.into(), Body::Term(rule.into()), Some(priority))
    }

    /// A rule that lists the combinations which these variables may take.
    pub fn table(
        &mut self,
        name: impl Into<String>,
        vars: impl IntoIterator<Item = VarId>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Value>>>,
    ) -> RuleId {
        let rows = rows.into_iter();
        let table = Body::Table {
            vars: vars.into_iter().collect(),
            rows: rows
                .map(|row| row.into_iter().map(Into::into).collect())
                .collect(),
        };
        self.state(name.into(), table, None)
    }

    /// Makes this the number that the model's best solution keeps least.
    pub fn minimize(&mut self, cost: impl Into<Term>) {
        self.goal = Some(Goal::Least(cost.into()));
    }

    /// Makes this the number that the model's best solution makes greatest.
    pub fn maximize(&mut self, gain: impl Into<Term>) {
        self.goal = Some(Goal::Greatest(gain.into()));
    }

    /// The model, or the first fault, under the name of the variable or the rule that has it.
    pub fn build(self) -> Result<Model, InputError> {
        if self.variables.is_empty() {
            return Err(InputError::new(self.title, "the model has no variable"));
        }
        let mut model = Model::titled(self.title);
        for declared in self.variables {
            let name = declared.name.clone();
            let added = declared.add_to(&mut model);
            added.map_err(|cause| InputError::new(format!("variable \"{name}\""), cause))?;
        }
        for detail in self.details {
            let added = detail.add_to(&mut model);
            added.map_err(|cause| InputError::new(&model.title, cause))?;
        }
        for stated in self.rules {
            stated.add_to(&mut model)?;
        }
        if let Some(goal) = self.goal {
            model.objective = Some(goal.objective(&model)?);
        }
        Ok(model.finished())
    }

    fn declare(&mut self, name: String, values: Values) -> VarId {
        self.variables.push_and_get_key(Declared { name, values })
    }

    fn state(&mut self, name: String, body: Body, priority: Option<i64>) -> RuleId {
        self.rules.push_and_get_key(Stated {
            name,
            body,
            priority,
        })
    }
}

impl Declared {
    fn add_to(self, model: &mut Model) -> Result<VarId, String> {
        let domain = match self.values {
            Values::Symbols(symbols) => model.symbol_domain(&symbols)?,
            Values::Domain(domain) => domain?,
        };
        model.add_variable(Variable::new(self.name, domain))
    }
}

impl Detail {
    fn add_to(self, model: &mut Model) -> Result<(), String> {
        match self {
            Detail::Default(var, value) => {
                let code = value.code(model, var)?;
                model.variables[var].default = Some(code);
            }
            Detail::Label(var, label) => {
                model.check_var(var)?;
                model.variables[var].label = label.trim().into();
            }
            Detail::ValueLabel { var, value, label } => {
                let code = value.code(model, var)?;
                model.label_value(var, code, &label)?;
            }
            Detail::Unit(var, unit) => {
                model.check_var(var)?;
                model.variables[var].unit = unit.trim().into();
            }
            Detail::Numbers { var, name, numbers } => {
                let owner = model.check_var(var)?;
                let listed = model.domain(var).listed().len();
                if listed == 0 || numbers.len() != listed {
                    let given = numbers.len();
                    return Err(format!(
                        "{owner} lists {listed} values, but \"{name}\" has {given} numbers"
                    ));
                }
                let numbers = numbers
                    .iter()
                    .map(Value::number)
                    .collect::<Result<_, _>>()?;
                model.variables[var].numbers.insert(name, numbers);
            }
        }
        Ok(())
    }
}

impl Stated {
    fn add_to(self, model: &mut Model) -> Result<(), InputError> {
        let place = format!("rule \"{}\"", self.name);
        let placed = |cause: String| InputError::new(&place, cause);
        let mut rule = match &self.body {
            Body::Term(term) => {
                let text = term.spelled(model).map_err(placed)?;
                let expr =
                    expression::rule(model, &text).map_err(|own| own.locate(&place, &text))?;
                Constraint {
                    text,
                    ..Constraint::new(self.name, expr)
                }
            }
            Body::Table { vars, rows } => {
                Constraint::new(self.name, table(model, vars, rows).map_err(placed)?)
            }
        };
        if let Some(priority) = self.priority {
            rule.soft = true;
            rule.priority = priority;
        }
        model.add_constraint(rule).map_err(placed)
    }
}

fn table(model: &Model, vars: &[VarId], rows: &[Vec<Value>]) -> Result<Expr, String> {
    let arity = vars.len();
    if arity == 0 {
        return Err("a table needs variables".into());
    }
    for &var in vars {
        model.check_var(var)?;
    }

    let mut cells = Vec::with_capacity(arity * rows.len());
    for (number, row) in (1..).zip(rows) {
        if row.len() != arity {
            let given = row.len();
            return Err(format!(
                "row {number} has {given} values for {arity} variables"
            ));
        }
        for (&var, value) in vars.iter().zip(row) {
            let code = value.code(model, var);
            cells.push(code.map_err(|cause| format!("row {number}: {cause}"))?);
        }
    }
    let table = Table {
        arity,
        cells,
        supports: true,
    };
    Ok(Expr::Table(vars.to_vec(), Arc::new(table)))
}

impl Goal {
    pub(super) fn objective(&self, model: &Model) -> Result<Objective, InputError> {
        let (Goal::Least(term) | Goal::Greatest(term)) = self;
        let text = term
            .spelled(model)
            .map_err(|cause| InputError::new("cost", cause))?;
        let cost = expression::objective(model, &text).map_err(|own| own.locate("cost", &text))?;
        Ok(Objective {
            maximize: matches!(self, Goal::Greatest(_)),
            ..cost
        })
    }
}
