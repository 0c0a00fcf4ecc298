//! The options of a search.

use crate::matcher::lazy::CACHE_BYTES;
use crate::raw::BEST_BLOCK;
use crate::syntax::{ParseOptions, Syntax};

/// How a [`Searcher`](super::Searcher) reads its patterns and selects lines. By default patterns
/// are in the standard syntax, and a line is selected if a part of it matches.
#[derive(Clone, Debug)]
pub struct SearchOptions {
    pub(super) parse: ParseOptions,
    pub(super) literal: bool,
    pub(super) ignore_case: bool,
    pub(super) whole_words: bool,
    pub(super) whole_lines: bool,
    pub(super) crlf: bool,
    pub(super) invert: bool,
    pub(super) line_numbers: bool,
    pub(super) lines_before: usize,
    pub(super) lines_after: usize,
    /// Whether context was asked for, even none.
    pub(super) has_context: bool,
    pub(super) max_count: Option<u64>,
    pub(super) threads: usize,
    pub(super) vector: bool,
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) avx512: bool,
    // Tests make these small, to meet every boundary in a short text.
    pub(super) chunk_bytes: usize,
    pub(super) cache_bytes: usize,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            parse: Syntax::Standard.into(),
            literal: false,
            ignore_case: false,
            whole_words: false,
            whole_lines: false,
            crlf: false,
            invert: false,
            line_numbers: false,
            lines_before: 0,
            lines_after: 0,
            has_context: false,
            max_count: None,
            threads: 0,
            vector: true,
            avx512: true,
            chunk_bytes: 8 * BEST_BLOCK,
            cache_bytes: CACHE_BYTES,
        }
    }
}

impl SearchOptions {
    /// Sets the syntax of the patterns.
    #[must_use]
    pub fn with_syntax(self, syntax: Syntax) -> Self {
        Self { parse: self.parse.with_syntax(syntax), ..self }
    }

    /// Sets the syntax and all else about how the patterns are read, such as an engine's flags.
    #[must_use]
    pub fn with_parse_options(self, parse: ParseOptions) -> Self {
        Self { parse, ..self }
    }

    /// Takes the patterns as plain text, whatever the syntax.
    #[must_use]
    pub fn with_literal(self, literal: bool) -> Self {
        Self { literal, ..self }
    }

    /// Lets a letter match in either case, by Unicode's simple case folding.
    #[must_use]
    pub fn with_ignore_case(self, ignore_case: bool) -> Self {
        Self { ignore_case, ..self }
    }

    /// Counts a match only if no word character stands just before or just after it.
    #[must_use]
    pub fn with_whole_words(self, whole_words: bool) -> Self {
        Self { whole_words, ..self }
    }

    /// Counts a match only if it is the whole line.
    #[must_use]
    pub fn with_whole_lines(self, whole_lines: bool) -> Self {
        Self { whole_lines, ..self }
    }

    /// Lets a [whole line](Self::with_whole_lines) have a `\r` after the match.
    #[must_use]
    pub fn with_crlf(self, crlf: bool) -> Self {
        Self { crlf, ..self }
    }

    /// Selects the lines without a match.
    #[must_use]
    pub fn with_invert(self, invert: bool) -> Self {
        Self { invert, ..self }
    }

    /// Keeps count of lines, for [`Line::number`](super::Line::number).
    #[must_use]
    pub fn with_line_numbers(self, line_numbers: bool) -> Self {
        Self { line_numbers, ..self }
    }

    /// Has this many lines written `before` and `after` each selected one, each line once. See
    /// [`Line::is_context`](super::Line::is_context).
    #[must_use]
    pub fn with_context(self, before: usize, after: usize) -> Self {
        Self { lines_before: before, lines_after: after, has_context: true, ..self }
    }

    /// Stops reading an input after this many selected lines and their context.
    #[must_use]
    pub fn with_max_count(self, lines: u64) -> Self {
        Self { max_count: Some(lines), ..self }
    }

    /// Sets the most threads for one large input. The default, 0, is one for each core.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// With `false`, portable code is used even where the processor could run a vector
    /// kernel. The answers are the same.
    #[must_use]
    pub fn with_vector_kernel(self, vector: bool) -> Self {
        Self { vector, ..self }
    }

    /// With `false`, a processor that has AVX-512 runs the kernels for AVX2.
    #[must_use]
    pub fn with_avx512(self, avx512: bool) -> Self {
        Self { avx512, ..self }
    }
}
