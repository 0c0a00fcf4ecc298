//! AT&T text, as foma, HFST and OpenFst print it: `source target label [label]` and `state` lines.

mod arcs;
mod read;
mod write;

use super::Format;

pub(super) use read::read;
pub(super) use write::{write, write_symbols};

const EPSILONS: [&str; 4] = ["@0@", "<eps>", "@_EPSILON_SYMBOL_@", "<epsilon>"];

fn is_epsilon(label: &str, dialect: Option<Format>) -> bool {
    EPSILONS.contains(&label) || (label == "0" && dialect == Some(Format::OpenFst))
}

/// foma's wildcards and flag diacritics, which do not stand for themselves.
fn is_special(label: &str) -> bool {
    label.len() > 2 && label.starts_with('@') && label.ends_with('@')
}
