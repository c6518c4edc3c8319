//! Judging an input that arrives in pieces, in memory that does not grow with its length.

use approx_core::{Compiled, Guarantee, LazyRecognizer, Scanner, Settle, Verdict};

use super::{
    engine::{Engine, Judgement, Matcher},
    pieces::Pieces,
};
use crate::{failure::Failure, input::MAX_IN_MEMORY};

/// An input of up to this many bytes is kept, since a lexer can tell more from a whole text.
const MAX_KEPT: usize = 4 << 20;

/// A scanner with room for the deepest stack that a table can have.
type TableScanner<'t> = Scanner<&'t Compiled, 8448>;

/// Judges one input. It may stop reading as soon as the verdict is certain to be No.
pub fn judge(engine: &mut Engine, pieces: &mut Pieces<'_>) -> Result<Judgement, Failure> {
    let mut kept = vec![];
    match &mut engine.matcher {
        Matcher::Lazy(lazy) => {
            if !keep(pieces, &mut kept, MAX_KEPT as u64)? {
                return by_lazy(lazy, &kept, pieces);
            }
        }
        Matcher::Table(table) => {
            let mut scanner = TableScanner::with_room(table);
            while pieces.next(|piece| {
                scanner.feed(piece);
                kept.extend(piece);
            })? {
                if scanner.is_hopeless() {
                    return Ok(Judgement::NO);
                } else if kept.len() > MAX_KEPT {
                    return by_table(table, engine.settles, scanner, &kept, pieces);
                }
            }
            if !scanner.verdict().is_maybe() {
                return Ok(Judgement::new(scanner.verdict(), table.guarantee()));
            }
        }
        Matcher::Exact(_) | Matcher::Scored(_) => {
            if !keep(pieces, &mut kept, MAX_IN_MEMORY)? {
                let message = "`--score` and `--engine exact` take inputs of at most 256 MiB";
                return Err(Failure::Input(message.into()));
            }
        }
    }
    Ok(engine.judge(&kept))
}

/// Reads into `kept` until that is longer than `limit`, and tells whether the input ended first.
fn keep(pieces: &mut Pieces<'_>, kept: &mut Vec<u8>, limit: u64) -> Result<bool, Failure> {
    while kept.len() as u64 <= limit && pieces.next(|piece| kept.extend(piece))? {}
    Ok(kept.len() as u64 <= limit)
}

/// Judges an input of which `head` has been read already.
fn by_lazy(
    lazy: &mut LazyRecognizer,
    head: &[u8],
    pieces: &mut Pieces<'_>,
) -> Result<Judgement, Failure> {
    let mut scanner = lazy.scanner();
    scanner.feed(head);
    while !scanner.is_hopeless() && pieces.next(|piece| scanner.feed(piece))? {}
    let mut verdict = scanner.verdict();
    // The doubt may be that of an ANTLR lexer, which only the whole text can clear up.
    let may_need_all = verdict.is_maybe() && lazy.guarantee() == Guarantee::Exact;
    if may_need_all && pieces.can_rewind() && pieces.len() <= MAX_IN_MEMORY {
        let mut all = vec![];
        pieces.rewind()?;
        if keep(pieces, &mut all, MAX_IN_MEMORY)? {
            verdict = lazy.verdict(all);
        }
    }
    Ok(Judgement::new(verdict, lazy.guarantee()))
}

/// Whether a scanner of `table` may answer Maybe. Even an exact table's does if the lexer has to go
/// back further than a scanner can.
fn may_doubt(table: &Compiled) -> bool {
    table.guarantee() != Guarantee::Exact || table.report().tokens.is_some()
}

/// Goes on with an input that is too long to keep, of which `scanner` has taken `head`.
fn by_table(
    table: &Compiled,
    settles: bool,
    mut scanner: TableScanner<'_>,
    head: &[u8],
    pieces: &mut Pieces<'_>,
) -> Result<Judgement, Failure> {
    // A pipe cannot be read again, so there the second stage has to listen from the start.
    if settles && !pieces.can_rewind() && may_doubt(table) {
        let both = table.with_second_stage(|second| {
            let mut second = second.scanner();
            second.feed(head);
            let mut has_more = true;
            while has_more && !scanner.is_hopeless() && !second.is_hopeless() {
                has_more = pieces.next(|piece| {
                    scanner.feed(piece);
                    second.feed(piece);
                })?;
            }
            let first = if has_more { Verdict::No } else { scanner.verdict() };
            Ok(Judgement::settled(if first.is_maybe() { second.verdict() } else { first }))
        });
        if let Some(judgement) = both {
            return judgement;
        }
    }
    while !scanner.is_hopeless() && pieces.next(|piece| scanner.feed(piece))? {}
    let first = Judgement::new(scanner.verdict(), table.guarantee());
    if !(settles && first.verdict.is_maybe() && pieces.can_rewind()) {
        return Ok(first);
    }
    pieces.rewind()?;
    table.with_second_stage(|second| by_lazy(second, &[], pieces)).unwrap_or(Ok(first))
}
