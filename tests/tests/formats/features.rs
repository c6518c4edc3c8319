use std::fmt::Write;

use approx_core::{DiagnosticKind, Format::Fcfg, Grammar, Guarantee, Options, Verdict};

use crate::common::{Files, compile, decides, fails, means, warnings};

#[test]
fn variables_carry_agreement() {
    let text = "S -> NP[N=?n] V[N=?n, +FIN]
        NP[N=?n] -> D[N=?n] Noun[N=?n]
        D[N=sg] -> 'a'
        D -> 'the'
        Noun[N='sg'] -> 'fox'
        Noun[N=pl] -> 'foxes'
        Noun -> 'sheep'
        V[N=sg, FIN=True] -> 'runs'
        V[N=pl] -> 'run'
        V[-FIN] -> 'running'";
    let yes = ["a fox runs", "the foxes run", "the sheep run", "the sheep runs"];
    means(Fcfg, text, &yes, &["a foxes run", "a sheep run", "the fox run", "a fox running"]);
}

#[test]
fn structures_unify() {
    let text = "S -> A[F=?f] A[F=?f] A[F=?f]
        A[F=[P=1]] -> 'p1'
        A[F=[P='1']] -> 'text'
        A[F=[N=sg]] -> 'sg'
        A[F=[P=2, N=sg]] -> 'p2'
        A[F=atom] -> 'atom'";
    means(Fcfg, text, &["p1 sg p1", "sg sg p2"], &["p1 sg p2", "p1 p1 text", "sg atom sg"]);
}

#[test]
fn unknown_values_stay_shared() {
    let variable = "S -> A[L=x, R=?r] B[V=?r]\nA[L=?v, R=?v] -> 'a'\nB[V=x] -> 'x'\nB[V=y] -> 'y'";
    means(Fcfg, variable, &["a x"], &["a y"]);
    let tag = "S -> A[R=[V=x]] 'x' | A[R=[V=y]] 'y'\nA[L=(1)[V=x], R->(1)] -> 'a'";
    means(Fcfg, tag, &["a x"], &["a y"]);
}

#[test]
fn slashes_thread_gaps() {
    let text = "S -> NP VP | 'who' S/NP\nS/?x -> NP VP/?x\nVP -> 'saw' NP\nVP/?x -> 'saw' NP/?x\nNP -> 'you'\nNP/NP ->";
    means(Fcfg, text, &["you saw you", "who you saw"], &["you saw", "who you saw you", "saw you"]);
}

#[test]
fn the_start_may_have_features_or_be_any_name() {
    let text = "% start S[+Q]\nS[Q=?q] -> W[Q=?q] '.'\nW[+Q] -> 'why'\nW[-Q] -> 'so'";
    means(Fcfg, text, &["why ."], &["so ."]);
    let grammar = Grammar::from_text(text, Fcfg).unwrap();
    decides(&grammar.compile(&Options::new().start("W")).unwrap(), &["why", "so"], &["so ."]);
}

#[test]
fn with_adds_a_lexicon_before_expansion() {
    let files = Files::new(&[
        ("main.fcfg", "S -> N[N=?n] V[N=?n]\nV[N=sg] -> 'is'"),
        ("words.fcfg", "N[N=sg] -> 'it'\nN[N=pl] -> 'they'"),
    ]);
    decides(&files.compile("main.fcfg", &["words.fcfg"]).unwrap(), &["it is"], &["they is"]);
}

/// Forty children that each choose a bit, all of which go up to the parent.
fn forty_bits(start: &str) -> String {
    let parent: Vec<_> = (0..40).map(|bit| format!("F{bit}=?v{bit}")).collect();
    let mut text = format!("{start}\nW[{}] ->", parent.join(", "));
    (0..40).for_each(|bit| write!(text, " B[V=?v{bit}]").unwrap());
    text + "\nB[V=0] -> '0'\nB[V=1] -> '1'"
}

