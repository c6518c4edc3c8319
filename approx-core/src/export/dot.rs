//! Graphviz's DOT language.

use std::{
    collections::BTreeMap,
    fmt::{self, Display},
};

use super::byte_name;
use crate::{
    api::Compiled,
    dfa::{Marks, StateId},
    grammar::{Alphabet, Letter},
    matcher::{Verdict, verdict::Outcome},
    table::Action,
};

/// An edge with more words or ranges than this shows how many more, since Graphviz limits labels.
const MAX_SHOWN: usize = 24;
/// Graphviz refuses a string of 16 KiB, and a character may take ten bytes once it is escaped.
const MAX_CHARACTERS: usize = 1_500;

impl Compiled {
    /// The minimal DFA as a Graphviz graph. States that accept have a double border, which is dashed
    /// where the verdict is Maybe.
    ///
    /// A state that works the stack is a box. Each edge from a `pop` has the symbols that lead that way,
    /// and the dotted one is taken when the symbol was forgotten for lack of room.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text("digit = '0'..='9';", Format::Approx)?;
    /// let dot = grammar.compile(&Options::new())?.to_dot().to_string();
    /// assert!(dot.contains(r#"0 -> 1 [label="0-9"];"#));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn to_dot(&self) -> impl Display {
        fmt::from_fn(|f| {
            let (cfg, dfa) = (&self.cfg, &self.built.dfa);
            writeln!(f, "digraph \"{}\" {{", escape(&cfg[cfg.start].rule))?;
            writeln!(f, "    rankdir=LR;\n    node [shape=circle];")?;
            if dfa.state_count() > 0 {
                writeln!(f, "    start [shape=point];\n    start -> 0;")?;
            }
            for state in dfa.states() {
                if let Some(action) = self.built.action(state) {
                    write_action(f, state, action)?;
                } else if dfa.marks(state) != Marks::NONE {
                    let is_sure = dfa.marks(state) == Marks::ACCEPT
                        && self.built.guarantee.verdict(Outcome::Accepted) == Verdict::Yes;
                    let style = if is_sure { "" } else { ", style=dashed" };
                    writeln!(f, "    {} [shape=doublecircle{style}];", state.0)?;
                }
                for (letters, target) in dfa.targets(state) {
                    let label = escape(&label(&cfg.alphabet, letters.letters()));
                    writeln!(f, "    {} -> {} [label=\"{label}\"];", state.0, target.0)?;
                }
            }
            writeln!(f, "}}")
        })
    }
}

fn write_action(f: &mut fmt::Formatter<'_>, from: StateId, action: &Action) -> fmt::Result {
    let from = from.0;
    let (name, next) = match action {
        Action::Push { symbol, next } => (format!("push {}", symbol.0), Some(*next)),
        Action::Lose { next } => ("lose".to_owned(), *next),
        Action::Pop { .. } => ("pop".to_owned(), None),
    };
    writeln!(f, "    {from} [shape=box, label=\"{name}\"];")?;
    next.map_or(Ok(()), |next| writeln!(f, "    {from} -> {};", next.0))?;
    let Action::Pop { returns, forgotten } = action else { return Ok(()) };
    let mut symbols = BTreeMap::<_, Vec<_>>::new();
    for (symbol, target) in returns.iter().enumerate() {
        target.inspect(|target| symbols.entry(target.0).or_default().push(symbol.to_string()));
    }
    for (target, symbols) in symbols {
        writeln!(f, "    {from} -> {target} [label=\"{}\"];", shortened(symbols, " "))?;
    }
    writeln!(f, "    {from} -> {} [style=dotted];", forgotten.0)
}

fn label(alphabet: &Alphabet, letters: &[Letter]) -> String {
    let (parts, separator): (Vec<_>, _) = match alphabet {
        Alphabet::Bytes => (letters.chunk_by(|a, b| a.0 + 1 == b.0).map(byte_range).collect(), " "),
        Alphabet::Tokens(lexicon) => {
            (letters.iter().map(|token| lexicon.names[token.index()].clone()).collect(), " | ")
        }
        Alphabet::Words(words) => {
            (letters.iter().map(|w| words[w.index()].clone()).collect(), " | ")
        }
    };
    shortened(parts, separator)
}

fn shortened(mut parts: Vec<String>, separator: &str) -> String {
    if parts.len() > MAX_SHOWN + 1 {
        let more = parts.drain(MAX_SHOWN..).count();
        parts.push(format!("({more} more)"));
    }
    parts.join(separator)
}

fn byte_range(run: &[Letter]) -> String {
    let name = |&letter: &Letter| byte_name(letter).to_string();
    match run {
        [first, _, .., last] => format!("{}-{}", name(first), name(last)),
        _ => run.iter().map(name).collect::<Vec<_>>().join(" "),
    }
}

/// Text for a quoted string, in which Graphviz would expand both backslashes and HTML entities.
fn escape(text: &str) -> String {
    let escaped = text.chars().take(MAX_CHARACTERS).map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".to_owned(),
        // Graphviz would copy these into SVG, where XML forbids them.
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => {
            format!("\\{}", c.escape_unicode())
        }
        _ => c.to_string(),
    });
    let is_cut = text.chars().nth(MAX_CHARACTERS).is_some();
    escaped.chain(is_cut.then(|| "...".to_owned())).collect()
}
