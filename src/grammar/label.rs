//! How the label of an edge or a column is spelled, so that it reads back unchanged.

use super::spelling::{EMPTY_WORD_SIGNS, is_empty_word, is_plain, letter_text, opens_class};
use crate::automata::{Alphabet, Letter, Symbol};
use crate::charset::CharSet;
use crate::text::{is_printable, quote, visible};

/// With more ranges than this, a class is shorter than a list.
const MAX_LISTED_RANGES: usize = 6;

/// Spells labels as pictures do, with quotes around whatever a reader would take for another thing.
pub(crate) struct LabelSpeller<'a> {
    pub alphabet: &'a Alphabet,
    /// Whether a symbol needs quotes in the format at hand, besides those that always do.
    pub needs_quotes: &'a dyn Fn(&str) -> bool,
}

impl LabelSpeller<'_> {
    /// The label of one symbol, class or name.
    pub fn letter(&self, letter: &Letter) -> String {
        // An escape is read as one only between quotes.
        let is_bare = |name: &str| {
            is_plain(name) && name.chars().all(is_printable) && !(self.needs_quotes)(name)
        };
        match letter {
            Letter::Named(name) if is_bare(name) => name.clone(),
            Letter::Named(name) => quote(name),
            Letter::Chars(set) => set.as_single().map_or_else(|| class(set), |c| self.single(c)),
        }
    }

    /// One label for parallel edges, such as `a, b, 0-9, ε`.
    pub fn list(&self, symbols: &[Symbol]) -> String {
        let real = symbols.iter().copied().filter(|&symbol| symbol != Symbol::EPSILON);
        let chars = self.alphabet.chars_of(real.clone());
        let is_alone = symbols.len() == 1 && chars.len() == 1;
        let item = |c| if c == '[' && !is_alone { "'['".to_owned() } else { self.single(c) };
        let mut items = Vec::new();
        if chars.ranges().len() > MAX_LISTED_RANGES || chars.contains(char::MAX) {
            items.push(class(&chars));
        } else {
            for (low, high) in chars.ranges() {
                match (low..=high).nth(3) {
                    Some(_) => items.push(format!("{}-{}", item(low), item(high))),
                    None => items.extend((low..=high).map(item)),
                }
            }
        }
        let letters = real.map(|symbol| self.alphabet.letter(symbol));
        items
            .extend(letters.filter(|letter| letter.name().is_some()).map(|name| self.letter(name)));
        if symbols.contains(&Symbol::EPSILON) {
            items.push("ε".to_owned());
        }
        items.join(", ")
    }

    fn single(&self, c: char) -> String {
        let text = visible(c.encode_utf8(&mut [0; 4]));
        let is_escape = text.chars().count() > 1;
        let is_sign = " ,\"“‘…".contains(c) || EMPTY_WORD_SIGNS.contains(&c);
        match c {
            '\'' => quote(&text),
            '\\' => text,
            _ if is_sign || (!is_escape && (self.needs_quotes)(&text)) => format!("'{text}'"),
            _ => text,
        }
    }
}

fn class(set: &CharSet) -> String {
    let text = set.to_string();
    let is_misleading = text.starts_with('[') && (!opens_class(&text) || is_empty_word(&text));
    if is_misleading { letter_text(&Letter::Chars(set.clone())) } else { text }
}
