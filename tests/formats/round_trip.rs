//! Whatever is written reads back as the same language, or the writer refuses.

use std::cell::Cell;

use regyard::formats::{self, Format, ReadOptions, WriteOptions};
use regyard::{Automaton, ErrorKind, Limits, Syntax};
use serde_json::json;

use crate::support::*;

/// Text that means something in one format or another.
const AWKWARD: &str = "a|b|0|1|S|A|P|F|Q|q0|q1|10|e|p|s|eps|ε|λ|∅|EOL|start|-|->|→|=|>|<|<a>|,|;|.|:|(|)|{|}|[|]|[a]|\
    \"|'|\\|#|%|@|@0@|&|!|/|//| |a b|\t|\n|\r|\u{0}|\u{A0}|\u{FEFF}|\u{301}|я|😀|{q0,q1}|1.|</script>|\
    $|_|*|a*|*a|E|state|subset|reads|final|none|x|Σ|…|0-9|ab,c|q_0|q₀|(p,q)|中|--|^|~|`|other|Input 0";

const CLASSES: [&[[u32; 2]]; 6] = [
    &[[48, 57]],
    &[[101, 101], [112, 112], [115, 115]],
    &[[97, 122], [44, 44]],
    &[[32, 47]],
    &[[91, 94], [123, 125]],
    &[[0, 0x10_FFFF]],
];

pub fn random_automaton(random: &mut fastrand::Rng) -> Automaton {
    let awkward: Vec<_> = AWKWARD.split('|').chain(["|"]).collect();
    let (state_count, label_count) = (random.usize(1..5), random.usize(1..4));
    let states = random.choose_multiple(awkward.iter().chain(&[""]), state_count);
    let label = |_| match random.u8(..8) {
        0 => json!(null),
        1 => json!(CLASSES[random.usize(..CLASSES.len())]),
        _ => json!(awkward[random.usize(..awkward.len())]),
    };
    let labels: Vec<_> = (0..label_count).map(label).collect();
    let (edges, initial, finals) = (random.usize(..8), random.usize(1..3), random.usize(..3));
    let mut state = || states[random.usize(..state_count)];
    let transitions: Vec<_> =
        (0..edges).map(|at| json!([state(), labels[at % label_count], state()])).collect();
    let [initial, finals] =
        [initial, finals].map(|count| (0..count).map(|_| state()).collect::<Vec<_>>());
    let text = json!({"format": 1, "alphabet": labels, "states": states, "initial": initial, "final": finals, "transitions": transitions});
    automaton(&read(text.to_string(), &ReadOptions::default()))
}

/// Gives whether the format could hold the automaton.
#[track_caller]
pub fn survives(
    original: &Automaton,
    format: Format,
    options: &WriteOptions,
    reading: ReadOptions,
) -> bool {
    let bytes = match formats::write(original, format, options) {
        Ok(bytes) => bytes,
        Err(error) => {
            use Format::{Att, Dot, Jflap, Mata, Numeric, OpenFst, Regex};
            let holds_anything =
                !matches!(format, Regex | Numeric | Jflap | Mata | Att | OpenFst | Dot);
            let is_refusal = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit);
            assert!(is_refusal && !holds_anything, "{format}: {error}");
            return false;
        }
    };
    // These three share their look with another format, and the rest must be told from the content.
    let is_forced = matches!(format, Format::Regex | Format::Att | Format::OpenFst);
    let reading = if is_forced { reading.with_format(format) } else { reading };
    let reading = if format == Format::Numeric { reading.with_file_name("m.nfa") } else { reading };
    let (document, text) = (read(&bytes, &reading), String::from_utf8_lossy(&bytes));
    assert_eq!((document.format(), &*warnings(&document)), (format, ""), "{text}");
    assert_same_language(original, &automaton(&document), &text);
    true
}

#[test]
fn awkward_names_and_symbols_survive_every_format() {
    let mut random = fastrand::Rng::with_seed(7);
    let held = TWO_WAY.map(|_| Cell::new(0));
    let rounds: Vec<_> = (0..400).map(|round| (round, random_automaton(&mut random))).collect();
    assert_none_fails(&rounds, |(round, original)| {
        let syntax = [Syntax::Dot, Syntax::Standard, Syntax::Textbook][round % 3];
        let options = WriteOptions::default().with_syntax(syntax).with_left_linear(round % 2 == 1);
        for (held, format) in held.iter().zip(TWO_WAY) {
            let reading = ReadOptions::default().with_syntax(syntax);
            held.set(held.get() + usize::from(survives(original, format, &options, reading)));
        }
        let json = written(original, Format::Json);
        assert_eq!(written(&automaton(&read(&json, &ReadOptions::default())), Format::Json), json);
    });
    assert!(held.iter().all(|count| count.get() > 110), "too many refusals: {held:?}");
}

#[test]
fn a_refusal_says_why() {
    let refusal = |automaton: &Automaton, format| {
        formats::write(automaton, format, &WriteOptions::default())
            .unwrap_err()
            .message()
            .to_owned()
    };
    assert!(refusal(&language("a b"), Format::Numeric).contains("the symbol ` `"));
    assert!(refusal(&language(r"\w"), Format::Att).contains(r"the class \w"));
    assert!(refusal(&language("0"), Format::OpenFst).contains("the symbol `0`"));
    assert!(refusal(&language("😀"), Format::Jflap).contains("😀"));
    let tokens = automaton(&read("0 1 10\n1", &ReadOptions::default()));
    assert!(refusal(&tokens, Format::Jflap).contains("the symbol `10`"));
}

