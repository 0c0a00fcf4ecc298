//! Minimization. Each method finds the classes of equivalent states in a trimmed DFA, and one
//! routine numbers the classes, so that all give the identical automaton.
//! Tested against a naive minimizer in `tests/pipeline/constructions.rs`.

mod acyclic;
mod blocks;
mod hashed;
mod hopcroft;
mod partition;
mod reversal;
mod signature;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;
use std::str::FromStr;

use super::{Arena, Automaton, Edge, StateId, Symbol};
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::steps::Steps;
use reversal::Winner;

/// From this many states on, the default method first tries what is faster on large DFAs.
const MIN_FOR_SHORT_CUTS: usize = 1000;
/// An NFA of up to this many states is cheap to trim, and its DFA then has fewer subsets.
const MAX_TRIMMED_FIRST: usize = 50_000;

/// A way to find equivalent states. All give the same automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimizer {
    /// Hopcroft's refinement, in O(m log n) for m edges and n states. On a large DFA, cheaper
    /// passes do as much of its work as they can, and Brzozowski's double reversal may do it all.
    #[default]
    Hopcroft,
    /// Moore's rounds P0, P1, ...
    Partition,
    /// Myhill-Nerode table filling, in time and memory quadratic in the states.
    Table,
}

impl FromStr for Minimizer {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "hopcroft" => Ok(Self::Hopcroft),
            "partition" => Ok(Self::Partition),
            "table" => Ok(Self::Table),
            _ => Err(Error::invalid("the methods are hopcroft, partition and table")),
        }
    }
}

impl fmt::Display for Minimizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Hopcroft => "hopcroft",
            Self::Partition => "partition",
            Self::Table => "table",
        })
    }
}

/// States are those of the DFA being minimized. Sets are ascending, and lists of sets sorted.
#[derive(Clone, Debug)]
pub(crate) enum MinimizeStep {
    /// The whole partition: Hopcroft's first, or one of the rounds.
    Partition(Vec<Vec<StateId>>),
    /// Hopcroft: on `symbol`, the states `inside` go into `splitter`, and the rest of their block,
    /// `outside`, do not.
    Split { splitter: Vec<StateId>, symbol: Symbol, inside: Vec<StateId>, outside: Vec<StateId> },
    /// Table filling: `word` is a shortest that exactly one of the two states accepts.
    Distinguished { states: [StateId; 2], word: Vec<Symbol> },
    /// The last step: for each state of the result, the states that it stands for.
    Merged(Vec<Vec<StateId>>),
}

impl Automaton {
    /// The minimal DFA, without a dead state. States are numbered breadth-first.
    ///
    /// ```
    /// use regyard::{Automaton, Limits, Minimizer, Regex, Syntax};
    ///
    /// let limits = Limits::default();
    /// let nfa = Automaton::thompson(&Regex::parse("(a|b)*abb", Syntax::Dot)?, &limits)?;
    /// assert_eq!(nfa.minimize(Minimizer::Hopcroft, &limits)?.state_count(), 4);
    /// # Ok::<(), regyard::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it, or the DFA on the way to it, would pass `limits`.
    pub fn minimize(&self, method: Minimizer, limits: &Limits) -> Result<Self> {
        let classes_of = |dfa: Self| dfa.minimize_trimmed(method, limits, &mut Steps::off());
        if self.is_deterministic() {
            return classes_of(self.trimmed());
        }
        let named = |arena, prefix| Self::new(arena, self.alphabet.clone(), prefix);
        let is_trimmed = self.state_count() <= MAX_TRIMMED_FIRST;
        let nfa = if is_trimmed { named(self.arena.trimmed(), "q") } else { self.clone() };
        let has_short_cuts = method == Minimizer::Hopcroft;
        if has_short_cuts
            && nfa.state_count() >= MIN_FOR_SHORT_CUTS
            && let Some(minimal) = acyclic::minimal(&nfa.arena, limits)?
        {
            return Ok(named(minimal, "m"));
        }
        if !has_short_cuts || !is_trimmed {
            return classes_of(nfa.determinize(limits)?);
        }
        match reversal::race(&nfa.arena, self.alphabet.len(), limits)? {
            Winner::Minimal(minimal) => Ok(named(minimal, "m")),
            Winner::Subsets(dfa) => classes_of(named(dfa, "d")),
        }
    }

    /// A DFA without useless states. One that was deterministic already keeps its names.
    pub(crate) fn trimmed_dfa(&self, limits: &Limits) -> Result<Self> {
        if self.is_deterministic() { Ok(self.trimmed()) } else { self.determinize(limits) }
    }

    /// `self` must be a DFA without useless states, the one-state DFA of the empty language, or a
    /// complete DFA without unreachable states.
    pub(crate) fn minimize_trimmed(
        &self,
        method: Minimizer,
        limits: &Limits,
        steps: &mut Steps<MinimizeStep>,
    ) -> Result<Self> {
        let (dfa, symbols) = (&*self.arena, self.alphabet.len());
        limits.check_memory("minimization", dfa.edge_count() * 2 * size_of::<Edge>())?;
        let class_of = match method {
            Minimizer::Hopcroft if dfa.len() >= MIN_FOR_SHORT_CUTS && !steps.is_on() => {
                if let Some(minimal) = acyclic::minimal(dfa, limits)? {
                    return Ok(Self::new(minimal, self.alphabet.clone(), "m"));
                }
                hashed::classes(dfa, symbols, limits)?
            }
            Minimizer::Hopcroft => hopcroft::classes(dfa, symbols, limits, steps)?,
            Minimizer::Partition => partition::classes(dfa, limits, steps)?,
            Minimizer::Table => table::classes(dfa, symbols, limits, steps)?,
        };
        Ok(Self::new(quotient(dfa, &class_of, steps), self.alphabet.clone(), "m"))
    }
}

/// A state for each class, numbered breadth-first. Class numbers are below the state count.
fn quotient(dfa: &Arena, class_of: &[u32], steps: &mut Steps<MinimizeStep>) -> Arena {
    const UNSEEN: StateId = StateId(u32::MAX);
    let class = |state: StateId| class_of[state.index()] as usize;
    let mut numbers = vec![UNSEEN; dfa.len()];
    let mut representatives = dfa.initial.clone();
    numbers[class(dfa.initial[0])] = StateId(0);
    let mut minimal = Arena::starting_at(vec![StateId(0)]);
    while let Some(&state) = representatives.get(minimal.len()) {
        for edge in dfa.edges(state) {
            let number = &mut numbers[class(edge.target)];
            if *number == UNSEEN {
                *number = StateId::new(representatives.len());
                representatives.push(edge.target);
            }
            minimal.push_edge(edge.symbol, *number);
        }
        minimal.close_state(dfa.is_accepting(state));
    }
    steps.record(|| {
        let mut merged = vec![Vec::new(); minimal.len()];
        for state in dfa.states() {
            merged[numbers[class(state)].index()].push(state);
        }
        MinimizeStep::Merged(merged)
    });
    minimal
}
