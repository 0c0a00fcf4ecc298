//! The passes for large DFAs against Hopcroft's refinement alone, and against Moore's rounds.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;

use super::*;
use crate::automata::determinize::Construction;
use crate::error::ErrorKind;
use crate::syntax::{Regex, Syntax};

const SYMBOLS: usize = 3;

/// A trimmed DFA in which few states are final, so that many are alike for long.
fn random_dfa(rng: &mut Rng, is_acyclic: bool) -> Arena {
    let (states, reach, density) = (rng.usize(1..150), rng.usize(1..30), rng.u8(1..=4));
    let mut dfa = Arena::starting_at(vec![StateId(0)]);
    for state in 0..states {
        for symbol in 0..SYMBOLS {
            let target = state + 1 + if symbol == 0 { 0 } else { rng.usize(..reach) };
            if (symbol == 0 || rng.u8(..16) < density) && (target < states || !is_acyclic) {
                dfa.push_edge(Symbol::new(symbol), StateId::new(target % states));
            }
        }
        dfa.close_state(state % reach == 0);
    }
    with_twins(&dfa, rng).trimmed()
}

/// Each state twice, and each edge to either copy of its target. A few copies differ.
fn with_twins(dfa: &Arena, rng: &mut Rng) -> Arena {
    let mut doubled = Arena::starting_at(vec![StateId(0)]);
    for state in dfa.states().flat_map(|state| [state; 2]) {
        for edge in dfa.edges(state) {
            doubled.push_edge(edge.symbol, StateId(2 * edge.target.0 + rng.u32(..2)));
        }
        doubled.close_state(dfa.is_accepting(state) || rng.u8(..) == 0);
    }
    doubled
}

#[test]
fn each_pass_gives_the_automaton_that_hopcroft_gives() {
    let (mut rng, limits) = (Rng::with_seed(1), Limits::default());
    let mut merged = 0;
    for round in 0..400 {
        let is_acyclic = round % 2 == 0;
        let dfa = random_dfa(&mut rng, is_acyclic);
        let minimal = |class_of: Vec<u32>| quotient(&dfa, &class_of, &mut Steps::off());
        let expected =
            minimal(hopcroft::classes(&dfa, SYMBOLS, &limits, &mut Steps::off()).unwrap());
        merged += usize::from(expected.len() < dfa.len());

        assert_eq!(minimal(hashed::classes(&dfa, SYMBOLS, &limits).unwrap()), expected);
        // As if every hash had collided.
        let one_class = hashed::finish(&dfa, SYMBOLS, vec![0; dfa.len()], &[StateId(0)], &limits);
        assert_eq!(minimal(one_class.unwrap()), expected);
        match acyclic::minimal(&dfa, &limits).unwrap() {
            Some(walked) => assert_eq!(walked, expected),
            None => assert!(!is_acyclic),
        }
    }
    assert!(merged > 100, "{merged}");
}

/// The plain subset construction, and Moore's rounds.
fn plainly_minimal(nfa: &Arena, limits: &Limits) -> Arena {
    let mut subsets = Construction::new(&Arc::new(nfa.trimmed()), SYMBOLS);
    subsets.advance(usize::MAX, limits).unwrap();
    let class_of = partition::classes(subsets.dfa(), limits, &mut Steps::off()).unwrap();
    quotient(subsets.dfa(), &class_of, &mut Steps::off())
}

/// An NFA with dead and unreachable states. It is a tree, but for `extra` more edges.
fn random_nfa(rng: &mut Rng, states: usize, extra: usize, is_acyclic: bool) -> Arena {
    let mut edges = Vec::from_iter((1..states).map(|state| (rng.usize(..state), state)));
    edges.retain(|_| rng.u8(..20) > 0);
    for _ in 0..extra {
        let (from, to) = (rng.usize(..states), rng.usize(..states));
        if from < to || !is_acyclic {
            edges.push((from, to));
        }
    }
    let transitions = Vec::from_iter(edges.into_iter().map(|(from, to)| {
        (StateId::new(from), Symbol::new(rng.usize(..SYMBOLS)), StateId::new(to))
    }));
    let mut initial = vec![StateId(0)];
    initial.extend((0..rng.usize(..3)).map(|_| StateId::new(rng.usize(..states))));
    let accepting = (0..states).map(|_| rng.u8(..4) == 0).collect();
    Arena::from_transitions(initial, accepting, transitions)
}

