//! The constraints of XCSP3-core that pack, schedule and route.

use super::constraints::Read;
use super::globals::{self, Task, occurrences, room};
use super::part::Part;
use crate::base::error::fault;
use crate::format::Placed;
use crate::format::xml::{elements, tag};
use crate::model::{Expr, Op};

pub(super) fn no_overlap(part: Part) -> Read {
    // Only tuples make boxes. As in XCSP3's own parser, `x[][]` on both sides is a flat list of tasks.
    let has_boxes = part.get("origins")?.text()?.starts_with('(')
        || part.get("lengths")?.text()?.starts_with('(');
    let rows = |part: Part| {
        if has_boxes {
            part.matrix()
        } else {
            Ok(part.list()?.into_iter().map(|item| vec![item]).collect())
        }
    };
    let origins = rows(part.get("origins")?)?;
    let lengths = rows(part.get("lengths")?)?;
    if origins.len() != lengths.len()
        || origins.first().map(Vec::len) != lengths.first().map(Vec::len)
    {
        fault!(part.at(), "<origins> and <lengths> differ in shape");
    }
    room(
        &part.names.model,
        &[origins.concat(), lengths.concat()].concat(),
        origins.len(),
    )
    .at(part.at())?;
    let boxes: Vec<_> = origins
        .into_iter()
        .zip(lengths)
        .map(|(origin, length)| origin.into_iter().zip(length).collect())
        .collect();
    Ok(globals::no_overlap(&boxes, part.flag("zeroIgnored", true)?))
}

pub(super) fn cumulative(part: Part) -> Read {
    let origins = part.get("origins")?.list()?;
    let condition = part.get("condition")?;
    let sizes = part
        .matching("lengths", origins.len())?
        .into_iter()
        .zip(part.matching("heights", origins.len())?);
    let tasks: Vec<_> = origins
        .into_iter()
        .zip(sizes)
        .map(|(origin, (length, height))| Task {
            origin,
            length,
            height,
        })
        .collect();
    let limit = match &condition.conditions()?[..] {
        [(operator, limit)] if operator == "le" => part.names.operand(limit),
        [(operator, limit)] if operator == "lt" => {
            part.names.operand(limit).map(|limit| limit.minus(1))
        }
        _ => Err(format!(
            "the condition {} is not supported in <cumulative>, only le and lt",
            condition.text()?
        )),
    };
    let ends = part
        .find("ends")
        .map_or(Ok(Vec::new()), |_| part.matching("ends", tasks.len()))?;
    let ends = tasks
        .iter()
        .zip(ends)
        .map(|(task, end)| task.origin.clone().plus(task.length.clone()).equals(end));
    let load = limit.and_then(|limit| globals::cumulative(&part.names.model, &tasks, &limit));
    Ok(Expr::all(ends.chain([load.at(condition.at())?])))
}

pub(super) fn bin_packing(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    let model = &part.names.model;
    let sizes = part.matching("sizes", list.len())?;
    let load = |bin: i64| {
        Expr::sum(
            list.iter()
                .zip(&sizes)
                .map(|(item, size)| item.clone().equals(bin).times(size.clone())),
        )
    };
    let Some(bins) = globals::values_of(model, &list) else {
        fault!(part.at(), "<binPacking> has too many bins")
    };
    let forms: Vec<_> = elements(part.node)
        .filter(|&node| !["list", "sizes"].contains(&tag(node)))
        .collect();
    let [node] = forms[..] else {
        fault!(
            part.at(),
            "<binPacking> takes one of condition, conditions, limits and loads"
        )
    };
    let form = Part { node, ..part };
    let entries = if tag(node).starts_with("cond") {
        form.conditions()?.len()
    } else {
        form.list()?.len()
    };
    room(model, &list, 4 * bins.len().max(entries)).at(part.at())?;
    let rules: Result<Vec<_>, _> = match tag(node) {
        "limits" => Ok((0..)
            .zip(form.list()?)
            .map(|(bin, limit)| load(bin).at_most(limit))
            .collect()),
        "loads" => Ok((0..)
            .zip(form.list()?)
            .map(|(bin, wanted)| load(bin).equals(wanted))
            .collect()),
        "conditions" => (form.number("startIndex", 0)?..)
            .zip(form.conditions()?)
            .map(|(bin, test)| form.test(&test, load(bin)))
            .collect(),
        _ => {
            // The condition binds only the bins in use, which matters if an empty one would fail it.
            let empty = form.condition(0.into())?;
            let always = empty.scope().is_empty() && model.holds(&empty, &|_| 0);
            let used = |bin: i64| {
                if always {
                    Expr::Const(1)
                } else {
                    occurrences(&list, &bin.into()).at_least(1)
                }
            };
            bins.into_iter()
                .map(|bin| Ok(used(bin).implies(form.condition(load(bin))?)))
                .collect()
        }
    };
    rules.map(Expr::all)
}

pub(super) fn knapsack(part: Part) -> Read {
    part.get("weights").and(part.get("profits"))?;
    let weight = Expr::sum(part.weighted("weights")?);
    let profit = Expr::sum(part.weighted("profits")?);
    Ok(Expr::all(
        match (&part.all("condition")[..], part.find("limit")) {
            ([first, second], None) => [first.condition(weight)?, second.condition(profit)?],
            ([second], Some(limit)) if limit.text()?.starts_with('(') => {
                [limit.condition(weight)?, second.condition(profit)?]
            }
            ([second], Some(limit)) => {
                [weight.at_most(limit.operand()?), second.condition(profit)?]
            }
            _ => fault!(
                part.at(),
                "<knapsack> needs a condition on its weights and one on its profits"
            ),
        },
    ))
}

pub(super) fn circuit(part: Part) -> Read {
    let list = part.get("list")?.list()?;
    // The specification puts the start on the list, and PyCSP3 on the constraint.
    let start = part
        .get("list")?
        .number("startIndex", part.number("startIndex", 0)?)?;
    room(&part.names.model, &list, list.len()).at(part.at())?;
    let next: Vec<_> = list
        .into_iter()
        .map(|item| if start == 0 { item } else { item.minus(start) })
        .collect();
    let moving = Expr::sum((0..).zip(&next).map(|(at, item)| item.clone().differs(at)));
    Ok(match part.find("size").map(Part::operand).transpose()? {
        Some(size) => Expr::all([Op::Circuit.of(next), moving.equals(size)]),
        None => Op::Circuit.of(next),
    })
}
