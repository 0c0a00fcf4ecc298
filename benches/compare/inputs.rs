//! Makes the input files, each once: from the corpus where there is one, else from a fixed seed.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

use crate::Result;

const TEXT_BYTES: usize = 134_000_000;
const DICTIONARY: &str = "/usr/share/dict/american-english";
/// Letters in rough proportion to their use.
const ENGLISH: &str = "eeeeeeettttaaaaoooiiiinnnnsssshhhrrrddllucmwfgypbvk";
const RUSSIAN: &str = "оооооееееаааииинннтттссррввллккмдпуяыьгзбчйжшю";
/// Gives a random NFA whose DFA has about 100,000 states.
const NFA_SEED: u64 = 1;

pub struct Inputs {
    folder: PathBuf,
    corpus: Option<PathBuf>,
}

impl Inputs {
    pub fn new(folder: Option<PathBuf>) -> Result<Self> {
        let corpus = std::env::var_os("REGYARD_CORPUS").map(PathBuf::from);
        let own = if corpus.is_some() { "bench-corpus" } else { "bench-generated" };
        let folder = folder.unwrap_or_else(|| Path::new(env!("CARGO_TARGET_TMPDIR")).join(own));
        fs::create_dir_all(&folder)?;
        Ok(Self { folder, corpus })
    }

    pub fn corpus(&self, path: &str) -> Option<PathBuf> {
        self.corpus.as_ref().map(|corpus| corpus.join(path))
    }

    /// The file `name`, made if need be. `None` if only the corpus could supply it.
    pub fn optional(&self, name: &str) -> Result<Option<PathBuf>> {
        let path = self.folder.join(name);
        if !path.exists() {
            let Some(content) = self.content(name)? else { return Ok(None) };
            let unfinished = path.with_extension("part");
            fs::write(&unfinished, content)?;
            fs::rename(unfinished, &path)?;
        }
        Ok(Some(path))
    }

    pub fn file(&self, name: &str) -> Result<PathBuf> {
        Ok(self.optional(name)?.ok_or(format!("{name} needs REGYARD_CORPUS"))?)
    }

    fn content(&self, name: &str) -> Result<Option<String>> {
        let rng = &mut Rng::with_seed(1);
        let from_corpus = |path: &str| self.corpus(path).map(fs::read_to_string).transpose();
        let text = |path, letters| -> Result<String> {
            let text = from_corpus(path)?.unwrap_or_else(|| prose(letters));
            Ok(text.repeat((TEXT_BYTES + text.len() / 2) / text.len()))
        };
        Ok(Some(match name {
            "en.txt" => text("text/en.txt", ENGLISH)?,
            "ru.txt" => text("text/ru.txt", RUSSIAN)?,
            "ab.txt" => lines((0..200_000).map(|_| word(rng, "ab", 20..101))).repeat(10),
            "en-tenth.txt" | "ab-tenth.txt" => {
                let whole = fs::read_to_string(self.file(&name.replace("-tenth", ""))?)?;
                lines(whole.lines().take(whole.lines().count() / 10))
            }
            "one-line.txt" => fs::read_to_string(self.file("ab.txt")?)?.replace('\n', ""),
            "one-line-tenth.txt" => {
                fs::read_to_string(self.file("ab-tenth.txt")?)?.replace('\n', "")
            }
            "small.txt" => lines((0..10).map(|_| word(rng, ENGLISH, 5..40))),
            "keywords-1000.txt" => keywords(1000),
            "keywords-10000.txt" => keywords(10_000),
            "user-agents-100.txt" => {
                let patterns = from_corpus("patterns/user-agents.txt")?;
                return Ok(patterns.map(|patterns| lines(patterns.lines().step_by(10).take(100))));
            }
            "blowup.att" => a_at_both_ends(0, 20),
            // Its DFA is large backwards too, so double reversal is no help.
            "both-ways.att" => a_at_both_ends(21, 20),
            "words.att" => word_chains(dictionary().iter()),
            "words-tenth.att" => word_chains(dictionary().iter().step_by(10)),
            "random.att" => random_nfa(),
            "armc.att" => return Ok(from_corpus("mata/armc.att")?),
            _ => return Err(format!("no recipe for {name}").into()),
        }))
    }

    /// The program that counts lines with Hyperscan, if a C compiler finds the library.
    pub fn hyperscan(&self) -> Option<PathBuf> {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/compare/hyperscan.c");
        let program = self.folder.join("hyperscan");
        let compiled =
            Command::new("cc").arg("-O2").arg(source).arg("-lhs").arg("-o").arg(&program).output();
        if compiled.is_ok_and(|compiled| compiled.status.success()) {
            return Some(program);
        }
        eprintln!("skipped: Hyperscan needs a C compiler and its library");
        None
    }

    /// A large tree of source code: `tree` among the inputs, else the crates that Cargo has fetched.
    pub fn source_tree(&self) -> Result<PathBuf> {
        let cargo = std::env::var_os("CARGO_HOME").map(PathBuf::from);
        let cargo = cargo.or_else(|| Some(std::env::home_dir()?.join(".cargo")));
        let crates = cargo.map(|cargo| cargo.join("registry/src"));
        let mut trees = [self.folder.join("tree")].into_iter().chain(crates);
        Ok(trees.find(|tree| tree.is_dir()).ok_or("put a folder `tree` among the inputs")?)
    }

