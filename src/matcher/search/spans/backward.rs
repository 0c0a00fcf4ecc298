//! A simulation of the reversed NFA in which each state knows the furthest end that it leads to.

use std::ops::Range;

use crate::automata::{Arena, SparseSet, StateId};
use crate::error::Result;
use crate::limits::Limits;
use crate::matcher::look_table::LookTable;
use crate::matcher::program::Program;
use crate::matcher::search::work::Work;
use crate::syntax::Neighbour;

pub(super) struct Backward {
    reversed: Arena,
    look_table: LookTable,
    visited: SparseSet,
    /// States with their ends, the furthest first, so the first to claim a state is the best.
    threads: Vec<(StateId, usize)>,
    seeds: Vec<(StateId, usize)>,
}

impl Backward {
    pub fn new(program: &Program) -> Self {
        let reversed = program.arena.reversed();
        let visited = SparseSet::new(reversed.len());
        Self {
            reversed,
            look_table: LookTable::default(),
            visited,
            threads: Vec::new(),
            seeds: Vec::new(),
        }
    }

    /// The longest match from each position that has one, unless it is empty; the last first.
    pub fn longest_matches(
        &mut self,
        program: &Program,
        line: &[u8],
        limits: &Limits,
    ) -> Result<Vec<Range<usize>>> {
        let mut work = Work::default();
        let (mut matches, mut at, mut after) = (Vec::new(), line.len(), Neighbour::Edge);
        self.seeds.clear();
        self.look_table.fill(program, line, &mut |states| work.add_step(states, limits))?;
        loop {
            let character = (at > 0).then(|| program.last_symbol(&line[..at]));
            let previous = character.map(|(symbol, length)| (at - length, symbol));
            let before = previous.map_or(Neighbour::Edge, |(_, symbol)| program.kind(symbol));
            self.seeds.extend(self.reversed.initial.iter().map(|&state| (state, at)));
            self.close(program, before, after, at);
            let best = self.threads.iter().find(|thread| self.reversed.is_accepting(thread.0));
            matches.extend(best.map(|&(_, end)| at..end).filter(|span| !span.is_empty()));

            let Some((start, symbol)) = previous else { return Ok(matches) };
            work.add_step(self.threads.len(), limits)?;
            for &(state, end) in &self.threads {
                let edges = self.reversed.edges(state).iter();
                let taken = edges.filter(|edge| program.reads(edge.symbol, symbol));
                self.seeds.extend(taken.map(|edge| (edge.target, end)));
            }
            (at, after) = (start, before);
        }
    }

    /// Turns the seeds into threads, each followed by the new states that it reaches unread.
    fn close(&mut self, program: &Program, before: Neighbour, after: Neighbour, at: usize) {
        self.visited.clear();
        self.threads.clear();
        for (seed, end) in self.seeds.drain(..) {
            self.visited.insert(seed);
            while let Some(&state) = self.visited.as_slice().get(self.threads.len()) {
                self.threads.push((state, end));
                let edges = self.reversed.edges(state).iter();
                let taken = edges
                    .filter(|edge| self.look_table.passes(program, edge.symbol, before, after, at));
                for edge in taken {
                    self.visited.insert(edge.target);
                }
            }
        }
    }
}
