//! What a picture shows, before it has any geometry: named nodes and labelled edges.

use std::sync::Arc;

use super::arrangement::Layout;
use crate::automata::Automaton;
use crate::error::{Error, Result};
use crate::limits::{Limits, too_large_to_show};
use crate::syntax::{self, Regex};
use crate::text::{clip, grouped};

/// Longer names and labels end in an ellipsis.
const MAX_TEXT: usize = 120;
/// A picture may have this many arrows for each state that the limit allows.
const ARROWS_PER_STATE: usize = 4;
/// A longer list of subsets would dwarf its picture.
const MAX_LEGEND: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Automaton,
    Tree,
}

pub(super) struct Diagram {
    pub kind: Kind,
    pub nodes: Vec<Node>,
    /// At most one from any node to any other, ordered by source and then by target.
    pub edges: Vec<Edge>,
    /// Lines of text under the picture.
    pub legend: Vec<String>,
    #[cfg_attr(not(feature = "layout"), expect(dead_code))]
    pub positions: Option<Arc<[(f64, f64)]>>,
    #[cfg_attr(not(feature = "layout"), expect(dead_code))]
    pub layout: Layout,
}

pub(super) struct Node {
    pub name: String,
    pub initial: bool,
    pub accepting: bool,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    /// Empty in a tree.
    pub label: String,
    /// The numbers of the symbols that the label lists.
    #[cfg_attr(not(feature = "layout"), expect(dead_code))]
    pub symbols: Vec<usize>,
}

impl Diagram {
    pub fn of_automaton(automaton: &Automaton, limits: &Limits) -> Result<Self> {
        limits.check_drawn("the automaton", automaton.state_count())?;
        let arena = &automaton.arena;
        let max_arrows = limits.max_drawn().saturating_mul(ARROWS_PER_STATE);
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for state in arena.states() {
            let name = clip(&automaton.shown_name(state), MAX_TEXT);
            nodes.push(Node {
                name,
                initial: arena.is_initial(state),
                accepting: arena.is_accepting(state),
            });
            for (target, symbols) in automaton.edges_by_target(state) {
                if edges.len() == max_arrows {
                    return Err(too_tangled(&format!(
                        "it has more than {} arrows",
                        grouped(max_arrows)
                    )));
                }
                let label = clip(&automaton.alphabet.merged_label(&symbols), MAX_TEXT);
                let symbols = symbols.iter().map(|symbol| symbol.index()).collect();
                edges.push(Edge { from: state.index(), to: target.index(), label, symbols });
            }
        }
        let subsets = automaton.subsets.as_deref().filter(|subsets| subsets.len() <= MAX_LEGEND);
        let legend = nodes.iter().zip(subsets.unwrap_or_default());
        let legend = legend
            .map(|(node, subset)| clip(&format!("{} = {subset}", node.name), MAX_TEXT))
            .collect();
        Ok(Self {
            kind: Kind::Automaton,
            nodes,
            edges,
            legend,
            positions: automaton.positions.clone(),
            layout: Layout::Auto,
        })
    }

    pub fn of_tree(regex: &Regex, limits: &Limits) -> Result<Self> {
        regex.check_drawable(limits)?;
        let nodes = regex.nodes.iter().map(|&node| {
            // A full stop alone in a circle is easily missed.
            let name =
                if node == syntax::Node::Concat { "•".to_owned() } else { regex.node_text(node) };
            Node { name: clip(&name, MAX_TEXT), initial: false, accepting: false }
        });
        let edges = regex.operands().into_iter().enumerate().flat_map(|(from, operands)| {
            operands.into_iter().map(move |to| Edge {
                from,
                to,
                label: String::new(),
                symbols: Vec::new(),
            })
        });
        Ok(Self {
            kind: Kind::Tree,
            nodes: nodes.collect(),
            edges: edges.collect(),
            legend: Vec::new(),
            positions: None,
            layout: Layout::Auto,
        })
    }

    pub fn initial(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.nodes.len()).filter(|&index| self.nodes[index].initial)
    }

    /// Writes each character that a format cannot show as its escape, such as `\x{4E2D}`.
    #[cfg(feature = "layout")]
    pub fn escape_unless(&mut self, mut can_show: impl FnMut(char) -> bool) {
        let names = self.nodes.iter_mut().map(|node| &mut node.name);
        let labels = self.edges.iter_mut().map(|edge| &mut edge.label);
        for text in names.chain(labels).chain(&mut self.legend) {
            *text = clip(&crate::text::escaped_unless(text, &mut can_show), MAX_TEXT);
        }
    }
}

#[cfg(feature = "layout")]
impl Edge {
    pub fn is_epsilon(&self) -> bool {
        self.label == "ε"
    }
}

pub(super) fn too_tangled(reason: &str) -> Error {
    too_large_to_show(format!("the automaton is too tangled to draw: {reason}"))
}
