//! Settles a node of one or two rows by [`Profiles`], where its slack is small enough.
//!
//! One row needs only the totals that are reached. With two, each total of one gets the least cost
//! in the other, which must then be one-sided.

use super::least::PerGate;
use super::node::Node;
use super::profile::{Cost, Reached};
use super::profiles::{Keep, Meter, Profiles, Unfinished};
use super::row::{End, Row, Side};
use crate::engine::count::Gate;

/// Two rows: one along which profiles run, and one that gives their entries.
struct Roles<'a> {
    along: &'a Row,
    costs: PerGate<Cost>,
    most: Cost,
    is_cost_the_objective: bool,
}

impl<'a> Roles<'a> {
    /// The choice that has the narrower profiles.
    fn of(node: &'a Node) -> Result<Roles<'a>, Unfinished> {
        let [one, other] = &node.rows[..] else {
            return Err(Unfinished::TooDear);
        };
        let width = |row: &Row| row.side(End::Low).slack().min(row.side(End::High).slack());
        let choices = [(one, other), (other, one)].into_iter();
        let possible = choices.filter_map(|(along, costing)| {
            Some((along, costing.only_side()?, costing.aim.is_some()))
        });
        let (along, side, is_cost_the_objective) = possible
            .min_by_key(|(along, ..)| width(along))
            .ok_or(Unfinished::TooDear)?;

        let (costs, most) = costs_from_zero(node, side);
        Ok(Roles {
            along,
            costs,
            most,
            is_cost_the_objective,
        })
    }
}

/// The side's weights and its limit, once each variable's cheapest value costs nothing.
fn costs_from_zero(node: &Node, side: Side) -> (PerGate<Cost>, Cost) {
    let weights = side.least.weights();
    let mut costs = PerGate::with_capacity(weights.len());
    let mut most = side.most;
    for variable in node.part.variables() {
        let own = variable.clone().map(|leaf| weights[leaf]);
        let cheapest = own.clone().min().unwrap_or(0);
        costs.extend(own.map(|weight| Cost(weight - cheapest)));
        most -= cheapest;
    }
    (costs, Cost(most))
}

fn reached<'a>(
    node: &'a Node,
    row: &'a Row,
    meter: &mut Meter,
) -> Result<Profiles<'a, Reached>, Unfinished> {
    let leaves = vec![true; node.part.leaf_count()].into();
    Profiles::new(&node.part, row, leaves, Keep::All, meter)
}

/// The leaves of the best solution that keeps the rows, or `None` if there is none.
pub fn best_solution(node: &Node, meter: &mut Meter) -> Result<Option<Vec<Gate>>, Unfinished> {
    if let [row] = &node.rows[..] {
        let profiles = reached(node, row, meter)?;
        let best = profiles.allowed_places().first().copied();
        return best
            .map(|place| profiles.solution_at(place, meter))
            .transpose();
    }

    let roles = Roles::of(node)?;
    let profiles =
        Profiles::<Vec<Cost>>::new(&node.part, roles.along, roles.costs, Keep::All, meter)?;
    let costs = profiles.root();
    let places = profiles.allowed_places().into_iter();
    let mut places = places.filter(|&place| costs[place] <= roles.most);
    let best = if roles.is_cost_the_objective {
        places.min_by_key(|&place| costs[place])
    } else {
        places.next()
    };
    best.map(|place| profiles.solution_at(place, meter))
        .transpose()
}

/// By leaf, whether it is in a solution that keeps the rows.
pub fn viable_leaves(node: &Node, meter: &mut Meter) -> Result<PerGate<bool>, Unfinished> {
    if let [row] = &node.rows[..] {
        return reached(node, row, meter)?.through_leaves(meter);
    }

    let roles = Roles::of(node)?;
    let profiles =
        Profiles::<Vec<Cost>>::new(&node.part, roles.along, roles.costs, Keep::All, meter)?;
    let costs = profiles.through_leaves(meter)?;
    Ok(costs.into_iter().map(|cost| cost <= roles.most).collect())
}
