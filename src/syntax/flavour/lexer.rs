//! The state of the flavours' lexer, and the ways in which it puts out tokens.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::Rules;
use crate::charset::{CharSet, Folding, utf16};
use crate::error::{Error, Result};
use crate::syntax::scanner::{Flags, Scanner};
use crate::syntax::{LookAround, Node, Syntax, Token};
use crate::text::visible;

pub(super) struct Lexer<'s, 'p> {
    pub scanner: &'s mut Scanner<'p>,
    pub rules: &'static Rules,
    pub syntax: Syntax,
    /// The groups that are open, outermost first.
    pub groups: Vec<Group>,
    pub last: Last,
    /// Capturing groups: all of them in JavaScript, and elsewhere those opened so far.
    pub captures: usize,
    pub names: FxHashSet<&'p str>,
    /// In JavaScript, some group has a name, so `\k` is a back-reference.
    pub has_names: bool,
    /// The named classes read so far, by their text in the standard syntax.
    pub unicode_classes: FxHashMap<String, CharSet>,
    /// Between `\Q` and `\E`.
    pub quoting: bool,
    /// PCRE2's classes follow Unicode only because the flag `u` was read as PHP reads it.
    pub unicode_by_php: bool,
}

pub(super) struct Group {
    pub kind: GroupKind,
    pub opening: Range<usize>,
    /// The flags that hold again after it.
    pub outer_flags: Flags,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GroupKind {
    Plain,
    Atomic,
    LookAround(LookAround),
}

/// What a repeat at the cursor would apply to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Last {
    Nothing,
    Operand,
    Anchor,
    Repeat,
}

impl<'s, 'p> Lexer<'s, 'p> {
    pub fn new(scanner: &'s mut Scanner<'p>, syntax: Syntax, rules: &'static Rules) -> Self {
        Self {
            scanner,
            rules,
            syntax,
            groups: Vec::new(),
            last: Last::Nothing,
            captures: 0,
            names: FxHashSet::default(),
            has_names: false,
            unicode_classes: FxHashMap::default(),
            quoting: false,
            unicode_by_php: false,
        }
    }

    /// An error for the token being read, which the engine rejects too. `what` follows its name.
    pub fn rejects(&self, what: &str, hint: &str) -> Error {
        self.scanner.error(visible(&format!("{} {what}", self.rules.engine)), hint)
    }

    /// A doubt about the token being read, where the engine has an oddity.
    pub fn doubt(&mut self, message: &str, hint: &str) {
        self.scanner.doubt(Error::syntax(visible(message)).with_hint(hint));
    }

    /// Passes over blanks and `#` comments, if the flag `x` is on.
    pub fn skip_ignored(&mut self) {
        let Rules { blanks, line_ends, .. } = *self.rules;
        while self.scanner.flags.ignore_space && !self.quoting {
            self.scanner.eat_while(|c| blanks.contains(c));
            if !self.scanner.eat("#") {
                break;
            }
            self.skip_to_line_end(if self.scanner.flags.unix_lines { "\n" } else { line_ends });
        }
    }

    fn skip_to_line_end(&mut self, line_ends: &str) {
        // Even in a comment, Python reads a `\` together with the next character.
        let escapes = self.syntax == Syntax::Python;
        let stops = |c| line_ends.contains(c) || (escapes && c == '\\');
        loop {
            self.scanner.eat_while(|c| !stops(c));
            if self.scanner.rest() == r"\" || !self.scanner.eat(r"\") {
                return;
            }
            self.scanner.bump();
        }
    }

    /// As [`Self::skip_ignored`], in the middle of a token, where only Java does so.
    pub fn skip_ignored_inside(&mut self) {
        if self.syntax == Syntax::Java {
            self.skip_ignored();
        }
    }

    /// Passes over the `\Q` and `\E` at the cursor.
    pub fn skip_quote_marks(&mut self) {
        loop {
            let may_end = self.quoting || self.rules.escapes.contains('E');
            if may_end && self.scanner.eat(r"\E") {
                self.quoting = false;
            } else if !self.quoting && self.rules.escapes.contains('Q') && self.scanner.eat(r"\Q") {
                self.quoting = true;
            } else {
                return;
            }
        }
    }

    /// The characters with the codes `low` to `high`. A surrogate counts only as a UTF-16 unit.
    pub fn codes(&self, low: u32, high: u32) -> CharSet {
        if self.rules.utf16 { utf16::units(low, high) } else { CharSet::from_codes(low, high) }
    }

    /// How case is ignored under the flags in force, if it is.
    pub fn folding(&self) -> Option<Folding> {
        let flags = self.scanner.flags;
        let only_ascii = match self.syntax {
            Syntax::Python => !flags.unicode,
            Syntax::Java => !flags.unicode_case,
            _ => false,
        };
        flags.ignore_case.then_some(if only_ascii { Folding::Ascii } else { self.rules.folding })
    }

    /// `set` with the other cases of its members, if case is ignored.
    pub fn folded(&self, set: CharSet) -> CharSet {
        match self.folding() {
            Some(folding) => set.with_other_cases(folding, self.rules.unicode),
            None => set,
        }
    }

    pub fn put_operand(&mut self, node: Node) {
        self.scanner.emit(Token::Node(node));
        self.last = Last::Operand;
    }

    /// Puts out the character with this code, which is a class if case is ignored.
    pub fn put_code(&mut self, code: u32) -> Result<()> {
        // A repeat applies to the last unit alone.
        if self.rules.utf16
            && let Some(pair) = utf16::split(code)
            && matches!(self.scanner.peek(), Some('*' | '+' | '?' | '{'))
        {
            for unit in pair {
                self.put_code(unit)?;
            }
            return Ok(());
        }
        let set = match char::from_u32(code) {
            Some(c) if self.folding().is_none() => {
                self.put_operand(Node::Char(c));
                return Ok(());
            }
            Some(c) => self.folded(CharSet::single(c)),
            None => self.codes(code, code),
        };
        let node = match char::from_u32(code) {
            Some(_) => self.scanner.listed_class(set)?,
            None => self.scanner.written_class(set)?,
        };
        self.put_operand(node);
        Ok(())
    }

    /// Puts out the class that the token being read stands for.
    pub fn put_class(&mut self, set: CharSet) -> Result<()> {
        let set = self.within_a_line(set);
        let node = self.scanner.written_class(set)?;
        self.put_operand(node);
        Ok(())
    }

    /// Grep reads a line at a time, so nothing in its patterns matches a line feed.
    pub fn within_a_line(&self, set: CharSet) -> CharSet {
        if self.syntax == Syntax::Posix { set.minus(&CharSet::single('\n')) } else { set }
    }
}
