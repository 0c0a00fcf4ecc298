//! Searching text for the lines that hold a match.
//!
//! `input` cuts the text into chunks of whole lines, `parallel` deals them out to threads, and each
//! thread's `scanner` marks the ends of the matching lines by the fastest means that applies: a
//! `prefilter`, a DFA in `lanes`, or one line at a time. `output` writes them in order.

mod context;
mod error;
mod fitted;
mod handoff;
mod input;
mod lanes;
mod line;
mod line_matcher;
mod marks;
mod options;
mod output;
mod parallel;
mod patterns;
mod plan;
mod prefilter;
mod sample;
mod scanner;
mod searcher;
mod spans;
#[cfg(test)]
mod tests;
mod work;

pub use error::SearchError;
pub use input::Input;
pub use line::Line;
pub use options::SearchOptions;
pub use searcher::Searcher;
