//! The minimal DFA of an automaton without cycles and ε-edges, in one walk.
//!
//! The walk goes depth-first through the subsets, and leaves one only after all its successors.
//! Their classes are final by then, so its edges tell its own. The DFA of the subsets is never
//! stored, and the states that are read together lie close together.

use super::{quotient, signature};
use crate::automata::determinize::WHAT;
use crate::automata::determinize::id_table::IdTable;
use crate::automata::set_pool::SetPool;
use crate::automata::{Arena, Edge, StateId, Symbol};
use crate::error::{ErrorKind, Result};
use crate::limits::Limits;
use crate::steps::Steps;

/// The class of the subsets that accept nothing, which gets no state.
const DEAD: StateId = StateId(u32::MAX);
const ON_PATH: StateId = StateId(u32::MAX - 1);

/// How a state is entered. To be initial counts as one edge.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Never,
    ByOneEdge,
    /// By one edge, from a state that is entered so too. Then one word alone leads to any subset
    /// that holds it, and that subset need not be remembered.
    ByOneWord,
    ByManyEdges,
}

/// A subset on the path. Its moves and its finished edges are the tops of two stacks.
struct Visit {
    /// What its predecessor reads to reach it.
    symbol: Symbol,
    accepting: bool,
    /// Its index in the pool, if it may be met again.
    remembered: Option<u32>,
    first_move: u32,
    next_move: u32,
    first_edge: u32,
}

struct Walk<'a> {
    nfa: &'a Arena,
    entries: Vec<Entry>,
    path: Vec<Visit>,
    /// The edges of the members of each subset on the path, sorted.
    moves: Vec<Edge>,
    /// The edges of each subset on the path so far. Their targets are classes.
    edges: Vec<Edge>,
    pool: SetPool,
    class_of: Vec<StateId>,
    /// A state for each class, and its number by its edges.
    classes: Arena,
    ids: IdTable,
    subsets: usize,
    work: usize,
}

/// `None` as soon as it meets a cycle, an ε-edge or a limit, which another way may not meet.
pub(super) fn minimal(nfa: &Arena, limits: &Limits) -> Result<Option<Arena>> {
    match walk_through(nfa, limits) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        result => result,
    }
}

fn walk_through(nfa: &Arena, limits: &Limits) -> Result<Option<Arena>> {
    let Some(mut walk) = Walk::new(nfa) else { return Ok(None) };
    let mut members = nfa.initial.clone();
    let mut class = walk.enter(Symbol::EPSILON, &members);
    while !walk.path.is_empty() {
        let Some(symbol) = walk.next_successor(&mut members) else {
            class = Some(walk.leave());
            continue;
        };
        // A longer path has been through some state twice.
        if walk.enter(symbol, &members) == Some(ON_PATH) || walk.path.len() > nfa.len() {
            return Ok(None);
        }
        limits.check_states(WHAT, walk.subsets)?;
        limits.check_memory(WHAT, walk.bytes())?;
        limits.check_work(WHAT, walk.work)?;
        limits.tick("subsets built", walk.subsets)?;
    }
    let Some(start) = class.filter(|&class| class != DEAD) else {
        return Ok(Some(Arena::rejecting()));
    };
    walk.classes.initial = vec![start];
    let own_classes = Vec::from_iter(0..walk.classes.len() as u32);
    Ok(Some(quotient(&walk.classes, &own_classes, &mut Steps::off())))
}

impl<'a> Walk<'a> {
    fn new(nfa: &'a Arena) -> Option<Self> {
        let mut entries = vec![Entry::Never; nfa.len()];
        for edge in nfa.all_edges() {
            if edge.symbol == Symbol::EPSILON {
                return None;
            }
            let entry = &mut entries[edge.target.index()];
            *entry = if *entry == Entry::Never { Entry::ByOneEdge } else { Entry::ByManyEdges };
        }
        for state in &nfa.initial {
            let entry = &mut entries[state.index()];
            *entry = if *entry == Entry::Never { Entry::ByOneWord } else { Entry::ByManyEdges };
        }
        Some(Self {
            nfa,
            entries,
            path: Vec::new(),
            moves: Vec::new(),
            edges: Vec::new(),
            pool: SetPool::new(nfa.len()),
            class_of: Vec::new(),
            classes: Arena::starting_at(Vec::new()),
            ids: IdTable::new(),
            subsets: 0,
            work: 0,
        })
    }

