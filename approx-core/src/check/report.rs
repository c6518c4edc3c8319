//! What a grammar is like, and what became of it.

use super::{MAX_SHOWN, embedding::Embedding};
use crate::{
    analysis::{Cheapest, Components, Recursion},
    approximate::Recipe,
    collections::SharedSort,
    compile::{Built, SCANNER_BYTES},
    grammar::{Alphabet, Cfg, Fidelity},
    matcher::Guarantee,
    options::{Layout, Scope},
};

/// The facts about a compiled grammar. It displays as the text that `approx check` prints.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"list = "[" list "]" | "x";"#, Format::Approx)?;
/// let report = grammar.compile(&Options::new())?.report();
/// assert_eq!(report.components[0].derivation.as_deref(), Some(r#"list => "[" list "]""#));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The rule that is recognized.
    pub start: String,
    /// The method that was used, which is never `auto`.
    pub method: String,
    /// What the method was applied to.
    pub scope: Scope,
    /// For `depth`, the method that decides what is nested deeper.
    pub fallback: Option<String>,
    /// What the verdicts mean.
    pub guarantee: Guarantee,
    /// For `stack`, what the stack holds.
    pub stack: Option<StackReport>,
    /// If large counts were left out: the most bytes, words or tokens that an input can have and
    /// still get Yes.
    pub max_letters: Option<u32>,
    /// Why the automaton is not more precise, a sentence for each cause.
    pub reasons: Vec<String>,
    /// How many rules the start rule uses, itself included.
    pub rules: usize,
    /// The groups of rules that are recursive, each before those that it uses.
    pub components: Vec<ComponentReport>,
    /// For a grammar of words, how many there are.
    pub vocabulary: Option<usize>,
    /// For a grammar with tokens, how many kinds of them the lexer tells apart.
    pub tokens: Option<usize>,
    /// How many classes of bytes, words or tokens the automaton tells apart.
    pub classes: usize,
    /// The arcs in the compact representation.
    pub network_size: usize,
    /// The states of the minimal DFA, without its dead state.
    pub states: usize,
    /// The pairs of a state and a byte or word that lead to a live state.
    pub transitions: u64,
    /// How the tables are laid out.
    pub layout: Layout,
    /// The size of the tables.
    pub table_bytes: usize,
    /// Whether depth is not the only cause of Maybe. The others are [`StackReport::has_loss`],
    /// `max_letters`, and a lexer that gives up on some inputs.
    pub(super) has_shallow_doubts: bool,
}

/// The facts about the stack of a [`Method::Stack`](crate::Method::Stack).
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"list = "[" list* "]";"#, Format::Approx)?;
/// let stack = grammar.compile(&Options::new())?.report().stack.unwrap();
/// assert_eq!((stack.levels, stack.has_loss), (128, false));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StackReport {
    /// How many symbols it holds while a whole input is matched.
    pub levels: u32,
    /// How many of them a [`Scanner`](crate::Scanner) of the default 8 bytes holds.
    pub scanner_levels: u32,
    /// How many different symbols there are.
    pub symbols: usize,
    /// Whether an input can get Maybe although the stack has room for it. That happens where the
    /// table had to drop some ways of reading an ambiguous input.
    pub has_loss: bool,
}

/// A group of rules that all use each other.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let rules = r#"value = array | "1"; array = "[" value "]";"#;
/// let report = Grammar::from_text(rules, Format::Approx)?.compile(&Options::new())?.report();
/// let group = &report.components[0];
/// assert_eq!(group.rules, ["value", "array"]);
/// assert!(group.is_approximated);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComponentReport {
    /// Their names.
    pub rules: Vec<String>,
    /// How they recurse.
    pub recursion: RecursionKind,
    /// For the first few self-embedding groups, a cycle such as `value -> array -> value`.
    pub cycle: Option<String>,
    /// The derivation along that cycle, such as `value => array => "[" value "]"`.
    pub derivation: Option<String>,
    /// Whether the automaton only approximates these rules.
    pub is_approximated: bool,
}

/// Where recursive rules stand in each other's alternatives.
///
/// Only self-embedding needs an approximation.
///
/// ```
/// use approx_core::{Format, Grammar, Options, RecursionKind};
///
/// let grammar = Grammar::from_text(r#"sum = sum "+1" | "1";"#, Format::Approx)?;
/// let group = &grammar.compile(&Options::new())?.report().components[0];
/// assert_eq!((group.recursion, group.is_approximated), (RecursionKind::Left, false));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RecursionKind {
    /// Only alone: `a = b; b = a | "x";`.
    Cyclic,
    /// Only first: `a = a "x" | "x";`.
    Left,
    /// Only last: `a = "x" a | "x";`.
    Right,
    /// After something and before something: `a = "(" a ")" | "x";`.
    SelfEmbedding,
}

