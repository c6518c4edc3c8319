//! Whether a rule is shown by its name, or by the things that it may begin with.
//!
//! | rule | shown as | because it is |
//! | --- | --- | --- |
//! | `ws = " "*` | nothing | optional white space |
//! | `comma = ws "," ws` | `,` | only a literal |
//! | `field = "from:" name \| "to:" name` | `from:` or `to:` | a choice of keywords |
//! | `fraction = "." digit+` | `.` | a word that is known by its first sign |
//! | `string = '"' char* '"'` | string | any other word |
//! | `member = string ws ":" value` | string | a phrase with one way to begin |
//! | `sum = product ("+" product)*` | what `product` is | a level of precedence |
//! | `value = string \| list \| number` | value | a choice of phrases |

use super::{
    label::Label,
    shapes::{Shapes, is_named_like},
    terminals::{Spelling, Written},
};
use crate::{
    grammar::{Cfg, NonterminalId, Production, Symbol},
    matcher::mismatch::{
        Phrase,
        bytes::{MOST_CHARACTERS, NON_ASCII},
        phrase::MAX_LISTED,
    },
};

/// A rule that begins with one of more literals than this is shown by its name.
const MAX_LITERALS: usize = 8;
/// The same for a sequence that may begin with other things.
const MAX_BEGINNINGS: usize = 4;
/// A rule that is reached through this many others is shown by its name, which bounds the recursion.
const MAX_DEPTH: usize = 96;

const WHITE_SPACE: Phrase<'static> = Phrase::Name("white space");

pub(super) struct Labels<'g> {
    pub(super) cfg: &'g Cfg,
    pub(super) shapes: &'g Shapes,
    written: Written<'g>,
    known: Vec<Option<Label>>,
    /// For each nonterminal, whether it is what the operators of two or more levels apply to.
    is_operand: Vec<bool>,
    depth: usize,
}

impl<'g> Labels<'g> {
    pub(super) fn new(cfg: &'g Cfg, shapes: &'g Shapes) -> Self {
        let count = cfg.nonterminals.len();
        let operands: Vec<_> = cfg.ids().map(|id| operand(cfg, shapes, id)).collect();
        let mut is_operand = vec![false; count];
        for inner in operands.iter().flatten().filter_map(|outer| operands[outer.index()]) {
            is_operand[inner.index()] = true;
        }
        let written = Written::new(cfg.spellings.iter().map(|it| &it[..]));
        Self { cfg, shapes, written, known: vec![None; count], is_operand, depth: 0 }
    }

