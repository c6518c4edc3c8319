//! Large and hostile sets of tokens.

use approx_core::Options;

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
    let bodies =
        [r#"re!("[ab]*a[ab]{40}")"#, r#""a"{1000000000000}"#, r#"""{1000000000000} "a""#, "r0"];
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
