//! The exact recognizer, and the two-stage filter.

use approx_core::{
    DerivationNode, ExactRecognizer, Format, Grammar, Guarantee, Method, Options, ParseError,
    Rejection, Terminal, Verdict, WordId,
};
use approx_tests::oracle::{Toy, strings};

use crate::common::{compile, grammar, short, toys, try_compile};

const JSON: &str = r#"
    text    = ws value ws;
    value   = "null" | '0'..='9'+ | ws "[" ws items? ws "]" ws;
    items   = value | value ws "," ws items;
    ws      = " "*;
"#;

fn exact(text: &str) -> ExactRecognizer {
    grammar(text).exact(&Options::new()).unwrap()
}

fn rejection(exact: &mut ExactRecognizer, input: &str) -> Rejection {
    match exact.check(input) {
        Err(ParseError::Rejected(rejection)) => rejection,
        other => panic!("{input:?} gave {other:?}"),
    }
}

/// Asserts that each node, with the text between its children, spells one of its rule's alternatives.
fn assert_follows_rules(node: DerivationNode<'_>, toy: &Toy, input: &str) {
    let (mut spelled, mut at) = (String::new(), node.span().start);
    for child in node.children() {
        spelled += &input[at..child.span().start];
        spelled += child.rule();
        at = child.span().end;
        assert_follows_rules(child, toy, input);
    }
    spelled += &input[at..node.span().end];
    let rule = &toy.rules[usize::from(node.rule().as_bytes()[0] - b'A')];
    assert!(rule.contains(&spelled), "{node:?} is {spelled:?} in {input:?}\n{toy}");
}

#[test]
fn agrees_with_brute_force_and_shows_a_derivation() {
    for (toy, grammar) in toys(10, 150) {
        let mut exact = grammar.exact(&Options::new()).unwrap();
        let sentences = toy.sentences(6);
        for input in strings("ab", 6) {
            if !sentences.contains(&input) {
                assert_eq!(exact.verdict(&input), Verdict::No, "{input:?}\n{toy}");
                continue;
            }
            assert_eq!(exact.verdict(&input), Verdict::Yes, "{input:?}\n{toy}");
            let derivation = exact.parse(&input).unwrap();
            assert_eq!((derivation.root().rule(), derivation.root().span()), ("A", 0..input.len()));
            assert_follows_rules(derivation.root(), &toy, &input);
        }
    }
}

#[test]
fn rejections_agree_with_an_exact_automaton() {
    for (toy, grammar) in toys(11, 60) {
        let Some(compiled) = try_compile(&grammar, "auto")
            .filter(|compiled| compiled.guarantee() == Guarantee::Exact)
        else {
            continue;
        };
        let mut exact = grammar.exact(&Options::new()).unwrap();
        for input in strings("abc", 4) {
            let Some(offset) = compiled.error_position(&input) else { continue };
            let mut scanner = compiled.scanner();
            scanner.feed(&input[..offset]);
            let found = rejection(&mut exact, &input);
            assert_eq!(found.offset(), offset, "{input:?}\n{toy}");
            assert!(found.expected().eq(scanner.expected()), "{input:?}\n{toy}");
            assert_eq!(found.expected_end(), scanner.accepts(), "{input:?}\n{toy}");
        }
    }
}

#[test]
fn rejections_read_well() {
    let mut json = exact(JSON);
    let message = "at offset 3: expected ' ', '0'..='9', '[' or 'n'";
    assert_eq!(rejection(&mut json, "[1,]").to_string(), message);
    assert_eq!(rejection(&mut json, "nul").to_string(), "at offset 3: expected 'l'");
    assert_eq!(rejection(&mut json, "[]]").to_string(), "at offset 2: expected ' ' or the end");
}

