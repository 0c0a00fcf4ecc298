//! JFLAP's finite automata, in the schema of versions 4 to 7 and in that of version 8.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::label::{Reading, interpret};
use super::xml::{Element, child, child_text, children, tag};
use crate::automata::{Automaton, AutomatonBuilder, Letter, StateId, Symbol};
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::formats::source::{Source, first_line, shown};

type Point = (f64, f64);

struct Reader<'s, 't> {
    source: &'s mut Source<'t>,
    builder: AutomatonBuilder<'s>,
    options: &'s ReadOptions,
    /// Whether regyard wrote the file, so that a label of one character is just that.
    is_own: bool,
    by_id: FxHashMap<Cow<'s, str>, StateId>,
    positions: Vec<Option<Point>>,
    /// The states inside words. Words from one state share them as far as they agree.
    inner_states: FxHashMap<(StateId, Symbol), StateId>,
    /// How many new names have been made from each name.
    suffixes: FxHashMap<String, usize>,
    has_initial: bool,
}

pub(super) fn read_classic<'s>(
    source: &'s mut Source,
    root: Element<'s>,
    options: &'s ReadOptions,
) -> Result<Automaton> {
    if let Some(second) = children(root, "automaton").nth(1) {
        return Err(source.many_definitions(tag(source, second), "a second <automaton> begins"));
    }
    let parent = child(root, "automaton").unwrap_or(root);
    let mut reader = Reader::new(source, options);
    for element in parent.children().filter(Element::is_element) {
        match element.tag_name().name() {
            "state" => {
                let (id, name) = (element.attribute("id").unwrap_or(""), element.attribute("name"));
                let state = reader.add_state(element, id.trim().into(), name.unwrap_or(""))?;
                reader.positions[state.index()] = point(element);
                if child(element, "initial").is_some() {
                    reader.mark_initial(element, state);
                }
                if child(element, "final").is_some() {
                    reader.builder.mark_accepting(state);
                }
            }
            "transition" | "note" | "type" => {}
            other => {
                let doubt = format!("the element {} is unknown, and left out", shown(other));
                reader.source.warn(tag(reader.source, element), doubt, None);
            }
        }
    }
    for transition in children(parent, "transition") {
        let (from, to) = (reader.state(transition, "from")?, reader.state(transition, "to")?);
        let place = child(transition, "read").unwrap_or(transition);
        reader.add_edges(place, from, &child_text(transition, "read"), to)?;
    }
    reader.finish(parent)
}

pub(super) fn read_version_8<'s>(
    source: &'s mut Source,
    machine: Element<'s>,
    options: &'s ReadOptions,
) -> Result<Automaton> {
    let members = |kind: &'static str, name| {
        let parts =
            children(machine, "structure").filter(move |p| p.attribute("type") == Some(kind));
        parts.flat_map(move |part| children(part, name))
    };
    let mut reader = Reader::new(source, options);
    for state in members("state_set", "state") {
        reader.add_state(state, child_text(state, "id"), &child_text(state, "name"))?;
    }
    for state in members("start_state", "state") {
        reader.mark_initial(state, reader.state(state, "id")?);
    }
    for state in members("final_states", "state") {
        reader.builder.mark_accepting(reader.state(state, "id")?);
    }
    let maps = machine.next_siblings().filter(|node| node.has_tag_name("state_point_map"));
    for entry in maps.flat_map(|map| children(map, "state_point")) {
        if let Some(state) = reader.by_id.get(child_text(entry, "state").trim()) {
            reader.positions[state.index()] = child(entry, "point").and_then(point);
        }
    }
    // JFLAP 8 fills the alphabet from the labels, with the dots of `0..9` in it.
    if !options.split_labels {
        let symbols = members("input_alph", "symbol").filter_map(|symbol| symbol.text());
        for symbol in symbols.filter(|symbol| symbol.chars().count() == 1) {
            reader.builder.token(symbol);
        }
    }
    for transition in members("transition_set", "fsa_trans") {
        let end = |name| reader.state(child(transition, name).unwrap_or(transition), "id");
        let (from, to) = (end("from")?, end("to")?);
        let place = child(transition, "input").unwrap_or(transition);
        reader.add_edges(place, from, &child_text(transition, "input"), to)?;
    }
    reader.finish(machine)
}

fn point(element: Element) -> Option<Point> {
    let coordinate =
        |name| child_text(element, name).trim().parse().ok().filter(|x: &f64| x.abs() < 1e9);
    coordinate("x").zip(coordinate("y"))
}

impl<'s, 't> Reader<'s, 't> {
    fn new(source: &'s mut Source<'t>, options: &'s ReadOptions) -> Self {
        Self {
            is_own: first_line(source.body.trim_start()).contains(super::write::SIGNATURE),
            source,
            builder: AutomatonBuilder::new(&options.limits),
            options,
            by_id: FxHashMap::default(),
            positions: Vec::new(),
            inner_states: FxHashMap::default(),
            suffixes: FxHashMap::default(),
            has_initial: false,
        }
    }

