//! Reads `@NFA-explicit`, `%` keys, and `source symbol target`.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::automata::{Automaton, AutomatonBuilder, StateId, Symbol};
use crate::error::{Error, Result};
use crate::formats::source::{Source, after_spaces, first_line, offset_in, shown};
use crate::limits::Limits;

/// A token as the file has it, quotes and all.
#[derive(Clone, Copy)]
struct Token<'t>(&'t str);

impl<'t> Token<'t> {
    #[inline]
    fn text(self) -> Cow<'t, str> {
        let Some(quoted) = self.0.strip_prefix('"') else { return self.0.into() };
        let mut chars = quoted[..quoted.len() - 1].chars();
        let unescaped =
            || chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) });
        std::iter::from_fn(unescaped).collect()
    }
}

/// Moves the tokens of the next line, with its continuations, from `rest` to `tokens`.
fn next_line<'t>(source: &Source, rest: &mut &'t str, tokens: &mut Vec<Token<'t>>) -> Result<()> {
    tokens.clear();
    loop {
        let text = after_spaces(rest);
        let length = match text.as_bytes().first() {
            None | Some(b'\n' | b'#') => {
                *rest = after_line(text);
                return Ok(());
            }
            Some(b'"') => quoted_length(text)
                .ok_or_else(|| source.error(&text[..1], "this quote is never closed"))?,
            Some(_) => text.find(|c: char| c.is_whitespace() || c == '#').unwrap_or(text.len()),
        };
        let (mut token, after) = text.split_at(length);
        *rest = after;
        if token.ends_with('\\')
            && after_spaces(after).bytes().next().is_none_or(|byte| byte == b'\n')
        {
            (token, *rest) = (&token[..length - 1], after_line(after));
        }
        tokens.extend((!token.is_empty()).then_some(Token(token)));
    }
}

fn after_line(text: &str) -> &str {
    text.strip_prefix('\n').unwrap_or_else(|| &text[text.len().min(first_line(text).len() + 1)..])
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1).take_while(|&(_, byte)| byte != b'\n');
    loop {
        match bytes.next()? {
            (at, b'"') => return Some(at + 1),
            (_, b'\\') => _ = bytes.next(),
            _ => {}
        }
    }
}

/// The states that a `%Initial` or `%Final` line picks: those listed, or all but those.
struct Choice {
    is_initial: bool,
    is_negated: bool,
    states: Vec<StateId>,
}

struct Reader<'s, 't> {
    source: &'s mut Source<'t>,
    builder: AutomatonBuilder<'s>,
    choices: Vec<Choice>,
    epsilons: FxHashSet<Cow<'t, str>>,
    /// Whether `%States-enum` has listed the states.
    states_are_listed: bool,
    /// How many symbols there are so far, once `%Alphabet-enum` has listed them.
    listed_symbols: Option<usize>,
    has_transitions: bool,
}

pub(in crate::formats) fn read<'s>(
    source: &'s mut Source,
    limits: &'s Limits,
) -> Result<Automaton> {
    let (mut rest, mut tokens) = (source.body, Vec::new());
    while tokens.is_empty() && !rest.is_empty() {
        next_line(source, &mut rest, &mut tokens)?;
    }
    check_header(source, &tokens)?;
    let mut reader = Reader {
        source,
        builder: AutomatonBuilder::new(limits),
        choices: Vec::new(),
        epsilons: FxHashSet::default(),
        states_are_listed: false,
        listed_symbols: None,
        has_transitions: false,
    };
    while !rest.is_empty() {
        next_line(reader.source, &mut rest, &mut tokens)?;
        match tokens[..] {
            [] => {}
            [key, ..] if key.0.starts_with('%') => reader.key(key.0, &tokens[1..])?,
            [header, ..] if header.0.starts_with('@') => {
                return Err(reader
                    .source
                    .many_definitions(header.0, "a second `@` section begins"));
            }
            [from, symbol, to] => reader.transition(from, symbol, to)?,
            [first, ..] => {
                let line =
                    first_line(&reader.source.body[offset_in(reader.source.body, first.0)..]);
                return Err(reader.source.error(line, "a transition is `source symbol target`"));
            }
        }
    }
    reader.finish()
}

fn check_header(source: &Source, tokens: &[Token]) -> Result<()> {
    let header = tokens.first().map_or(source.body, |token| token.0);
    if matches!(tokens, [Token("@NFA-explicit" | "@DFA-explicit")]) {
        return Ok(());
    }
    Err(source.locate(
        header,
        match tokens {
            [_] if header.starts_with('@') => Error::unsupported(format!(
                "{} automata are not read, only `@NFA-explicit`",
                shown(header)
            )),
            _ => Error::invalid("a mata file must begin with the line `@NFA-explicit`"),
        },
    ))
}

