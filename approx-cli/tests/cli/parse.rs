use crate::{Place, corpus};

fn place() -> Place {
    let place = Place::new();
    place.write(
        "pairs.approx",
        r#"pairs = pair (";" pair)*; pair = key ("=" value)?; key = 'a'..='z'+;
           value = "{" pairs "}" | re!("[^;{}]*");"#,
    );
    place
}

#[test]
fn each_line_gives_an_object_or_null() {
    let run = place().run("parse pairs.approx --capture value key", "a=1;b\r\n=\nc=\"\t\nd");
    let expected = r#"{"value":["1"],"key":["a","b"]}
null
{"value":["\"\t"],"key":["c"]}
{"value":[],"key":["d"]}
"#;
    assert_eq!(run.text(), expected);
}

#[test]
fn nested_matches_come_outer_first() {
    let run = place().run("parse pairs.approx --capture pair", "a={b={c}};d\n");
    assert_eq!(run.text(), "{\"pair\":[\"a={b={c}}\",\"b={c}\",\"c\",\"d\"]}\n");
}

#[test]
fn files_may_stand_on_either_side_of_the_rules() {
    let place = place();
    place.write("in.txt", "a=1\n2");
    place.write("key", "a rule comes before a file of its name");
    for arguments in ["in.txt --capture value key", "--capture value --capture key in.txt"] {
        let run = place.run(&format!("parse pairs.approx --whole {arguments}"), "");
        assert_eq!(run.text(), "{\"value\":[\"1\\n2\"],\"key\":[\"a\"]}\n");
    }
}

#[test]
fn brackets_show_all_rules_or_the_captured_ones() {
    let place = place();
    let run = place.run("parse pairs.approx --brackets", "a=(\x1b\n=\n");
    assert_eq!(run.text(), "(pairs (pair (key a) = (value \"(\\u{1b}\")))\nnull\n");
    let run = place.run("parse pairs.approx --brackets --capture key", "ab=1;c\n");
    assert_eq!(run.text(), "(key ab) =1; (key c)\n");
    assert_eq!(place.run("parse go.approx --brackets", " go  home\n").text(), "(order go home)\n");
}

#[test]
fn a_grammar_without_a_table_is_parsed_too() {
    let place = place();
    place.write("mirror.approx", r#"s = "a" s "a" | middle; middle = "a" | "b";"#);
    let run = place.run("parse mirror.approx --capture middle s", "aaa\n");
    assert_eq!(run.text(), "{\"middle\":[\"a\"],\"s\":[\"aaa\",\"a\"]}\n");
}

#[test]
fn the_status_is_that_of_grep() {
    let place = place();
    let run = place.run("parse pairs.approx --capture key", "=\n");
    assert_eq!((run.status, &run.stdout[..]), (1, &b"null\n"[..]));
    place.run("parse pairs.approx --capture kye", "").assert_error("did you mean `key`?");
    place.run("parse pairs.approx missing.txt --capture key", "").assert_error("missing.txt");
}

#[test]
#[ignore = "reads the corpus"]
fn an_address_is_preferred_to_a_name_as_rfc_3986_asks() {
    let place = Place::new();
    std::fs::copy(corpus("abnf/rfcref-source/rfc3986.abnf"), place.path("uri.abnf")).unwrap();
    let run =
        place.run("parse uri.abnf --capture IPv4address reg-name", "x://1.2.3.4\nx://1.2.3.4x\n");
    let expected = r#"{"IPv4address":["1.2.3.4"],"reg-name":[]}
{"IPv4address":[],"reg-name":["1.2.3.4x"]}
"#;
    assert_eq!(String::from_utf8_lossy(&run.stdout), expected);
}
