//! Which spans are reported, for each kind of grammar.

use approx_core::{Format, Grammar, Layout, Method, Recognizer, Verdict};

use crate::{JSON, capturing, grammar, scanned, spans};

/// The matches as `rule=text`, on which the table, the scanner and both layouts agree, and the
/// brackets of the search.
#[track_caller]
fn parts(rules: &str, names: &str, input: &str) -> (String, String) {
    let (grammar, options) = (grammar(rules), capturing(names));
    let two_stage = grammar.two_stage_capturer(&options).unwrap();
    let expected = spans(&two_stage.captures(input).unwrap());
    for layout in [Layout::Fast, Layout::Small] {
        let capturer = grammar
            .capturer(&options.clone().layout(layout))
            .unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(spans(&capturer.captures(input).unwrap()), expected);
        (1..=3)
            .for_each(|size| assert_eq!(scanned(&capturer, input, size).as_ref(), Ok(&expected)));
    }
    let shown: Vec<_> =
        expected.into_iter().map(|(rule, span)| format!("{rule}={}", &input[span])).collect();
    (shown.join("|"), two_stage.brackets(input).unwrap())
}

#[test]
fn an_earlier_alternative_and_a_longer_repetition_win() {
    let rules = r#"s = (n | w) rest; n = '0'..='9'+; w = re!("[a-z0-9]+"); rest = re!("[0-9]*");"#;
    assert_eq!(parts(rules, "n w rest", "123").0, "n=123|rest=");
    assert_eq!(parts(rules, "n w rest", "1a3").0, "w=1a3|rest=");
    assert_eq!(parts(r#"s = a b; a = "" | "x"; b = "x"?;"#, "a b", "x").0, "a=|b=x");
    assert_eq!(parts(r#"s = a b; a = "x"?; b = "x"?;"#, "a b", "x").0, "a=x|b=");
}

#[test]
fn an_alternative_that_can_never_win_holds_nothing_back() {
    let rules = r#"s = a* | b*; a = "x" | "y"; b = "x";"#;
    assert_eq!(parts(rules, "a b", "xx").0, "a=x|a=x");
}

#[test]
fn operators_group_from_the_left() {
    let rules = r#"e = e "+" e | "[" e "]" | '0'..='9';"#;
    assert_eq!(parts(rules, "e", "1+[2]+3").1, "(e (e (e 1) + (e [ (e 2) ])) + (e 3))");
    assert_eq!(parts(r#"sum = term | sum "+" term; term = "1";"#, "sum", "1+1").0, "sum=1|sum=1+1");
}

#[test]
fn an_else_goes_to_the_nearest_if() {
    let rules = r#"s = "i" s ("e" s)? | "x";"#;
    assert_eq!(parts(rules, "s", "iixex").1, "(s i (s i (s x) e (s x)))");
}

#[test]
fn keys_are_found_at_any_depth() {
    let (found, _) = parts(JSON, "key", r#"{"a": [1, {"b\"": {"c": "d"}}], "e": {}}"#);
    assert_eq!(found, r#"key="a"|key="b\""|key="c"|key="e""#);

    let deep = |levels| r#"{"k":["#.repeat(levels) + &"]}".repeat(levels);
    let json = grammar(JSON).capturer(&capturing("key object")).unwrap();
    assert_eq!(json.captures(&deep(60)).unwrap().all("key").len(), 60);
    assert_eq!(json.captures(&deep(60)).unwrap().span("object"), Some(0..8 * 60));
    assert_eq!(json.captures(&deep(1000)).unwrap_err().verdict(), Verdict::Maybe);
    let json = grammar(JSON).two_stage_capturer(&capturing("key")).unwrap();
    assert_eq!(json.captures(&deep(20_000)).unwrap().all("key").len(), 20_000);
    assert_eq!(json.brackets(deep(5_000)).unwrap().matches("(key").count(), 5_000);
}

#[test]
fn input_that_does_not_get_yes_is_an_error() {
    let nest = grammar(r#"s = "(" s ")" | x; x = "x";"#);
    let shallow = nest.capturer(&capturing("x").method(Method::Depth(1))).unwrap();
    assert_eq!(shallow.captures("(x)").unwrap().span("x"), Some(1..2));
    assert_eq!(shallow.captures("((((x))))").unwrap_err().verdict(), Verdict::Maybe);
    let two_stage = nest.two_stage_capturer(&capturing("x")).unwrap();
    for mismatch in [shallow.captures("(x]").unwrap_err(), two_stage.captures("(x]").unwrap_err()] {
        assert_eq!((mismatch.verdict(), mismatch.offset()), (Verdict::No, 2));
    }
}

#[test]
fn words_have_no_white_space_at_their_edges() {
    let rules = r#"words; order = polite "turn" state thing; polite = "please"?;
        state = "on" | "off"; thing = "the"? "big"* "lamp";"#;
    let (found, brackets) = parts(rules, "polite state thing", "  turn  on\tthe big  lamp ");
    assert_eq!(found, "polite=|state=on|thing=the big  lamp");
    assert_eq!(brackets, "(polite) turn (state on) (thing the big lamp)");
}

#[test]
fn tokens_can_be_captured_and_skipped_text_is_left_out() {
    let rules = r#"skip re!(" +") | re!(r"/\*[^*]*\*/");
        test = name "=" value | "not" test | "(" test ")";
        value = name | number;
        token name = re!("[a-z]+");
        token number = re!(r"[0-9]+(\.[0-9]+)?");"#;
    let (found, _) = parts(rules, "test name number", " not /**/ ( nota /* b */= 1.5 ) /**/");
    let inner = "nota /* b */= 1.5";
    assert_eq!(
        found,
        format!("name=nota|number=1.5|test={inner}|test=( {inner} )|test=not /**/ ( {inner} )")
    );
}

#[test]
fn skipped_text_does_not_put_an_empty_match_first() {
    let rules = r#"skip " "+; s = "(" list ")"; list = (list "x")?;"#;
    assert_eq!(parts(rules, "list", "( x x )").0, "list=|list=x|list=x x");
    let capturer = grammar(rules).capturer(&capturing("list")).unwrap();
    assert_eq!(capturer.captures("( x x )").unwrap().get("list"), Some("x x"));
}

#[test]
fn a_rule_with_exceptions_is_still_that_rule() {
    let rules = r#"s = (name - "if") "=" name; name = 'a'..='z'+;"#;
    assert_eq!(parts(rules, "name", "iff=if").0, "name=iff|name=if");
}

#[test]
fn a_span_inside_a_character_gives_the_whole_character() {
    let capturer =
        grammar("s = lead 0x80..=0xbf; lead = 0xc2..=0xdf;").capturer(&capturing("lead")).unwrap();
    assert_eq!(capturer.captures("é".as_bytes()).unwrap().get("lead"), Some(&[0xc3][..]));
    let found = capturer.captures("é").unwrap();
    assert_eq!((found.get("lead"), found.span("lead")), (Some("é"), Some(0..1)));
}

#[test]
fn rules_that_are_not_captured_cost_nothing() {
    let size = |rules| grammar(rules).capturer(&capturing("b")).unwrap().capture_table_bytes();
    let detailed = r#"s = a+ ":" b; a = x | y | x y; x = 'a'..='m'; y = 'n'..='z'; b = x | y;"#;
    assert_eq!(size(detailed), size(r#"s = 'a'..='z'+ ":" b; b = 'a'..='z';"#));
}

#[test]
fn levels_of_operators_do_not_multiply_the_table() {
    let size = |levels: usize| {
        let rules = (0..levels).map(|at| format!(r#"e{at} = e{0} ("{at}" e{0})*;"#, at + 1));
        let rules = rules.collect::<String>() + &format!(r#"e{levels} = x | "(" e0 ")"; x = "x";"#);
        grammar(&rules).capturer(&capturing("x")).unwrap().capture_table_bytes()
    };
    assert!(size(9) < 2 * size(2), "{} against {}", size(9), size(2));
}

#[test]
fn the_search_is_linear_on_right_recursion() {
    let list = grammar(r#"list = "x" | "x" "," list;"#).two_stage_capturer(&capturing("list"));
    let brackets = list.unwrap().max_work(0).brackets("x,".repeat(5000) + "x").unwrap();
    assert_eq!(brackets.matches("(list").count(), 5001);
}

/// Each run of spaces can be shared out between two uses of `space` in as many ways as it is long.
#[test]
fn the_search_is_linear_on_runs_of_spaces() {
    let rules = r#"s = space value space; value = space "[" space value? space "]" space | "x";
        space = " "*;"#;
    let capturer = grammar(rules).two_stage_capturer(&capturing("")).unwrap().max_work(0);
    let spaced = |signs: &str| signs.replace('_', &" ".repeat(3000));
    let brackets = capturer.brackets(spaced("_[_[_x_]_]_")).unwrap();
    assert_eq!(brackets.matches("(value").count(), 3);
    assert_eq!(capturer.brackets(spaced("_[_[_x_]_")).unwrap_err().verdict(), Verdict::No);
}

#[test]
fn brackets_escape_only_what_cannot_be_read() {
    let any = grammar("s = 0x00..=0xff*;").two_stage_capturer(&capturing("s")).unwrap();
    for (text, shown) in [
        ("it's".as_bytes(), "it's"),
        ("है".as_bytes(), "है"),
        ("\u{301}a".as_bytes(), r#""\u{301}a""#),
        ("a\u{202e}".as_bytes(), r#""a\u{202e}""#),
        (b"'a' \"b\\", r#""'a' \"b\\""#),
        (b"a\xff", r#""a\xff""#),
    ] {
        assert_eq!(any.brackets(text).unwrap(), format!("(s {shown})"));
    }
}

#[test]
fn a_capturer_validates_as_its_recognizer_does() {
    let json = grammar(JSON).capturer(&capturing("key")).unwrap();
    let message = json.validate("[1,]").unwrap_err().to_string();
    assert_eq!(message, json.recognizer().validate("[1,]").unwrap_err().to_string());
    assert!(message.contains("expected value"), "{message}");
}

#[test]
fn the_choice_among_public_rules_is_not_a_rule() {
    let rules = "#JSGF V1.0; grammar lights; public <on> = lights on; public <off> = lights off;";
    let lights = Grammar::from_text(rules, Format::Jsgf).unwrap();
    let lights = lights.two_stage_capturer(&capturing("")).unwrap();
    assert_eq!(lights.brackets("lights off").unwrap(), "(off lights off)");
}