#[test]
fn tables_keep_the_names_and_the_order_of_states() {
    let mut random = fastrand::Rng::with_seed(8);
    let names = |automaton: &Automaton| {
        serde_json::from_str::<serde_json::Value>(&written(automaton, Format::Json)).unwrap()["states"].clone()
    };
    let automata: Vec<_> = (0..60).map(|_| random_automaton(&mut random)).collect();
    assert_none_fails(&automata, |nfa| {
        for original in [nfa, &nfa.determinize(&Limits::default()).unwrap()] {
            for format in [Format::Table, Format::Markdown, Format::Latex, Format::Csv] {
                let text = written(original, format);
                let back = automaton(&read(&text, &ReadOptions::default()));
                assert_eq!(names(&back), names(original), "{text}");
                assert_same_language(&back, original, &text);
            }
        }
    });
}

#[test]
fn wide_wrapped_and_long_tables_and_labels_read_back() {
    let letters: Vec<_> =
        ('!'..='~').map(|c| format!(r"\x{{{0:X}}}\x{{{0:X}}}", u32::from(c))).collect();
    let spread: String = ('Ā'..='ž').step_by(2).collect();
    for pattern in
        [&letters.join("|"), &format!("[{spread}]x|[^a]"), "(a?){30}b", r"\w+ \d, .", "[a-z]+|if"]
    {
        let nfa = language(pattern).without_epsilon(&Limits::default()).unwrap();
        for original in [nfa.determinize(&Limits::default()).unwrap(), nfa] {
            let formats =
                [Format::Table, Format::Markdown, Format::Latex, Format::Csv, Format::Dot];
            assert_none_fails(&formats, |&format| {
                let options =
                    WriteOptions::default().with_limits(Limits::default().with_max_drawn(1000));
                assert!(survives(&original, format, &options, ReadOptions::default()));
            });
        }
    }
    let pages = language("a{5001}");
    assert!(survives(&pages, Format::Table, &WriteOptions::default(), ReadOptions::default()));
}

/// Two automata with `text` as a symbol, and two with it as the name of a state.
fn automata_with(text: &str) -> Vec<Automaton> {
    let mut automata = Vec::new();
    for (symbol, state) in [(text, "q"), ("a", text)] {
        for finals in [vec![state], vec![]] {
            let transitions = json!([["p0", symbol, state], [state, "b", state]]);
            let file = json!({"format": 1, "alphabet": [symbol, "b"], "states": ["p0", state], "initial": ["p0"], "final": finals, "transitions": transitions});
            automata.push(automaton(&read(file.to_string(), &ReadOptions::default())));
        }
    }
    automata
}

fn assert_stay_text(texts: &[String]) {
    let cases: Vec<_> =
        texts.iter().flat_map(|text| TWO_WAY.map(|format| (text, format))).collect();
    assert_none_fails(&cases, |&(text, format)| {
        for original in automata_with(text) {
            survives(&original, format, &WriteOptions::default(), ReadOptions::default());
        }
    });
}

#[test]
fn the_marks_of_a_format_stay_text_in_a_name() {
    let marks = [
        r"\begin{tikzpicture}",
        r"\end{tikzpicture}",
        r"\begin{tabular}{cc}",
        r"\end{tabular}",
        r"\begin{document}",
        r"\end{document}",
        r"\hline",
        r"\\",
        "```",
        "```mermaid",
        "flowchart LR",
        "digraph {",
        "<structure>",
        "@NFA-explicit",
        "F = {}",
        "% regyard: working",
        "│",
        "x‖y",
        "—",
        "x⁺",
        "x⇒y",
        "ก\u{E31}น",
    ];
    assert_stay_text(&marks.map(String::from));
}

#[test]
#[ignore = "needs an optimised build"]
fn every_sign_stays_text_in_a_name() {
    // Latin-1, accents and Greek, Thai, from punctuation to the long arrows, and full-width forms.
    let ranges = [' '..='ÿ', '\u{300}'..='ϵ', 'ก'..='๛', '\u{2000}'..='⟿', '！'..='～'];
    let signs = ranges.into_iter().flatten();
    let mut texts: Vec<_> = signs.flat_map(|c| [format!("{c}"), format!("x{c}y")]).collect();
    // A format without quotes rightly doubts whether this is a list.
    texts.retain(|text| text != "x,y");
    assert_stay_text(&texts);
}

#[test]
fn a_name_whose_width_is_not_the_sum_of_its_characters_stays_in_its_column() {
    let joined =
        ["لالالا", "❤\u{FE0F}❤\u{FE0F}❤\u{FE0F}", "👍🏽👍🏽👍🏽", "👩\u{200D}🔬", "🇧🇷🇧🇷", "e\u{301}"];
    // A long symbol makes a row for each edge.
    let long = joined.map(|text| text.repeat(40));
    assert_stay_text(&[joined.map(String::from), long].concat());
}

#[test]
fn the_letter_e_is_never_written_so_that_it_reads_as_the_empty_word() {
    let long = "[w-z]|(f|g|h|i|j|k|l|m|n|o|p|q|r|s|t|u|v|A|B|C|D|F|G|H|I|J)";
    for others in ["a", "a|d", "a|>", "a|E", "a|я", "a|[w-z]", "a|[d-z]x", &format!("a({long})")] {
        let nfa = language(&format!("e({others})"));
        for original in [nfa.determinize(&Limits::default()).unwrap(), nfa] {
            for format in TWO_WAY {
                survives(&original, format, &WriteOptions::default(), ReadOptions::default());
            }
        }
    }
    let header = written(&language("abcde"), Format::Csv);
    assert!(header.starts_with("state,a,b,c,d,e"), "{header}");
}
