//! Writes any model as native RON, an entry a line.

use super::picture;
use super::quoting::{names, string};
use crate::base::text::join;
use crate::format::expression::{print_number, print_rule};
use crate::model::{
    ANY, Automaton, Constraint, Decimal, Expr, Grid, Model, Objective, Reading, Table, Transition,
    ValueType, VarId,
};

pub fn write(model: &Model) -> String {
    let mut fields = vec![format!("title: {}", string(&model.title))];
    if !model.about.is_empty() {
        fields.push(format!("about: {}", string(&model.about)));
    }

    let variables = model.vars().map(|var| variable(model, var));
    fields.push(format!("variables: {}", list_of_lines(variables)));

    let constraints = model.constraints.iter().map(|own| constraint(model, own));
    fields.push(format!("constraints: {}", list_of_lines(constraints)));

    if let Some(objective) = &model.objective {
        let goal = if objective.maximize {
            "maximize"
        } else {
            "minimize"
        };
        fields.push(format!("{goal}: {}", string(&cost_text(model, objective))));
    }

    if let Some(Grid::Cells { columns, cells }) = &model.grid {
        let rows = cells.chunks(*columns).map(|row| grid_row(model, row));
        fields.push(format!("grid: {}", list_of_lines(rows)));
    }

    if let Some(sketch) = &model.sketch {
        fields.push(format!("picture: {}", picture::write(model, sketch)));
    }

    if !model.levels.is_empty()
        && let Ok(levels) = ron::to_string(&model.levels)
    {
        fields.push(format!("levels: {levels}"));
    }

    format!("(\n    {},\n)\n", fields.join(",\n    "))
}

/// The objective's expression, as the parser reads it.
pub fn cost_text(model: &Model, objective: &Objective) -> String {
    let numerator = print_number(model, &objective.expr);
    let denominator = objective.denominator;
    if denominator == 1 {
        return numerator;
    }

    // A decimal variable is printed times its denominator, which cancels.
    let scaling = format!(" * {denominator}");
    if matches!(objective.expr, Expr::Var(_)) && numerator.ends_with(&scaling) {
        return numerator.replace(&scaling, "");
    }
    format!("ratio({numerator}, {denominator})")
}

fn variable(model: &Model, var: VarId) -> String {
    let variable = &model.variables[var];
    let mut fields = vec![
        format!("name: {}", string(&variable.name)),
        format!("domain: {}", domain(model, var)),
    ];

    if !variable.label.is_empty() {
        fields.push(format!("label: {}", string(&variable.label)));
    }
    if !variable.value_labels.is_empty() {
        let entries = variable
            .value_labels
            .iter()
            .map(|(&code, label)| format!("{}: {}", value(model, var, code), string(label)));
        fields.push(format!("labels: {{{}}}", join(entries, ", ")));
    }
    if !variable.unit.is_empty() {
        fields.push(format!("unit: {}", string(&variable.unit)));
    }

    if !variable.group.is_empty() {
        fields.push(format!("group: {}", string(&variable.group)));
    }
    if !variable.help.is_empty() {
        fields.push(format!("help: {}", string(&variable.help)));
    }
    if let Some(parent) = variable.parent {
        fields.push(format!("parent: {}", string(model.name(parent))));
    }
    if !variable.one_of.is_empty() {
        fields.push(format!("one_of: {}", string(&variable.one_of)));
    }
    if let Some(default) = variable.default {
        fields.push(format!("default: {}", value(model, var, default)));
    }

    if !variable.numbers.is_empty() {
        let entries = variable.numbers.iter().map(|(name, numbers)| {
            let numbers = numbers.iter().copied().map(Some);
            format!("{}: {}", string(name), map_of_numbers(model, var, numbers))
        });
        fields.push(format!("numbers: {{{}}}", join(entries, ", ")));
    }

    match &variable.reading {
        Reading::Spelled => {}
        Reading::Labels => fields.push("reading: Labels".into()),
        Reading::Unclear(cause) => fields.push(format!("reading: Unclear({})", string(cause))),
        Reading::Amounts(amounts) => {
            let amounts = map_of_numbers(model, var, amounts.iter().copied());
            fields.push(format!("reading: Amounts({amounts})"));
        }
    }

    if !variable.aliases.is_empty() {
        let entries = variable
            .aliases
            .iter()
            .map(|(alias, &code)| format!("{}: {}", string(alias), value(model, var, code)));
        fields.push(format!("aliases: {{{}}}", join(entries, ", ")));
    }

    format!("({})", fields.join(", "))
}

