//! Regular languages end to end: parse, match, determinize, minimize, compare and draw.
//!
//! Parse a pattern and match whole words:
//!
//! ```
//! use regyard::matcher::Matcher;
//! use regyard::{Regex, Syntax};
//!
//! let matcher = Matcher::new(&Regex::parse("(a.b)|c*", Syntax::Dot)?)?;
//! assert!(matcher.is_match("ccc"));
//! assert_eq!(matcher.check("acb").unwrap_err().to_string(), r#"after "a" only "b" can follow"#);
//! # Ok::<(), regyard::Error>(())
//! ```
//!
//! Everything else starts from an [`Automaton`], made from a [`Regex`], read by [`formats`] or
//! built with [`graph`]. A front end takes what a user gives through [`reading`].
//! Work that can grow large takes [`Limits`], and fails with an [`Error`] when it would pass them.
//!
//! ```
//! use regyard::{Automaton, Limits, Minimizer, Regex, Relation, Syntax};
//!
//! let limits = Limits::default();
//! let nfa = |pattern| Automaton::thompson(&Regex::parse(pattern, Syntax::Standard)?, &limits);
//! let (old, new) = (nfa("[0-9]{1,3}")?, nfa("0|[1-9][0-9]{0,2}")?);
//! assert_eq!(old.minimize(Minimizer::default(), &limits)?.state_count(), 4);
//! assert_eq!(old.compare(&new, Relation::Equivalent, &limits)?.witness(), Some("00"));
//! assert_eq!(old.difference(&new, &limits)?.to_regex(Syntax::Standard, &limits)?.as_str(), "0[0-9]{1,2}");
//! # Ok::<(), regyard::Error>(())
//! ```
//!
//! # Features
//!
//! All are on by default; with `default-features = false` none of their dependencies are built.
//!
//! - `cli`: the `regyard` binary.
//! - `assignments`: assignment files and zip archives, for grading a whole class.
//! - `layout`: graph layout, and with it SVG, TikZ and the explaining page.
//! - `pictures`: `layout`, and PNG and PDF as well.

mod automata;
mod charset;
mod error;
mod limits;
mod raw;
mod remedy;
mod steps;
mod syntax;
mod text;

pub mod check;
pub mod draw;
pub mod explain;
pub mod formats;
pub mod grading;
pub mod grammar;
pub mod graph;
pub mod matcher;
pub mod reading;

pub use automata::{Automaton, Comparison, Minimizer, Relation, Samples, Side, WordCount, Words};
pub use error::{Error, ErrorKind, Result, Warning};
pub use limits::{Limits, Progress};
pub use raw::HugePages;
pub use remedy::{Limit, Operation, Remedy, Setting};
pub use syntax::{ParseOptions, Regex, Syntax};
pub use text::{grouped, quote};
