//! The graph of what the engine tries. On any text, its paths and the engine's steps correspond,
//! up to a constant factor, so the growth of the one is the growth of the other.
//!
//! Look-behind runs against the text. A path takes it along as a *trailer*: it begins one at any
//! position, follows its steps in reverse, and counts only if it comes to the start of the
//! look-behind just where the engine runs that. The path then idles to the end of the text.

use crate::automata::{Components, Numbering, StateId, Symbol};
use crate::check::budget::{Budget, LOOK_UP};
use crate::check::engine::{Context, Op, Pc, Program};
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Thread {
    At(Pc),
    Trailed { pc: Pc, trailer: Pc },
    Idle,
}

/// An edge. Two edges may be alike in everything: they are then two ways.
#[derive(Clone, Copy)]
pub(super) struct Move {
    /// Which edge of the context it follows, counted among those of its state. Moves from states
    /// with one context can be made on the same text exactly if their letters are equal.
    pub letter: u32,
    pub symbol: Symbol,
    pub target: usize,
    /// The instruction that it starts from and the one that reads, unless it idles.
    pub stretch: Option<(u32, u32)>,
}

pub(super) struct Tries<'t> {
    pub context: &'t Context,
    /// The initial ones come first, and the rest in breadth-first order.
    states: Numbering<(Thread, StateId)>,
    /// For each state, its moves by ascending letter.
    moves: Vec<Vec<Move>>,
    pub components: Components,
    /// For each component, whether its paths count: a trailer may never come to its start.
    pub counts: Vec<bool>,
}

/// What the engine reaches from one instruction without reading.
#[derive(Default)]
struct Closure {
    /// Each is here twice if there are two or more ways to it.
    reads: Vec<Pc>,
    /// The starts of routines with loops that read in the other direction.
    turns: Vec<Pc>,
}

struct Builder<'b> {
    program: &'b Program<'b>,
    context: &'b Context,
    budget: &'b Budget,
    states: Numbering<(Thread, StateId)>,
    /// The instructions at which a trailer can stand between two symbols.
    trailers: Vec<Pc>,
    /// Zero for every instruction, outside [`Builder::closure`].
    visits: Vec<u8>,
}

impl<'t> Tries<'t> {
    pub fn new(program: &Program, context: &'t Context, budget: &Budget) -> Result<Self> {
        let (trailers, visits) = (trailers(program)?, vec![0; program.instructions.len()]);
        let mut builder =
            Builder { program, context, budget, states: Numbering::new(), trailers, visits };
        for &state in &context.arena.initial {
            builder.states.id((Thread::At(program.start), state));
        }
        let (mut moves, mut bytes) = (Vec::new(), 0);
        while let Some(&(thread, state)) = builder.states.keys().get(moves.len()) {
            let mut own = builder.moves(thread, state)?;
            own.sort_by_key(|step| step.letter);
            own.shrink_to_fit();
            bytes += size_of_val(&own[..]) + size_of::<[usize; 8]>();
            budget.spend(2 * LOOK_UP * own.len())?;
            budget.hold(builder.states.len(), bytes + builder.states.bytes())?;
            moves.push(own);
        }
        let states = builder.states;
        let components = Components::new(moves.len(), |at| moves[at].iter().map(|own| own.target));
        let mut counts = Vec::with_capacity(components.len());
        for component in 0..components.len() {
            let leads_on = |own: &Move| counts.get(components.of[own.target]) == Some(&true);
            let is_counted = |&state: &usize| {
                !matches!(states.keys()[state].0, Thread::Trailed { .. })
                    || moves[state].iter().any(leads_on)
            };
            counts.push(components.members(component).iter().any(is_counted));
        }
        Ok(Self { context, states, moves, components, counts })
    }

    pub fn initial(&self) -> std::ops::Range<usize> {
        0..self.context.arena.initial.len()
    }

    pub fn thread(&self, state: usize) -> Thread {
        self.states.keys()[state].0
    }

    pub fn context_of(&self, state: usize) -> StateId {
        self.states.keys()[state].1
    }

    pub fn moves(&self, state: usize) -> &[Move] {
        &self.moves[state]
    }

    pub fn moves_on(&self, state: usize, letter: u32) -> &[Move] {
        let moves = self.moves(state);
        let rest = &moves[moves.partition_point(|own| own.letter < letter)..];
        &rest[..rest.iter().take_while(|own| own.letter == letter).count()]
    }

    /// The pairs of moves on one letter that keep each of two states in its component.
    pub fn joint_moves(&self, one: usize, other: usize) -> impl Iterator<Item = [&Move; 2]> {
        let stays =
            |from: usize, own: &Move| self.components.of[own.target] == self.components.of[from];
        self.moves(one).iter().filter(move |own| stays(one, own)).flat_map(move |own| {
            let answers = self.moves_on(other, own.letter).iter();
            answers.filter(move |answer| stays(other, answer)).map(move |answer| [own, answer])
        })
    }
}