impl<'t> Reader<'_, 't> {
    #[inline]
    fn state(&mut self, token: Token) -> Result<StateId> {
        let name = token.text();
        if self.states_are_listed && self.builder.find_state(&name).is_none() {
            let message = format!("the state {} is not in `%States-enum`", shown(&name));
            return Err(self.source.error(token.0, message));
        }
        self.builder.state(&name)
    }

    #[inline]
    fn label(&mut self, token: Token) -> Result<Symbol> {
        let symbol = token.text();
        if symbol.is_empty() {
            return Err(self.source.error(token.0, "a symbol cannot be empty"));
        }
        Ok(if self.epsilons.contains(&symbol) {
            Symbol::EPSILON
        } else {
            self.builder.token(&symbol)
        })
    }

    fn transition(&mut self, from: Token, symbol: Token, to: Token) -> Result<()> {
        let (from, label, to) = (self.state(from)?, self.label(symbol)?, self.state(to)?);
        if let Some(count) = self.listed_symbols.as_mut().filter(|count| **count == label.index()) {
            *count += 1;
            let doubt = format!("the symbol {} is not in `%Alphabet-enum`", shown(symbol.0));
            self.source.warn(symbol.0, doubt, None);
        }
        self.has_transitions = true;
        self.builder.edge(from, label, to)
    }

    fn key(&mut self, key: &str, values: &[Token<'t>]) -> Result<()> {
        match key {
            "%Initial" | "%Final" => self.choose(key == "%Initial", values)?,
            "%States-enum" => {
                for state in values {
                    self.builder.state(&state.text())?;
                }
                self.states_are_listed = true;
            }
            "%Alphabet-enum" => {
                for &symbol in values {
                    let count = self.label(symbol).map(|label| label.0.checked_add(1))?;
                    self.listed_symbols =
                        self.listed_symbols.max(count.map(|count| count as usize));
                }
            }
            "%Epsilon" if self.has_transitions => {
                return Err(self.source.error(key, "`%Epsilon` must come before the transitions"));
            }
            "%Epsilon" => self.epsilons.extend(values.iter().map(|value| value.text())),
            _ if ["%Alphabet", "%States", "%Name"].iter().any(|known| key.starts_with(known)) => {}
            _ => self.source.warn(
                key,
                format!("the key {} is unknown, and left out", shown(key)),
                None,
            ),
        }
        Ok(())
    }

    /// Reads `q0 q1`, `q0 | q1`, or `!q0 & !q1`, which is every other state.
    fn choose(&mut self, is_initial: bool, values: &[Token<'t>]) -> Result<()> {
        let is_negated =
            values.first().is_some_and(|first| first.0.starts_with('!') || first.0 == "\\true");
        let (joiner, other) = if is_negated { ('&', '|') } else { ('|', '&') };
        let (mut states, mut is_marked) = (Vec::new(), false);
        for &Token(value) in values.iter().filter(|value| !matches!(value.0, "\\true" | "\\false"))
        {
            let is_quoted = value.starts_with('"');
            for term in value.split(|c| c == joiner && !is_quoted).filter(|term| !term.is_empty()) {
                let name = term.strip_prefix('!').unwrap_or(term);
                is_marked |= name.len() < term.len();
                if name.is_empty() {
                    continue;
                }
                let is_formula = !is_quoted && name.contains([other, '(', ')', '!', '"']);
                if is_formula || std::mem::take(&mut is_marked) != is_negated {
                    let error = Error::unsupported("this formula over states is not supported")
                        .with_hint("list the states, or leave some out with `!q0 & !q1`");
                    return Err(self.source.locate(term, error));
                }
                states.push(self.state(Token(name))?);
            }
        }
        states.sort_unstable();
        states.dedup();
        self.choices.push(Choice { is_initial, is_negated, states });
        Ok(())
    }

    fn finish(mut self) -> Result<Automaton> {
        for is_initial in [true, false] {
            let choices = self.choices.iter().filter(|choice| choice.is_initial == is_initial);
            // A state is picked if a plain line lists it, or if a negated line does not.
            let mut votes = vec![0_i64; self.builder.state_count()];
            let mut negated_lines = 0;
            for Choice { is_negated, states, .. } in choices {
                negated_lines += i64::from(*is_negated);
                for state in states {
                    votes[state.index()] += if *is_negated { -1 } else { 1 };
                }
            }
            let mark = if is_initial {
                AutomatonBuilder::mark_initial
            } else {
                AutomatonBuilder::mark_accepting
            };
            let picked = votes.iter().enumerate().filter(|&(_, votes)| votes + negated_lines > 0);
            for (index, _) in picked {
                mark(&mut self.builder, StateId::new(index));
            }
        }
        self.builder.finish("q")
    }
}
