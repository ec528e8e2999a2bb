//! Writes any model as native RON, an entry a line.

use crate::base::text::join;
use crate::format::expression::print;
use crate::model::{
    ANY, Constraint, Decimal, Expr, Grid, Model, Objective, Reading, ValueType, VarId,
};

fn text(text: &str) -> String {
    ron::to_string(text).unwrap_or_default()
}

/// `, name: value` unless the value is empty.
fn field(name: &str, value: &str) -> String {
    if value.is_empty() {
        String::new()
    } else {
        format!(", {name}: {}", text(value))
    }
}

fn value(model: &Model, var: VarId, value: i64) -> String {
    match model.domain(var).kind {
        _ if value == ANY => text("*"),
        ValueType::Symbol => text(model.symbol(value)),
        _ => model.show(var, value).into(),
    }
}

fn reading(model: &Model, var: VarId) -> String {
    match &model.variables[var].reading {
        Reading::Spelled => String::new(),
        Reading::Labels => ", reading: Labels".into(),
        Reading::Unclear(cause) => format!(", reading: Unclear({})", text(cause)),
        Reading::Amounts(amounts) => {
            let pair = |(&v, amount): (&i64, &Option<Decimal>)| {
                Some(format!("{}: {}", value(model, var, v), (*amount)?))
            };
            let pairs = model
                .domain(var)
                .listed()
                .iter()
                .zip(amounts.iter())
                .filter_map(pair);
            format!(", reading: Amounts({{{}}})", join(pairs, ", "))
        }
    }
}

fn aliases(model: &Model, var: VarId) -> String {
    let aliases = &model.variables[var].aliases;
    let pairs = aliases
        .iter()
        .map(|(alias, &v)| format!("{}: {}", text(alias), value(model, var, v)));
    if aliases.is_empty() {
        String::new()
    } else {
        format!(", aliases: {{{}}}", join(pairs, ", "))
    }
}

fn variable(model: &Model, var: VarId) -> String {
    let own = &model.variables[var];
    let domain = model.domain(var);
    let (low, high) = model.show_bounds(var, domain.bounds());
    let values = domain.listed().iter();
    let declared = match (domain.kind, domain.ranges().len()) {
        (ValueType::Bool, _) => "Bool".into(),
        (ValueType::Symbol, _) => format!(
            "Of([{}])",
            join(values.clone().map(|&v| value(model, var, v)), ", ")
        ),
        (ValueType::Real { .. }, _) => format!("Real({low}, {high})"),
        (ValueType::Number { decimals: 0 }, 1) => format!("Int({low}, {high})"),
        (ValueType::Number { decimals: 0 }, _) if !domain.is_ranged() => {
            format!("Ints({:?})", domain.listed())
        }
        (ValueType::Number { decimals: 0 }, _) => format!("Ranges({:?})", domain.ranges()),
        (ValueType::Number { decimals }, _) => format!("Decimal({low}, {high}, {decimals})"),
    };
    let carried = |(name, numbers): (&String, &Vec<Decimal>)| {
        let pairs = values
            .clone()
            .zip(numbers)
            .map(|(&v, number)| format!("{}: {number}", value(model, var, v)));
        format!("{}: {{{}}}", text(name), join(pairs, ", "))
    };
    let numbers =
        Some(join(own.numbers.iter().map(carried), ", ")).filter(|numbers| !numbers.is_empty());
    let optional = [
        field("group", &own.group),
        field("help", &own.help),
        field("parent", own.parent.map_or("", |parent| model.name(parent))),
        own.default.map_or(String::new(), |default| {
            format!(", default: {}", value(model, var, default))
        }),
        numbers.map_or(String::new(), |numbers| format!(", numbers: {{{numbers}}}")),
        reading(model, var),
        aliases(model, var),
    ];
    format!(
        "(name: {}, domain: {declared}{})",
        text(&own.name),
        optional.concat()
    )
}

