//! An upper bound may be dropped for short inputs, but never so that a verdict becomes wrong.

use approx_core::{Options, Verdict};

use crate::common::try_compile;

#[test]
fn no_verdict_is_wrong_around_a_large_bound() {
    let short = |length| length <= 3000;
    let cases: [(&str, &dyn Fn(usize) -> bool); 3] = [
        (r#"s = "a"{0,3000};"#, &short),
        (r#"skip " "; s = "a"{0,3000};"#, &short),
        (r#"s = ("a"* - few) | ""; few = "a"{0,100};"#, &|length| length == 0 || length > 100),
    ];
    for (text, is_sentence) in cases {
        let compiled = try_compile(text, &Options::new().max_states(500)).unwrap();
        for length in [0, 1, 100, 101, 2999, 3000, 3001, 7000] {
            let right = if is_sentence(length) { Verdict::Yes } else { Verdict::No };
            let found = compiled.verdict("a".repeat(length));
            assert!(
                found == right || (length > 3000 && found == Verdict::Maybe),
                "{text} {length}"
            );
        }
    }
}