#[test]
fn features_that_nothing_tests_are_not_instantiated() {
    let compiled = compile(Fcfg, &forty_bits("S -> W[F0=1]"));
    decides(&compiled, &[&"1 ".repeat(40)], &[&"0 ".repeat(40)]);
}

#[test]
fn features_over_budget_are_dropped_and_the_rest_kept() {
    let all: Vec<_> = (0..40).map(|bit| format!("F{bit}=1")).collect();
    let text = forty_bits(&format!("S -> W[{}]", all.join(", ")));
    let options = Options::new().max_work(100_000_000);
    let compiled =
        Grammar::from_text_with("bits.fcfg", &text, &options).unwrap().compile(&options).unwrap();
    assert_eq!(warnings(&compiled), [DiagnosticKind::Loosened]);
    assert_eq!(compiled.verdict("1 ".repeat(40)), Verdict::Maybe);
    assert_eq!(compiled.verdict("0 ".repeat(40)), Verdict::No);
}

#[test]
fn unbounded_features_give_a_superset() {
    let semantics = "S[SEM=<?v(?n)>] -> N[N=?x, SEM=?n] V[N=?x, SEM=?v]
        N[N=sg, SEM=(a + 'b)')] -> 'it'
        N[N=pl, SEM={/}] -> 'they'
        V[N=sg, SEM=<\\x.(p(x) -> q(x))>] -> 'is'";
    let counter = "S -> A[C=?c] B[C=?c]\nA[C=[S=?c]] -> 'a' A[C=?c]\nA[C=z] ->\nB[C=[S=?c]] -> 'b' B[C=?c]\nB[C=z] ->";
    let many = "a ".repeat(12) + &"b ".repeat(12);
    for (text, good, bad) in [(semantics, "it is", "they is"), (counter, many.as_str(), "a a b")] {
        let compiled = compile(Fcfg, text);
        assert_eq!(compiled.guarantee(), Guarantee::Superset);
        assert!(warnings(&compiled).contains(&DiagnosticKind::Loosened));
        assert_eq!([compiled.verdict(good), compiled.verdict(bad)], [Verdict::Maybe, Verdict::No]);
    }
}

#[test]
fn mistakes() {
    let text = "S -> 'a'\nS[N] -> 'a'\nS[N=] -> 'a'\nS[N=1, N=2] -> 'a'\nS[N=1 -> 'a'\nS[N=<x] -> 'a'\nS[N->(1)] -> 'a'\nS/ -> 'a'";
    let expected = [
        (2, "`=`"),
        (3, "a value"),
        (4, "twice"),
        (5, "`]`"),
        (6, "formula"),
        (7, "tag"),
        (8, "a category"),
    ];
    fails(Fcfg, text, &expected);
}

#[test]
fn values_are_written_as_in_python() {
    for value in ["u'x'", "R\"x\"", "'''x'''", "@v", r"'\x78'"] {
        means(Fcfg, &format!("S -> A[F=x]\nA[F={value}] -> 'a'\nA[F=u] -> 'b'"), &["a"], &["b"]);
    }
}

#[test]
fn only_the_categories_that_reach_a_formula_are_loosened() {
    let text = "S -> A\nA -> 'a'\nT -> B[M=<x>] | U\nB[M=<y>] -> 'a'\nU -> 'u'\nV -> T";
    let grammar = Grammar::from_text(text, Fcfg).unwrap();
    let verdicts = [("S", "a"), ("U", "u"), ("T", "a"), ("V", "a")].map(|(start, input)| {
        grammar.compile(&Options::new().start(start)).unwrap().verdict(input)
    });
    assert_eq!(verdicts, [Verdict::Yes, Verdict::Yes, Verdict::Maybe, Verdict::Maybe]);
}

#[test]
fn categories_need_no_names() {
    let text = "[C=s] -> [C=n, N=?n] [C=v, N=?n]\n[C=n, N=1] -> 'it'\n[C=v, N=1] -> 'is'\n[C=v, N=2] -> 'are'";
    means(Fcfg, text, &["it is"], &["it are", "it", "is it"]);
    fails(Fcfg, "S -> A [F=1]", &[(1, "no space")]);
}