    fn bytes(&self) -> usize {
        let stacks = size_of_val(&self.path[..]) + size_of_val(&self.moves[..]);
        let remembered = self.pool.bytes() + size_of_val(&self.class_of[..]);
        stacks + remembered + self.classes.bytes() + self.ids.bytes()
    }

    /// Puts a new subset on the path. For one that was met before, it gives the class instead.
    #[inline]
    fn enter(&mut self, symbol: Symbol, members: &[StateId]) -> Option<StateId> {
        let is_met_once = |state: &StateId| self.entries[state.index()] == Entry::ByOneWord;
        let mut remembered = None;
        if !members.iter().any(is_met_once) {
            let index = self.pool.intern(members);
            if let Some(&class) = self.class_of.get(index as usize) {
                self.add_edge(symbol, class);
                return Some(class);
            }
            self.class_of.push(ON_PATH);
            remembered = Some(index);
        }

        let (first_move, mut accepting) = (self.moves.len(), false);
        for &state in members {
            accepting |= self.nfa.is_accepting(state);
            let has_one_word = self.entries[state.index()] == Entry::ByOneWord;
            for &edge in self.nfa.edges(state) {
                let entry = &mut self.entries[edge.target.index()];
                if has_one_word && *entry == Entry::ByOneEdge {
                    *entry = Entry::ByOneWord;
                }
                self.moves.push(edge);
            }
        }
        if members.len() > 1 {
            let order = |edge: &Edge| u64::from(edge.symbol.0) << 32 | u64::from(edge.target.0);
            self.moves[first_move..].sort_unstable_by_key(order);
        }
        self.subsets += 1;
        self.work += members.len() + self.moves.len() - first_move;
        let (first_move, first_edge) = (first_move as u32, self.edges.len() as u32);
        let next_move = first_move;
        self.path.push(Visit { symbol, accepting, remembered, first_move, next_move, first_edge });
        None
    }

    /// The next symbol that the last subset of the path reads. `members` becomes its successor.
    #[inline]
    fn next_successor(&mut self, members: &mut Vec<StateId>) -> Option<Symbol> {
        let visit = self.path.last_mut()?;
        let waiting = &self.moves[visit.next_move as usize..];
        let symbol = waiting.first()?.symbol;
        members.clear();
        for edge in waiting.iter().take_while(|edge| edge.symbol == symbol) {
            if members.last() != Some(&edge.target) {
                members.push(edge.target);
            }
            visit.next_move += 1;
        }
        Some(symbol)
    }

    /// Takes the last subset off the path, and gives its class.
    #[inline]
    fn leave(&mut self) -> StateId {
        let Some(visit) = self.path.pop() else { return DEAD };
        let class = self.class_with(visit.accepting, visit.first_edge as usize);
        if let Some(index) = visit.remembered {
            self.class_of[index as usize] = class;
        }
        self.moves.truncate(visit.first_move as usize);
        self.edges.truncate(visit.first_edge as usize);
        self.add_edge(visit.symbol, class);
        class
    }

    #[inline]
    fn add_edge(&mut self, symbol: Symbol, class: StateId) {
        if class != DEAD {
            self.edges.push(Edge { symbol, target: class });
        }
    }

    /// The class that has the edges from `first_edge` on, which is added if it is new.
    #[inline]
    fn class_with(&mut self, accepting: bool, first_edge: usize) -> StateId {
        let (edges, classes) = (&self.edges[first_edge..], &mut self.classes);
        if edges.is_empty() && !accepting {
            return DEAD;
        }
        let hash = signature::hash_of(accepting, edges, |class| class.0);
        let is_it = |id: u32| {
            classes.edges(StateId(id)) == edges && classes.is_accepting(StateId(id)) == accepting
        };
        let class = StateId(self.ids.id(hash, is_it));
        if class.index() == classes.len() {
            for edge in edges {
                classes.push_edge(edge.symbol, edge.target);
            }
            classes.close_state(accepting);
        }
        class
    }
}
