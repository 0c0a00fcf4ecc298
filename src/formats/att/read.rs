//! Reads AT&T text.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::arcs::Arcs;
use super::{EPSILONS, is_epsilon, is_special};
use crate::automata::{Alphabet, Automaton, Letter, StateId, Symbol};
use crate::error::{Error, Result};
use crate::formats::source::{Source, count_lines, first_line, is_comment, shown};
use crate::formats::{Format, ReadOptions};
use crate::limits::Limits;
use crate::remedy::{Remedy, Setting};

const WHAT: &str = "the automaton";

struct Reader<'s, 't> {
    source: &'s mut Source<'t>,
    /// The format that was asked for, which settles what the label `0` is.
    dialect: Option<Format>,
    letters: Vec<Letter>,
    labels: FxHashMap<&'t str, Symbol>,
    /// The one-byte labels among them.
    byte_labels: [Option<Symbol>; 256],
    /// Their labels point into `letters`.
    arcs: Arcs,
    start: Option<StateId>,
    has_output_column: bool,
    /// A fourth field `0`, which is a weight only if no other arc has an output label there.
    bare_zero: Option<&'t str>,
}

pub(in crate::formats) fn read(source: &mut Source, options: &ReadOptions) -> Result<Automaton> {
    let (text, dialect, limits) = (source.body, options.format, &options.limits);
    let mut reader = Reader {
        source,
        dialect,
        letters: Vec::new(),
        labels: FxHashMap::default(),
        byte_labels: [None; 256],
        arcs: Arcs::with_capacity(count_lines(text).min(limits.max_memory() / Arcs::BYTES_EACH)),
        start: None,
        has_output_column: false,
        bare_zero: None,
    };
    let mut at = 0;
    while at < text.len() {
        at += match reader.plain_line(&text.as_bytes()[at..]) {
            Some(length) => length,
            None => {
                let line = first_line(&text[at..]);
                reader.any_line(line)?;
                line.len() + 1
            }
        };
        limits.check_memory(WHAT, reader.arcs.len() * Arcs::BYTES_EACH)?;
    }
    let is_named = dialect.is_some() || options.format_by_extension() == Some(Format::Att);
    let has_marks = !reader.arcs.finals.is_empty() || !reader.arcs.others.is_empty();
    // foma and regyard write each label twice, even for the empty language.
    let repeats_labels = first_line(text).split('\t').count() > 3;
    if !is_named && !has_marks && !repeats_labels {
        return Err(Error::invalid("the file lists edges, but no start or final state")
            .with_hint("add lines such as `start = 0` and `F = {1}`")
            .with_remedy(
                "for AT&T text without a final state",
                Remedy::set(Setting::InputFormat, Format::Att),
            ));
    }
    if dialect == Some(Format::OpenFst) && reader.start.is_none() {
        reader.start = Some(StateId(0));
        reader.arcs.others.push(StateId(0));
    }
    reader.finish(limits)
}

/// A number of up to seven digits, and what follows it. All its digits are read at once.
#[inline]
fn leading_number(bytes: &[u8]) -> Option<(StateId, &[u8])> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let values = u64::from_le_bytes(*bytes.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // Adding 6 carries a value over 9 into the upper half of its byte.
    let no_digits = (values | values.wrapping_add(EACH_BYTE * 6)) & (EACH_BYTE * 0xF0);
    let digits = no_digits.trailing_zeros() as usize / 8;
    if !(1..8).contains(&digits) {
        return None;
    }
    // Neighbours are joined into numbers of two digits, then four, then eight.
    let ones = values << (64 - 8 * digits);
    let twos = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    let number = fours as u32 * 10_000 + (fours >> 32) as u32;
    Some((StateId(number), &bytes[digits..]))
}

