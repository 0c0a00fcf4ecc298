//! From a syntax tree to the program that a backtracking engine would run for it.
//!
//! The first pass expands the counts, from the root down. The second resolves the engine's rule
//! for a round that matches nothing, by pairing each instruction with the number of enclosing
//! rounds that have read nothing so far.

use rustc_hash::FxHashMap;

use super::program::{Instruction, Op, Outcome, Pc, Program, Routine};
use super::symbols::Symbols;
use crate::automata::{Components, Numbering};
use crate::check::budget::{Budget, LOOK_UP};
use crate::check::tree::{NodeId, Tree};
use crate::error::{Error, Result};
use crate::syntax::{Anchor, Look, LookAround, Node, Syntax};

/// An instruction before empty rounds are resolved.
#[derive(Clone, Copy)]
enum Draft {
    Op(Op),
    BeginRound {
        next: Pc,
    },
    /// `exit` leaves the repeat.
    EndRound {
        next: Pc,
        exit: Pc,
    },
}

/// A node whose first instruction is still to be written at `slot`.
#[derive(Clone, Copy)]
struct Task {
    node: NodeId,
    slot: Pc,
    next: Pc,
    depth: Outcome,
    backward: bool,
}

pub(in crate::check) struct Compiler<'c, 's> {
    tree: &'c Tree<'c>,
    symbols: &'s Symbols,
    budget: &'c Budget,
    /// Counts from this one up are compiled as loops without an end.
    relaxed_from: u32,
    drafts: Vec<(Draft, Outcome, Option<NodeId>)>,
    tasks: Vec<Task>,
    /// The start of each routine, and whether it reads backward.
    routines: Vec<(Pc, bool)>,
    routine_of_node: FxHashMap<NodeId, usize>,
}

impl<'c, 's> Compiler<'c, 's> {
    pub fn new(tree: &'c Tree<'c>, symbols: &'s Symbols, budget: &'c Budget) -> Self {
        Self {
            tree,
            symbols,
            budget,
            relaxed_from: u32::MAX,
            drafts: Vec::new(),
            tasks: Vec::new(),
            routines: Vec::new(),
            routine_of_node: FxHashMap::default(),
        }
    }

    /// Drops the bounds of the repeats that allow `count` rounds or more.
    pub fn relaxing_from(self, count: u32) -> Self {
        Self { relaxed_from: count, ..self }
    }

