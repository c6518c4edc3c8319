//! From written rules to plain productions.
//!
//! Each group, option and repetition becomes a nonterminal of its own, and characters become UTF-8.
//! The result is linear in the written grammar, however large its counts are.

use std::{collections::HashMap, ops::RangeInclusive, sync::Arc};

use super::{
    Alphabet, Case, Cfg, Expr, ExprKind, Fidelity, LetterSet, Nonterminal, NonterminalId,
    Production, RuleId, Rules, Shape, Symbol, TerminalId, Unit, end, written::RuleIndex,
};
use crate::{
    budget::{Budget, Exceeded, cost},
    collections::SharedSort,
    diagnostic::Span,
};

/// Later passes hold about this many copies of the productions at once.
const COPIES: usize = 4;

/// What the budget is charged for each letter of a terminal.
const LETTER_BYTES: usize = 4;

/// A grammar whose differences are still to be taken. It may have useless rules.
pub(crate) struct Lowered {
    /// The reachable rules come first, in the order of [`RuleIndex::reached_from`].
    pub(crate) cfg: Cfg,
    pub(crate) differences: Vec<Difference>,
    /// The rules that their reader loosened. The fidelity of `cfg` does not yet account for them.
    pub(crate) loosened: Vec<NonterminalId>,
}

/// `result = kept - removed`. So far `result` derives all of `kept`.
pub(crate) struct Difference {
    pub(crate) result: NonterminalId,
    pub(crate) removed: NonterminalId,
}

/// Lowers what the rule at position `start` reaches. Undefined rules and prose derive nothing.
pub(crate) fn lower(rules: &Rules, start: usize, budget: &mut Budget) -> Result<Lowered, Exceeded> {
    lower_over(rules, RuleId::new(start), alphabet(rules, start), budget)
}

/// The same, for rules whose letters are known.
pub(crate) fn lower_over(
    rules: &Rules,
    start: RuleId,
    alphabet: Alphabet,
    budget: &mut Budget,
) -> Result<Lowered, Exceeded> {
    let index = rules.index();
    let reachable = index.reached_from([start.index()]);
    let nonterminals = reachable.iter().map(|&position| {
        let name = &rules.rules[position].name;
        Nonterminal {
            origin: RuleId::new(position),
            rule: name.text.clone(),
            tag: String::new(),
            span: name.span.clone(),
            shape: Shape::Choice,
            productions: vec![],
        }
    });
    let cfg = Cfg {
        alphabet,
        terminals: vec![LetterSet::default()],
        nonterminals: nonterminals.collect(),
        start: NonterminalId(0),
        fidelity: Fidelity::Exact,
        spellings: spellings(rules, &reachable),
    };
    let mut lowering = Lowering {
        ids: reachable.iter().copied().zip(cfg.ids()).collect(),
        index,
        cfg,
        budget,
        differences: vec![],
        terminals: HashMap::new(),
        charged_terminals: 0,
        byte_ranges: HashMap::new(),
        char_classes: HashMap::new(),
        rule: NonterminalId(0),
        parts: 0,
        end: None,
    };
    for (id, &position) in NonterminalId::all(reachable.len()).zip(&reachable) {
        (lowering.rule, lowering.parts) = (id, 0);
        let productions = (lowering.alternatives(&rules.rules[position].body))
            .and_then(|productions| lowering.charge(&productions).map(|()| productions));
        lowering.cfg[id].productions =
            productions.map_err(|exceeded| exceeded.in_rule(&lowering.cfg[id]))?;
    }
    let loosened = NonterminalId::all(reachable.len())
        .filter(|id| rules.rules[reachable[id.index()]].fidelity == Fidelity::Superset)
        .collect();
    let mut lowered = Lowered { cfg: lowering.cfg, differences: lowering.differences, loosened };
    if let Some(end) = lowering.end {
        let differences = lowered.differences.iter().map(|difference| difference.result);
        let copies = end::remove(&mut lowered.cfg, end, differences, budget)?;
        let loosened: Vec<_> =
            lowered.loosened.iter().filter_map(|id| copies[id.index()]).collect();
        lowered.loosened.extend(loosened);
    }
    Ok(lowered)
}

fn spellings(rules: &Rules, reachable: &[usize]) -> Arc<[Vec<u8>]> {
    let mut spellings = vec![];
    for &position in reachable {
        rules.rules[position].body.walk(&mut |expr| {
            if let ExprKind::Literal(bytes, Case::Insensitive) = &expr.kind {
                spellings.push(bytes.clone());
            }
        });
    }
    spellings.into()
}

fn alphabet(rules: &Rules, start: usize) -> Alphabet {
    if rules.unit == Unit::Bytes {
        return Alphabet::Bytes;
    }
    let mut words = vec![];
    for position in rules.index().reached_from([start]) {
        rules.rules[position].body.walk(&mut |expr| {
            if let ExprKind::Word(word) = &expr.kind {
                words.push(word);
            }
        });
    }
    words.sort_shared();
    words.dedup();
    Alphabet::Words(words.into_iter().cloned().collect())
}

