//! From token rules to the rows of an [`ExactLexer`](super::ExactLexer).
//!
//! Each rule is built once, from the back: an expression is given the node at which to go on, and
//! returns the one at which it starts.

use std::collections::HashMap;

use super::{END, row};
use crate::grammar::{
    Alphabet, Case, Expr, ExprKind, Fidelity, Lexicon, ModeChange, Name, RuleId, RuleIndex, Token,
    TokenEffect, WrittenLexer,
};

/// The node at which every rule ends.
const RETURN: u32 = 0;

/// The rows of the exact lexer. There are none unless the tokens are ANTLR's, and were read whole.
pub(in crate::earley) fn rows(alphabet: &Alphabet) -> Vec<Vec<u32>> {
    let Alphabet::Tokens(lexicon) = alphabet else { return vec![] };
    lexicon.written.as_ref().and_then(|written| of_lexer(written, lexicon)).unwrap_or_default()
}

fn of_lexer(written: &WrittenLexer, lexicon: &Lexicon) -> Option<Vec<Vec<u32>>> {
    let (rules, tokens) = (&written.rules, &written.rules.tokens.as_ref()?.tokens);
    let index = rules.index();
    let mut effects = HashMap::new();
    for (token, &is_used) in lexicon.tokens.iter().zip(&written.is_used) {
        // A terminal in an ordinary rule is a token without a rule.
        index.position(&token.name)?;
        let effect = match token.letters.letters() {
            _ if !is_used => row::REJECT,
            [letter] => row::FIRST_LETTER + letter.0,
            // It wins only where the table cannot tell, so the rules have no letter for it.
            _ => row::UNDECIDED,
        };
        effects.insert(token.name.as_str(), effect);
    }

    let (rows, entries, pending) = (vec![vec![row::RETURN]], HashMap::new(), vec![]);
    let mut builder = Builder { index, rows, entries, pending };
    let tokens = tokens.iter().map(|token| builder.token(token, &effects));
    let tokens = tokens.collect::<Option<Vec<_>>>()?;
    while let Some((id, entry)) = builder.pending.pop() {
        let rule = Some(rules.rule(id)).filter(|rule| rule.fidelity == Fidelity::Exact)?;
        let start = builder.expression(&rule.body, RETURN)?;
        builder.rows[entry as usize].push(start);
    }
    builder.rows.extend(tokens);
    Some(builder.rows)
}

struct Builder<'r> {
    index: RuleIndex<'r>,
    rows: Vec<Vec<u32>>,
    /// The first node of each rule. That of a `pending` rule is a fork that has no branch yet.
    entries: HashMap<RuleId, u32>,
    pending: Vec<(RuleId, u32)>,
}

impl Builder<'_> {
    fn add(&mut self, row: Vec<u32>) -> u32 {
        self.rows.push(row);
        self.rows.len() as u32 - 1
    }

    fn entry(&mut self, rule: &Name) -> Option<u32> {
        let id = self.index.id(rule)?;
        if !self.entries.contains_key(&id) {
            let entry = self.add(vec![row::FORK]);
            self.entries.insert(id, entry);
            self.pending.push((id, entry));
        }
        Some(self.entries[&id])
    }

    fn token(&mut self, token: &Token, effects: &HashMap<&str, u32>) -> Option<Vec<u32>> {
        let effect = match &token.effect {
            TokenEffect::Emit => *effects.get(&*token.rule.text)?,
            TokenEffect::EmitAs(name) => *effects.get(&*name.text)?,
            TokenEffect::Skip => row::SKIP,
            TokenEffect::More => row::MORE,
        };
        let changes = token.mode_changes.iter().flat_map(|change| match change {
            ModeChange::Set(mode) => [row::SET_MODE, mode.0],
            ModeChange::Push(mode) => [row::PUSH_MODE, mode.0],
            ModeChange::Pop => [row::POP_MODE, 0],
        });
        let head = [row::TOKEN, token.mode.0, self.entry(&token.rule)?, effect];
        Some(head.into_iter().chain(changes).collect())
    }

    fn expression(&mut self, expr: &Expr, next: u32) -> Option<u32> {
        Some(match &expr.kind {
            ExprKind::Literal(bytes, case) => {
                str::from_utf8(bytes).ok()?.chars().rfold(next, |next, c| {
                    let both = [c.to_ascii_uppercase(), c.to_ascii_lowercase()];
                    let either = if *case == Case::Insensitive { &both[..] } else { &[c] };
                    self.read(either.iter().map(|&c| [c.into(); 2]), next)
                })
            }
            ExprKind::Chars(ranges) if ranges.windows(2).all(|it| it[0].end() < it[1].start()) => {
                self.read(ranges.iter().map(|it| [*it.start(), *it.end()].map(u32::from)), next)
            }
            ExprKind::End => self.read([[END; 2]], next),
            ExprKind::Rule(name) => {
                let call = vec![row::CALL, self.entry(name)?, next];
                self.add(call)
            }
            ExprKind::Sequence(items) => {
                items.iter().try_rfold(next, |next, item| self.expression(item, next))?
            }
            ExprKind::Choice(items) => {
                let branches = items.iter().map(|item| self.expression(item, next));
                let fork = [Some(row::FORK)].into_iter().chain(branches).collect::<Option<_>>()?;
                self.add(fork)
            }
            ExprKind::Repeat { .. } => self.repeat(expr, false, next)?,
            ExprKind::Lazy(repeat) => self.repeat(repeat, true, next)?,
            _ => return None,
        })
    }

    fn read(&mut self, ranges: impl IntoIterator<Item = [u32; 2]>, next: u32) -> u32 {
        self.add([row::READ, next].into_iter().chain(ranges.into_iter().flatten()).collect())
    }

    fn repeat(&mut self, repeat: &Expr, is_lazy: bool, next: u32) -> Option<u32> {
        let ExprKind::Repeat { item, min, max } = &repeat.kind else { return None };
        let fork = self.add(vec![]);
        let more = self.expression(item, if max.is_none() { fork } else { next })?;
        self.rows[fork as usize] =
            if is_lazy { vec![row::LAZY_FORK, next, more] } else { vec![row::FORK, more, next] };
        match (min, max) {
            (0, None | Some(1)) => Some(fork),
            (1, None) => Some(more),
            _ => None,
        }
    }
}
