//! Facts about an automaton as it stands: useless states, choices, and whether it can go on for ever.

use super::{Automaton, Components, StateId, Symbol};

impl Automaton {
    /// Whether it accepts no word at all.
    pub fn is_empty(&self) -> bool {
        let reachable = self.arena.reachable();
        !self.arena.accepting_states().any(|state| reachable[state.index()])
    }

    /// Whether it accepts only finitely many words.
    pub fn is_finite(&self) -> bool {
        let arena = self.arena.trimmed();
        let targets = |state| arena.edges(StateId::new(state)).iter().map(|it| it.target.index());
        let components = Components::new(arena.len(), targets).of;
        let in_cycle =
            |from: StateId, to: StateId| components[from.index()] == components[to.index()];
        !arena
            .transitions()
            .any(|(from, symbol, to)| symbol != Symbol::EPSILON && in_cycle(from, to))
    }

    /// The names of the states that no word leads to.
    pub fn unreachable_states(&self) -> Vec<String> {
        self.names_of_unmarked(&self.arena.reachable())
    }

    /// The names of the states from which no word leads to a final state.
    pub fn dead_states(&self) -> Vec<String> {
        self.names_of_unmarked(&self.arena.live())
    }

    fn names_of_unmarked(&self, marked: &[bool]) -> Vec<String> {
        self.arena
            .states()
            .filter(|state| !marked[state.index()])
            .map(|state| self.shown_name(state))
            .collect()
    }

    /// A sentence for each place where it is not deterministic, such as `q0 on a goes to {q0,q1}`.
    pub fn nondeterminism(&self) -> impl Iterator<Item = String> + '_ {
        let initial = &self.arena.initial;
        let starts =
            (initial.len() > 1).then(|| format!("it starts in any of {}", self.set_text(initial)));
        let choices = self.arena.states().flat_map(move |state| {
            let runs = self.arena.edges(state).chunk_by(|a, b| a.symbol == b.symbol);
            runs.filter(|run| run.len() > 1 || run[0].symbol == Symbol::EPSILON).map(move |run| {
                let targets: Vec<_> = run.iter().map(|edge| edge.target).collect();
                let (source, label) = (self.shown_name(state), self.alphabet.label(run[0].symbol));
                format!("{source} on {label} goes to {}", self.set_text(&targets))
            })
        });
        starts.into_iter().chain(choices)
    }

    /// The symbols of the alphabet as people read them: characters, classes and names.
    pub fn alphabet(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.alphabet.letters().iter().map(ToString::to_string)
    }
}
