//! Why a grammar is not regular as written: a derivation that puts a rule inside itself.

use std::collections::VecDeque;

use super::add_some;
use crate::{
    analysis::{Cheapest, Component, Components},
    diagnostic::{Diagnostic, DiagnosticKind, quoted},
    grammar::{Cfg, NonterminalId, Symbol, TerminalId},
};

/// A symbol beside the recursion is shown by a string that it derives in at most this many steps.
const MAX_SPELLED: u64 = 24;
/// The most symbols shown on each side, and the most steps.
const MAX_SYMBOLS: usize = 24;
const MAX_STEPS: usize = 5;

/// Adds to `found` why `exact` refuses `cfg`, if it does.
pub(crate) fn exact(cfg: &Cfg, found: &mut Vec<Diagnostic>) {
    let components = Components::of(cfg);
    if !components.has_self_embedding() {
        return;
    }
    let cheapest = Cheapest::of(cfg);
    let refusal = |component: &Component<'_>| {
        let rule = &cfg[representative(component)].rule;
        let message =
            format!("rule `{rule}` is self-embedding, which method `exact` cannot compile");
        let error = Diagnostic::error(DiagnosticKind::SelfEmbedding, message);
        explain(component, &cheapest, error).with_help(
            "use `auto` or `depth:N`: they answer Yes or No up to a depth, and No or Maybe beyond",
        )
    };
    let embedding: Vec<_> = components.self_embedding(cfg).collect();
    add_some(found, &embedding, "are self-embedding", |c| &c.cfg[representative(c)].rule, refusal);
}

/// Points `diagnostic` at the first self-embedding component, if there is one.
pub(super) fn explain_first(
    cfg: &Cfg,
    components: &Components,
    diagnostic: Diagnostic,
) -> Diagnostic {
    match components.self_embedding(cfg).next() {
        Some(component) => explain(&component, &Cheapest::of(cfg), diagnostic),
        None => diagnostic,
    }
}

fn explain(component: &Component<'_>, cheapest: &Cheapest, diagnostic: Diagnostic) -> Diagnostic {
    let diagnostic = diagnostic.at(&component.cfg[representative(component)].span);
    let Some(embedding) = Embedding::find(component, cheapest) else { return diagnostic };
    diagnostic
        .with_note(format!("the cycle of rules is {}", embedding.cycle()))
        .with_note(format!("it nests without limit: {}", embedding.derivation()))
}

/// The member that a reader would call the component by.
fn representative(component: &Component<'_>) -> NonterminalId {
    let mut members = component.roots.iter().chain(component.members).copied();
    members.find(|&id| component.cfg[id].tag.is_empty()).unwrap_or(component.members[0])
}

/// One production, split at the member that the derivation goes on with.
#[derive(Clone, Copy)]
struct Step<'g> {
    before: &'g [Symbol],
    member: NonterminalId,
    after: &'g [Symbol],
}

/// A shortest derivation of `rule` from itself, with something on both sides.
pub(super) struct Embedding<'g> {
    cfg: &'g Cfg,
    cheapest: &'g Cheapest,
    rule: NonterminalId,
    steps: Vec<Step<'g>>,
}

impl<'g> Embedding<'g> {
    /// Prefers sides that cannot be empty, since those show the nesting best.
    pub(super) fn find(component: &Component<'g>, cheapest: &'g Cheapest) -> Option<Self> {
        let rule = representative(component);
        let steps = search(component, rule, |symbol| cheapest.steps(symbol) > 0)
            .or_else(|| search(component, rule, |_| true))?;
        Some(Self { cfg: component.cfg, cheapest, rule, steps })
    }

    /// The steps that arrive at a rule with a name, and a gap in the middle if they are many.
    fn shown_steps(&self) -> Vec<Option<usize>> {
        let cfg = self.cfg;
        let named =
            (0..self.steps.len()).filter(|&step| cfg[self.steps[step].member].tag.is_empty());
        let mut shown: Vec<_> = named.map(Some).collect();
        if shown.len() > MAX_STEPS {
            shown.splice(MAX_STEPS - 2..shown.len() - 1, [None]);
        }
        shown
    }

    fn chain(&self, arrow: &str, show: impl Fn(usize) -> String) -> String {
        let steps = self.shown_steps().into_iter().map(|step| step.map_or("...".into(), &show));
        let first = self.cfg[self.rule].rule.clone();
        std::iter::once(first).chain(steps).collect::<Vec<_>>().join(arrow)
    }

    /// `value -> array -> value`
    pub(super) fn cycle(&self) -> String {
        self.chain(" -> ", |step| self.cfg[self.steps[step].member].rule.clone())
    }

