//! What the macro generates.

use approx_core::{CaptureScanner, Find, Verdict};

approx_macro::grammar! {
    #[approx(captures("type", "parameter", "iter"), layout = "small")]
    Text {
        media = type "/" iter (";" parameter)*;
        type = word;
        iter = word;
        parameter = word "=" word;
        word = 'a'..='z'+;
    }
}

approx_macro::grammar! {
    #[approx(captures("object", "key"), method = "stack:40")]
    Nest {
        value = object | "[" (value ("," value)*)? "]" | '0'..='9'+;
        object = "{" (key ":" value ("," key ":" value)*)? "}";
        key = 'a'..='z'+;
    }
}

approx_macro::grammar! {
    #[approx(captures("thing"))]
    Order { words; order = "open" thing "now"?; thing = "the"? "door"; }
}

approx_macro::grammar! {
    #[approx(captures("list"), layout = "small")]
    Chain { list = "x" | "x" list; }
}

approx_macro::grammar! {
    #[approx(captures("a"), engine = "lazy")]
    Late { s = a* "." | "1"* "!"; a = "1"; }
}

#[test]
fn parts_have_the_type_of_the_input() {
    let (string, bytes) = (String::from("text/plain;a=b;c=d"), b"text/plain".to_vec());
    let found = Text::captures(&string).unwrap();
    assert_eq!(
        (found.r#type(), found.iter(), found.parameter()),
        (Some("text"), Some("plain"), Some("a=b"))
    );
    assert_eq!(found.span(TextRule::Parameter), Some(11..14));
    assert_eq!(Text::captures(&bytes).unwrap().r#type(), Some(&b"text"[..]));
    assert_eq!(Text::captures(b"a/b").unwrap().parameter(), None);
    assert_eq!(
        format!("{found:?}"),
        r#"{Type: Some("text"), Parameter: Some("a=b"), Iter: Some("plain")}"#
    );

    let all: Vec<_> =
        found.into_iter().map(|part| format!("{}={}", part.rule(), part.text())).collect();
    assert_eq!(all, ["type=text", "iter=plain", "parameter=a=b", "parameter=c=d"]);
    assert_eq!(Text::captures("text/").unwrap_err().offset(), 5);
}

#[test]
fn whatever_gets_yes_has_its_captures() {
    for (open, close) in [("{k:", "}"), ("[1,", "]"), ("[{a:1,b:", "}]")] {
        for levels in 1..50 {
            let input = format!("{}0{}", open.repeat(levels), close.repeat(levels));
            let keys = Nest::captures(&input)
                .map(|found| found.iter().filter(|part| part.rule() == NestRule::Key).count());
            assert_eq!(
                keys.ok(),
                Nest::verdict(&input).is_yes().then(|| input.matches(':').count())
            );
        }
    }
    assert_eq!(Nest::captures("[1,{a:{b:2}},{}]").unwrap().object(), Some("{a:{b:2}}"));
}

#[test]
fn running_out_of_stack_is_a_maybe() {
    assert_eq!(Chain::captures(&"x".repeat(32)).unwrap().iter().count(), 32);
    assert_eq!(Chain::captures(&"x".repeat(99)).unwrap_err().verdict(), Verdict::Maybe);
    let mut scanner = Chain::capture_scanner();
    scanner.feed("x".repeat(99), |_, _| {});
    assert!(scanner.has_failed());
    assert_eq!(scanner.finish(|_, _| {}), Verdict::Maybe);
}

#[test]
fn a_scanner_reports_as_soon_as_it_can_and_starts_afresh() {
    let mut scanner = Order::capture_scanner();
    for _ in 0..2 {
        let mut reports = vec![];
        for (at, byte) in b"open the door now ".iter().enumerate() {
            scanner.push(*byte, |rule, span| reports.push((at, rule, span)));
        }
        assert_eq!(scanner.finish(|_, _| panic!("all was reported")), Verdict::Yes);
        assert_eq!(reports, [(17, OrderRule::Thing, 5..13)]);
    }
    assert!(size_of::<CaptureScanner<Text>>() <= size_of::<[usize; 8]>());
}

#[test]
fn other_engines_have_the_second_stage() {
    let late = Late::two_stage_capturer();
    assert_eq!(late.captures(&("1".repeat(100) + ".")).unwrap().all(LateRule::A).len(), 100);
    assert_eq!(late.captures("11!").unwrap().get(LateRule::A), None);
    assert_eq!(late.captures("11?").unwrap_err().offset(), 2);
}

#[test]
fn generated_recognizers_can_search() {
    assert_eq!(Nest.find(b"{a:[1,2}").map(|found| found.text()), Some(&b"1"[..]));
}