fn domain(model: &Model, var: VarId) -> String {
    let domain = model.domain(var);
    let (low, high) = model.show_bounds(var, domain.bounds());

    match domain.kind {
        ValueType::Bool => "Bool".into(),
        ValueType::Symbol => {
            let words = domain.listed().iter().map(|&code| value(model, var, code));
            format!("Of([{}])", join(words, ", "))
        }
        ValueType::Real { .. } => format!("Real({low}, {high})"),
        ValueType::Number { decimals: 0 } => {
            if domain.ranges().len() == 1 {
                format!("Int({low}, {high})")
            } else if domain.is_ranged() {
                format!("Ranges({:?})", domain.ranges())
            } else {
                format!("Ints({:?})", domain.listed())
            }
        }
        ValueType::Number { decimals } => format!("Decimal({low}, {high}, {decimals})"),
    }
}

/// A map from those of the variable's listed values that have a number.
fn map_of_numbers(
    model: &Model,
    var: VarId,
    numbers: impl Iterator<Item = Option<Decimal>>,
) -> String {
    let mut entries = Vec::new();
    for (&listed, number) in model.domain(var).listed().iter().zip(numbers) {
        if let Some(number) = number {
            entries.push(format!("{}: {number}", value(model, var, listed)));
        }
    }
    format!("{{{}}}", entries.join(", "))
}

fn constraint(model: &Model, constraint: &Constraint) -> String {
    let mut fields = vec![format!("name: {}", string(&constraint.name))];
    if !constraint.text.is_empty() {
        fields.push(format!("help: {}", string(&constraint.text)));
    }
    if constraint.soft {
        fields.push(format!("soft: true, priority: {}", constraint.priority));
    }

    fields.push(match &constraint.expr {
        Expr::Table(vars, rows) => format!("table: {}", table(model, vars, rows)),
        Expr::Automaton(vars, own) => format!("automaton: {}", automaton(model, vars, own)),
        expr => format!("rule: {}", string(&print_rule(model, expr))),
    });
    format!("({})", fields.join(", "))
}

/// A row with a value outside its domain is left out, since the reader would refuse it.
fn table(model: &Model, vars: &[VarId], table: &Table) -> String {
    let mut rows = String::new();
    for row in table.rows() {
        let cells = || vars.iter().copied().zip(row.iter().copied());
        if cells().all(|(var, cell)| cell == ANY || model.domain(var).contains(cell)) {
            let values = cells().map(|(var, cell)| value(model, var, cell));
            rows += &format!("            [{}],\n", join(values, ", "));
        }
    }

    let kind = if table.supports {
        "allowed"
    } else {
        "forbidden"
    };
    let variables = names(model, vars);
    format!("(variables: {variables}, {kind}: [\n{rows}        ])")
}

fn automaton(model: &Model, vars: &[VarId], automaton: &Automaton) -> String {
    let transition = |transition: &Transition| {
        let label = match model.domain(vars[0]).kind {
            // A later variable may have values beyond false and true.
            ValueType::Bool => transition.value.to_string(),
            _ => value(model, vars[0], transition.value),
        };
        format!("({}, {label}, {})", transition.from, transition.to)
    };

    format!(
        "(variables: {}, start: {}, accepting: {:?}, transitions: [{}])",
        names(model, vars),
        automaton.start,
        automaton.accepting,
        join(automaton.transitions().iter().map(transition), ", ")
    )
}

fn grid_row(model: &Model, cells: &[Option<VarId>]) -> String {
    let name = |cell: &Option<VarId>| string(cell.map_or("", |var| model.name(var)));
    format!("[{}]", join(cells.iter().map(name), ", "))
}

fn value(model: &Model, var: VarId, value: i64) -> String {
    if value == ANY {
        string("*")
    } else if model.domain(var).kind == ValueType::Symbol {
        string(model.symbol(value))
    } else {
        model.show(var, value).into()
    }
}

/// The list of a field of the model, with each entry on a line of its own.
fn list_of_lines(entries: impl Iterator<Item = String>) -> String {
    let mut list = String::from("[\n");
    for entry in entries {
        list += &format!("        {entry},\n");
    }
    list + "    ]"
}
