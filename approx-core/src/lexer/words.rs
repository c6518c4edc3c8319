//! What a lexer needs to serve a word grammar that has regexes, or that ignores case.
//!
//! Longest match alone would read `ringoslo` as two words. So one more pattern matches any word at
//! all, which makes every match a whole word. Where only that pattern matches, the word is unknown.

use super::{
    contest::{SPACE, UNKNOWN_WORD},
    nfa::{Arc, Nfa, Node, NodeId, PatternId},
};
use crate::{
    budget::{Budget, Exceeded},
    matcher::letters::is_separator,
};

/// Makes the patterns in `nfa` match only within words. Adds those for any word and for the space
/// between words, and gives their starts.
pub(super) fn confine(nfa: &mut Nfa, budget: &mut Budget) -> Result<[NodeId; 2], Exceeded> {
    let (spaces, others) = (runs(true), runs(false));
    for node in &mut nfa.nodes {
        let Node::Read(arcs) = node else { continue };
        let parts = arcs.iter().flat_map(|&arc| {
            let within = move |&(first, last): &(u16, u16)| Arc {
                first: first.max(arc.first),
                last: last.min(arc.last),
                ..arc
            };
            others.iter().map(within).filter(|part| part.first <= part.last)
        });
        *arcs = parts.collect();
    }
    Ok([
        one_or_more(nfa, &others, UNKNOWN_WORD, budget)?,
        one_or_more(nfa, &spaces, SPACE, budget)?,
    ])
}

/// The runs of bytes that are white space, or of those that are not.
fn runs(are_spaces: bool) -> Vec<(u16, u16)> {
    let bytes: Vec<_> = (0..=u8::MAX).filter(|it| is_separator(*it) == are_spaces).collect();
    let runs = bytes.chunk_by(|byte, next| byte + 1 == *next);
    runs.map(|run| (run[0].into(), run[run.len() - 1].into())).collect()
}

fn one_or_more(
    nfa: &mut Nfa,
    bytes: &[(u16, u16)],
    pattern: PatternId,
    budget: &mut Budget,
) -> Result<NodeId, Exceeded> {
    let accept = nfa.add(Node::Accept(pattern), budget)?;
    let target = NodeId::new(nfa.nodes.len() + 1);
    let arcs = bytes.iter().map(|&(first, last)| Arc { first, last, target });
    let read = nfa.add(Node::Read(arcs.collect()), budget)?;
    nfa.add(Node::Fork { branches: vec![read, accept], is_lazy: false }, budget)?;
    Ok(read)
}
