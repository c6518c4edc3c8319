//! From written rules to plain productions.
//!
//! Each group, option and repetition becomes a nonterminal of its own, and characters become UTF-8.
//! The result is linear in the written grammar, however large its counts are.

use std::{collections::HashMap, ops::RangeInclusive};

use regex_syntax::utf8::Utf8Sequences;

use super::{
    Alphabet, Case, Cfg, Expr, ExprKind, Fidelity, LetterSet, Nonterminal, NonterminalId,
    Production, RuleId, Rules, Symbol, TerminalId, Unit, written::RuleIndex,
};
use crate::{
    budget::{Budget, Exceeded},
    diagnostic::Span,
};

/// Counts up to this are spelled out; larger ones are built by doubling.
const MAX_SPELLED_COUNT: u64 = 64;

/// Later passes hold about this many copies of the productions at once.
const COPIES: usize = 4;

/// A grammar whose differences are still to be taken. It may have useless rules.
pub(crate) struct Lowered {
    /// The reachable rules come first, in the order of [`RuleIndex::reachable`].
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
    let index = rules.index();
    let reachable = index.reachable(start);
    let nonterminals = reachable.iter().map(|&position| {
        let name = &rules.rules[position].name;
        Nonterminal {
            origin: RuleId::new(position),
            rule: name.text.clone(),
            tag: String::new(),
            span: name.span.clone(),
            productions: vec![],
        }
    });
    let cfg = Cfg {
        alphabet: alphabet(rules, &reachable),
        terminals: vec![LetterSet::default()],
        nonterminals: nonterminals.collect(),
        start: NonterminalId(0),
        fidelity: Fidelity::Exact,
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
    Ok(Lowered { cfg: lowering.cfg, differences: lowering.differences, loosened })
}

fn alphabet(rules: &Rules, reachable: &[usize]) -> Alphabet {
    if rules.unit == Unit::Bytes {
        return Alphabet::Bytes;
    }
    let mut words = vec![];
    for &position in reachable {
        rules.rules[position].body.walk(&mut |expr| {
            if let ExprKind::Word(word) = &expr.kind {
                words.push(word);
            }
        });
    }
    words.sort_unstable();
    words.dedup();
    Alphabet::Words(words.into_iter().cloned().collect())
}

struct Lowering<'r> {
    index: RuleIndex<'r>,
    ids: HashMap<usize, NonterminalId>,
    cfg: Cfg,
    budget: &'r mut Budget,
    differences: Vec<Difference>,
    terminals: HashMap<LetterSet, TerminalId>,
    charged_terminals: usize,
    byte_ranges: HashMap<RangeInclusive<u8>, Symbol>,
    char_classes: HashMap<&'r [RangeInclusive<char>], Symbol>,
    /// The rule being lowered, and how many nonterminals it has been split into.
    rule: NonterminalId,
    parts: usize,
}

