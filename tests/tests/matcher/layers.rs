//! What a stack and a lexer mean for scanners, error positions and prefixes.

use approx_core::{Compiled, Find, Layout, Scanner, Status, Terminal, Verdict};

use crate::{LAYOUTS, compile, sequences};

const BRACKETS: &str = r#"s = "(" s* ")" | "[" s* "]" | "x";"#;

const TOKENS: &str = r#"
    skip " "+;
    sum = term (("+" | "plus") term)* ("." | "...")?;
    term = number | "(" sum ")";
    token number = re!(r"[0-9]+(\.[0-9]+)?");
"#;

fn nested(depth: usize) -> String {
    let opening: String = (0..depth).map(|level| ['(', '['][level % 2]).collect();
    let closing: String = (0..depth).rev().map(|level| [')', ']'][level % 2]).collect();
    opening + "x" + &closing
}

fn bytewise<const BYTES: usize>(recognizer: &Compiled, input: &str) -> Verdict {
    let mut scanner = Scanner::<_, BYTES>::with_room(recognizer);
    input.bytes().for_each(|byte| scanner.push(byte));
    scanner.verdict()
}

#[test]
fn a_stack_decides_exactly_as_many_levels_as_it_has() {
    fn check<const BYTES: usize>(brackets: &Compiled) -> usize {
        let levels = Scanner::<_, BYTES>::with_room(brackets).levels();
        let verdicts =
            [levels, levels + 1].map(|depth| bytewise::<BYTES>(brackets, &nested(depth)));
        assert_eq!(verdicts, [Verdict::Yes, Verdict::Maybe], "{BYTES} bytes, {levels} levels");
        levels
    }
    for layout in LAYOUTS {
        for n in [1, 2, 31, 64, 65, 129, 1000, 4096] {
            let brackets = compile(BRACKETS, &format!("stack:{n}"), layout);
            assert_eq!(brackets.verdict(nested(n)), Verdict::Yes);
            assert_eq!(brackets.verdict(nested(n + 1)), Verdict::Maybe);
            assert_eq!(brackets.automaton().const_verdict(nested(n).as_bytes()), Verdict::Yes);
            assert!(check::<8>(&brackets) >= n.min(24));
            assert!(check::<13>(&brackets) >= n.min(40));
            assert_eq!(check::<2000>(&brackets), n);
        }
    }
    assert_eq!(size_of::<Scanner<()>>(), 8);
}

#[test]
fn brackets_that_never_close_are_no_however_many() {
    for layout in LAYOUTS {
        let brackets = compile(BRACKETS, "stack:4", layout);
        for input in ["(".repeat(20_000), "[()".repeat(20_000), "[".repeat(999) + "(]"] {
            assert_eq!(
                [brackets.verdict(&input), bytewise::<8>(&brackets, &input)],
                [Verdict::No; 2]
            );
        }
    }
}

#[test]
fn a_stack_stops_where_a_flat_table_does() {
    let flat = compile(BRACKETS, "depth:6", Layout::Fast);
    for layout in LAYOUTS {
        let brackets = compile(BRACKETS, "stack", layout);
        for input in sequences(&["(", ")", "[", "]", "x"], 5) {
            assert_eq!(brackets.error_position(&input), flat.error_position(&input), "{input}");
            assert_eq!(brackets.longest_prefix(&input), flat.longest_prefix(&input), "{input}");
            let (mut ours, mut theirs) = (brackets.scanner(), flat.scanner());
            assert_eq!(ours.try_feed(&input), theirs.try_feed(&input), "{input}");
            assert_eq!(ours.status(), theirs.status(), "{input}");
            assert!(input.len() > 3 || ours.expected().eq(theirs.expected()), "{input}");
        }
    }
}

#[test]
fn scanners_that_have_closed_the_same_brackets_are_equal() {
    let brackets = compile(BRACKETS, "stack", Layout::Fast);
    let after = |input: &str| {
        let mut scanner = brackets.scanner();
        scanner.feed(input);
        scanner
    };
    assert_eq!(after("([([x])]"), after("([]"));
    assert_ne!(after("([("), after("((("));
}

#[test]
fn mistakes_are_placed_at_the_start_of_their_token() {
    for layout in LAYOUTS {
        let sums = compile(TOKENS, "stack", layout);
        for (input, position) in [
            ("1 + (2.5 plus 3.)", None),
            ("1 + 23 45", Some(7)),
            ("1 plux 2", Some(2)),
            ("1.. ", Some(2)),
            ("(1 + ", Some(5)),
        ] {
            assert_eq!(sums.error_position(input), position, "{input}");
        }
        assert_eq!(sums.longest_prefix("1 + 22 + "), Some(6));

        let mut scanner = sums.scanner();
        assert_eq!(scanner.try_feed("1 + pl"), Err(4));
        let expected: Vec<_> = b" (0123456789".map(Terminal::Byte).into();
        assert_eq!(scanner.expected().collect::<Vec<_>>(), expected);
        scanner.feed("2 pl");
        assert_eq!(scanner.status(), Status::Incomplete);
        assert!(scanner.expected().eq([Terminal::Byte(b'u')]));
        scanner.feed("us p");
        assert_eq!(scanner.status(), Status::Hopeless);
    }
}

#[test]
fn going_back_is_linear_and_a_scanner_knows_when_it_cannot() {
    let letters = compile(r#"s = ("a" | long)*; token long = re!("a*b");"#, "exact", Layout::Fast);
    // If each `a` were read to the end of the input, this would take hours.
    assert_eq!(letters.verdict("a".repeat(1 << 20)), Verdict::Yes);
    assert_eq!(letters.verdict("a".repeat(1 << 20) + "c"), Verdict::No);
    assert_eq!(bytewise::<8>(&letters, "aaaa"), Verdict::Yes);
    assert_eq!(bytewise::<8>(&letters, &"a".repeat(20)), Verdict::Maybe);
    assert_eq!(bytewise::<64>(&letters, &"a".repeat(20)), Verdict::Yes);
    assert_eq!(bytewise::<8>(&letters, &("a".repeat(200) + "b")), Verdict::Yes);

    // Here the attempts that fail are in three different states, so they run out of work.
    let thirds =
        compile(r#"s = ("a" | long)*; token long = re!("(aaa)*b");"#, "exact", Layout::Fast);
    assert_eq!(thirds.verdict("a".repeat(60)), Verdict::Yes);
    assert_eq!(thirds.verdict("a".repeat(1 << 18)), Verdict::Maybe);
}

#[test]
fn search_reaches_the_last_level_of_the_largest_stack() {
    // With this many kinds of bracket, a symbol takes two bytes.
    let kinds: Vec<_> = (0..300).map(|kind| format!(r#""<{kind}" s ">{kind}.""#)).collect();
    let tags = compile(&format!(r#"s = "x" | {};"#, kinds.join("|")), "stack:4096", Layout::Fast);
    let text = "<7".repeat(4096) + "x" + &">7.".repeat(4096);
    assert_eq!(tags.verdict(&text), Verdict::Yes);
    assert_eq!(tags.find(&text).map(|found| found.span()), Some(0..text.len()));
}