#[test]
fn words_have_offsets_in_bytes() {
    let mut exact = exact(r#"words; s = "turn" state thing; state = "on" | "off"; thing = "it"?;"#);
    let found = rejection(&mut exact, " turn  over it");
    assert_eq!(found.offset(), 7);
    assert!(found.expected().eq([Terminal::Word("off"), Terminal::Word("on")]));
    let nodes = format!("{:?}", exact.parse(" turn  on ").unwrap().nodes().collect::<Vec<_>>());
    assert_eq!(nodes, "[s@1..9, state@7..9, thing@9..9]");
    assert_eq!(exact.verdict_of_words(["turn", "on", "it"]), Verdict::Yes);
    assert_eq!(exact.verdict_of_words(["turn on"]), Verdict::No);
    assert_eq!(exact.verdict_of_ids([3, 1].map(WordId::new)), Verdict::Yes);
    assert_eq!(exact.verdict_of_ids([3, 1, 4].map(WordId::new)), Verdict::No);
}

/// With no work to spare beyond the allowance for each byte, anything but linear time gives Maybe.
#[test]
fn takes_linear_time_and_flat_memory_on_lists_and_ambiguous_white_space() {
    let mut json = exact(JSON).max_work(0).max_memory(64 << 10);
    let spaces = " ".repeat(5_000);
    assert_eq!(json.verdict(format!("[{}1]", "[2 ], ".repeat(5_000))), Verdict::Yes);
    assert_eq!(json.verdict(format!("{spaces}[{spaces}[]{spaces}]{spaces}")), Verdict::Yes);

    let mut list = exact(r#"list = "x" | "x" rest; rest = list;"#).max_work(0);
    let derivation = list.parse("x".repeat(20_000)).unwrap();
    assert_eq!(derivation.nodes().count(), 39_999);
    assert!(derivation.nodes().all(|node| node.span().end == 20_000));
}

#[test]
fn takes_linear_time_on_operators_without_precedence() {
    let sum = ["x*-(x+x)"; 2_000].join("+");
    for rules in [
        r#"e = e "+" e | e "*" e | "-" e | "(" e ")" | "x";"#,
        r#"s = e; e = binary | "-" e | "(" e ")" | "x"; binary = e ("+" | "*") e;"#,
        r#"e = e e | "(" e ")" | "x" | "+" | "*" | "-";"#,
    ] {
        let mut exact = exact(rules).max_work(0).max_memory(64 << 10);
        assert_eq!(exact.verdict(&sum), Verdict::Yes, "{rules}");
        assert_eq!(rejection(&mut exact, &format!("{sum})")).offset(), sum.len(), "{rules}");
    }
}

#[test]
fn deep_nesting_needs_no_call_stack() {
    let input = format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000));
    let mut nested = exact(r#"s = "(" s ")" | "x";"#);
    let count = move || nested.parse(input).unwrap().nodes().count();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap();
    assert_eq!(thread.join().unwrap(), 50_001);
}

#[test]
fn garbage_is_collected_without_changing_answers() {
    // Each path of brackets is a new stack, and all but the current one are garbage.
    let mut nested = exact(r#"s = ("(" s ")" | "[" s "]")*;"#).max_memory(32 << 10);
    let tree = (0..11).fold(String::new(), |inner, _| format!("({inner})[{inner}]"));
    assert_eq!(nested.verdict(&tree), Verdict::Yes);
    assert_eq!(rejection(&mut nested, &format!("({tree}]")).offset(), tree.len() + 1);
}

#[test]
fn refuses_at_its_limits_and_then_goes_on_working() {
    let mut nested = exact(r#"s = "(" s ")" | "x";"#).max_memory(64 << 10);
    assert_eq!(nested.check("(".repeat(100_000)), Err(ParseError::Limit));
    assert_eq!(nested.verdict("(".repeat(100_000)), Verdict::Maybe);
    assert_eq!(nested.verdict("(x)"), Verdict::Yes);

    let mut ambiguous = exact(r#"s = s s s | "x" s "x" | "x";"#).max_work(10_000);
    assert_eq!(ambiguous.check("x".repeat(100_000)), Err(ParseError::Limit));
    assert_eq!(ambiguous.verdict("xxx"), Verdict::Yes);

    let doubling: String = (0..60).map(|i| format!("a{i} = a{0} a{0};", i + 1)).collect();
    let mut empty = exact(&(doubling + r#"a60 = "";"#)).max_memory(1 << 20);
    assert_eq!(empty.verdict(""), Verdict::Yes);
    assert_eq!(empty.parse("").unwrap_err(), ParseError::Limit);
}

#[test]
fn two_stages_leave_no_maybe() {
    for (toy, grammar) in toys(12, 30) {
        let sentences = toy.sentences(6);
        for method in ["rtn", "spine:1", "depth:1"] {
            let compiled = compile(&grammar, method);
            let mut filter = compiled.two_stage().unwrap();
            for input in strings("ab", 6) {
                let truth = if sentences.contains(&input) { Verdict::Yes } else { Verdict::No };
                assert_eq!(filter.verdict(&input), truth, "{method} on {input:?}\n{toy}");
            }
        }
    }
}

#[test]
fn no_engine_says_yes_for_a_loosened_grammar() {
    // A difference of sides that are not regular is replaced by its left side.
    let text = "s ::= nest - '(x)'\nnest ::= '(' nest ')' | 'x'";
    let grammar = Grammar::from_text(text, Format::Ebnf).unwrap();
    let compiled = compile(&grammar, "depth:2");
    let mut two_stage = compiled.two_stage().unwrap();
    let mut exact = grammar.exact(&Options::new()).unwrap();
    let mut lazy = grammar.lazy(&Options::new()).unwrap();
    for (input, verdict) in [("(x)", Verdict::Maybe), ("(x", Verdict::No)] {
        let found = [exact.verdict(input), lazy.verdict(input), two_stage.verdict(input)];
        assert_eq!(found, [verdict; 3], "{input}");
    }
    assert_eq!(exact.check("(x)"), Err(ParseError::Loosened));
    assert!(grammar.lazy(&Options::new().method(Method::Spine(1))).is_err());
}

#[test]
fn bytes_load_again() {
    let exact = short("S -> aSb | ").exact(&Options::new()).unwrap();
    let mut loaded = ExactRecognizer::from_bytes(exact.as_bytes());
    assert_eq!([loaded.verdict("aabb"), loaded.verdict("aab")], [Verdict::Yes, Verdict::No]);
}
