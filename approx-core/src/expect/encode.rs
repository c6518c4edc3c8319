//! Writes the rules and their labels in the format of [`names`](crate::matcher::mismatch::names).
//!
//! The trace that runs them has a small stack, and cannot follow a rule that calls itself before it
//! reads. So `a = a x | y` is written as the loop `y x*`, and recursion at the end of a production
//! as a jump.

use std::collections::HashMap;

use super::{label::Label, labels::Labels};
use crate::{
    analysis::strong_components,
    grammar::{Cfg, LetterSet, NonterminalId, Production, Symbol, TerminalId},
    matcher::mismatch::names::{Instruction, Op, Position, VERSION},
};

/// `None` if some number does not fit in two bytes.
pub(super) fn program(labels: &mut Labels<'_>) -> Option<Vec<u8>> {
    let cfg = labels.cfg;
    let written = cfg.ids().filter(|&id| cfg[id].tag.is_empty());
    let written: HashMap<_, _> = written.map(|id| (cfg[id].origin, id)).collect();
    let mut encoder = Encoder {
        labels,
        cycles: right_recursions(cfg),
        instructions: vec![],
        pool: vec![],
        pooled_labels: HashMap::new(),
        pooled_classes: HashMap::new(),
        flags: 0,
    };
    let mut rules = vec![];
    for id in cfg.ids() {
        let whole = written.get(&cfg[id].origin).copied().unwrap_or(id);
        let context = encoder.labels.context(whole);
        rules.extend(encoder.here()?.to_le_bytes());
        rules.extend(encoder.label(context)?.to_le_bytes());
        rules.extend(encoder.labels.shapes[id].first.to_le_bytes());
        let shape = &encoder.labels.shapes[whole];
        let is_word = shape.is_word() || shape.is_blank();
        encoder.flags = if is_word { Instruction::IN_WORD } else { 0 };
        encoder.rule(id)?;
    }

    let header = [VERSION, short(cfg.start.index())?, encoder.here()?, short(cfg.ids().count())?];
    let mut bytes: Vec<_> = header.into_iter().flat_map(u16::to_le_bytes).collect();
    for Instruction { op, flags, operand, label } in encoder.instructions {
        let ([a, b], [c, d]) = (operand.to_le_bytes(), label.to_le_bytes());
        bytes.extend_from_slice(&[op as u8 | flags, a, b, c, d]);
    }
    Some([bytes, rules, encoder.pool].concat())
}

/// For each nonterminal, the number of its component in the graph of calls that end a production.
///
/// Any such call could be a jump, but only those within a component would make the stack grow without
/// bound. Elsewhere the frame is worth having, since it tells a message which rule was called.
fn right_recursions(cfg: &Cfg) -> Vec<usize> {
    let last = |production: &Production| Some(production.symbols.last()?.nonterminal()?.index());
    let ends = cfg.ids().map(|id| cfg[id].productions.iter().filter_map(last).collect());
    let mut numbers = vec![0; cfg.nonterminals.len()];
    for (number, members) in strong_components(&ends.collect::<Vec<_>>()).iter().enumerate() {
        members.iter().for_each(|&member| numbers[member] = number);
    }
    numbers
}

fn short(number: usize) -> Option<u16> {
    number.try_into().ok()
}

struct Encoder<'l, 'g> {
    labels: &'l mut Labels<'g>,
    cycles: Vec<usize>,
    instructions: Vec<Instruction>,
    pool: Vec<u8>,
    pooled_labels: HashMap<Label, u16>,
    pooled_classes: HashMap<TerminalId, u16>,
    /// Those that every instruction of the current rule has.
    flags: u8,
}

/// The label of an instruction that reads nothing. It lies past the end of any pool.
const NO_LABEL: u16 = u16::MAX;

