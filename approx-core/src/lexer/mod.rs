//! From the tokens of a grammar to a lexer, and to rules over its letters.
//!
//! All tokens run side by side in one DFA over bytes. Each of its states knows which tokens match the
//! text that leads there, and so which of them wins if the longest match ends there. With `"if"` and
//! `[a-z]+`, the state after `i` has a name, the one after `if` the keyword, and the one after `ifs` a
//! name again. Several tokens may win together, so what the lexer hands on is a *letter*: a set of
//! tokens. Afterwards every terminal is a set of letters, and no method or engine knows about tokens.
//!
//! | module | step |
//! | --- | --- |
//! | `plan` | decide whether a lexer is needed, and which rules are inside tokens |
//! | `inventory`, `patterns` | find the tokens, and rank the expressions that match them |
//! | `translate`, `thompson`, `pieces` | make one NFA of all those expressions |
//! | `subsets` | make it deterministic |
//! | `contest` | decide in each state who wins; the sets of winners are the letters |
//! | `minimal`, `modes` | minimize, and number the stacks of modes |
//! | `mistakes` | report the tokens that cannot work |
//! | `examples` | find a short text for each letter |
//!
//! `automaton` runs the steps from the NFA to the modes, and `words` adapts them to word grammars.

mod automaton;
mod contest;
#[cfg(feature = "compile")]
mod declared;
mod examples;
mod inventory;
mod minimal;
mod mistakes;
mod modes;
mod nfa;
mod patterns;
mod pieces;
mod plan;
mod subsets;
mod thompson;
mod traits;
mod translate;
mod words;

use std::sync::Arc;

#[cfg(feature = "compile")]
pub(crate) use self::declared::{Declared, declared};
use self::{
    automaton::Assembled,
    inventory::Inventory,
    patterns::{Fate, Patterns},
    pieces::Pieces,
    subsets::Pruning,
    traits::RuleTraits,
    translate::Translator,
};
use crate::{
    budget::{Budget, Exceeded},
    collections::SharedSort,
    diagnostic::Diagnostic,
    grammar::{
        Alphabet, ExprKind, Letter, LetterSet, Lexicon, RuleId, RuleIndex, Rules, Ties, Token,
        TokenType, Unit, WrittenLexer,
    },
    options::{Layout, Options},
    table::Effect,
};

/// A grammar whose terminals are all [`ExprKind::Token`]. Each rule has kept its [`RuleId`].
pub(crate) struct Tokenized {
    pub(crate) rules: Rules,
    pub(crate) alphabet: Alphabet,
}

/// Builds the lexer, if the grammar needs one when it starts at `start`. Adds the mistakes to `found`.
pub(crate) fn tokenize(
    rules: &Rules,
    start: RuleId,
    options: &Options,
    budget: &mut Budget,
    found: &mut Vec<Diagnostic>,
) -> Result<Option<Tokenized>, Exceeded> {
    let has_regex = || rules.has(|expr| matches!(expr.kind, ExprKind::Terminal(..)));
    if rules.tokens.is_none() && !options.ignore_case && !has_regex() {
        return Ok(None);
    }
    let index = &rules.index();
    if rules.tokens.is_none() {
        found.extend(mistakes::without_tokens(rules, index, start, options));
    }
    let Some(plan) = plan::of(rules, index, start, options) else { return Ok(None) };
    let Inventory { rules: over_tokens, mut tokens, patterns } =
        inventory::take((rules, index), &plan.tokens, plan.ordinary, options, budget)?;
    let traits = RuleTraits::new(rules, index);
    let mut translator = Translator::new(Pieces::new(rules, index, &traits), pruning(rules));
    take_differences(&mut translator, &plan.tokens, budget)?;
    let is_used = used_tokens(&over_tokens, index, start, tokens.len());
    let assembled = automaton::assemble(&patterns, &mut translator, &is_used, budget)?;
    mistakes::report(rules, &patterns, &assembled, translator.irregular, found);
    found.extend(mistakes::unknown_exceptions(&patterns, options));
    found.extend(mistakes::end_in_difference(&over_tokens, index, start));
    give_letters(&mut tokens, &patterns, &assembled);
    let words = (rules.unit == Unit::Words).then(|| vocabulary(&patterns));
    let written = (patterns.ties == Ties::Earliest && !options.ignore_case)
        .then(|| WrittenLexer { rules: Arc::new(rules.clone()), is_used });
    let lexicon = Lexicon { written, ..lexicon(tokens, words, assembled) };
    let alphabet = Alphabet::Tokens(Arc::new(lexicon));
    Ok(Some(Tokenized { rules: over_tokens, alphabet }))
}

