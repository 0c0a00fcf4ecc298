//! The arcs and the marked states of a file, by the file's own numbers.

use crate::automata::{Arena, Edge, Names, StateId, Symbol};

#[derive(Default)]
pub(super) struct Arcs {
    sources: Vec<StateId>,
    edges: Vec<Edge>,
    pub finals: Vec<StateId>,
    /// States that a line lists as not final.
    pub others: Vec<StateId>,
}

impl Arcs {
    /// What an arc takes while the arena is put together.
    pub const BYTES_EACH: usize = size_of::<StateId>() * 2 + size_of::<Edge>() * 2;

    pub fn with_capacity(arcs: usize) -> Self {
        let (sources, edges) = (Vec::with_capacity(arcs), Vec::with_capacity(arcs));
        Self { sources, edges, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    pub fn push(&mut self, source: StateId, symbol: Symbol, target: StateId) {
        self.sources.push(source);
        self.edges.push(Edge { symbol, target });
    }

    /// Numbers the states from 0 without a gap, `start` too, and gives their count and names.
    pub fn number_states(&mut self, start: &mut StateId) -> (usize, Names) {
        if let Some(count) = self.count_if_consecutive() {
            return (count, Names::Numbered(""));
        }
        let mut numbers: Vec<_> = self.mentioned_states().collect();
        numbers.sort_unstable();
        numbers.dedup();
        let targets = self.edges.iter_mut().map(|edge| &mut edge.target);
        for state in targets.chain(&mut self.sources).chain(&mut self.finals).chain([start]) {
            *state = StateId::new(numbers.partition_point(|number| number < state));
        }
        (numbers.len(), numbers.iter().map(|number| number.0.to_string()).collect())
    }

    fn mentioned_states(&self) -> impl Iterator<Item = StateId> {
        let listed = [&self.sources, &self.finals, &self.others].into_iter().flatten();
        self.edges.iter().map(|edge| edge.target).chain(listed.copied())
    }

    /// The number of states, if they are 0, 1, 2... without a gap, so that none needs a name.
    fn count_if_consecutive(&self) -> Option<usize> {
        let count = self.mentioned_states().map(|state| state.0).max()? as usize + 1;
        if count > 2 * self.len() + self.finals.len() + self.others.len() {
            return None;
        }
        let mut is_used = vec![false; count];
        for edge in &self.edges {
            is_used[edge.target.index()] = true;
        }
        for states in [&self.sources, &self.finals, &self.others] {
            for state in states {
                is_used[state.index()] = true;
            }
        }
        (!is_used.contains(&false)).then_some(count)
    }

    /// Once the states are numbered. Each label becomes its place in `symbols`, and ε stays.
    pub fn into_arena(mut self, states: usize, start: StateId, symbols: &[Symbol]) -> Arena {
        let mut accepting = vec![false; states];
        for state in &self.finals {
            accepting[state.index()] = true;
        }
        for edge in &mut self.edges {
            edge.symbol = symbols.get(edge.symbol.index()).copied().unwrap_or(Symbol::EPSILON);
        }
        if !self.sources.is_sorted() {
            let arcs = self.sources.iter().zip(&self.edges);
            let transitions = arcs.map(|(&source, edge)| (source, edge.symbol, edge.target));
            return Arena::from_transitions(vec![start], accepting, transitions);
        }
        // Programs print state by state, and then the edges can stay where they are.
        let mut offsets = vec![0; states + 1];
        for (source, end) in self.sources.iter().zip(1..) {
            offsets[source.index() + 1] = end;
        }
        let mut latest = 0;
        for offset in &mut offsets {
            latest = latest.max(*offset);
            *offset = latest;
        }
        Arena::from_rows(vec![start], accepting, offsets, self.edges)
    }
}