    /// The program that matches a whole word, or else searches from each position in turn.
    pub fn compile(mut self, whole: bool) -> Result<Program<'s>> {
        let mut end = self.add(Op::Accept)?;
        if whole {
            end = self.add(Op::Anchor { look: Look(Anchor::End), next: end })?;
        }
        self.add_routine(self.tree.root(), end, false)?;
        let mut start = self.routines[0].0;
        if !whole {
            let skip = self.add(Op::Fail)?;
            start = self.add(Op::Split { first: start, second: skip })?;
            self.drafts[skip].0 = Draft::Op(Op::Read { set: Symbols::ANY, next: start });
        }
        while let Some(task) = self.tasks.pop() {
            self.expand(task)?;
        }
        self.resolve_empty_rounds(start)
    }

    fn add(&mut self, op: Op) -> Result<Pc> {
        self.drafts.push((Draft::Op(op), 1, None));
        self.budget.hold(self.drafts.len(), 3 * size_of_val(&self.drafts[..]))?;
        Ok(self.drafts.len() - 1)
    }

    /// A slot to be written later.
    fn reserve(&mut self) -> Result<Pc> {
        self.add(Op::Fail)
    }

    fn write(&mut self, slot: Pc, draft: Draft, task: Task) {
        self.drafts[slot] = (draft, task.depth, Some(task.node));
    }

    fn add_routine(&mut self, node: NodeId, next: Pc, backward: bool) -> Result<usize> {
        let slot = self.reserve()?;
        self.tasks.push(Task { node, slot, next, depth: 1, backward });
        self.routines.push((slot, backward));
        Ok(self.routines.len() - 1)
    }

    fn expand(&mut self, mut task: Task) -> Result<()> {
        if self.tree.origins[task.node].atomic {
            let inside = self.reserve()?;
            self.write(task.slot, Draft::Op(Op::Jump { next: inside }), task);
            let too_deep = || Error::limit("atomic groups are nested too deeply to be analysed");
            task.depth = task.depth.checked_add(1).ok_or_else(too_deep)?;
            task.slot = inside;
        }
        let Task { node, slot, next, .. } = task;
        let op = match self.tree.nodes[node] {
            Node::Char(_) | Node::Class(_) => Op::Read { set: self.symbols.set_of(node), next },
            Node::EmptyWord => Op::Jump { next },
            Node::EmptyLanguage => Op::Fail,
            Node::Look(look) => Op::Anchor { look, next },
            Node::LookAround(LookAround { behind, negated }) => {
                Op::Around { routine: self.routine_of(node, behind)?, negated, next }
            }
            Node::Union => {
                let (first, second) = (self.reserve()?, self.reserve()?);
                self.tasks.push(Task { node: self.tree.left(node), slot: first, ..task });
                self.tasks.push(Task { node: self.tree.right(node), slot: second, ..task });
                Op::Split { first, second }
            }
            Node::Concat => return self.expand_concat(task),
            Node::Star => return self.expand_repeat(task, 0, None),
            Node::Plus => return self.expand_repeat(task, 1, None),
            Node::Optional => return self.expand_repeat(task, 0, Some(1)),
            Node::Repeat { min, max } => return self.expand_repeat(task, min, max),
        };
        self.write(slot, Draft::Op(op), task);
        Ok(())
    }

    /// The copies that a count makes of a look-around share one routine.
    fn routine_of(&mut self, node: NodeId, backward: bool) -> Result<usize> {
        if let Some(&routine) = self.routine_of_node.get(&node) {
            return Ok(routine);
        }
        let end = self.add(Op::Accept)?;
        let routine = self.add_routine(self.tree.right(node), end, backward)?;
        self.routine_of_node.insert(node, routine);
        Ok(routine)
    }

    fn expand_concat(&mut self, task: Task) -> Result<()> {
        let (left, right) = (self.tree.left(task.node), self.tree.right(task.node));
        let (first, second) = if task.backward { (right, left) } else { (left, right) };
        let middle = self.reserve()?;
        self.tasks.push(Task { node: first, next: middle, ..task });
        self.tasks.push(Task { node: second, slot: middle, ..task });
        Ok(())
    }

    fn expand_repeat(&mut self, task: Task, mut min: u32, mut max: Option<u32>) -> Result<()> {
        let body = self.tree.right(task.node);
        let nullable = self.tree.nullable[body];
        // PCRE writes a bounded repeat out, and so takes no notice of empty rounds in it.
        let is_checked = nullable && (max.is_none() || self.tree.regex.syntax() != Syntax::Pcre);
        let mut is_doubled = false;
        if max.unwrap_or(min) >= self.relaxed_from {
            // Each round that may be empty is a choice, which a loop alone would not show.
            is_doubled = nullable && (min > 1 || !is_checked);
            (min, max) = (min.min(1), None);
        }
        let loops_back_to_last_copy = max.is_none() && min > 0 && !nullable;

        let (mut slot, mut last_copy) = (task.slot, task.slot);
        for _ in 0..min {
            let next = self.reserve()?;
            self.tasks.push(Task { node: body, slot, next, ..task });
            (last_copy, slot) = (slot, next);
        }
        if loops_back_to_last_copy {
            self.write_choice(slot, last_copy, task);
        } else if let Some(max) = max {
            for _ in min..max {
                let next = self.reserve()?;
                let round = self.add_round(next, is_checked, task)?;
                self.write_choice(slot, round, task);
                slot = next;
            }
            self.write(slot, Draft::Op(Op::Jump { next: task.next }), task);
        } else {
            let mut round = self.add_round(slot, nullable, task)?;
            if is_doubled {
                let twice = self.reserve()?;
                self.write(twice, Draft::Op(Op::Split { first: round, second: round }), task);
                round = twice;
            }
            self.write_choice(slot, round, task);
        }
        Ok(())
    }

    /// The choice between one more round and leaving the repeat.
    fn write_choice(&mut self, slot: Pc, round: Pc, task: Task) {
        let is_lazy = self.tree.origins[task.node].lazy;
        let (first, second) = if is_lazy { (task.next, round) } else { (round, task.next) };
        self.write(slot, Draft::Op(Op::Split { first, second }), task);
    }

    /// The start of one optional round, which goes on to `next`.
    fn add_round(&mut self, next: Pc, is_checked: bool, task: Task) -> Result<Pc> {
        let (node, slot) = (self.tree.right(task.node), self.reserve()?);
        if !is_checked {
            self.tasks.push(Task { node, slot, next, ..task });
            return Ok(slot);
        }
        let (begin, end) = (self.reserve()?, self.reserve()?);
        self.write(begin, Draft::BeginRound { next: slot }, task);
        self.tasks.push(Task { node, slot, next: end, ..task });
        self.write(end, Draft::EndRound { next, exit: task.next }, task);
        Ok(begin)
    }

    fn resolve_empty_rounds(self, start: Pc) -> Result<Program<'s>> {
        // In JavaScript an empty round fails. In Perl's family it counts, and ends the repeat.
        let empty_round_exits =
            matches!(self.tree.regex.syntax(), Syntax::Python | Syntax::Pcre | Syntax::Java);
        let mut places: Numbering<(Pc, u32)> = Numbering::new();
        let starts: Vec<(Pc, bool)> = (self.routines.iter())
            .map(|&(start, backward)| (places.id((start, 0)).index(), backward))
            .collect();
        let start = places.id((start, 0)).index();
        let mut instructions = Vec::new();
        while let Some(&(pc, empty)) = places.keys().get(instructions.len()) {
            let mut at = |pc, empty| places.id((pc, empty)).index();
            let (draft, depth, node) = self.drafts[pc];
            let op = match draft {
                Draft::BeginRound { next } => Op::Jump { next: at(next, empty + 1) },
                Draft::EndRound { next, .. } if empty == 0 => Op::Jump { next: at(next, 0) },
                Draft::EndRound { exit, .. } if empty_round_exits => {
                    Op::Jump { next: at(exit, empty - 1) }
                }
                Draft::EndRound { .. } => Op::Fail,
                Draft::Op(Op::Read { set, next }) => Op::Read { set, next: at(next, 0) },
                Draft::Op(Op::Split { first, second }) => {
                    Op::Split { first: at(first, empty), second: at(second, empty) }
                }
                Draft::Op(Op::Jump { next }) => Op::Jump { next: at(next, empty) },
                Draft::Op(Op::Anchor { look, next }) => Op::Anchor { look, next: at(next, empty) },
                Draft::Op(Op::Around { routine, negated, next }) => {
                    Op::Around { routine, negated, next: at(next, empty) }
                }
                Draft::Op(end @ (Op::Accept | Op::Fail)) => end,
            };
            instructions.push(Instruction { op, depth, node });
            self.budget.spend(2 * LOOK_UP)?;
            self.budget.hold(places.len(), 3 * size_of_val(&instructions[..]))?;
        }
        let routines = describe_routines(&instructions, &starts);
        Ok(Program { symbols: self.symbols, instructions, routines, start })
    }
}

fn describe_routines(instructions: &[Instruction], starts: &[(Pc, bool)]) -> Vec<Routine> {
    let mut routine_of = vec![None; instructions.len()];
    let mut routines = Vec::new();
    for &(start, backward) in starts {
        let mut pending = vec![start];
        while let Some(pc) = pending.pop() {
            if routine_of[pc].replace(routines.len()).is_none() {
                pending.extend(instructions[pc].op.targets());
            }
        }
        routines.push(Routine { start, backward, has_loop: false, order: Vec::new() });
    }
    let cycles = Components::new(instructions.len(), |pc| instructions[pc].op.targets());
    let silent = Components::new(instructions.len(), |pc| instructions[pc].op.silent_targets());
    for component in 0..silent.len() {
        let pc = silent.members(component)[0];
        if let Some(routine) = routine_of[pc] {
            routines[routine].order.push(pc);
        }
    }
    for index in (0..routines.len()).rev() {
        let is_looping = |&pc: &Pc| match instructions[pc].op {
            Op::Around { routine, .. } if routines[routine].has_loop => true,
            _ => cycles.is_cyclic[cycles.of[pc]],
        };
        routines[index].has_loop = routines[index].order.iter().any(is_looping);
    }
    routines
}