    pub(super) fn spelling(&self, production: &'g Production) -> Spelling<'_> {
        Spelling {
            symbols: &production.symbols,
            terminals: &self.shapes.terminals,
            written: &self.written,
        }
    }

    /// What to call the symbol at `at`.
    pub(super) fn of_symbol(&mut self, production: &'g Production, at: usize) -> Label {
        match production.symbols[at] {
            Symbol::Terminal(_) => self.spelling(production).label(at),
            Symbol::Nonterminal(id) => self.of_nonterminal(id),
        }
    }

    /// What a message may say that it is in the middle of, when it is in the written rule `id`.
    pub(super) fn context(&self, id: NonterminalId) -> Label {
        let shape = &self.shapes[id];
        let is_telling = shape.is_word() && !shape.is_literal() && shape.class().is_none();
        if is_telling && !shape.is_silent() && id != self.cfg.start {
            self.name(id)
        } else {
            Label::default()
        }
    }

    fn name(&self, id: NonterminalId) -> Label {
        Label::of(Phrase::Name(&self.cfg[id].rule))
    }

    fn of_nonterminal(&mut self, id: NonterminalId) -> Label {
        if let Some(known) = &self.known[id.index()] {
            return known.clone();
        }
        if self.depth == MAX_DEPTH {
            return self.name(id);
        }
        // A rule that begins with itself adds nothing to its own beginnings.
        self.known[id.index()] = Some(Label::default());
        self.depth += 1;
        let label = self.choose(id);
        self.depth -= 1;
        self.known[id.index()].insert(label).clone()
    }

    /// Applies the table at the top of this file. To *open* a rule is to show its beginnings.
    fn choose(&mut self, id: NonterminalId) -> Label {
        let (nonterminal, shape) = (&self.cfg[id], &self.shapes[id]);
        let is_part = !nonterminal.tag.is_empty();
        if shape.is_silent() {
            return Label::default();
        }
        if shape.is_blank() && is_named_like(nonterminal, "comment") {
            return self.name(id);
        }
        let opened = self.beginnings(id);
        if shape.is_blank() && !opened.has_at_most(1) && opened.phrases().any(is_space) {
            return Label::of(WHITE_SPACE);
        }
        if let Some(class) = shape.class().map(Label::of_bytes) {
            let is_plain = class.has_at_most(2) && class.phrases().all(|it| it != MOST_CHARACTERS);
            if is_plain || is_part {
                return class;
            }
        }
        let is_level = !is_part && operand(self.cfg, self.shapes, id).is_some();
        if is_level && is_named_like(nonterminal, "expr") {
            return Label::of(Phrase::Name("expression"));
        }
        let are_literals = shape.is_literal() || opened.phrases().all(is_keyword);
        let are_few = are_literals && opened.has_at_most(MAX_LITERALS);
        let is_opened = if is_part || shape.is_blank() || are_few {
            true
        } else if shape.is_word() {
            opened.has_at_most(1) && opened.phrases().all(is_sign) && !self.is_enclosed(id)
        } else {
            let few = if nonterminal.productions.len() == 1 { MAX_BEGINNINGS } else { 1 };
            is_level || self.is_operand[id.index()] || shape.is_nullable || opened.has_at_most(few)
        };
        // Nothing is found for a rule that begins only with one that is still being looked at.
        if is_opened && (is_part || shape.is_nullable || !opened.has_at_most(0)) {
            opened
        } else {
            self.name(id)
        }
    }

    /// What the productions of `id` may begin with.
    fn beginnings(&mut self, id: NonterminalId) -> Label {
        let mut label = Label::default();
        let productions = &self.cfg[id].productions;
        for production in productions {
            // A few characters out of a large class would only mislead.
            if productions.len() > MAX_LISTED && self.spelling(production).is_wide_character() {
                label.extend(&Label::of(NON_ASCII));
                continue;
            }
            for (at, &symbol) in production.symbols.iter().enumerate() {
                label.extend(&self.of_symbol(production, at));
                if !self.shapes[symbol].is_nullable {
                    break;
                }
            }
            if label.is_cut {
                break;
            }
        }
        label
    }

    /// Whether `id` ends with a literal, as a string does, or is a choice of rules.
    fn is_enclosed(&self, id: NonterminalId) -> bool {
        let [production] = &self.cfg[id].productions[..] else { return true };
        let shapes = production.symbols.iter().map(|&symbol| &self.shapes[symbol]);
        shapes.rev().find(|shape| !shape.is_silent()).is_some_and(|last| last.is_literal())
    }
}

/// If `id` is a level of precedence or a list, the rule that its operators stand between or beside.
///
/// That is `b` in `a = b ("+" b)*`, in `a = a "+" b | b` and in `a = "-" a | b`. In a rule like
/// `a = a "+" a | "x"` it is `a` itself.
fn operand(cfg: &Cfg, shapes: &Shapes, id: NonterminalId) -> Option<NonterminalId> {
    if shapes[id].is_word() || !cfg[id].tag.is_empty() {
        return None;
    }
    let (mut alone, mut is_left_recursive, mut is_right_recursive) = (None, false, false);
    for production in &cfg[id].productions {
        let symbols = production.symbols.iter().copied();
        let symbols: Vec<_> = symbols.filter(|&symbol| !shapes[symbol].is_silent()).collect();
        is_right_recursive |= symbols.last() == Some(&id.into());
        match symbols[..] {
            [Symbol::Nonterminal(first), ..] if first == id => is_left_recursive = true,
            [Symbol::Nonterminal(only)] => alone = Some(only),
            [Symbol::Nonterminal(first), ref rest @ ..]
                if rest.iter().all(|&symbol| shapes[symbol].is_nullable) =>
            {
                return Some(first);
            }
            _ => {}
        }
    }
    if is_left_recursive { alone.or(Some(id)) } else { alone.filter(|_| is_right_recursive) }
}

fn is_space(phrase: Phrase<'_>) -> bool {
    matches!(phrase, Phrase::Text(" ") | WHITE_SPACE)
}

fn is_keyword(phrase: Phrase<'_>) -> bool {
    matches!(phrase, Phrase::Text(text) | Phrase::Beginning(text) if text.len() > 1 && text.starts_with(char::is_alphabetic))
}

fn is_sign(phrase: Phrase<'_>) -> bool {
    matches!(phrase, Phrase::Text(text) if text.starts_with(|c: char| c.is_ascii_punctuation()))
}