#[test]
fn the_walk_through_an_nfa_gives_its_minimal_dfa_or_meets_a_cycle() {
    let (mut rng, limits) = (Rng::with_seed(2), Limits::default());
    let mut cycles = 0;
    for round in 0..3000 {
        let (states, is_acyclic) = (rng.usize(1..40), round % 3 > 0);
        let extra = rng.usize(..=states) * (round % 4);
        let nfa = random_nfa(&mut rng, states, extra, is_acyclic);
        match acyclic::minimal(&nfa, &limits).unwrap() {
            Some(walked) => assert_eq!(walked, plainly_minimal(&nfa, &limits), "{nfa:?}"),
            None if is_acyclic => panic!("no cycle is in {nfa:?}"),
            None => cycles += 1,
        }
    }
    assert!(cycles > 300, "{cycles}");
}

#[test]
fn double_reversal_gives_the_minimal_dfa() {
    let (mut rng, limits) = (Rng::with_seed(3), Limits::default());
    let mut wide = 0;
    for _ in 0..300 {
        let states = rng.usize(1..25);
        let nfa = random_nfa(&mut rng, states, 2 * states, false).trimmed();
        if nfa.accepting_states().next().is_none() {
            continue;
        }
        let mut first = Construction::new(&Arc::new(nfa.reversed()), SYMBOLS);
        first.advance(usize::MAX, &limits).unwrap();
        let mut last = Construction::of_reversed(first.dfa(), SYMBOLS, &limits).unwrap();
        last.advance(usize::MAX, &limits).unwrap();
        assert_eq!(*last.dfa(), plainly_minimal(&nfa, &limits), "{nfa:?}");
        wide += usize::from(first.found() > 128 && last.found() > 128);
    }
    assert!(wide > 20, "{wide}");
}

fn thompson(pattern: &str) -> Automaton {
    let regex = Regex::parse(pattern, Syntax::Standard).unwrap();
    Automaton::thompson(&regex, &Limits::default()).unwrap()
}

#[test]
fn large_automata_are_the_same_by_the_default_method_as_by_rounds() {
    let limits = Limits::default();
    let cases = [
        ("[ab]*a[ab]{10}", true),
        ("[ab]*a[ab]{10}|[ab]*b[ab]{10}c|d", true),
        ("(a{1500})*|(a{500})*", false),
        ("(ab|ba){400}[ab]{0,300}", false),
        // Large in both directions, and with enough edges for two threads.
        ("[ab]{20}a[ab]*a[ab]{16}", false),
    ];
    for (pattern, is_reversed) in cases {
        let nfa = thompson(pattern);
        let winner = reversal::race(&nfa.arena, nfa.alphabet.len(), &limits).unwrap();
        assert_eq!(matches!(winner, Winner::Minimal(_)), is_reversed, "{pattern}");
        let plain = nfa.minimize(Minimizer::Partition, &limits).unwrap();
        for nfa in [nfa.without_epsilon(&limits).unwrap(), nfa] {
            let fast = nfa.minimize(Minimizer::Hopcroft, &limits).unwrap();
            assert!(fast.arena == plain.arena, "{pattern}");
            assert_eq!(fast.name(StateId(0)), "m0");
        }
    }
}

#[test]
fn reversal_finds_a_small_minimal_dfa_behind_too_many_subsets() {
    let (nfa, limits) = (thompson("[ab]*a[ab]{40}[ab]*"), Limits::default().with_max_states(9000));
    assert_eq!(nfa.determinize(&limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(nfa.minimize(Minimizer::Hopcroft, &limits).unwrap().state_count(), 42);
}

#[test]
fn a_limit_that_only_a_short_cut_meets_is_no_error() {
    // The table of the last pass has 64 cells for each word and symbol.
    let symbols = String::from_iter(('一'..).take(1000).flat_map(|c| ['|', c]));
    let wide = thompson(&format!("[ab]*a[ab]{{9}}{symbols}"));
    let limits = Limits::default().with_max_memory(500_000);
    assert_eq!(wide.minimize(Minimizer::Hopcroft, &limits).unwrap().state_count(), 1026);

    let chain = thompson("a{5000}").determinize(&Limits::default()).unwrap();
    let limits = Limits::default().with_max_memory(100_000);
    assert_eq!(acyclic::minimal(&chain.arena, &limits).unwrap(), None);
    assert_eq!(chain.minimize(Minimizer::Hopcroft, &limits).unwrap().state_count(), 5001);
}

#[test]
fn either_way_can_be_cancelled() {
    for most in [1, 5, 20, 100] {
        let calls = AtomicUsize::new(0);
        let limits = Limits::default().with_progress(move |_| calls.fetch_add(1, Relaxed) != most);
        let error = thompson("[ab]*a[ab]{16}").minimize(Minimizer::Hopcroft, &limits).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
}
