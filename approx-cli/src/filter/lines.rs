//! Filtering lines in constant memory, however long they are.
//!
//! The complete lines in the buffer are matched as a batch. A line that goes on past the buffer is
//! matched piece by piece.

use std::path::Path;

use super::{engine::Engine, hints, long, pieces::Pieces, printer::Printer};
use crate::{
    failure::Failure,
    input::{Input, content},
};

pub fn filter(path: &Path, engine: &mut Engine, printer: &mut Printer) -> Result<(), Failure> {
    let mut input = Input::text(path)?;
    let head = hints::Head::of(&mut input)?;
    printer.watch(head.odd_line);
    let mut has_lone_returns = false;
    loop {
        let buffer = input.fill()?;
        match memchr::memrchr(b'\n', buffer) {
            Some(last) => {
                batch(&buffer[..=last], engine, printer)?;
                input.consume(last + 1);
            }
            None if buffer.is_empty() => break,
            None => has_lone_returns = piecewise(&mut input, engine, printer)?,
        }
        // The next read may wait for long, as under `tail -f`.
        printer.flush()?;
    }
    hints::for_lines(&input.name, &head, printer.fate(), has_lone_returns);
    Ok(())
}

/// `text` ends with a newline.
fn batch(text: &[u8], engine: &mut Engine, printer: &mut Printer) -> Result<(), Failure> {
    let mut starts = vec![0];
    starts.extend(memchr::memchr_iter(b'\n', text).map(|newline| newline + 1));
    let contents: Vec<_> = starts.windows(2).map(|at| content(&text[at[0]..at[1]])).collect();
    engine.judge_all(&contents, |line, judgement| match printer.begin(judgement)? {
        true => printer.write(&text[starts[line]..starts[line + 1]]),
        false => Ok(()),
    })
}

/// Filters one line, and tells whether it has carriage returns but no newline.
fn piecewise(
    input: &mut Input,
    engine: &mut Engine,
    printer: &mut Printer,
) -> Result<bool, Failure> {
    let mut line = Pieces::line(input, printer.prints_inputs());
    let judgement = long::judge(engine, &mut line)?;
    line.held.take_if(|_| !printer.selects(judgement));
    line.skip_rest()?;
    let Pieces { held, has_newline, has_return, .. } = line;
    if let (true, Some(held)) = (printer.begin(judgement)?, held) {
        held.replay(input, |piece| printer.write(piece))?;
        printer.write(if has_newline { b"" } else { b"\n" })?;
    }
    Ok(has_return && !has_newline)
}
