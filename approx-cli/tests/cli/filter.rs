//! `filter`.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
};

use crate::{Place, Run, corpus};

const NESTED: &str = "x\n(x\n((x))\n";

#[test]
fn selecting_and_counting() {
    let place = Place::new();
    for (flags, expected) in [
        ("", "x\n((x))\n"),
        ("-v", "(x\n"),
        ("-c", "2\n"),
        ("-vc", "1\n"),
        ("--verdicts", "yes\tx\nno\t(x\nmaybe\t((x))\n"),
        ("--verdicts -v", "no\t(x\n"),
        ("--verdicts -c", "yes\t1\nno\t1\nmaybe\t1\n"),
    ] {
        let run = place.run(&format!("filter nest.approx --method depth:1 {flags}"), NESTED);
        assert_eq!((run.status, &run.stdout[..]), (0, expected.as_bytes()), "{flags}");
    }
}

#[test]
fn a_subset_does_not_accept_its_maybe() {
    let place = Place::new();
    for engine in ["dfa", "lazy"] {
        let filter = format!("filter nest.approx --method no-self-embedding --engine {engine}");
        assert_eq!(place.run(&filter, NESTED).text(), "x\n");
        assert_eq!(place.run(&format!("{filter} -v --verdicts"), "(x)").text(), "maybe\t(x)\n");
    }
}

#[test]
fn the_other_engines() {
    let place = Place::new();
    let verdicts =
        |flags| place.run(&format!("filter nest.approx --verdicts {flags}"), "(x\n(x)\n)");
    assert_eq!(verdicts("--engine exact").text(), "no\t(x\nyes\t(x)\nno\t)\n");
    assert_eq!(verdicts("--engine lazy --method rtn").text(), "maybe\t(x\nmaybe\t(x)\nno\t)\n");
    place.write("spare.approx", "a = \"a\"; spare = \"b\";");
    assert!(place.run("filter spare.approx --engine exact", "a").stderr.contains("spare"));
    verdicts("--engine exact --score").assert_error("`--score` needs `--engine dfa`");
}

#[test]
fn exit_statuses_are_those_of_grep() {
    let place = Place::new();
    assert_eq!(place.run("filter switch.approx", "of\n").status, 1);
    assert_eq!(place.run("filter switch.approx", "").status, 1);
    assert_eq!(place.run("filter switch.approx -c", "of\n").status, 1);
    assert_eq!(place.run("filter switch.approx --verdicts", "").status, 0);

    place.write("good", "on");
    let run = place.run("filter switch.approx good absent . - good", "off");
    assert_eq!((run.status, &run.stdout[..]), (2, &b"on\noff\non\n"[..]));
    assert!(run.stderr.contains("`absent`") && run.stderr.contains("`.`"), "{}", run.stderr);
}

#[test]
fn lines_as_editors_save_them() {
    let place = Place::new();
    let utf16 = |unit: fn(u16) -> [u8; 2]| -> Vec<u8> {
        "\u{feff}on\r\n𝄞\r\noff".encode_utf16().flat_map(unit).collect()
    };
    for (input, expected) in [
        (&b"on\r\nof\r\noff\r\n"[..], "on\r\noff\r\n"),
        (b"\xef\xbb\xbfon\n\xef\xbb\xbfoff\n", "on\n"),
        (b"on\noff", "on\noff\n"),
        (b"on\r\r\n\0\noff\n", "off\n"),
        (&utf16(u16::to_le_bytes), "on\r\noff\n"),
        (&utf16(u16::to_be_bytes), "on\r\noff\n"),
    ] {
        place.write("input", input);
        assert_eq!(place.run("filter switch.approx", input).text(), expected);
        assert_eq!(place.run("filter switch.approx input", "").text(), expected);
    }
    assert_eq!(place.run("filter switch.approx -v", b"\xef\xbb\n\xff").stdout, b"\xef\xbb\n\xff\n");
    assert_eq!(place.run("filter many.approx -c", "\n\r\na\n").text(), "3\n");
    place.run("filter switch.approx", b"\xff\xfeo").assert_error("UTF-16");
}

