//! The cells of a table to be written: a column for each symbol or, where that is too wide, a row
//! for each edge. Names and labels get quotes where a reader would take them for something else.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use unicode_width::UnicodeWidthStr;

use super::headings::{GOES_TO, Heading, READS, STATE, SUBSET};
use super::marks;
use crate::automata::{Automaton, Letter, StateId, Symbol};
use crate::charset::CharSet;
use crate::formats::Format;
use crate::formats::labels::{is_reserved, may_be_empty_word};
use crate::formats::markup::latex;
use crate::formats::roles::Role;
use crate::formats::signs::{find_arrow, is_no_target};
use crate::grammar::label::LabelSpeller;
use crate::grammar::spelling::is_plain;
use crate::text::{Grid, is_printable, quote};

const WIDTH: usize = 80;

/// The names of this many states decide how wide a column is taken to be.
const NAMES_MEASURED: usize = 10_000;

const NO_EDGE: &str = "-";

/// Stands for a comma inside a name or a class, where a cell must not be wrapped. No cell holds
/// it otherwise, as it is not printable.
const TIGHT_COMMA: &str = "\u{F8FF}";
const TIGHT_SPACE: &str = "\u{A0}";

pub(super) struct Layout<'a> {
    automaton: &'a Automaton,
    format: Format,
    /// A symbol of each column, with the column's label. `None` if each edge has a row.
    columns: Option<Vec<(Symbol, String)>>,
    /// Whether some cell holds several states, so that a name must not look like a set.
    has_sets: bool,
    /// The letters and digits that head a column by themselves, without quotes.
    bare_headings: Vec<String>,
    /// The labels of edges so far, since a large class is slow to spell.
    labels: FxHashMap<Vec<Symbol>, String>,
}

impl<'a> Layout<'a> {
    pub fn new(automaton: &'a Automaton, format: Format) -> Self {
        let arena = &automaton.arena;
        let has_choice =
            |state| arena.edges(state).windows(2).any(|pair| pair[0].symbol == pair[1].symbol);
        let has_sets = arena.states().any(has_choice);
        let mut layout = Self {
            automaton,
            format,
            columns: None,
            has_sets,
            bare_headings: Vec::new(),
            labels: FxHashMap::default(),
        };
        let groups = column_groups(automaton);
        layout.bare_headings = layout.bare_among(&groups);
        layout.columns = layout.symbol_columns(groups);
        if layout.columns.is_none() {
            layout.bare_headings.clear();
        }
        layout
    }

