//! Each size of each vector kernel against the simulation.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::matcher::search::lanes::{WholeLanes, scan};
use crate::matcher::search::marks::{Marks, lines_from};
use crate::matcher::search::tests::{plan, say_not_run, simulated};
use crate::raw::{avx2, avx512};

/// Tries DFAs of many sizes in the layouts that `lay_out` makes of them.
fn compare_with_simulation<L: Layout + 'static>(mut lay_out: impl FnMut(&WholeDfa) -> Option<L>) {
    let mut rng = Rng::with_seed(3);
    let mut cases = Vec::new();
    for letters in 1..=26 {
        let word: String = ('a'..='z').take(letters).collect();
        for copies in [1, 2, 3] {
            cases.push((format!("^({word}){{{copies}}}$"), word.clone()));
        }
        cases.push((format!("[a-z]{{{letters}}}"), word.clone()));
        // Few columns, in many rectangles.
        let scattered = |step: u8| {
            let chars = (1..=letters as u8).map(|n| char::from(n.wrapping_mul(step) % 128));
            String::from_iter(chars.filter(|&c| c != '\n'))
        };
        let (first, second) = (scattered(11), scattered(29));
        let [left, right] = [&first, &second].map(|class| regex_syntax::escape(class));
        cases.push((format!("[{left}]{{3}}x"), first.clone() + "x"));
        cases.push((format!("[{left}][{right}]"), first + &second));
    }
    cases.push(("я[яa]{2}.$".into(), "aяaяb".into()));
    for (pattern, word) in cases {
        let piece = |_| [&word, &word, "\n", &word[1..]][rng.usize(..4)];
        let text = String::from_iter((0..3000).map(piece)).into_bytes();
        let plan = plan(&pattern, &SearchOptions::default());
        let dfa = WholeDfa::new(&plan, &text).unwrap();
        let Some(layout) = lay_out(&dfa) else { continue };
        let mut marks = Marks::default();
        scan(&mut WholeLanes { dfa, layout: Box::new(layout) }, &text, &mut marks, &mut Vec::new());
        let found = lines_from(&text, 0).map(|line| marks.get(line.end));
        assert_eq!(Vec::from_iter(found), simulated(&plan, &text), "{pattern}");
    }
}

#[test]
fn each_avx512_kernel_agrees_with_the_simulation() {
    let Some(kernel) = Avx512::detect() else { return say_not_run("AVX-512 VBMI") };
    let mut pages = BTreeSet::new();
    compare_with_simulation(|dfa| {
        let layout = Permuted::new(kernel, dfa)?;
        pages.insert(layout.tables.pages.len());
        Some(layout)
    });
    assert_eq!(pages, avx512::PAGE_COUNTS.into());
}

#[test]
fn each_avx2_kernel_agrees_with_the_simulation() {
    let Some(kernel) = Avx2::detect() else { return say_not_run("AVX2") };
    let (mut pages, mut groups, mut quad_groups) = Default::default();
    compare_with_simulation(|dfa| {
        let layout = Shuffled::new(kernel, dfa)?;
        BTreeSet::insert(&mut pages, layout.tables.pages.len());
        BTreeSet::insert(&mut groups, layout.tables.groups.len());
        Some(layout)
    });
    compare_with_simulation(|dfa| {
        let layout = Quads::new(kernel, dfa)?;
        BTreeSet::insert(&mut quad_groups, rectangles::groups(&dfa.columns)?.len());
        Some(layout)
    });
    assert_eq!(pages, BTreeSet::from_iter(1..=avx2::MAX_PAGES));
    assert_eq!(groups, BTreeSet::from_iter(1..=avx2::MAX_GROUPS));
    assert_eq!(quad_groups, groups);
}