    /// `value => array => "[" value "]"`
    pub(super) fn derivation(&self) -> String {
        let is_solid = |symbol: &Symbol| self.cheapest.steps(*symbol) > 0;
        let solid_before = self.steps.iter().flat_map(|step| step.before).any(is_solid);
        let solid_after = self.steps.iter().flat_map(|step| step.after).any(is_solid);
        self.chain(" => ", |last| {
            let steps = &self.steps[..=last];
            let mut parts = self.side(steps.iter().flat_map(|step| step.before), solid_before);
            parts.push(self.cfg[steps[last].member].rule.clone());
            parts.extend(self.side(steps.iter().rev().flat_map(|step| step.after), solid_after));
            parts.join(" ")
        })
    }

    /// Symbols that may be empty are left out if the side has `solid` ones, which may not.
    fn side(&self, symbols: impl Iterator<Item = &'g Symbol>, solid: bool) -> Vec<String> {
        let cfg = self.cfg;
        let mut symbols: Vec<_> = symbols.copied().collect();
        if solid {
            symbols.retain(|&symbol| self.cheapest.steps(symbol) > 0);
        }
        let (mut parts, mut run) = (vec![], vec![]);
        for &symbol in symbols.iter().take(MAX_SYMBOLS) {
            match symbol.nonterminal() {
                Some(id) if !(1..=MAX_SPELLED).contains(&self.cheapest.steps(symbol)) => {
                    parts.extend(literal(cfg, &std::mem::take(&mut run)));
                    parts.push(as_written(cfg, id));
                }
                _ => self.spell(symbol, &mut run),
            }
        }
        parts.extend(literal(cfg, &run));
        parts.extend((symbols.len() > MAX_SYMBOLS).then(|| "...".into()));
        parts
    }

    fn spell(&self, symbol: Symbol, terminals: &mut Vec<TerminalId>) {
        match symbol {
            Symbol::Terminal(terminal) => terminals.push(terminal),
            Symbol::Nonterminal(_) if self.cheapest.steps(symbol) == 0 => {}
            Symbol::Nonterminal(id) => {
                let production = &self.cfg[id].productions[self.cheapest.choice(id)];
                production.symbols.iter().for_each(|&symbol| self.spell(symbol, terminals));
            }
        }
    }
}

/// Searches breadth first among (member, whether something is before it, whether after it).
fn search<'g>(
    component: &Component<'g>,
    rule: NonterminalId,
    counts: impl Fn(Symbol) -> bool,
) -> Option<Vec<Step<'g>>> {
    const BEFORE: usize = 1;
    const AFTER: usize = 2;
    let node = |member, sides| 4 * component.position(member) + sides;
    let mut came_from = vec![None; 4 * component.members.len()];
    let mut queue = VecDeque::from([(rule, 0)]);
    while let Some((caller, sides)) = queue.pop_front() {
        for production in &component.cfg[caller].productions {
            let symbols = &production.symbols[..];
            let first = symbols.iter().position(|&symbol| counts(symbol)).unwrap_or(usize::MAX);
            let last = symbols.iter().rposition(|&symbol| counts(symbol)).unwrap_or(0);
            for (position, &symbol) in symbols.iter().enumerate() {
                let Some(member) = component.member(symbol) else { continue };
                let reached = sides
                    | if first < position { BEFORE } else { 0 }
                    | if position < last { AFTER } else { 0 };
                came_from[node(member, reached)].get_or_insert_with(|| {
                    queue.push_back((member, reached));
                    let (before, after) = (&symbols[..position], &symbols[position + 1..]);
                    (node(caller, sides), Step { before, member, after })
                });
            }
        }
    }
    let (mut steps, mut current) = (vec![], node(rule, BEFORE | AFTER));
    while current != node(rule, 0) {
        let (previous, step) = came_from[current]?;
        steps.push(step);
        current = previous;
    }
    steps.reverse();
    Some(steps)
}

fn as_written(cfg: &Cfg, id: NonterminalId) -> String {
    let nonterminal = &cfg[id];
    let text = nonterminal.span.text();
    match nonterminal.tag.is_empty() {
        true => nonterminal.rule.clone(),
        false if text.len() <= 40 && !text.contains('\n') => text.into(),
        false => "(...)".into(),
    }
}

/// One string that `terminals` match, as readable as they allow.
fn literal(cfg: &Cfg, terminals: &[TerminalId]) -> Option<String> {
    let plainest = |&terminal: &TerminalId| cfg.alphabet.plainest(cfg[terminal].letters());
    let letters: Vec<_> = terminals.iter().filter_map(plainest).collect();
    (!terminals.is_empty()).then(|| quoted(&cfg.alphabet.spell(&letters)))
}