    fn error(&self, element: Element, message: String) -> Error {
        self.source.error(tag(self.source, element), message)
    }

    /// A new state called `name` or, since JFLAP lets names repeat, `name_2`, `name_3`...
    fn fresh_state(&mut self, name: &str, position: Option<Point>) -> Result<StateId> {
        let mut unique = Cow::Borrowed(name);
        while self.builder.find_state(&unique).is_some() {
            let suffix = self.suffixes.entry(name.to_owned()).or_insert(1);
            *suffix += 1;
            unique = format!("{name}_{suffix}").into();
        }
        self.positions.push(position);
        self.builder.state(&unique)
    }

    fn add_state(&mut self, element: Element, id: Cow<'s, str>, name: &str) -> Result<StateId> {
        if id.is_empty() {
            return Err(self.error(element, "this state has no id".to_owned()));
        }
        if self.by_id.contains_key(&id) {
            return Err(self.error(element, format!("two states have the id {}", shown(&id))));
        }
        let name = if name.is_empty() { &format!("q{id}") } else { name };
        let state = self.fresh_state(name, None)?;
        self.by_id.insert(id, state);
        Ok(state)
    }

    /// The state whose id is in the child `name` of `element`.
    fn state(&self, element: Element, name: &'static str) -> Result<StateId> {
        let id = child_text(element, name);
        self.by_id.get(id.trim()).copied().ok_or_else(|| match child(element, name) {
            Some(place) => self.error(place, format!("no state has the id {}", shown(&id))),
            None => self.error(element, format!("<{name}> is missing here")),
        })
    }

    fn mark_initial(&mut self, element: Element, state: StateId) {
        if std::mem::replace(&mut self.has_initial, true) {
            let doubt =
                "JFLAP allows one initial state, but all that are marked are read as initial";
            self.source.warn(tag(self.source, element), doubt, None);
        }
        self.builder.mark_initial(state);
    }

    fn add_edges(&mut self, place: Element, from: StateId, label: &str, to: StateId) -> Result<()> {
        if self.options.epsilon() == Some(label) {
            return self.add_word(from, "", to);
        }
        if self.is_own && label.chars().count() == 1 {
            return self.add_word(from, label, to);
        }
        let (readings, doubt) = interpret(label, self.options.split_labels);
        if let Some(doubt) = doubt {
            self.source.doubt(tag(self.source, place), doubt);
        }
        for reading in readings {
            match reading {
                Reading::Word(word) => self.add_word(from, word, to)?,
                Reading::Class(class) => {
                    let label = self.builder.label(Letter::Chars(class));
                    self.builder.edge(from, label, to)?;
                }
            }
        }
        Ok(())
    }

    /// A path that spells `word`, with its inner states on an arch from `from` to `to`.
    fn add_word(&mut self, from: StateId, word: &str, to: StateId) -> Result<()> {
        let mut labels: Vec<_> =
            word.split_inclusive(|_| true).map(|c| self.builder.token(c)).collect();
        let last = labels.pop().unwrap_or(Symbol::EPSILON);
        let ends = self.positions[from.index()].zip(self.positions[to.index()]);
        let mut state = from;
        for (step, &label) in labels.iter().enumerate() {
            if let Some(&shared) = self.inner_states.get(&(state, label)) {
                state = shared;
                continue;
            }
            let share = (step + 1) as f64 / (labels.len() + 1) as f64;
            let position = ends.map(|(start, end)| on_arch(start, end, share));
            let next = self.fresh_state(&format!("x{}", self.inner_states.len() + 1), position)?;
            self.inner_states.insert((state, label), next);
            self.builder.edge(std::mem::replace(&mut state, next), label, next)?;
        }
        self.builder.edge(state, last, to)
    }

    fn finish(self, machine: Element) -> Result<Automaton> {
        if !self.has_initial {
            return Err(Error::invalid("the automaton has no initial state")
                .at_line(self.source.line_of(tag(self.source, machine)))
                .with_hint("in JFLAP, right-click a state and tick Initial"));
        }
        Ok(Automaton {
            positions: self.positions.into_iter().collect(),
            inner_states: self.inner_states.len(),
            ..self.builder.finish("q")?
        })
    }
}

/// The point `share` of the way from `start` to `end`, lifted off the straight line.
fn on_arch(start: Point, end: Point, share: f64) -> Point {
    const HEIGHT: f64 = 70.0;
    let along = |from: f64, to: f64| from + (to - from) * share;
    let sway = if start == end { (share - 0.5) * 4.0 * HEIGHT } else { 0.0 };
    ((along(start.0, end.0) + sway).round(), (along(start.1, end.1) + HEIGHT).round())
}