fn trailers(program: &Program) -> Result<Vec<Pc>> {
    let mut trailers = Vec::new();
    if !program.routines.iter().any(|routine| routine.backward && routine.has_loop) {
        return Ok(trailers);
    }
    for routine in program.routines.iter().filter(|routine| routine.backward) {
        trailers.push(routine.start);
        for &pc in &routine.order {
            trailers.extend(program.op(pc).reading().map(|(_, next)| next));
            if let Op::Around { routine: inner, .. } = program.op(pc)
                && program.routines[inner].has_loop
                && !program.routines[inner].backward
            {
                return Err(Error::unsupported(
                    "the cost of a look-ahead with a loop, inside a look-behind, is not analysed",
                ));
            }
        }
    }
    trailers.sort_unstable();
    trailers.dedup();
    Ok(trailers)
}

impl Builder<'_> {
    fn moves(&mut self, thread: Thread, state: StateId) -> Result<Vec<Move>> {
        let mut moves = Vec::new();
        let (pc, trailer) = match thread {
            Thread::At(pc) => (pc, None),
            Thread::Trailed { pc, trailer } => (pc, Some(trailer)),
            Thread::Idle => {
                self.add_idling(state, &mut moves);
                return Ok(moves);
            }
        };
        let closure = self.closure(pc, state, false)?;
        if trailer.is_some_and(|trailer| closure.turns.contains(&trailer)) {
            self.add_idling(state, &mut moves);
        }
        let edges = self.context.arena.edges(state);
        for read in closure.reads {
            let Some((set, next)) = self.program.op(read).reading() else { continue };
            self.budget.spend(self.program.symbols.members(set).len())?;
            for &symbol in self.program.symbols.members(set) {
                let first = edges.partition_point(|edge| edge.symbol < symbol);
                for letter in (first..edges.len()).take_while(|&at| edges[at].symbol == symbol) {
                    let after = edges[letter].target;
                    let mut steps = self.trailer_steps(trailer, symbol, after)?;
                    let mut add = |thread, (from, read): (Pc, Pc)| {
                        let target = self.states.id((thread, after)).index();
                        let stretch = Some((from as u32, read as u32));
                        moves.push(Move { letter: letter as u32, symbol, target, stretch });
                    };
                    if trailer.is_none() {
                        add(Thread::At(next), (pc, read));
                    }
                    for (from, read) in steps.drain(..) {
                        add(Thread::Trailed { pc: next, trailer: from }, (from, read));
                    }
                }
            }
        }
        Ok(moves)
    }

    fn add_idling(&mut self, state: StateId, moves: &mut Vec<Move>) {
        for (letter, edge) in self.context.arena.edges(state).iter().enumerate() {
            let target = self.states.id((Thread::Idle, edge.target)).index();
            moves.push(Move { letter: letter as u32, symbol: edge.symbol, target, stretch: None });
        }
    }

    /// The steps of look-behind over `symbol`, from a position in `state`, that arrive at
    /// `trailer`, or anywhere if there is none yet.
    fn trailer_steps(
        &mut self,
        trailer: Option<Pc>,
        symbol: Symbol,
        state: StateId,
    ) -> Result<Vec<(Pc, Pc)>> {
        let mut steps = Vec::new();
        for index in 0..self.trailers.len() {
            let from = self.trailers[index];
            for read in self.closure(from, state, true)?.reads {
                if let Some((set, next)) = self.program.op(read).reading()
                    && self.program.symbols.contains(set, symbol)
                    && trailer.is_none_or(|trailer| trailer == next)
                {
                    steps.push((from, read));
                }
            }
        }
        Ok(steps)
    }

    fn closure(&mut self, start: Pc, state: StateId, backward: bool) -> Result<Closure> {
        let mut closure = Closure::default();
        let (mut reached, mut done) = (vec![start], 0);
        while let Some(&pc) = reached.get(done) {
            done += 1;
            // Two ways grow as any greater number does.
            if self.visits[pc] == 2 {
                continue;
            }
            self.visits[pc] += 1;
            reached.extend(self.context.tried(state, pc, self.program).into_iter().flatten());
            if let Op::Around { routine, .. } = self.program.op(pc) {
                let routine = &self.program.routines[routine];
                if routine.has_loop && routine.backward == backward {
                    reached.push(routine.start);
                } else if routine.has_loop {
                    closure.turns.push(routine.start);
                }
            } else if self.program.op(pc).reading().is_some() {
                closure.reads.push(pc);
            }
        }
        for &pc in &reached {
            self.visits[pc] = 0;
        }
        self.budget.spend(LOOK_UP + 4 * reached.len())?;
        Ok(closure)
    }
}