fn pruning(rules: &Rules) -> Pruning {
    match rules.tokens.as_ref().map(|tokens| tokens.ties) {
        // A word ends where white space begins, however lazy its regex is.
        None => Pruning::None,
        Some(Ties::LiteralFirst) => Pruning::Later,
        Some(Ties::Earliest) => Pruning::LaterIfLazy,
    }
}

/// Takes the differences inside tokens, from the innermost outwards.
fn take_differences(
    translator: &mut Translator<'_>,
    tokens: &[Token],
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    let Pieces { rules, index, traits, .. } = translator.pieces;
    let is_lexical = plan::lexical_rules(rules, index, tokens);
    for &rule in traits.bottom_up.iter().filter(|rule| is_lexical[rule.index()]) {
        (translator.take_differences(rule, budget))
            .map_err(|exceeded| exceeded.in_rule(&rules.rule(rule).name))?;
    }
    Ok(())
}

/// For each token, whether `start` reaches it.
fn used_tokens(rules: &Rules, index: &RuleIndex<'_>, start: RuleId, count: usize) -> Vec<bool> {
    let (mut is_used, mut is_seen) = (vec![false; count], vec![false; rules.rules.len()]);
    let mut pending = vec![start];
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut is_seen[rule.index()], true) {
            rules.rule(rule).body.walk(&mut |expr| match &expr.kind {
                ExprKind::Token(token) => is_used[token.index()] = true,
                ExprKind::Rule(name) => pending.extend(index.id(name)),
                _ => {}
            });
        }
    }
    is_used
}

fn give_letters(tokens: &mut [TokenType], patterns: &Patterns<'_>, assembled: &Assembled) {
    let mut letters = vec![vec![]; tokens.len()];
    for (letter, tying) in Letter::all(assembled.letters.len()).zip(&assembled.letters) {
        tying.iter().for_each(|token| letters[token.index()].push(letter));
    }
    for (token, letters) in tokens.iter_mut().zip(letters) {
        token.letters = LetterSet::from_sorted(letters);
    }
    // In ANTLR an empty token is no token, and a word is never empty.
    for action in assembled.empty.iter().filter(|_| patterns.reserves_literals()) {
        if let Fate::Token(token) = patterns.actions[action.index()].fate {
            tokens[token.index()].matches_empty = true;
        }
    }
}

fn vocabulary(patterns: &Patterns<'_>) -> Arc<[String]> {
    let mut words = patterns.literals.clone();
    words.sort_shared();
    words.dedup();
    words.into_iter().map(str::to_owned).collect()
}

fn lexicon(tokens: Vec<TokenType>, words: Option<Arc<[String]>>, assembled: Assembled) -> Lexicon {
    let Assembled { lexer, letters, .. } = assembled;
    let names = letters.iter().map(|tying| {
        let mut names: Vec<_> = tying.iter().map(|token| &*tokens[token.index()].name).collect();
        names.dedup();
        names.join(" or ")
    });
    let examples = examples::of(&lexer);
    let mut matches = lexer.matches.iter().chain(&lexer.matches_at_end).flatten();
    Lexicon {
        is_certain: matches.all(|it| it.effect != Effect::Undecided)
            && modes::are_all_known(&lexer),
        fast_table: lexer.table(words.as_deref(), Layout::Fast),
        small_table: lexer.table(words.as_deref(), Layout::Small),
        names: names.collect(),
        tokens,
        examples: examples.letters,
        separator: examples.separator,
        words,
        written: None,
    }
}
