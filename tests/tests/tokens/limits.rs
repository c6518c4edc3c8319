//! Large and hostile sets of tokens.

use approx_core::{Format, Grammar, Method, Options};

use crate::common::{decides, try_compile};

#[test]
fn a_thousand_keywords_beside_unicode_names() {
    let mut random = fastrand::Rng::with_seed(1);
    let keywords: Vec<String> =
        (0..1000).map(|_| (0..6).map(|_| random.lowercase()).collect()).collect();
    let listed: Vec<_> = keywords.iter().map(|keyword| format!("{keyword:?}i")).collect();
    let text =
        format!(r#"skip " "; s = ({}) name; token name = re!(r"\pL\w*");"#, listed.join("|"));
    let compiled = try_compile(&text, &Options::new()).unwrap();
    let (first, last) = (&keywords[0], keywords[999].to_uppercase());
    decides(&compiled, &[&format!("{last} {first}ж")], &[&format!("{first} {last}")]);
}

#[test]
fn a_lexer_that_explodes_blames_its_token() {
    let doubling: String = (0..60).map(|n| format!("r{n} = r{0} r{0};", n + 1)).collect();
    let bodies = [r#"re!("[ab]*a[ab]{40}")"#, r#""a"{1000000000000}"#, "r0"];
    for body in bodies {
        let text = format!(r#"s = "if" | big; token big = {body}; {doubling} r60 = "a";"#);
        let error = try_compile(&text, &Options::new().max_work(1_000_000)).unwrap_err();
        assert!(error.is_limit() && error.to_string().contains("rule `big`"), "{error}");
    }
}

#[test]
fn long_chains_of_rules_need_no_deep_stack() {
    let chain = |body: &dyn Fn(usize) -> String| {
        let rules: String = (0..3000).map(|n| format!("r{n} = {};", body(n + 1))).collect();
        let text = format!(r#"s = t; token t = r0; {rules} r3000 = "a" | "b";"#);
        try_compile(&text, &Options::new()).unwrap()
    };
    decides(&chain(&|next| format!(r#"r{next} - "b""#)), &["a"], &["b"]);
    decides(&chain(&|next| format!(r#""x" r{next}"#)), &[&("x".repeat(3000) + "a")], &["xa"]);
}

#[test]
fn a_count_after_a_loop_does_not_explode() {
    let text = r#"s = line+; skip "|"; token line = any* "panic" any{0,60}; any = re!("[ -{]");"#;
    let compiled = try_compile(text, &Options::new().max_work(100_000_000)).unwrap();
    let line = |length| format!("panic|a panic{}", "p".repeat(length));
    decides(&compiled, &[&line(0), &line(60)], &[&line(61)]);
}

#[test]
fn damaged_grammars_never_cause_a_panic() {
    let ours = r#"skip " " | re!(r"/\*.*?\*/") ; s = "if"i ( n - k ) + | "(" s ")" k ? ;
        token n = d + - "0" ; token k = "é" | d "x" k | '0'..='3' ; d = '0'..='9' ;"#;
    let w3c = "s ::= 'A B' N * | \"c\" s ( K - N ) \n @terminals \n N ::= D + - '0' \n \
               K ::= '{' K ? '}' | . $ \n D ::= [0-9] \n @pass [ ] +";
    let (mut random, mut compiled) = (fastrand::Rng::with_seed(1), 0);
    let options = Options::new().max_work(2_000_000).method(Method::MohriNederhof);
    for (text, format) in [(ours, Format::Approx), (w3c, Format::Ebnf)].repeat(120) {
        let mut parts: Vec<_> = text.split(' ').collect();
        let (at, other) = (random.usize(..parts.len()), parts[random.usize(..parts.len())]);
        if random.bool() {
            parts[at] = other
        } else {
            parts.insert(at, other)
        }
        let Ok(grammar) = Grammar::from_text(&parts.join(" "), format) else { continue };
        let Ok(table) = grammar.compile(&options) else { continue };
        compiled += 1;
        _ = grammar.transformed(&options);
        for sample in grammar.sampler(&options, 0).into_iter().flatten().take(3) {
            assert!(table.accepts(&sample), "{sample:?} from {}", parts.join(" "));
        }
    }
    assert!(compiled > 30, "{compiled}");
}
