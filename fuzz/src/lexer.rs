//! Makes tokens and an input from arbitrary bytes. Unlike arbitrary text, these are mostly valid, so
//! the time goes to the lexer and not to the reader.

use std::{collections::BTreeSet, env, fs, process, slice};

use approx_core::{Error, Format, Grammar, Layout, Verdict};
use regex_automata::{Anchored, Input, MatchKind, nfa::thompson::pikevm::PikeVM};

use crate::{agreement, small_limits};

/// The fuzzer's bytes, each of which makes one choice.
struct Choices<'b>(slice::Iter<'b, u8>);

impl Choices<'_> {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.0.next().map_or(0, |&byte| usize::from(byte) % among.len())]
    }

    /// An expression that ANTLR and a regex write alike, but for their `atoms`.
    fn expression(&mut self, atoms: &[&str], repeats: &[&str], depth: u32) -> String {
        match if depth == 0 { None } else { self.pick(&[None, Some(" "), Some(" "), Some("|")]) } {
            None => format!("{}{}", self.pick(atoms), self.pick(repeats)),
            Some(operator) => {
                let [left, right] = [(); 2].map(|()| self.expression(atoms, repeats, depth - 1));
                format!("({left}{operator}{right}){}", self.pick(repeats))
            }
        }
    }

    /// The remaining choices. A few bytes can make a long run, as going back and lanes need.
    fn into_input(self) -> Vec<u8> {
        let run = |&byte: &u8| {
            let times = if byte >= 240 { 70 } else { 1 };
            ["a", "b", "c", "é", "x"][usize::from(byte) % 5].repeat(times).into_bytes()
        };
        self.0.flat_map(run).take(400).collect()
    }
}

/// Holds a lexer against `regex-automata`.
pub fn with_patterns(bytes: &[u8]) -> Result<(), Error> {
    let mut choices = Choices(bytes.iter());
    let (atoms, repeats) =
        (["a", "b", "c", "é", "[ab]", "[^a]"], ["", "", "", "+", "*", "?", "{2}"]);
    let patterns = [(); 4].map(|()| choices.expression(&atoms, &repeats, 3).replace(' ', ""));
    let [item, open, close, skip] = &patterns;
    // The groups keep a token's alternatives from being literals, which would win their ties.
    let text = format!(
        r#"list = (item | open list close)*;  skip re!("{skip}");
           token item = re!("({item})|yy+");
           token open = re!("({open})|yy+");
           token close = re!("({close})|yy+");"#
    );
    let grammar = Grammar::from_text(&text, Format::Approx)?;
    let input = choices.into_input();
    every_engine(&grammar, &input, Some(&|| is_list(&patterns, &input)))
}

/// Cuts `input` at the longest matches, and follows every depth that the tokens so far allow.
fn is_list(patterns: &[String; 4], input: &[u8]) -> bool {
    let longest = PikeVM::config().match_kind(MatchKind::All);
    let regexes = (patterns.each_ref())
        .map(|pattern| PikeVM::builder().configure(longest.clone()).build(pattern).unwrap());
    let (mut at, mut depths) = (0, BTreeSet::from([0]));
    while at < input.len() {
        let rest = Input::new(input).range(at..).anchored(Anchored::Yes);
        let ends = (regexes.each_ref())
            .map(|regex| regex.find(&mut regex.create_cache(), rest.clone()).map(|it| it.end()));
        let Some(end) = ends.into_iter().flatten().max().filter(|&end| end > at) else {
            return false;
        };
        let tokens = ends.into_iter().zip([0, 1, -1]).filter(|token| token.0 == Some(end));
        let changes: Vec<i32> = tokens.map(|token| token.1).collect();
        if !changes.is_empty() {
            let after = depths.iter().flat_map(|depth| changes.iter().map(move |by| depth + by));
            depths = after.filter(|&depth| depth >= 0).collect();
        }
        at = end;
    }
    depths.contains(&0)
}

/// Holds the table of an ANTLR lexer, with modes and recursion, against the exact recognizer.
pub fn with_modes(bytes: &[u8]) -> Result<(), Error> {
    let mut choices = Choices(bytes.iter());
    let atoms = ["'a'", "'b'", "'c'", "'é'", "[ab]", "~[a]", ".", "NEST"];
    let repeats = ["", "", "", "", "+", "*", "?", "*?", "+?"];
    let mut lexer = String::from("lexer grammar L; fragment NEST: 'a' (NEST | 'c')* 'b';");
    for name in ["A", "B", "C", "mode M; D", "E", "F"] {
        let body = choices.expression(&atoms, &repeats, 2);
        let end = choices.pick(&["", "", "", "", "", "EOF", "('c' | EOF)"]);
        let effect = choices.pick(&["channel(0)", "channel(0)", "skip", "more", "type(A)"]);
        let change = choices.pick(&["", "", ", mode(M)", ", pushMode(M)", ", popMode"]);
        lexer += &format!("{name}: {body} {end} -> {effect}{change};\n");
    }
    // Modes are allowed only in a lexer's own file.
    let folder = env::temp_dir().join(format!("approx-fuzz-{}", process::id()));
    fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join("L.g4"), lexer)).unwrap();
    let parser =
        "parser grammar P; options { tokenVocab = L; } s: l EOF; l: (A | D | B l E | C F)*;";
    fs::write(folder.join("P.g4"), parser).unwrap();
    let grammar = Grammar::from_path(folder.join("P.g4"));
    fs::remove_dir_all(folder).unwrap();
    every_engine(&grammar?, &choices.into_input(), None)
}

fn every_engine(
    grammar: &Grammar,
    input: &[u8],
    oracle: Option<&dyn Fn() -> bool>,
) -> Result<(), Error> {
    let options = small_limits().max_work(4_000_000);
    let mut verdicts = vec![grammar.exact(&options)?.verdict(input)];
    verdicts.extend(oracle.map(|is_in| if is_in() { Verdict::Yes } else { Verdict::No }));
    let layout = if input.len().is_multiple_of(2) { Layout::Fast } else { Layout::Small };
    let compiled = grammar.compile(&options.layout(layout))?;
    verdicts.push(agreement::verdict(&compiled, input));
    agreement::search(&compiled, input);
    let decided = verdicts.iter().find(|verdict| !verdict.is_maybe()).unwrap_or(&Verdict::Maybe);
    verdicts.iter().for_each(|&verdict| agreement::assert_consistent(verdict, *decided, input));
    Ok(())
}
