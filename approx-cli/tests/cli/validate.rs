//! `approx validate`.

use serde_json::{Value, json};

use crate::{Place, Run};

const LIST: &str = r#"
    list  = "[" blank (value blank ("," blank value blank)*)? "]" blank;
    value = list | number | word;
    number = '0'..='9'+;
    word  = "'" re!("[^']*") "'";
    blank = re!("[ \t\n]*");"#;

fn place() -> Place {
    let place = Place::new();
    place.write("list.approx", LIST);
    place.write("good", "[1,\n [2]]\n");
    place.write("bad", "[1,\n\t['é', 2,]]\n");
    place
}

/// What a run that found a mistake printed.
#[track_caller]
fn mistakes(run: &Run) -> &str {
    assert_eq!((run.status, &*run.stderr), (1, ""));
    str::from_utf8(&run.stdout).unwrap()
}

#[test]
fn a_mistake_is_shown_in_its_line() {
    let place = place();
    assert_eq!(place.run("validate list.approx good good", "").text(), "");
    let expected = "\
error: expected value, found `]`
 --> bad:2:10
  |
2 |     ['é', 2,]]
  |             ^

";
    assert_eq!(mistakes(&place.run("validate list.approx good bad", "")), expected);
}

#[test]
fn each_line_may_be_an_input() {
    let run = place().run("validate switch.approx --lines", "on\r\nofx\n\noff");
    let places: Vec<_> = mistakes(&run).lines().filter(|line| line.contains("-->")).collect();
    assert_eq!(places, [" --> <stdin>:2:1", " --> <stdin>:3:1"]);
    assert!(mistakes(&run).contains("2 | ofx\n  | ^^^\n"));
}

#[test]
fn a_maybe_is_settled() {
    let place = place();
    for method in ["depth:1", "rtn", "spine:1"] {
        let arguments = format!("validate nest.approx --method {method}");
        assert_eq!(place.run(&arguments, "((((x))))").text(), "");
        let run = place.run(&arguments, "((((x)))");
        assert!(
            mistakes(&run).starts_with("error: expected `)`, found end of input\n"),
            "{method}"
        );
    }
}

#[test]
fn json_has_one_object_for_each_mistake() {
    let run = place().run("validate list.approx --json bad good -", "[1 22]");
    let objects: Vec<Value> = mistakes(&run).lines().map(|line| line.parse().unwrap()).collect();
    let second = json!({
        "file": "-", "line": 1, "column": 4, "offset": 3, "length": 2, "verdict": "no",
        "message": "expected `,` or `]`, found `22`", "expected": ["`,`", "`]`"], "found": "`22`",
    });
    assert_eq!((objects.len(), &objects[0]["offset"], &objects[1]), (2, &json!(14), &second));
}

#[test]
fn a_huge_line_is_cut_and_cannot_steer_the_terminal() {
    let items = "'\x1b[2J\u{9b}\u{202e}\r',".repeat(20_000);
    let input = [b"[", items.as_bytes(), b"\x07\xff", items.as_bytes()].concat();
    let place = place();
    let mut command = place.command("validate list.approx");
    let run = Run::of(command.env("NO_COLOR", "1"), &input);
    let text = mistakes(&run);
    assert!(
        text.starts_with("error: expected value, found U+0007\n --> <stdin>:1:200002\n"),
        "{text}"
    );
    assert!(text.len() < 1000 && text.contains("| ...") && text.contains("\\u{1b}[2J"), "{text}");
    assert!(text.chars().all(|c| c == '\n' || !c.is_control() && c != '\u{202e}'), "{text}");
}

#[test]
fn a_file_in_utf_16_is_told_so() {
    let run = place().run("validate list.approx", b"\xff\xfe[\0]\0");
    assert!(mistakes(&run).contains("UTF-16"));
}

#[test]
fn an_unreadable_file_is_an_error_and_the_rest_are_still_checked() {
    let run = place().run("validate list.approx missing bad", "");
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("cannot read `missing`") && run.stdout.starts_with(b"error: "));
}