#[test]
fn words_are_split_at_white_space() {
    let run = Place::new().run("filter go.approx", " go\thome \ngohome\ngo away\n");
    assert_eq!(run.text(), " go\thome \n");
}

#[test]
fn whole_files_are_untouched() {
    let place = Place::new();
    [("bare", "on"), ("line", "on\n"), ("marked", "\u{feff}on")]
        .iter()
        .for_each(|(name, content)| place.write(name, content));
    for engine in ["dfa", "two-stage", "lazy", "exact"] {
        let filter = format!("filter switch.approx --engine {engine} --whole --verdicts");
        let run = place.run(&format!("{filter} bare line marked -"), "off");
        assert_eq!(run.stdout, b"yes\tbare\nno\tline\nno\tmarked\nyes\t-\n");
        assert_eq!(run.stderr.lines().count(), 1);
        assert!(run.stderr.contains("`marked` begins with a byte-order mark"), "{}", run.stderr);
    }
}

#[test]
fn a_file_that_fails_for_how_it_was_saved_gets_a_warning() {
    let place = Place::new();
    for (flags, input, cause) in [
        ("--whole", &b"\xff\xfeo\0n\0"[..], "iconv -f UTF-16 -t"),
        ("--whole", b"\xfe\xff\0o\0n", "iconv -f UTF-16 -t"),
        ("--whole", b"o\0n\0", "iconv -f UTF-16LE"),
        ("", b"\0o\0n\0\n", "iconv -f UTF-16BE"),
        ("", b"on\roff\r", "carriage returns"),
        ("", b"of\no\xf1\n", "line 2 of `-` is not UTF-8"),
        ("--whole", b"\xf6n", "line 1 of `-` is not UTF-8"),
    ] {
        let run = place.run(&format!("filter switch.approx {flags}"), input);
        assert!(run.status == 1 && run.stderr.contains(cause), "{run:?}");
    }
    // A grammar may be about just such bytes.
    place.write("raw.abnf", "raw = 1*%x00-FF\n");
    assert_eq!(place.run("filter raw.abnf -c", "on\roff\r").text(), "1\n");
    assert_eq!(place.run("filter raw.abnf -c", b"o\xf1\n\n").text(), "1\n");
    assert_eq!(place.run("filter raw.abnf -c --whole", b"\xff\xfeo\0").text(), "1\n");
}

#[test]
fn file_names_and_line_numbers_are_those_of_grep() {
    let place = Place::new();
    place.write("a", "of\non\noff");
    for (flags, expected) in [
        ("-n", "2:on\n3:off\n1:on\n"),
        ("-H", "a:on\na:off\n(standard input):on\n"),
        ("-nHv", "a:1:of\n"),
        ("-nv --verdicts", "1:no\tof\n"),
        ("-nc", "3\n"),
        ("-Hc", "a:2\n(standard input):1\n"),
    ] {
        let run = place.run(&format!("filter switch.approx a - {flags}"), "on\n");
        assert_eq!(run.text(), expected, "{flags}");
    }
    place.run("filter switch.approx -n --whole", "").assert_error("--whole");
}

#[test]
fn a_line_end_may_fall_anywhere_in_the_buffer() {
    let place = Place::new();
    for len in (128 << 10) - 3..=(128 << 10) {
        let line = "a".repeat(len);
        place.write("input", format!("{line}\r\n"));
        assert_eq!(place.run("filter many.approx -c input", "").text(), "1\n", "{len}");
        place.write("input", format!("{line}\ra\n{line}\r"));
        assert_eq!(place.run("filter many.approx -vc input", "").text(), "2\n", "{len}");
    }
}

