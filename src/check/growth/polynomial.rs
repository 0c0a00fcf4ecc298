//! Polynomial growth: a *link* is a word on which one state loops, a later one loops, and the
//! first also leads to the second. A chain of `k` links gives `nᵏ` paths of length `n`, and so
//! `nᵏ⁺¹` steps. The graph must have no exponential growth.

use rustc_hash::{FxHashMap, FxHashSet};

use super::pump::{Growth, Pump, Witness, walk};
use super::tries::{Move, Thread, Tries};
use crate::automata::{Components, Numbering};
use crate::check::budget::{Budget, LOOK_UP};
use crate::check::paths::shortest_path;
use crate::error::Result;

/// How many places on a pair of loops are tried, for the one with the shortest pump.
const MAX_PLACES: usize = 6;

struct Chains<'t> {
    tries: &'t Tries<'t>,
    budget: &'t Budget,
    /// For each component so far, the degree of the steps from it, if its paths count.
    degrees: Vec<Option<usize>>,
    /// The links that raise a degree, by their first state.
    links: FxHashMap<usize, Pump<'t>>,
}

/// The pairs of states in two components that can loop on one word.
struct Pairs<'t> {
    states: Numbering<(usize, usize)>,
    edges: Vec<Vec<([&'t Move; 2], usize)>>,
    components: Components,
}

pub(super) fn find(tries: &Tries, budget: &Budget) -> Result<Option<Witness>> {
    let mut chains = Chains { tries, budget, degrees: Vec::new(), links: FxHashMap::default() };
    for component in 0..tries.components.len() {
        let degree = chains.degree_from(component)?;
        chains.degrees.push(degree);
    }
    let degree = tries.initial().filter_map(|state| chains.degree_at(state)).max().unwrap_or(0);
    if degree < 2 {
        return Ok(None);
    }
    let mut pumps = Vec::new();
    let mut at = tries.initial();
    for remaining in (1..=degree).rev() {
        // The last degree is the length of the loop itself, unless a trailer still has to arrive.
        if remaining == 1 && matches!(tries.thread(at.start), Thread::At(_)) {
            break;
        }
        let is_link =
            |state| chains.links.contains_key(&state) && chains.degree_at(state) == Some(remaining);
        let link = chains.links[&walk(tries, at, is_link, budget)?.1].clone();
        at = link.to..link.to + 1;
        pumps.push(link);
    }
    Witness::through(&pumps, Growth::Polynomial { degree }, tries, budget).map(Some)
}

impl<'t> Chains<'t> {
    fn degree_at(&self, state: usize) -> Option<usize> {
        self.degrees.get(self.tries.components.of[state]).copied().flatten()
    }

    fn degree_from(&mut self, component: usize) -> Result<Option<usize>> {
        let tries = self.tries;
        if !tries.counts[component] {
            return Ok(None);
        }
        let members = tries.components.members(component);
        let moves = members.iter().flat_map(|&state| tries.moves(state));
        let later = moves.filter_map(|own| self.degree_at(own.target)).max().unwrap_or(0);
        if !tries.components.is_cyclic[component] {
            return Ok(Some(later));
        }
        if later == 0 && matches!(tries.thread(members[0]), Thread::At(_)) {
            return Ok(Some(1));
        }
        let Some(link) = self.link_from(component, later)? else { return Ok(Some(later)) };
        self.links.insert(link.from, link);
        Ok(Some(later + 1))
    }

    /// A link from `component` to one of the greatest `degree` after it. No other would raise it.
    fn link_from(&self, component: usize, degree: usize) -> Result<Option<Pump<'t>>> {
        let (tries, components) = (self.tries, &self.tries.components);
        let is_on_the_way =
            |state| components.of[state] == component || self.degree_at(state) == Some(degree);
        let heads = self.loop_heads(component);
        let (mut queue, mut done) = (vec![component], 0);
        let mut seen = FxHashSet::from_iter([component]);
        while let Some(&later) = queue.get(done) {
            done += 1;
            if later != component && components.is_cyclic[later] {
                let pairs = self.pairs(&heads, later)?;
                if let Some(link) = self.link_among(&pairs, is_on_the_way)? {
                    return Ok(Some(link));
                }
            }
            for &state in components.members(later) {
                self.budget.spend(LOOK_UP + 4 * tries.moves(state).len())?;
                for own in tries.moves(state) {
                    if is_on_the_way(own.target) && seen.insert(components.of[own.target]) {
                        queue.push(components.of[own.target]);
                    }
                }
            }
        }
        Ok(None)
    }

    /// States of `component` such that every cycle in it has one, in the order of their contexts.
    fn loop_heads(&self, component: usize) -> Vec<usize> {
        let mut heads = Vec::new();
        for &state in self.tries.components.members(component) {
            let targets = self.tries.moves(state).iter().map(|own| own.target);
            heads.extend(
                targets.filter(|&to| to <= state && self.tries.components.of[to] == component),
            );
        }
        heads.sort_unstable_by_key(|&head| (self.tries.context_of(head), head));
        heads.dedup();
        heads
    }

    fn pairs(&self, heads: &[usize], later: usize) -> Result<Pairs<'t>> {
        let tries = self.tries;
        let mut states = Numbering::new();
        for &other in tries.components.members(later) {
            let context = tries.context_of(other);
            let first = heads.partition_point(|&head| tries.context_of(head) < context);
            for &head in
                heads[first..].iter().take_while(|&&head| tries.context_of(head) == context)
            {
                states.id((head, other));
            }
            self.budget.hold(states.len(), states.bytes())?;
        }
        let (mut edges, mut bytes): (Vec<Vec<_>>, _) = (Vec::new(), 0);
        while let Some(&(one, other)) = states.keys().get(edges.len()) {
            let joint = tries.joint_moves(one, other);
            let own: Vec<_> = joint
                .map(|moves| (moves, states.id((moves[0].target, moves[1].target)).index()))
                .collect();
            bytes += 2 * size_of_val(&own[..]) + size_of::<[usize; 8]>();
            self.budget.spend(LOOK_UP * (1 + tries.moves(one).len() + own.len()))?;
            self.budget.hold(states.len(), bytes + states.bytes())?;
            edges.push(own);
        }
        let components = Components::new(edges.len(), |pair| edges[pair].iter().map(|edge| edge.1));
        Ok(Pairs { states, edges, components })
    }

    fn link_among(
        &self,
        pairs: &Pairs<'t>,
        is_on_the_way: impl Fn(usize) -> bool + Copy,
    ) -> Result<Option<Pump<'t>>> {
        for component in pairs.components.cyclic() {
            // If one pair of a component is a link, so is every other, by way of that one.
            let mut links = Vec::new();
            for &pair in pairs.components.members(component).iter().take(MAX_PLACES) {
                let Some(link) = self.link_at(pairs, pair, is_on_the_way)? else { break };
                links.push(link);
            }
            if let Some(link) = links.into_iter().min_by_key(|link| (link.loops.len(), link.from)) {
                return Ok(Some(link));
            }
        }
        Ok(None)
    }

    /// A shortest word that takes `pair` round its loops, and a third path from one to the other.
    fn link_at(
        &self,
        pairs: &Pairs<'t>,
        pair: usize,
        is_on_the_way: impl Fn(usize) -> bool,
    ) -> Result<Option<Pump<'t>>> {
        let (from, to) = pairs.states.keys()[pair];
        let successors = |(at, third): (usize, usize), edges: &mut Vec<_>| {
            for &(moves, next) in &pairs.edges[at] {
                if pairs.components.of[next] == pairs.components.of[pair] {
                    let own = self.tries.moves_on(third, moves[0].letter).iter();
                    let own = own.filter(|own| is_on_the_way(own.target));
                    edges.extend(own.map(|own| (moves, (next, own.target))));
                }
            }
        };
        let found = shortest_path([(pair, from)], successors, |at| at == (pair, to), self.budget)?;
        Ok(found.map(|(loops, _)| Pump { from, to, loops }))
    }
}