/// The first field of `text`, and what follows it.
fn split_field(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

fn is_zero(weight: &str) -> bool {
    weight.parse() == Ok(0.0)
}

/// OpenFst's weight for "no path ends here".
fn is_infinite(weight: &str) -> bool {
    weight.parse() == Ok(f64::INFINITY)
}

impl<'t> Reader<'_, 't> {
    /// Reads the kind of line that large files are made of, a final state or an arc with a known
    /// one-byte label, and gives its length. [`Self::any_line`] would read it the same way.
    #[inline]
    fn plain_line(&mut self, bytes: &[u8]) -> Option<usize> {
        self.start?;
        let (from, rest) = leading_number(bytes)?;
        let rest = match rest {
            [b'\n', rest @ ..] => {
                self.arcs.finals.push(from);
                return Some(bytes.len() - rest.len());
            }
            [b'\t' | b' ', rest @ ..] => rest,
            _ => return None,
        };
        let (to, rest) = leading_number(rest)?;
        let (label, rest) = match rest {
            [b'\t' | b' ', label, b'\t' | b' ', output, b'\n', rest @ ..]
                if label == output && self.has_output_column =>
            {
                (label, rest)
            }
            [b'\t' | b' ', label, b'\n', rest @ ..] => (label, rest),
            _ => return None,
        };
        self.arcs.push(from, self.byte_labels[usize::from(*label)]?, to);
        Some(bytes.len() - rest.len())
    }

    fn any_line(&mut self, line: &'t str) -> Result<()> {
        let (first, rest) = split_field(line);
        if first.is_empty() || is_comment(first) {
            return Ok(());
        }
        if first == "--" {
            return Err(self.source.many_definitions(first, "`--` separates them"));
        }
        let from = self.state(first)?;
        self.start.get_or_insert(from);
        let (second, rest) = split_field(rest);
        // Between tabs, a space is a label.
        let (label, output, rest) = match rest.strip_prefix("\t \t ") {
            Some(weight) => (&rest[1..2], &rest[3..4], weight),
            None => {
                let (label, rest) = split_field(rest);
                let (output, rest) = split_field(rest);
                (label, output, rest)
            }
        };
        if label.is_empty() && is_infinite(second) {
            self.arcs.others.push(from);
            return Ok(());
        }
        if label.is_empty() {
            self.arcs.finals.push(from);
            return self.drop_weight(second).map_err(|error| {
                error.with_hint("a line is `source target label`, or a final state alone")
            });
        }
        let symbol = self.label(label)?;
        self.arcs.push(from, symbol, self.state(second)?);
        let is_zero_weight = is_zero(output) && rest.trim().is_empty();
        if output == label || (EPSILONS.contains(&output) && symbol == Symbol::EPSILON) {
            self.has_output_column |= label != "0";
        } else if output == "0" && is_zero_weight {
            self.bare_zero.get_or_insert(output);
        } else if !output.is_empty() && !is_zero_weight {
            return Err(self.not_an_acceptor(output));
        }
        self.drop_weight(rest.trim())
    }

    fn state(&self, field: &str) -> Result<StateId> {
        field.parse().map(StateId).map_err(|_| {
            let message = format!("{} is not a state: states are numbers below 2³²", shown(field));
            self.source.error(field, message)
        })
    }

    fn drop_weight(&self, weight: &str) -> Result<()> {
        if weight.is_empty() || is_zero(weight) {
            return Ok(());
        }
        Err(self.source.locate(
            weight,
            match weight.parse::<f64>() {
                Ok(_) => Error::unsupported(format!(
                    "weighted automata are not read, and {} is a weight",
                    shown(weight)
                )),
                Err(_) => Error::invalid(format!(
                    "{} is neither a label nor a weight here",
                    shown(weight)
                )),
            },
        ))
    }

    fn not_an_acceptor(&self, output: &str) -> Error {
        let kind = if output.parse::<f64>().is_ok() { "a weight, or " } else { "" };
        let message = format!("{} is {kind}the output label of a transducer", shown(output));
        self.source.locate(output, Error::unsupported(message)).with_hint(
            "only acceptors without weights are read: project the machine on one side first",
        )
    }

    fn label(&mut self, field: &'t str) -> Result<Symbol> {
        if let Some(&label) = self.labels.get(field) {
            return Ok(label);
        }
        if field == "0" && self.dialect.is_none() {
            let doubt = "the label `0` is read as a symbol, as foma does; to OpenFst it is ε";
            let dialect = |format: Format| Remedy::set(Setting::InputFormat, format);
            let doubt = Error::invalid(doubt)
                .with_remedy("for a symbol", dialect(Format::Att))
                .with_remedy("for ε", dialect(Format::OpenFst));
            self.source.doubt(field, doubt);
        }
        let token = match field {
            "@_SPACE_@" => " ",
            "@_TAB_@" => "\t",
            "@_COLON_@" => ":",
            _ => field,
        };
        let label = if is_epsilon(token, self.dialect) {
            Symbol::EPSILON
        } else if is_special(token) {
            let message = format!("the special symbol {} is not supported", shown(field));
            return Err(self.source.locate(field, Error::unsupported(message)));
        } else {
            self.letters.push(Letter::from_token(token));
            Symbol::new(self.letters.len() - 1)
        };
        if let &[byte @ b'!'..=b'~'] = field.as_bytes() {
            self.byte_labels[usize::from(byte)] = Some(label);
        }
        self.labels.insert(field, label);
        Ok(label)
    }

    fn finish(mut self, limits: &Limits) -> Result<Automaton> {
        if let Some(output) = self.bare_zero.filter(|_| self.has_output_column) {
            return Err(self.not_an_acceptor(output));
        }
        let mut start =
            self.start.ok_or_else(|| Error::invalid("the file has no initial state"))?;
        let (count, names) = self.arcs.number_states(&mut start);
        limits.check_states(WHAT, count)?;
        let (alphabet, spellings) =
            Alphabet::refine(&self.letters.iter().collect::<Vec<_>>(), limits)?;
        let symbols = Vec::from_iter(spellings.iter().map(|symbols| symbols[0]));
        let arena = self.arcs.into_arena(count, start, &symbols);
        Ok(Automaton { names: Arc::new(names), ..Automaton::new(arena, Arc::new(alphabet), "") })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_read_at_once_is_the_one_that_its_digits_give() {
        let mut rng = fastrand::Rng::with_seed(1);
        for digits in 0..10 {
            for after in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                let number: String = (0..digits).map(|_| rng.digit(10)).collect();
                let rest: Vec<u8> = [after].into_iter().chain((0..8).map(|_| rng.u8(..))).collect();
                let expected = number.parse().ok().filter(|_| digits < 8);
                assert_eq!(
                    leading_number(&[number.as_bytes(), &rest].concat()),
                    expected.map(|number| (StateId(number), &rest[..]))
                );
            }
        }
    }
}