impl<'g> Encoder<'_, 'g> {
    fn here(&self) -> Option<Position> {
        short(self.instructions.len())
    }

    /// Adds an instruction without a label, and gives its index.
    fn push(&mut self, op: Op, operand: u16) -> usize {
        self.instructions.push(Instruction { op, flags: self.flags, operand, label: NO_LABEL });
        self.instructions.len() - 1
    }

    /// Has the fork or jump at `index` lead to the next instruction to be added.
    fn lead_here(&mut self, index: usize) -> Option<()> {
        self.instructions[index].operand = self.here()?;
        Some(())
    }

    fn rule(&mut self, id: NonterminalId) -> Option<()> {
        let (loops, bases): (Vec<_>, Vec<_>) = (self.labels.cfg[id].productions.iter())
            .partition(|production| production.symbols.first() == Some(&id.into()));
        let mut exits = vec![];
        for (position, production) in bases.iter().enumerate() {
            let fork = (position + 1 < bases.len()).then(|| self.push(Op::Fork, 0));
            self.symbols(id, production, 0, !loops.is_empty())?;
            if loops.is_empty() {
                self.push(Op::Return, 0);
            } else if fork.is_some() {
                exits.push(self.push(Op::Jump, 0));
            }
            fork.map_or(Some(()), |fork| self.lead_here(fork))?;
        }
        if bases.is_empty() {
            self.push(Op::Fail, 0);
        }
        exits.into_iter().try_for_each(|exit| self.lead_here(exit))?;
        let head = self.here()?;
        for production in &loops {
            let fork = self.push(Op::Fork, 0);
            self.symbols(id, production, 1, true)?;
            self.push(Op::Jump, head);
            self.lead_here(fork)?;
        }
        if !loops.is_empty() {
            self.push(Op::Return, 0);
        }
        Some(())
    }

    /// Adds the symbols of a production of `id`, without the first `skipped`.
    fn symbols(
        &mut self,
        id: NonterminalId,
        production: &'g Production,
        skipped: usize,
        has_loops: bool,
    ) -> Option<()> {
        let (cfg, shapes) = (self.labels.cfg, self.labels.shapes);
        let mut is_at_start = skipped == 0;
        for (at, &symbol) in production.symbols.iter().enumerate().skip(skipped) {
            let mut flags = self.flags;
            let (op, operand) = match symbol {
                Symbol::Terminal(terminal) => match cfg[terminal].letters() {
                    [only] => (Op::Letter, short(only.index())?),
                    _ => (Op::Class, self.class(terminal, &cfg[terminal])?),
                },
                Symbol::Nonterminal(callee) => {
                    // A rule's loops must still follow its last call, unless they end that call too.
                    let is_tail = at + 1 == production.symbols.len()
                        && (callee == id
                            || !has_loops
                                && self.cycles[id.index()] == self.cycles[callee.index()]);
                    (if is_tail { Op::TailCall } else { Op::Call }, short(callee.index())?)
                }
            };
            if is_at_start {
                flags |= Instruction::AT_START;
                is_at_start = shapes[symbol].is_silent();
            }
            if shapes[symbol].is_nullable {
                flags |= Instruction::MAY_BE_EMPTY;
            }
            if self.labels.spelling(production).is_blamed_earlier(at) {
                flags |= Instruction::IN_LITERAL;
            }
            // More white space is never what is missing after some.
            let is_more_space = shapes[id].is_blank() && at == skipped && skipped > 0;
            let label = if is_more_space {
                Label::default()
            } else {
                self.labels.of_symbol(production, at)
            };
            let label = self.label(label)?;
            self.instructions.push(Instruction { op, flags, operand, label });
        }
        Some(())
    }

    fn label(&mut self, label: Label) -> Option<u16> {
        if label.packed.is_empty() {
            return Some(NO_LABEL);
        }
        let offset = short(self.pool.len())?;
        let offset = *self.pooled_labels.entry(label).or_insert_with_key(|label| {
            self.pool.extend([label.is_cut.into(), label.packed.len() as u8]);
            self.pool.extend(&label.packed);
            offset
        });
        short(self.pool.len()).map(|_| offset)
    }

    fn class(&mut self, terminal: TerminalId, letters: &LetterSet) -> Option<u16> {
        if let Some(&known) = self.pooled_classes.get(&terminal) {
            return Some(known);
        }
        let offset = short(self.pool.len())?;
        let runs = letters.letters().chunk_by(|a, b| a.0 + 1 == b.0);
        self.pool.extend(short(runs.clone().count())?.to_le_bytes());
        for letter in runs.flat_map(|run| [run[0], run[run.len() - 1]]) {
            self.pool.extend(short(letter.index())?.to_le_bytes());
        }
        self.pooled_classes.insert(terminal, offset);
        short(self.pool.len()).map(|_| offset)
    }
}
