use approx_core::{
    DiagnosticKind,
    Format::{Cfg, Pcfg},
};

use crate::common::{Files, compile, decides, fails, means, warnings};

#[test]
fn productions() {
    let text = "# comment\nNP-SBJ -> 'it' | \"o'clock\"\n% start S\nS->NP-SBJ VP/NP # why\n\
                VP/NP -> 'runs' \\\n  '#' |\nNP-SBJ -> 'New York'\n";
    means(Cfg, text, &["it runs #", "o'clock", "New York"], &["it runs", "runs #"]);
}

#[test]
fn names_may_have_combining_accents() {
    means(Cfg, "S -> Oracio\u{301}n\nOracio\u{301}n -> 'a'", &["a"], &[]);
}

#[test]
fn an_undefined_category_derives_nothing() {
    let compiled = compile(Cfg, "S -> 'a' | B");
    assert_eq!(warnings(&compiled), [DiagnosticKind::UndefinedRule]);
    decides(&compiled, &["a"], &["", "B"]);
}

#[test]
fn with_adds_productions() {
    let files = Files::new(&[
        ("main.cfg", "S -> N 'ran'\nN -> 'dogs'"),
        ("more.cfg", "%start N\nN -> 'cats'"),
    ]);
    decides(
        &files.compile("main.cfg", &["more.cfg"]).unwrap(),
        &["dogs ran", "cats ran"],
        &["cats"],
    );
}

#[test]
fn probabilities() {
    means(Pcfg, "S -> 'a' [0.25] | S 'b' [.75]\nS -> 'c' [0]", &["a b", "c"], &["b"]);
    assert_eq!(warnings(&compile(Pcfg, "S -> 'a' [0.5]")), [DiagnosticKind::Syntax]);
    fails(Pcfg, "S -> 'a' [0.5]\nS -> 'b'", &[(2, "no probability")]);
    let text =
        "S -> 'a' [1.5]\nS -> 'b' [x]\nS -> 'c' [NaN]\nS -> 'd' [0.5\nS -> 'e' [0.5] 'f' [0.5]";
    fails(Pcfg, text, &[(1, "1.5"), (2, "`x`"), (3, "NaN"), (4, "not closed"), (5, "already")]);
}

#[test]
fn mistakes() {
    fails(
        Cfg,
        "S -> A B\nA 'a'\nB -> 'b\nB -> 'c', 'd'\n",
        &[(2, "`->`"), (3, "not closed"), (4, "`,`")],
    );
}

#[test]
fn names_may_have_the_marks_of_any_script() {
    for name in ["क्रिया", "பெயர்", "คำที่", "فِعْل", "نام\u{200c}ها"]
    {
        for format in [Cfg, approx_core::Format::Fcfg] {
            means(format, &format!("S -> {name}\n{name} -> 'a'"), &["a"], &[]);
        }
    }
}