    /// The text of `grid`, with its cells wrapped to fit a terminal.
    pub fn wrapped(mut grid: Grid) -> String {
        grid.wrap_to(WIDTH);
        grid.to_string().replace(TIGHT_COMMA, ",")
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.automaton.state_count()).map(StateId::new)
    }

    pub fn row_count(&self) -> usize {
        let edge_rows = |state| self.automaton.edges_by_target(state).len().max(1);
        match self.columns {
            Some(_) => self.automaton.state_count(),
            None => self.states().map(edge_rows).sum(),
        }
    }

    pub fn header(&self) -> Vec<String> {
        let indent = if self.is_text() { "   " } else { "" };
        let mut header = vec![self.tight(format!("{indent}{STATE}"))];
        header.extend(self.automaton.subsets.is_some().then(|| SUBSET.to_owned()));
        match &self.columns {
            Some(columns) => {
                header.extend(columns.iter().map(|(_, text)| self.tight(text.clone())))
            }
            None => header.extend([READS, GOES_TO].map(str::to_owned)),
        }
        header
    }

    /// The rows of `state`. Only the first names it.
    pub fn rows(&mut self, state: StateId) -> Vec<Vec<String>> {
        let tails = match &self.columns {
            Some(columns) => vec![columns.iter().map(|&(on, _)| self.targets(state, on)).collect()],
            None => self.edge_rows(state),
        };
        let mut lead = vec![self.state_cell(state)];
        lead.extend(
            self.automaton.subsets.as_ref().map(|subsets| self.subset(&subsets[state.index()])),
        );
        let mut rows = Vec::new();
        for tail in tails {
            rows.push([lead.clone(), tail].concat());
            lead.fill(String::new());
        }
        rows
    }

    fn is_text(&self) -> bool {
        self.format == Format::Table
    }

    /// `text`, kept on one line when the table is wrapped.
    fn tight(&self, text: String) -> String {
        if self.is_text() && text.contains([',', ' ']) {
            return text.replace(',', TIGHT_COMMA).replace(' ', TIGHT_SPACE);
        }
        text
    }

    fn subset(&self, text: &str) -> String {
        let is_formula = self.format == Format::Csv && text.starts_with(['=', '+', '-', '@']);
        if is_formula { quote(text) } else { text.to_owned() }
    }

    fn needs_quotes(&self, symbol: &str) -> bool {
        if self.is_text() {
            return symbol == SUBSET;
        }
        let letters = self.automaton.alphabet.letters();
        let is_among_characters = letters.first().is_some_and(|first| first.chars().is_some());
        let is_sign = !symbol.starts_with(char::is_alphanumeric);
        (is_sign && (self.format == Format::Csv || "*-:=→>".contains(symbol)))
            || Heading::of(symbol) != Heading::Label(symbol)
            || (is_among_characters && symbol.chars().count() > 1)
            || is_reserved(symbol)
            || may_be_empty_word(symbol, &self.bare_headings)
            || (self.format == Format::Latex && !symbol.chars().all(latex::can_set))
    }

    fn spell(&self, spell: impl FnOnce(&LabelSpeller) -> String) -> String {
        let needs_quotes = &|symbol: &str| self.needs_quotes(symbol);
        spell(&LabelSpeller { alphabet: &self.automaton.alphabet, needs_quotes })
    }

    /// The headings that are bare even beside no other, so `e` is never one of them.
    fn bare_among(&self, groups: &[Vec<Symbol>]) -> Vec<String> {
        let mut bare = Vec::new();
        for group in groups {
            let [only] = group[..] else { continue };
            let single = self.automaton.alphabet.letter(only).chars().and_then(CharSet::as_single);
            let text = single.filter(char::is_ascii_alphanumeric).map(String::from);
            bare.extend(text.filter(|text| !self.needs_quotes(text)));
        }
        bare
    }

    /// The columns, if they fit side by side.
    fn symbol_columns(&self, groups: Vec<Vec<Symbol>>) -> Option<Vec<(Symbol, String)>> {
        let (arena, alphabet) = (&self.automaton.arena, &self.automaton.alphabet);
        let measured = arena.states().take(NAMES_MEASURED).chain(arena.states().next_back());
        let name_width = measured.map(|state| self.name(state).width()).max().unwrap_or(0);
        let mut width = "→* ".width() + name_width.max(STATE.len());
        let mut columns = Vec::new();
        for group in groups {
            let letter = match group[..] {
                [only] => alphabet.letter(only).clone(),
                _ => Letter::Chars(alphabet.chars_of(group.iter().copied())),
            };
            let label = self.spell(|speller| speller.letter(&letter));
            width += 2 + label.width().max(name_width);
            if width > WIDTH {
                return None;
            }
            columns.push((group[0], label));
        }
        if arena.has_epsilon() {
            width += 2 + name_width.max(1);
            columns.push((Symbol::EPSILON, "ε".to_owned()));
        }
        // Without a column, only regyard's own aligned layout would show that this is a table.
        let is_recognizable = self.is_text() || !columns.is_empty();
        (width <= WIDTH && is_recognizable).then_some(columns)
    }

    fn name(&self, state: StateId) -> String {
        let name = self.automaton.name(state);
        let is_shown = |c| is_printable(c) && (self.format != Format::Latex || latex::can_set(c));
        let is_bare = if !name.chars().all(is_shown) {
            false
        } else if is_plain(&name) {
            let is_word = !self.is_text() && name.len() > 1 && !name.contains(char::is_numeric);
            let is_keyword = is_word
                && (Heading::of(&name) != Heading::Label(&name) || Role::of(&name).is_some());
            !is_no_target(&name) && !is_keyword
        } else {
            !self.has_sets && self.can_stand_bare(&name)
        };
        self.tight(if is_bare { name } else { quote(&name) })
    }

    /// Whether a name that holds signs cannot be taken for marks, quotes or the end of its cell.
    fn can_stand_bare(&self, name: &str) -> bool {
        let starts_well = name.starts_with(|c: char| c.is_alphanumeric() || "{[(∅".contains(c));
        let is_spaced_oddly = name.ends_with(' ') || name.contains("  ");
        let has_marks = !self.is_text() && marks::split(name).name != name;
        let is_formula = !self.is_text()
            && (name.contains(['\\', '$', '"', '\'', ':', '=', '>']) || find_arrow(name).is_some());
        starts_well && !is_spaced_oddly && !has_marks && !is_formula
    }

    fn state_cell(&self, state: StateId) -> String {
        let arena = &self.automaton.arena;
        let blank = if self.is_text() { " " } else { "" };
        let initial = if arena.is_initial(state) { "→" } else { blank };
        let accepting = if arena.is_accepting(state) { "*" } else { blank };
        let marks = format!("{initial}{accepting}");
        let gap = if marks.is_empty() { "" } else { " " };
        self.tight(marks + gap) + &self.name(state)
    }

    fn targets(&self, state: StateId, symbol: Symbol) -> String {
        match self.automaton.arena.edges_on(state, symbol) {
            [] => NO_EDGE.to_owned(),
            [only] => self.name(only.target),
            edges => {
                let names: Vec<_> = edges.iter().map(|edge| self.name(edge.target)).collect();
                format!("{{{}}}", names.join(","))
            }
        }
    }

    /// A label and a target for each state that `state` leads to.
    fn edge_rows(&mut self, state: StateId) -> Vec<Vec<String>> {
        let mut edges = self.automaton.edges_by_target(state);
        if edges.is_empty() {
            return vec![vec![NO_EDGE.to_owned(); 2]];
        }
        edges.sort_by_key(|(_, symbols)| symbols[0]);
        let mut rows = Vec::new();
        for (target, symbols) in edges {
            if !self.labels.contains_key(&symbols) {
                let list = self.spell(|speller| speller.list(&symbols));
                self.labels.insert(symbols.clone(), self.breakable_between_items(list));
            }
            rows.push(vec![self.labels[&symbols].clone(), self.name(target)]);
        }
        rows
    }

    /// A list that is wrapped only after a comma and a space, where a reader puts the space back.
    fn breakable_between_items(&self, list: String) -> String {
        self.tight(list).replace(&[TIGHT_COMMA, TIGHT_SPACE].concat(), ", ")
    }
}