impl<'r> Lowering<'r> {
    fn alternatives(&mut self, expr: &'r Expr) -> Result<Vec<Production>, Exceeded> {
        match &expr.kind {
            ExprKind::Choice(items) => items.iter().map(|item| self.production(item)).collect(),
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
            ExprKind::Lazy(repeat) => return self.symbol(repeat),
            ExprKind::Bytes(_) | ExprKind::Prose(_) | ExprKind::End => vec![],
            ExprKind::Repeat { max: Some(0), .. } => vec![Production::new([])],
            ExprKind::Repeat { item, min, max } => {
                let item = self.symbol(item)?;
                return self.repeat(item, *min, *max, &expr.span);
            }
            ExprKind::Difference(kept, removed) => {
                let (kept, removed) = (self.alternatives(kept)?, self.alternatives(removed)?);
                let (result, removed) =
                    (self.part(kept, &expr.span)?, self.part(removed, &expr.span)?);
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
        let symbols: usize = productions.iter().map(|p| size_of_val(&p.symbols[..])).sum();
        let terminals = &self.cfg.terminals[self.charged_terminals..];
        let letters: usize = terminals.iter().map(|set| size_of_val(set.letters())).sum();
        self.charged_terminals = self.cfg.terminals.len();
        let nonterminal = size_of::<Nonterminal>() + self.cfg[self.rule].rule.len();
        self.budget.keep(COPIES * (nonterminal + size_of_val(productions) + symbols + letters))
    }

    /// Adds a nonterminal for a part of the current rule.
    fn part(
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

    fn terminal(&mut self, letters: LetterSet) -> Symbol {
        Symbol::Terminal(*self.terminals.entry(letters).or_insert_with_key(|letters| {
            self.cfg.terminals.push(letters.clone());
            TerminalId::new(self.cfg.terminals.len() - 1)
        }))
    }

    fn byte(&mut self, byte: u8, case: Case) -> Symbol {
        if case == Case::Sensitive || !byte.is_ascii_alphabetic() {
            return self.byte_range(byte..=byte);
        }
        let (upper, lower) = (byte.to_ascii_uppercase(), byte.to_ascii_lowercase());
        self.terminal(LetterSet::of_bytes(&[upper..=upper, lower..=lower]))
    }

    fn byte_range(&mut self, range: RangeInclusive<u8>) -> Symbol {
        if let Some(&known) = self.byte_ranges.get(&range) {
            return known;
        }
        let terminal = self.terminal(LetterSet::of_bytes(std::slice::from_ref(&range)));
        self.byte_ranges.insert(range, terminal);
        terminal
    }

    fn char_class(
        &mut self,
        ranges: &'r [RangeInclusive<char>],
        span: &Span,
    ) -> Result<Symbol, Exceeded> {
        if let Some(&known) = self.char_classes.get(ranges) {
            return Ok(known);
        }
        let (mut ascii, mut productions) = (vec![], vec![]);
        for sequence in
            ranges.iter().flat_map(|range| Utf8Sequences::new(*range.start(), *range.end()))
        {
            match sequence.as_slice() {
                [single] => ascii.push(single.start..=single.end),
                bytes => {
                    let symbols = bytes.iter().map(|byte| self.byte_range(byte.start..=byte.end));
                    productions.push(Production::new(symbols.collect::<Vec<_>>()));
                }
            }
        }
        let ascii = (!ascii.is_empty()).then(|| self.terminal(LetterSet::of_bytes(&ascii)));
        let class = match ascii {
            Some(terminal) if productions.is_empty() => terminal,
            _ => {
                productions.extend(ascii.map(|terminal| Production::new([terminal])));
                self.part(productions, span)?.into()
            }
        };
        self.char_classes.insert(ranges, class);
        Ok(class)
    }

    /// None of these forms adds ambiguity, which would distort sums of weights.
    fn repeat(
        &mut self,
        item: Symbol,
        min: u64,
        max: Option<u64>,
        span: &Span,
    ) -> Result<Symbol, Exceeded> {
        let mut required = self.exactly(item, min, span)?;
        match max {
            None => {
                let repeat = self.part(vec![Production::new(required)], span)?;
                self.cfg[repeat].productions.push(Production::new([repeat.into(), item]));
                Ok(repeat.into())
            }
            Some(max) => {
                required.extend(self.at_most(item, max.saturating_sub(min), span)?);
                match required[..] {
                    [optional] if min == 0 => Ok(optional),
                    _ => Ok(self.part(vec![Production::new(required)], span)?.into()),
                }
            }
        }
    }

    fn pair(&mut self, item: Symbol, span: &Span) -> Result<Symbol, Exceeded> {
        Ok(self.part(vec![Production::new([item, item])], span)?.into())
    }

    fn exactly(&mut self, item: Symbol, count: u64, span: &Span) -> Result<Vec<Symbol>, Exceeded> {
        if count <= MAX_SPELLED_COUNT {
            return Ok(vec![item; count as usize]);
        }
        let pair = self.pair(item, span)?;
        let mut symbols = self.exactly(pair, count / 2, span)?;
        symbols.extend((count % 2 == 1).then_some(item));
        Ok(symbols)
    }

    fn at_most(
        &mut self,
        item: Symbol,
        count: u64,
        span: &Span,
    ) -> Result<Option<Symbol>, Exceeded> {
        let productions = if count == 0 {
            return Ok(None);
        } else if count > MAX_SPELLED_COUNT && count % 2 == 1 {
            let pair = self.pair(item, span)?;
            let halves = [self.at_most(pair, count / 2, span)?, self.at_most(item, 1, span)?];
            vec![Production::new(halves.into_iter().flatten().collect::<Vec<_>>())]
        } else {
            let mut symbols = vec![item];
            symbols.extend(self.at_most(item, count - 1, span)?);
            vec![Production::new([]), Production::new(symbols)]
        };
        Ok(Some(self.part(productions, span)?.into()))
    }
}
