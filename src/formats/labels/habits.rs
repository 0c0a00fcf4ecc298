//! The signs that some people type for the empty word, though others mean a symbol by them.

use crate::automata::Automaton;
use crate::error::Error;
use crate::formats::ReadOptions;
use crate::formats::roles::is_among;
use crate::formats::source::{Source, shown};
use crate::remedy::{Remedy, Setting};

/// Among letters and digits, these are the empty word more often than not.
const LIKELY: &str = "& $ Λ ∈ є € Є Ɛ Ε ℇ null none nil lamda";

/// These are symbols as often as not.
const POSSIBLE: &str = "# _ ~ ^";

/// These are the empty word only where the alphabet lacks them.
const RARE: &str = "- ! @";

/// How likely a symbol is to stand for the empty word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Chance {
    Unlikely,
    Possible,
    Likely,
}

/// The symbols that most exercises make do with.
const EXERCISE: &str = "0 1 2 a b c";

/// Whether anybody types `token` for the empty word.
pub(in crate::formats) fn is_habit(token: &str) -> bool {
    [LIKELY, POSSIBLE, RARE].iter().any(|signs| is_among(token, signs))
        || matches!(token, "e" | "E")
}

/// The chance that `token` is the empty word, in a file whose other symbols are `others`.
pub(in crate::formats) fn chance<'o>(token: &str, others: impl Iterator<Item = &'o str>) -> Chance {
    if !is_habit(token) || is_among(token, RARE) {
        return Chance::Unlikely;
    }
    let others: Vec<_> = others.filter(|&other| other != token).collect();
    if matches!(token, "e" | "E") {
        // Only beside the few symbols of an exercise does a letter stand out.
        let stands_out = !others.is_empty() && others.iter().all(|it| is_among(it, EXERCISE));
        return if stands_out { Chance::Likely } else { Chance::Unlikely };
    }
    let has_other_signs = others.iter().any(|other| !other.starts_with(char::is_alphanumeric));
    match (has_other_signs, is_among(token, LIKELY)) {
        (false, true) => Chance::Likely,
        (false, false) | (true, true) => Chance::Possible,
        (true, false) => Chance::Unlikely,
    }
}

/// Whether a reader might doubt that `token`, written bare, is a symbol. It weighs only the other
/// bare symbols, so `sure_to_be_bare` holds those that it will see whatever else is quoted.
pub(in crate::formats) fn may_be_empty_word(token: &str, sure_to_be_bare: &[String]) -> bool {
    if !matches!(token, "e" | "E") {
        return is_habit(token);
    }
    sure_to_be_bare.iter().all(|other| is_among(other, EXERCISE))
}

/// Whether `token` stands for symbols that it does not name, as `other` does.
pub(in crate::formats) fn is_reserved(token: &str) -> bool {
    is_among(token, "Σ ∑ other others Other otherwise else any Any ANY default")
}

/// The doubt about a `sign` that was taken for the empty word.
pub(in crate::formats) fn read_as_empty_word(sign: &str) -> Error {
    Error::invalid(format!("{} is read as the empty word", shown(sign)))
        .with_hint("if it is a symbol, put it in quotes or in the alphabet")
        .with_remedy("if not", Remedy::set(Setting::Epsilon, sign))
}

/// The doubt about a `sign` that was taken for a symbol.
pub(in crate::formats) fn read_as_symbol(sign: &str) -> Error {
    Error::invalid(format!("{} is read as a symbol", shown(sign)))
        .with_remedy("for the empty word", Remedy::set(Setting::Epsilon, sign))
}

/// In a format that takes every label at its word, doubts the signs that the expected alphabet
/// lacks. `edges` is the text of the edges.
pub(in crate::formats) fn doubt_signs(
    automaton: &Automaton,
    edges: &str,
    source: &mut Source,
    options: &ReadOptions,
) {
    let Some(expected) = options.alphabet() else { return };
    for sign in automaton.alphabet.letters().iter().map(|letter| letter.example()) {
        if is_habit(&sign) && !expected.contains(&sign) && options.epsilon() != Some(&sign) {
            source.doubt(&edges[edges.find(&sign).unwrap_or(0)..], read_as_symbol(&sign));
        }
    }
}