    /// A folder of answers to "the words over a and b that end in abb"; every fourth is wrong.
    pub fn class_of(&self, students: usize) -> Result<(PathBuf, Vec<PathBuf>)> {
        let folder = self.folder.join(format!("class-{students}"));
        fs::create_dir_all(&folder)?;
        let mut files = Vec::new();
        for student in 0..students {
            files.push(folder.join(format!("student-{student:05}.jff")));
            fs::write(&files[student], submission(student))?;
        }
        Ok((folder, files))
    }
}

fn lines(lines: impl Iterator<Item: AsRef<str>>) -> String {
    lines.fold(String::new(), |text, line| text + line.as_ref() + "\n")
}

fn word(rng: &mut Rng, letters: &str, lengths: std::ops::Range<usize>) -> String {
    let letters: Vec<char> = letters.chars().collect();
    (0..rng.usize(lengths)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

/// Short sentences of made-up words, of which the short ones are the common ones.
fn prose(letters: &str) -> String {
    let rng = &mut Rng::with_seed(2);
    let mut words: Vec<String> = (0..20_000).map(|_| word(rng, letters, 2..14)).collect();
    words.sort_by_key(String::len);
    words.splice(500..500, ["Sherlock Holmes", "Watson", "42nd", "morning"].map(String::from));
    lines((0..30_000).map(|_| {
        let count = rng.usize(1..12);
        let mut pick = || words[(words.len() as f64 * rng.f64().powi(5)) as usize].as_str();
        let sentence = Vec::from_iter((0..count).map(|_| pick())).join(" ");
        let (initial, rest) = sentence.split_at(sentence.ceil_char_boundary(1));
        format!("{}{rest}.", initial.to_uppercase())
    }))
}

fn dictionary() -> Vec<String> {
    let Ok(text) = fs::read_to_string(DICTIONARY) else {
        let rng = &mut Rng::with_seed(3);
        return (0..75_000).map(|_| word(rng, ENGLISH, 3..14)).collect();
    };
    let is_plain = |word: &&str| word.bytes().all(|byte| byte.is_ascii_alphabetic());
    text.split_whitespace().filter(is_plain).map(String::from).collect()
}

fn keywords(count: usize) -> String {
    let mut words = dictionary();
    Rng::with_seed(4).shuffle(&mut words);
    lines(words.iter().filter(|word| word.len() >= 6).take(count))
}

fn att(mut edges: Vec<(usize, char, usize)>, finals: &[usize]) -> String {
    edges.sort_unstable();
    edges.dedup();
    let arcs = edges.iter().map(|(from, letter, to)| format!("{from}\t{to}\t{letter}\t{letter}"));
    lines(arcs.chain(finals.iter().map(usize::to_string)))
}

/// The words with `a` as the letter number `first`, if that is not 0, and later as the letter number
/// `last` from the end. They take a DFA 2^last states, and 2^first backwards.
fn a_at_both_ends(first: usize, last: usize) -> String {
    let mut edges = vec![(first, 'a', first), (first, 'b', first)];
    for state in 0..first + last {
        edges.push((state, 'a', state + 1));
        if state != first && state + 1 != first {
            edges.push((state, 'b', state + 1));
        }
    }
    att(edges, &[first + last])
}

/// A chain of states for each word.
fn word_chains<'a>(words: impl Iterator<Item = &'a String>) -> String {
    let (mut edges, mut finals) = (Vec::new(), Vec::new());
    for word in words {
        for (at, letter) in word.char_indices() {
            edges.push((if at == 0 { 0 } else { edges.len() }, letter, edges.len() + 1));
        }
        finals.push(edges.len());
    }
    att(edges, &finals)
}

/// 120 states, half of them final, with 1.4 edges for each state and letter.
fn random_nfa() -> String {
    let mut rng = Rng::with_seed(NFA_SEED);
    let finals = rng.choose_multiple(0..120, 60);
    let slots = (0..168).flat_map(|index| ['a', 'b'].map(|letter| (index, letter)));
    let edge =
        |(index, letter)| (if index == 0 { 0 } else { rng.usize(..120) }, letter, rng.usize(..120));
    att(slots.map(edge).collect(), &finals)
}

fn submission(student: usize) -> String {
    let mut xml =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><structure>\n<type>fa</type>\n<automaton>\n"
            .to_owned();
    for (state, role) in ["<initial/>", "", "", "<final/>"].iter().enumerate() {
        let place = format!("<x>{}.0</x><y>{}.0</y>", 80 + 120 * state, 90 + student % 50);
        _ = writeln!(xml, "\t<state id=\"{state}\" name=\"q{state}\">{place}{role}</state>");
    }
    let after_match = if student % 4 == 3 { 1 + student / 4 % 3 } else { 0 };
    for (from, on_b) in [0, 2, 3, after_match].into_iter().enumerate() {
        for (letter, to) in [('a', 1), ('b', on_b)] {
            let edge = format!("<from>{from}</from><to>{to}</to><read>{letter}</read>");
            _ = writeln!(xml, "\t<transition>{edge}</transition>");
        }
    }
    xml + "</automaton>\n</structure>\n"
}
