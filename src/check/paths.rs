//! Shortest paths in a graph that is made as it is walked.

use std::hash::Hash;

use super::budget::{Budget, LOOK_UP};
use crate::automata::Numbering;
use crate::error::Result;

/// The labels along a shortest path from one of `starts` to a goal, and that goal. `successors`
/// lists the edges of a state; among paths of one length, earlier edges win.
pub(super) fn shortest_path<State: Copy + Hash + Eq, Label: Copy>(
    starts: impl IntoIterator<Item = State>,
    mut successors: impl FnMut(State, &mut Vec<(Label, State)>),
    is_goal: impl Fn(State) -> bool,
    budget: &Budget,
) -> Result<Option<(Vec<Label>, State)>> {
    let mut states = Numbering::new();
    for start in starts {
        states.id(start);
    }
    let mut arrivals: Vec<Option<(usize, Label)>> = vec![None; states.len()];
    let mut goal = states.keys().iter().position(|&state| is_goal(state));
    let (mut edges, mut done) = (Vec::new(), 0);
    while goal.is_none() && done < states.len() {
        successors(states.keys()[done], &mut edges);
        budget.spend(LOOK_UP * (1 + edges.len()))?;
        for (label, target) in edges.drain(..) {
            if goal.is_none() && states.id(target).index() == arrivals.len() {
                goal = is_goal(target).then_some(arrivals.len());
                arrivals.push(Some((done, label)));
            }
        }
        budget.hold(states.len(), states.bytes() + size_of_val(&arrivals[..]))?;
        done += 1;
    }
    let Some(goal) = goal else { return Ok(None) };
    let (mut labels, mut at) = (Vec::new(), goal);
    while let Some((source, label)) = arrivals[at] {
        labels.push(label);
        at = source;
    }
    labels.reverse();
    Ok(Some((labels, states.keys()[goal])))
}