impl Report {
    pub(crate) fn new(cfg: &Cfg, built: &Built) -> Self {
        let table = built.table();
        let method = built.recipe.method.to_string();
        let mut reasons = built.reasons.sentences.clone();
        if built.is_truncated {
            reasons.push(
                "the automaton grew too large, so its most ambiguous states were left out (see \
                 `max_work` and `max_states`)"
                    .into(),
            );
        } else if built.has_loss() {
            reasons.push(
                "some nesting has no closing bracket, or its brackets can also be read as plain \
                 text, and that is followed for only a few levels"
                    .into(),
            );
        }
        if cfg.fidelity == Fidelity::Superset {
            reasons.push("a constraint of the grammar was dropped, so no verdict is Yes".into());
        }
        Self {
            start: cfg[cfg.start].rule.clone(),
            table_bytes: table.automaton().table_bytes(),
            method,
            scope: built.recipe.scope,
            fallback: built.fallback.map(|fallback| fallback.method.to_string()),
            guarantee: built.guarantee,
            stack: built.stack.as_ref().map(|stack| StackReport {
                levels: stack.levels,
                scanner_levels: table.scanner_levels(SCANNER_BYTES),
                symbols: stack.symbol_count(),
                has_loss: built.has_loss(),
            }),
            max_letters: built.max_letters,
            has_shallow_doubts: built.has_loss()
                || built.max_letters.is_some()
                || !cfg.alphabet.is_certain(),
            reasons,
            rules: count_rules(cfg),
            components: components(
                cfg,
                (built.guarantee != Guarantee::Exact).then_some(built.recipe),
            ),
            vocabulary: cfg.alphabet.has_words().then(|| cfg.alphabet.len()),
            tokens: (cfg.alphabet != Alphabet::Bytes && !cfg.alphabet.has_words())
                .then(|| cfg.alphabet.len()),
            classes: built.dfa.classes().len(),
            network_size: built.network_size,
            states: built.dfa.state_count(),
            transitions: built.dfa.letter_transitions(),
            layout: built.layout,
        }
    }
}

/// A rule that reaches the end of the input may be there twice, and counts once.
fn count_rules(cfg: &Cfg) -> usize {
    let mut origins: Vec<_> = cfg
        .nonterminals
        .iter()
        .filter(|it| it.is_whole_rule())
        .map(|it| it.origin.index())
        .collect();
    origins.sort_shared();
    origins.dedup();
    origins.len()
}

fn components(cfg: &Cfg, approximation: Option<Recipe>) -> Vec<ComponentReport> {
    let all = Components::of(cfg);
    let cheapest = all.has_self_embedding().then(|| Cheapest::of(cfg));
    let (mut reports, mut explained) = (vec![], 0);
    for component in all.iter(cfg).collect::<Vec<_>>().iter().rev() {
        let recursion = match component.recursion {
            Recursion::None => continue,
            Recursion::Cyclic => RecursionKind::Cyclic,
            Recursion::Left => RecursionKind::Left,
            Recursion::Right => RecursionKind::Right,
            Recursion::SelfEmbedding => RecursionKind::SelfEmbedding,
        };
        let members = component.members.iter().map(|&member| &cfg[member]);
        let rules: Vec<_> =
            members.filter(|member| member.is_whole_rule()).map(|rule| rule.rule.clone()).collect();
        // A repetition is recursive only once it is lowered.
        if rules.is_empty() {
            continue;
        }
        let is_embedding = recursion == RecursionKind::SelfEmbedding;
        let embedding = (cheapest.as_ref().filter(|_| is_embedding && explained < MAX_SHOWN))
            .and_then(|cheapest| Embedding::find(component, cheapest));
        explained += usize::from(is_embedding);
        reports.push(ComponentReport {
            rules,
            recursion,
            cycle: embedding.as_ref().map(Embedding::cycle),
            derivation: embedding.as_ref().map(Embedding::derivation),
            is_approximated: approximation
                .is_some_and(|recipe| is_embedding || recipe.scope == Scope::Grammar),
        });
    }
    reports
}