/// The symbols of each column. A class takes in the characters that behave as it does, which are
/// left over from cutting classes apart. Letters that were written one by one keep their columns.
fn column_groups(automaton: &Automaton) -> Vec<Vec<Symbol>> {
    let (arena, alphabet) = (&automaton.arena, &automaton.alphabet);
    let is_class = |symbol: &Symbol| alphabet.letter(*symbol).size() > 1;
    let mut groups: Vec<_> = alphabet.symbols().map(|symbol| vec![symbol]).collect();
    if !alphabet.symbols().any(|symbol| is_class(&symbol)) {
        return groups;
    }
    let mut hashers = vec![FxHasher::default(); alphabet.len()];
    for (from, symbol, to) in arena.transitions() {
        if let Some(hasher) = hashers.get_mut(symbol.index()) {
            (from.0, to.0).hash(hasher);
        }
    }
    let targets = |state, symbol| arena.edges_on(state, symbol).iter().map(|edge| edge.target);
    let mut first_class = FxHashMap::default();
    for class in alphabet.symbols().filter(is_class) {
        first_class.entry(hashers[class.index()].finish()).or_insert(class);
    }
    for symbol in alphabet.symbols().filter(|&symbol| alphabet.letter(symbol).chars().is_some()) {
        let Some(&class) = first_class.get(&hashers[symbol.index()].finish()) else { continue };
        let is_alike = |state| targets(state, symbol).eq(targets(state, class));
        if class != symbol && arena.states().all(is_alike) {
            groups[symbol.index()].clear();
            groups[class.index()].push(symbol);
        }
    }
    groups.retain(|group| !group.is_empty());
    groups.sort_by_key(|group| group.iter().min().copied());
    groups
}