fn rule(model: &Model, rule: &Constraint) -> String {
    let names = |vars: &[VarId]| join(vars.iter().map(|&var| text(model.name(var))), ", ");
    let body = match &rule.expr {
        Expr::Table(vars, table) => {
            let possible = |row: &&[i64]| {
                vars.iter()
                    .zip(*row)
                    .all(|(&var, &v)| v == ANY || model.domain(var).contains(v))
            };
            let row = |row: &[i64]| {
                format!(
                    "            [{}],\n",
                    join(
                        vars.iter().zip(row).map(|(&var, &v)| value(model, var, v)),
                        ", "
                    )
                )
            };
            let kind = if table.supports {
                "allowed"
            } else {
                "forbidden"
            };
            let rows = table.rows().filter(possible).map(row);
            format!(
                "table: (variables: [{}], {kind}: [\n{}        ])",
                names(vars),
                rows.collect::<String>()
            )
        }
        Expr::Automaton(vars, automaton) => {
            let step = |&(from, on, to): &(usize, i64, usize)| match model.domain(vars[0]).kind {
                // A later variable may have values beyond false and true.
                ValueType::Bool => format!("({from}, {on}, {to})"),
                _ => format!("({from}, {}, {to})", value(model, vars[0], on)),
            };
            let start = automaton.start;
            let accepting = &automaton.accepting;
            let steps = join(automaton.transitions().iter().map(step), ", ");
            format!(
                "automaton: (variables: [{}], start: {start}, accepting: {accepting:?}, transitions: [{steps}])",
                names(vars)
            )
        }
        expr => format!("rule: {}", text(&print(model, expr, true))),
    };
    let soft = if rule.soft {
        format!(", soft: true, priority: {}", rule.priority)
    } else {
        String::new()
    };
    format!(
        "(name: {}{}{soft}, {body})",
        text(&rule.name),
        field("help", &rule.text)
    )
}

/// The objective's expression, as the parser reads it.
pub fn cost_text(model: &Model, objective: &Objective) -> String {
    match (
        &objective.expr,
        print(model, &objective.expr, false),
        objective.denominator,
    ) {
        (_, cost, 1) => cost,
        (Expr::Var(_), cost, denominator) if cost.ends_with(&format!(" * {denominator}")) => {
            cost.replace(&format!(" * {denominator}"), "")
        }
        (_, cost, denominator) => format!("ratio({cost}, {denominator})"),
    }
}

pub fn write(model: &Model) -> String {
    let list = |name: &str, entries: Vec<String>| {
        format!(
            "{name}: [\n{}    ]",
            entries
                .iter()
                .map(|entry| format!("        {entry},\n"))
                .collect::<String>()
        )
    };
    let mut fields = vec![format!("title: {}", text(&model.title))];
    if !model.about.is_empty() {
        fields.push(format!("about: {}", text(&model.about)));
    }
    fields.push(list(
        "variables",
        model.vars().map(|var| variable(model, var)).collect(),
    ));
    fields.push(list(
        "constraints",
        model
            .constraints
            .iter()
            .map(|constraint| rule(model, constraint))
            .collect(),
    ));
    if let Some(objective) = &model.objective {
        let cost = cost_text(model, objective);
        fields.push(format!(
            "{}: {}",
            if objective.maximize {
                "maximize"
            } else {
                "minimize"
            },
            text(&cost)
        ));
    }
    if let Some(Grid::Cells { columns, cells }) = &model.grid {
        let name = |cell: &Option<VarId>| text(cell.map_or("", |var| model.name(var)));
        fields.push(list(
            "grid",
            cells
                .chunks(*columns)
                .map(|row| format!("[{}]", join(row.iter().map(name), ", ")))
                .collect(),
        ));
    }
    fields.extend(
        ron::to_string(&model.levels)
            .ok()
            .filter(|_| !model.levels.is_empty())
            .map(|levels| format!("levels: {levels}")),
    );
    format!(
        "(\n{})\n",
        fields
            .iter()
            .map(|field| format!("    {field},\n"))
            .collect::<String>()
    )
}
