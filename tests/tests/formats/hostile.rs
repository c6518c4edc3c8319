//! Texts that would overflow the stack or fill the memory of a careless reader.

use std::{fs, path::Path};

use approx_core::{Format, Grammar, Options};

use crate::common::{fails, try_compile};

#[test]
fn deep_nesting_is_an_error() {
    let cases = [
        (Format::Abnf, "s = ", "(["),
        (Format::Gbnf, "s ::= ", "("),
        (Format::Gbnf, "s ::= s", "?"),
        (Format::Ebnf, "s ::= s", " - s"),
        (Format::Bnf, "<s> ::= \"a\" ", "{"),
        (Format::Jsgf, "<s> = ", "[("),
        (Format::Jsgf, "<s> = a", "*"),
        (Format::Fcfg, "S", "[F=T"),
        (Format::Fcfg, "S", "/S"),
    ];
    for (format, head, repeated) in cases {
        fails(format, &format!("{head}{}", repeated.repeat(20_000)), &[(1, "nests")]);
    }
}

#[test]
fn nested_lists_do_not_double() {
    let text = format!("s = {}\"a\"{}", "1#(".repeat(60), ")".repeat(60));
    assert_eq!(Grammar::from_text(&text, Format::Abnf).unwrap().format(), Format::Abnf);
}

#[test]
fn expansion_does_not_multiply_large_parts() {
    let features: String = (0..10_000).map(|feature| format!("+F{feature},")).collect();
    let text = format!("S[{features}] -> {}", "|".repeat(100_000));
    assert!(Grammar::from_text(&text, Format::Fcfg).unwrap_err().is_limit());
    fails(Format::Fcfg, &format!("S -> '{}'", "a".repeat(1000)), &[(1, "256 bytes")]);
}

#[test]
fn errors_are_capped() {
    let error = try_compile(Format::Cfg, &"S -> ?\n".repeat(10_000)).unwrap_err();
    assert_eq!(error.diagnostics().len(), 20);
}

#[test]
fn a_text_that_is_too_large_is_refused() {
    let text = " ".repeat(17 << 20);
    assert!(Grammar::from_text_with("a.abnf", &text, &Options::new()).unwrap_err().is_limit());
}

/// A check that looked along the line for each item would keep this test from ending.
#[test]
fn long_lines_take_linear_time() {
    let cases = [
        ("a.gram", "<s> = a", " | / 2 / b", ";"),
        ("a.bnf", "<s> ::= \"a\"", "|", ""),
        ("a.bnf", "<s> ::= a", " ( b", ""),
        ("a.txt", "s ::= ", "\"\\", ""),
    ];
    for (name, head, repeated, end) in cases {
        let text = format!("{head}{}{end}", repeated.repeat(30_000));
        let outcome = Grammar::from_text_with(name, &text, &Options::new());
        assert_eq!(outcome.is_ok(), name != "a.txt");
    }
}

#[test]
fn damaged_files_are_read_or_refused_with_a_message() {
    let signs = [
        "\\", "\"", "'", "[", "(", "{", "<", "/", "#", "*", ";", "\n", "é", "｜", "\u{a0}", "ε",
        "|",
    ];
    let seeds = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz/seeds")).unwrap();
    for path in seeds.map(|entry| entry.unwrap().path()) {
        let (seed, mut random) = (fs::read_to_string(&path).unwrap(), fastrand::Rng::with_seed(1));
        for round in 0..300 {
            let mut text = seed.clone();
            for _ in 0..=round % 4 {
                let start = text.floor_char_boundary(random.usize(..=text.len()));
                let end = text.floor_char_boundary(start + random.usize(..3) * random.usize(..9));
                text.replace_range(start..end, signs[random.usize(..signs.len())]);
            }
            let name = if round % 3 == 0 { path.with_extension("txt") } else { path.clone() };
            if let Err(error) =
                Grammar::from_text_with(&name.to_string_lossy(), &text, &Options::new())
            {
                assert!(error.to_string().contains("error: "), "{text}");
            }
        }
    }
}