pub(super) struct Lowering<'r> {
    index: RuleIndex<'r>,
    ids: HashMap<usize, NonterminalId>,
    pub(super) cfg: Cfg,
    budget: &'r mut Budget,
    differences: Vec<Difference>,
    pub(super) terminals: HashMap<LetterSet, TerminalId>,
    charged_terminals: usize,
    pub(super) byte_ranges: HashMap<RangeInclusive<u8>, Symbol>,
    pub(super) char_classes: HashMap<&'r [RangeInclusive<char>], Symbol>,
    /// The rule being lowered, and how many nonterminals it has been split into.
    rule: NonterminalId,
    parts: usize,
    /// What stands for the end of the input, if a rule mentions it.
    end: Option<NonterminalId>,
}

impl<'r> Lowering<'r> {
    fn alternatives(&mut self, expr: &'r Expr) -> Result<Vec<Production>, Exceeded> {
        match &expr.kind {
            ExprKind::Choice(items) => items.iter().map(|item| self.production(item)).collect(),
            ExprKind::Terminal(_, inner) => self.alternatives(inner),
            _ => Ok(vec![self.production(expr)?]),
        }
    }

    fn production(&mut self, expr: &'r Expr) -> Result<Production, Exceeded> {
        let mut symbols = vec![];
        match &expr.kind {
            ExprKind::Weighted(item, weight) => {
                let production = self.production(item)?;
                return Ok(Production { weight: production.weight.times(*weight), ..production });
            }
            ExprKind::Sequence(items) => {
                items.iter().try_for_each(|item| self.append(item, &mut symbols))?
            }
            ExprKind::Terminal(_, inner) => return self.production(inner),
            _ => self.append(expr, &mut symbols)?,
        }
        Ok(Production::new(symbols))
    }

    fn append(&mut self, expr: &'r Expr, symbols: &mut Vec<Symbol>) -> Result<(), Exceeded> {
        match &expr.kind {
            ExprKind::Literal(bytes, case) => {
                symbols.extend(bytes.iter().map(|&byte| self.byte(byte, *case)))
            }
            ExprKind::Sequence(items) if items.is_empty() => {}
            ExprKind::Repeat { max: Some(0), .. } => {}
            ExprKind::Terminal(_, inner) => self.append(inner, symbols)?,
            _ => symbols.push(self.symbol(expr)?),
        }
        Ok(())
    }

    fn symbol(&mut self, expr: &'r Expr) -> Result<Symbol, Exceeded> {
        let productions = match &expr.kind {
            ExprKind::Literal(bytes, case) if bytes.len() == 1 => {
                return Ok(self.byte(bytes[0], *case));
            }
            ExprKind::Bytes(ranges) if ranges.iter().any(|range| !range.is_empty()) => {
                return Ok(self.terminal(LetterSet::of_bytes(ranges)));
            }
            ExprKind::Chars(ranges) => return self.char_class(ranges, &expr.span),
            ExprKind::Word(word) => match self.cfg.alphabet.word(word.as_bytes()) {
                Some(letter) => return Ok(self.terminal(LetterSet::new([letter]))),
                None => vec![],
            },
            ExprKind::Rule(name) => match self.index.position(&name.text) {
                Some(position) => return Ok(self.ids[&position].into()),
                None => vec![],
            },
            ExprKind::Token(token) => return self.token(*token, &expr.span),
            ExprKind::Lazy(inner) | ExprKind::Terminal(_, inner) => return self.symbol(inner),
            ExprKind::End => {
                let end = self.end.map_or_else(|| self.part(vec![], &expr.span), Ok)?;
                return Ok((*self.end.insert(end)).into());
            }
            ExprKind::Bytes(_) | ExprKind::Prose(_) => vec![],
            ExprKind::Repeat { max: Some(0), .. } => vec![Production::new([])],
            ExprKind::Repeat { item, min, max } => {
                let item = self.symbol(item)?;
                return self.repeat(item, *min, *max, &expr.span);
            }
            ExprKind::Difference(kept, removed) => {
                let whole = match &kept.kind {
                    ExprKind::Rule(name) => self.index.id(name),
                    _ => None,
                };
                let (kept, removed) = (self.alternatives(kept)?, self.alternatives(removed)?);
                let (result, removed) =
                    (self.part(kept, &expr.span)?, self.part(removed, &expr.span)?);
                self.cfg[result].shape = Shape::Difference(whole);
                self.differences.push(Difference { result, removed });
                return Ok(result.into());
            }
            ExprKind::Literal(..)
            | ExprKind::Sequence(_)
            | ExprKind::Choice(_)
            | ExprKind::Weighted(..) => self.alternatives(expr)?,
        };
        Ok(self.part(productions, &expr.span)?.into())
    }

    /// Charges for a nonterminal of the current rule, and for the terminals added since the last one.
    fn charge(&mut self, productions: &[Production]) -> Result<(), Exceeded> {
        let symbols: usize = productions.iter().map(|it| cost::production(it.symbols.len())).sum();
        let terminals = &self.cfg.terminals[self.charged_terminals..];
        let letters: usize = terminals.iter().map(|set| LETTER_BYTES * set.letters().len()).sum();
        self.charged_terminals = self.cfg.terminals.len();
        self.budget.keep(COPIES * (cost::NONTERMINAL + symbols + letters))
    }

    /// Adds a nonterminal for a part of the current rule.
    pub(super) fn part(
        &mut self,
        productions: Vec<Production>,
        span: &Span,
    ) -> Result<NonterminalId, Exceeded> {
        self.charge(&productions)?;
        self.parts += 1;
        let id = self.cfg.derive(self.rule, self.parts);
        self.cfg[id].span = span.clone();
        self.cfg[id].productions = productions;
        Ok(id)
    }
}