#[test]
fn long_lines_are_printed_from_files_and_from_pipes() {
    let (place, long) = (Place::new(), "a".repeat(5 << 20));
    let input = format!("\u{feff}{long}\r\n{long}b\naa\nb{long}");
    place.write("input", &input);
    for (file, stdin) in [("input", ""), ("-", &input)] {
        let run = place.run(&format!("filter many.approx {file}"), stdin);
        assert!(run.text() == format!("{long}\r\naa\n"), "{file}");
        let run = place.run(&format!("filter many.approx -v {file}"), stdin);
        assert!(run.text() == format!("{long}b\nb{long}\n"), "{file}");
    }
}

#[test]
fn a_line_is_printed_before_the_next_arrives() {
    let place = Place::new();
    let mut child = place.command("filter many.approx").spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"a\na").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "a\n");
    assert_eq!(child.wait_with_output().unwrap().stdout, b"a\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let place = Place::new();
    place.write("input", "a\n".repeat(1000));
    for arguments in [
        "filter many.approx input",
        "check many.approx",
        "emit many.approx --to att",
        "completions bash",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(Run::of(place.command(arguments).stdout(writer), b"").text(), "");
    }
}

#[test]
fn scores() {
    let place = Place::new();
    let run = |flags| place.run(&format!("filter go.approx {flags}"), "go home\ngo\ngo on\n");
    assert_eq!(run("--score").text(), "0.287682\tgo home\n1.386294\tgo on\n");
    assert_eq!(run("--score --verdicts -v").text(), "no\tinf\tgo\n");
    place.write("corpus", "go on\n");
    let trained = run("--score --train corpus --smoothing 1 --method ngram:2");
    assert_eq!(trained.stdout, b"1.098612\tgo home\n0.405465\tgo on\n");
    run("--score --method ngram:2").assert_error("cannot carry weights");
    assert!(place.run("filter many.approx --score", "a").stderr.contains("no weights"));
    run("--semiring log").assert_error("--score");
}

#[test]
#[ignore = "needs the corpus"]
fn the_json_suite_is_decided_at_depth_four() {
    let (place, grammar) = (Place::new(), corpus("abnf/go-abnf/json.abnf"));
    let filter = |flags: &str| {
        let mut command = place.command(&format!("filter --method depth:4 --verdicts {flags}"));
        command.arg(&grammar);
        command
    };
    for (prefix, expected) in
        [("y_", "yes\t95\nno\t0\nmaybe\t0\n"), ("n_", "yes\t0\nno\t188\nmaybe\t0\n")]
    {
        let files = fs::read_dir(corpus("suites/json")).unwrap().map(Result::unwrap);
        let files = files.filter(|file| file.file_name().to_string_lossy().starts_with(prefix));
        let run = Run::of(filter("--whole -c").args(files.map(|file| file.path())), b"");
        assert_eq!((run.status, &run.stdout[..]), (0, expected.as_bytes()));
    }
    let run = Run::of(&mut filter(""), b"[[[[1]]]}\n[[[[[1]]]]]\n[[[[[1,]]]]]\n");
    assert_eq!(run.text(), "no\t[[[[1]]]}\nmaybe\t[[[[[1]]]]]\nno\t[[[[[1,]]]]]\n");
}

#[test]
fn the_exact_engine_checks_assertions() {
    let place = Place::new();
    let run = |flags| place.run(&format!("filter nest.approx --engine exact {flags}"), "(x)\n");
    assert_eq!(run("--accepts (x) --rejects (x --require exact").text(), "(x)\n");
    run("--accepts (x").assert_error("the grammar rejects this");
    run("--rejects x").assert_error("the grammar derives this");
}

#[test]
fn the_exact_engine_says_when_it_accepts_a_maybe() {
    let place = Place::new();
    place.write("loose.ebnf", "s ::= n - 'x'\nn ::= '(' n ')' | 'x'\n");
    let command = "filter loose.ebnf --engine exact --allow loosened";
    let run = place.run(command, "x\n(\n(x)\n");
    assert_eq!(run.stdout, b"x\n(x)\n");
    assert_eq!(run.stderr.matches("by a loosened grammar").count(), 1, "{}", run.stderr);
    place.run(&format!("{command} --require exact"), "").assert_error("gives `superset`");
}
