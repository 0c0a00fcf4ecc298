//! Decides one line at a time: on the lazy DFA while that pays, and else by a bounded simulation.
//!
//! On a line of `a`, the simulation of `a{100000}b` carries 100,000 states, but backwards only one.
//! So once a line has cost much, it is read from its end as well, and the first answer counts.

use std::sync::Arc;

use super::plan::Plan;
use super::work::Work;
use crate::error::Result;
use crate::matcher::look_table::LookTable;
use crate::matcher::program::Program;
use crate::matcher::runner::Runner;
use crate::matcher::simulation::Simulation;
use crate::syntax::Neighbour;

/// The states that the forward simulation carries before the backward one joins in.
const HEAD_START: usize = 1 << 18;

pub(super) struct LineMatcher {
    plan: Arc<Plan>,
    pub runner: Runner,
    forward: Option<Simulation>,
    backward: Option<Simulation>,
    look_table: LookTable,
}

impl LineMatcher {
    pub fn new(plan: &Arc<Plan>) -> Self {
        let runner = Runner::new(&plan.searching, &plan.decoder, plan.options.cache_bytes);
        Self {
            plan: Arc::clone(plan),
            runner,
            forward: None,
            backward: None,
            look_table: LookTable::default(),
        }
    }

    #[inline]
    pub fn is_match(&mut self, line: &[u8]) -> Result<bool> {
        match self.runner.try_match(line) {
            Some(is_match) => Ok(is_match),
            None if self.plan.searching.has_look_around() => self.simulate_looking_around(line),
            None => self.simulate(line, HEAD_START),
        }
    }

    fn simulate_looking_around(&mut self, line: &[u8]) -> Result<bool> {
        let Plan { searching: program, limits, .. } = &*self.plan;
        let mut work = Work::default();
        self.look_table.try_match(program, line, &mut |states| work.add_step(states, limits))
    }

    /// Steps in whichever direction has cost less, the first `head_start` states aside.
    pub fn simulate(&mut self, line: &[u8], head_start: usize) -> Result<bool> {
        let Plan { searching: program, anchored, limits, .. } = &*self.plan;
        let forward = self.forward.get_or_insert_with(|| Simulation::new(Arc::clone(program)));
        forward.restart(Neighbour::Edge);
        let (mut unread_forward, mut unread_backward) = (line, line);
        let (mut forward_cost, mut backward_cost) = (0, head_start);
        let mut work = Work::default();
        loop {
            let (answer, states);
            if forward_cost <= backward_cost {
                answer = step_forward(forward, program, &mut unread_forward);
                states = forward.active().len();
                forward_cost += states + 1;
            } else {
                let mirrored = || Simulation::new(Arc::new(anchored.finding_starts()));
                let backward = self.backward.get_or_insert_with(mirrored);
                if backward_cost == head_start {
                    backward.restart(Neighbour::Edge);
                }
                answer = step_backward(backward, program, &mut unread_backward);
                states = backward.active().len();
                backward_cost += states + 1;
            }
            match answer {
                Some(is_match) => return Ok(is_match),
                None => work.add_step(states, limits)?,
            }
        }
    }
}

/// Reads the first character of `unread`, and gives the answer if it is known.
fn step_forward(
    simulation: &mut Simulation,
    program: &Program,
    unread: &mut &[u8],
) -> Option<bool> {
    if unread.is_empty() || simulation.has_matched() || simulation.active().is_empty() {
        return Some(simulation.accepts_before(Neighbour::Edge));
    }
    let (symbol, length) = program.first_symbol(unread);
    simulation.step(symbol);
    *unread = &unread[length..];
    None
}

/// Reads the last character of `unread`, and gives the answer if it is known.
fn step_backward(
    simulation: &mut Simulation,
    program: &Program,
    unread: &mut &[u8],
) -> Option<bool> {
    if unread.is_empty() {
        return Some(simulation.accepts_before(Neighbour::Edge));
    }
    let (symbol, length) = program.last_symbol(unread);
    if simulation.accepts_before(program.kind(symbol)) {
        return Some(true);
    }
    simulation.step(symbol);
    *unread = &unread[..unread.len() - length];
    None
}
