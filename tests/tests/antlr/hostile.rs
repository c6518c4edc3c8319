//! No file makes the reader panic, hang or fill the memory.

use approx_core::{Format, Grammar};

use crate::common::{compile, is_error, read};

#[test]
fn what_would_grow_without_bound_is_refused() {
    is_error(read(&format!("s: {};", "(".repeat(100_000))), "levels deep");
    is_error(
        read(&format!("s: {}'a'{};", "('b' | ".repeat(100), ")*?".repeat(100))),
        "levels deep",
    );
    is_error(read(&format!("s: A; A: {};", r"[\p{Zl}]".repeat(6_000))), "Unicode properties");
    let negations: String = (0..1_100).map(|number| format!("~'{number}' ")).collect();
    is_error(read(&format!("s: {negations};")), "the uses of `~`");
}

#[test]
fn a_left_recursive_lexer_rule_ends() {
    if let Ok(table) = compile("s: A EOF; A: A 'a' | 'b';") {
        assert_ne!(table.verdict("baa"), approx_core::Verdict::No);
    }
}

#[test]
fn damaged_grammars_are_read_or_refused_with_a_place() {
    let text = r"grammar G; options { a = 'b'; } tokens { T } @lexer::members { '}' }
        s[int i] returns [x] throws a.B, C : l=e<a=b> {p}? ~(A | 'é')*? . EOF # L ; catch [e] {}
        e : e '+' e | (: 'x') ;
        A : [a-\u00e9\p{L}\]] 'a'..'\u{62}' B -> type(T), pushMode(M) ; // c
        mode M; fragment B options { caseInsensitive = true; } : ~[b]+? /* d */ ;";
    let (characters, mut random) = (text.chars().collect::<Vec<_>>(), fastrand::Rng::with_seed(4));
    assert!(Grammar::from_text(text, Format::Antlr).is_ok());
    for _ in 0..2_000 {
        let mut damaged = characters.clone();
        let position = random.usize(..damaged.len());
        match random.u8(..3) {
            0 => damaged.truncate(position),
            1 => _ = damaged.remove(position),
            _ => damaged.insert(position, characters[random.usize(..characters.len())]),
        }
        if let Err(error) = Grammar::from_text(&String::from_iter(damaged), Format::Antlr) {
            assert!(error.diagnostics().iter().all(|found| found.span().is_some()), "{error}");
        }
    }
}
