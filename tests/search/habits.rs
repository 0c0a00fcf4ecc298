//! Flags and patterns on single files.

use crate::binary::{Folder, feed};

const NUMBERS: &str = "one\ntwo\nthree\nfour\nfive\nsix\nseven\n";

fn folder() -> Folder {
    Folder::new().with("a", NUMBERS).with("b", "two\n")
}

#[test]
fn flags_print_what_grep_prints() {
    let cases = [
        ("-h zzz a b", 1, ""),
        ("-h two a b", 0, "two\ntwo\n"),
        ("-hH two b", 0, "b:two\n"),
        ("-Hh two b", 0, "two\n"),
        ("-n -A1 'one|five' a", 0, "1:one\n2-two\n--\n5:five\n6-six\n"),
        ("-B1 two a b", 0, "a-one\na:two\n--\nb:two\n"),
        ("-1 four a", 0, "three\nfour\nfive\n"),
        ("-A0 -C9 two a", 0, "one\ntwo\n"),
        ("-A5 -A0 --group-separator=.. 'one|six' a", 0, "one\n..\nsix\n"),
        ("-m2 e a", 0, "one\nthree\n"),
        ("-cm2 e a", 0, "2\n"),
        ("-m1 -A1 o a", 0, "one\ntwo\n"),
        ("-m0 e a", 1, ""),
        ("'^s|e$' a", 0, "one\nthree\nfive\nsix\nseven\n"),
        ("^e a", 1, ""),
        ("-L one a b", 0, "b\n"),
        ("-L zzz b", 1, "b\n"),
        ("-Ll one a b", 0, "a\n"),
        ("-lZ two a b", 0, "a\0b\0"),
        ("-b three a", 0, "8:three\n"),
        ("-nbo ee a", 0, "3:11:ee\n"),
        ("-s two missing b", 2, "b:two\n"),
        ("-i --no-ignore-case TWO b", 1, ""),
        ("--color two b", 0, "two\n"),
        ("--extended-regexp --silent --max-count=1 two b", 0, ""),
        ("-oP '(?<=t)[a-z]+(?=e)' a", 0, "hre\n"),
        ("--syntax python --flags i TWO b", 0, "two\n"),
    ];
    let folder = folder();
    for (arguments, code, out) in cases {
        let ran = folder.run(&format!("grep {arguments}"));
        assert_eq!((ran.code, &*ran.out, &*ran.err), (code, out, ""), "{arguments}");
    }
}

#[test]
fn an_option_that_would_be_ignored_is_refused() {
    for option in ["--alphabet ab", "--from att", "--ascii", "--second-syntax js", "--split-labels"]
    {
        folder().run(&format!("grep {option} two b")).fails_with("means nothing to grep");
    }
    folder().run("grep -F --flags i two b").fails_with("means nothing to grep -F");
}

#[test]
fn three_things_have_the_meaning_that_gnu_gives_them() {
    feed("grep 'else {'", "} else {\nelse\n").gives(0, "} else {\n");
    feed("grep '^[^[]+$'", "a[0]\nab\n").gives(0, "ab\n");
    feed("grep -x 'a{,2}'", "aa\naaa\n").gives(0, "aa\n");
}

#[test]
fn a_silent_difference_from_gnu_is_a_doubt() {
    for pattern in ["^[[:lower:]]+$", r"[\.]"] {
        let ran = feed(&format!("grep '{pattern}'"), "über\n");
        assert!(ran.err.contains("warning") && ran.err.contains("--syntax posix"), "{ran:?}");
        feed(&format!("grep --strict '{pattern}'"), "über\n").fails_with("--syntax posix");
    }
    feed("grep --syntax posix '^[[:lower:]]+$'", "über\n").gives(0, "über\n");
    let ran = folder().with("list", "one\n[:alpha:]\n").run("grep -f list b");
    assert!(ran.err.starts_with("warning: list:2: "), "{ran:?}");
}

#[test]
fn a_crlf_word_list_finds_its_own_lines_and_those_of_a_unix_file() {
    let folder = folder().with("w", "two\r\nsix\r\nten");
    folder.run("grep -Fxf w w").gives(0, "two\r\nsix\r\nten\n");
    folder.run("grep -Fxf w a").gives(0, "two\nsix\n");
    folder.run("grep -Fxvf w w").gives(1, "");
}

#[test]
fn a_long_repeat_on_a_long_line_is_answered_or_meets_the_limit() {
    let line = "a".repeat(7000);
    feed("grep -c --max-work 1 'a{60}{100}b'", line.clone() + "b").gives(0, "1\n");
    feed("grep -c --max-work 1 'a{60}{100}'", line).fails_with("--max-work");
}

#[test]
fn look_around_on_a_long_line_meets_the_limit_too() {
    let line = "a".repeat(7000);
    for flags in ["-c", "-o"] {
        let command = format!("grep {flags} --max-work 1 '(?<=a{{60}}{{100}})b'");
        feed(&command, line.clone() + "b").fails_with("--max-work");
    }
    feed("grep -c '(?<=a{60}{100})b'", line + "b").gives(0, "1\n");
}
