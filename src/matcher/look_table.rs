//! Matches with look-around in one pass over the text for each body, and one for the pattern.
//!
//! A pass forwards marks the positions at which a look-behind's body ends, and a pass backwards
//! those at which a look-ahead's body starts. Inner bodies go first. After that a look-around is
//! as cheap as an anchor, so the time is that of the plain simulation: text times pattern.

use std::convert::Infallible;

use super::program::Program;
use crate::automata::looks::Guard;
use crate::automata::{Arena, SparseSet, StateId, Symbol};
use crate::syntax::Neighbour;

/// Where in one text each body is found.
#[derive(Default)]
pub(super) struct LookTable {
    /// For each body, a bit for each byte offset.
    found: Vec<u64>,
    words_per_body: usize,
    /// Kept between texts, to save allocating it.
    active: Option<SparseSet>,
}

/// A simulation of one automaton over the whole text.
struct Pass<'a> {
    arena: &'a Arena,
    backwards: bool,
    /// Whether a path may start anywhere, and not only where the pass does.
    restarts: bool,
}

/// Is told the states of each step, and ends the work if it fails.
pub(super) trait OnStep<Stop>: FnMut(usize) -> Result<(), Stop> {}

impl<Stop, F: FnMut(usize) -> Result<(), Stop>> OnStep<Stop> for F {}

impl LookTable {
    /// Finds each body of `program` in `text`.
    pub fn fill<Stop>(
        &mut self,
        program: &Program,
        text: &[u8],
        on_step: &mut impl OnStep<Stop>,
    ) -> Result<(), Stop> {
        self.words_per_body = text.len() / 64 + 1;
        self.found.clear();
        let mut marks = Vec::new();
        for body in &program.guards.bodies {
            let arena = if body.behind { &body.arena } else { &body.reversed };
            marks.resize(self.words_per_body, 0);
            let pass = Pass { arena, backwards: !body.behind, restarts: true };
            self.run(&pass, program, text, on_step, |at| marks[at / 64] |= 1 << (at % 64))?;
            self.found.append(&mut marks);
        }
        Ok(())
    }

    pub fn is_match(&mut self, program: &Program, text: &[u8]) -> bool {
        let Ok(is_match) = self.try_match(program, text, &mut |_| Ok::<_, Infallible>(()));
        is_match
    }

    pub fn try_match<Stop>(
        &mut self,
        program: &Program,
        text: &[u8],
        on_step: &mut impl OnStep<Stop>,
    ) -> Result<bool, Stop> {
        self.fill(program, text, on_step)?;
        let mut matched = false;
        let pass = Pass { arena: &program.arena, backwards: false, restarts: false };
        self.run(&pass, program, text, on_step, |at| {
            matched |= program.ignores_rest || at == text.len()
        })?;
        Ok(matched)
    }

    /// Like [`Program::passes`], at the byte offset `at` of the text that filled the table.
    #[inline]
    pub fn passes(
        &self,
        program: &Program,
        label: Symbol,
        before: Neighbour,
        after: Neighbour,
        at: usize,
    ) -> bool {
        let Some(&Guard::Around { body, negated }) = program.guards.get(label) else {
            return program.passes(label, before, after);
        };
        let is_found = self.found[body * self.words_per_body + at / 64] >> (at % 64) & 1 == 1;
        is_found != negated
    }

    /// Calls `accept` with each offset at which a path is in a final state.
    fn run<Stop>(
        &mut self,
        pass: &Pass,
        program: &Program,
        text: &[u8],
        on_step: &mut impl OnStep<Stop>,
        mut accept: impl FnMut(usize),
    ) -> Result<(), Stop> {
        let mut active = self.active.take().unwrap_or_else(|| SparseSet::new(largest(program)));
        let mut seeds: Vec<StateId> = pass.arena.initial.clone();
        let mut at = if pass.backwards { text.len() } else { 0 };
        let mut passed = Neighbour::Edge;
        while !seeds.is_empty() {
            let next = match pass.backwards {
                true => (at > 0).then(|| program.last_symbol(&text[..at])),
                false => (at < text.len()).then(|| program.first_symbol(&text[at..])),
            };
            let coming = next.map_or(Neighbour::Edge, |(symbol, _)| program.kind(symbol));
            let (before, after) = if pass.backwards { (coming, passed) } else { (passed, coming) };

            active.clear();
            for seed in seeds.drain(..) {
                active.insert(seed);
            }
            let mut done = 0;
            while let Some(&state) = active.as_slice().get(done) {
                done += 1;
                if pass.arena.is_accepting(state) {
                    accept(at);
                }
                for edge in pass.arena.edges(state) {
                    if next.is_some_and(|(symbol, _)| program.reads(edge.symbol, symbol)) {
                        seeds.push(edge.target);
                    } else if self.passes(program, edge.symbol, before, after, at) {
                        active.insert(edge.target);
                    }
                }
            }

            on_step(done)?;
            let Some((_, length)) = next else { break };
            at = if pass.backwards { at - length } else { at + length };
            passed = coming;
            if pass.restarts {
                seeds.extend(&pass.arena.initial);
            }
        }
        self.active = Some(active);
        Ok(())
    }
}

/// The most states in any one automaton of `program`.
fn largest(program: &Program) -> usize {
    let bodies = program.guards.bodies.iter().map(|body| body.arena.len());
    bodies.fold(program.arena.len(), usize::max)
}
