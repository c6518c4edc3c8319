//! Which lines are selected, and what is printed for them.

use std::{
    io::{BufWriter, StdoutLock, Write},
    path::Path,
};

use approx_core::Verdict;

use super::{Args, engine::Judgement, hints::Fate};
use crate::{
    failure::{Failure, caution},
    output::{stdout, stdout_failure},
};

const VERDICTS: [Verdict; 3] = [Verdict::Yes, Verdict::No, Verdict::Maybe];

pub struct Printer<'a> {
    args: &'a Args,
    out: BufWriter<StdoutLock<'static>>,
    file: File<'a>,
    /// For each of [`VERDICTS`], how many inputs were selected since a count was last printed.
    counts: [u64; 3],
    has_selected: bool,
    /// What to say of the first Maybe that passes for accepted, until it has been said.
    maybe_note: Option<&'static str>,
}

/// The file that is being filtered.
struct File<'a> {
    path: &'a Path,
    odd_line: Option<u64>,
    fate: Fate,
}

impl<'a> File<'a> {
    fn new(path: &'a Path) -> Self {
        Self { path, odd_line: None, fate: Fate::default() }
    }
}

impl<'a> Printer<'a> {
    pub fn new(args: &'a Args, settles: bool) -> Self {
        let note = match settles {
            true => "at a limit or by a loosened grammar; `--verdicts` shows which inputs are",
            false => {
                "as others may be; `--verdicts` shows which, and `--engine two-stage` settles them"
            }
        };
        Self {
            args,
            out: stdout(),
            file: File::new(Path::new("-")),
            counts: [0; 3],
            has_selected: false,
            maybe_note: (!args.verdicts).then_some(note),
        }
    }

    pub fn begin_file(&mut self, path: &'a Path) {
        self.file = File::new(path);
    }

    /// Names the line of the current file that is not UTF-8.
    pub fn watch(&mut self, odd_line: Option<u64>) {
        self.file.odd_line = odd_line;
    }

    pub fn fate(&self) -> Fate {
        self.file.fate
    }

    pub fn prints_inputs(&self) -> bool {
        !self.args.count
    }

    #[inline]
    pub fn selects(&self, judgement: Judgement) -> bool {
        match self.args.invert_match {
            true => !judgement.is_accepted,
            false => judgement.is_accepted | self.args.verdicts,
        }
    }

    /// Counts an input. If it is to be printed, writes the columns that go before it, and says so.
    #[inline]
    pub fn begin(&mut self, judgement: Judgement) -> Result<bool, Failure> {
        let is_selected = self.selects(judgement);
        self.counts[judgement.verdict as usize] += u64::from(is_selected);
        self.has_selected |= is_selected;
        let File { path, odd_line, fate } = &mut self.file;
        fate.lines += 1;
        fate.has_accepted |= judgement.is_accepted;
        fate.has_rejected_odd_line |= !judgement.is_accepted & (*odd_line == Some(fate.lines));
        let (path, line) = (*path, fate.lines);
        if judgement.verdict.is_maybe() && judgement.is_accepted {
            self.note_maybe();
        }
        if self.args.count || !is_selected {
            return Ok(false);
        }
        if !self.args.whole {
            self.args.prefix.write(&mut self.out, path, line).map_err(stdout_failure)?;
        }
        if self.args.verdicts {
            self.write(judgement.verdict.as_str().as_bytes())?;
            self.write(b"\t")?;
        }
        if self.args.score {
            let cost = crate::weights::shown(judgement.cost.unwrap_or(f64::INFINITY));
            write!(self.out, "{cost}\t").map_err(stdout_failure)?;
        }
        Ok(true)
    }

    fn note_maybe(&mut self) {
        let Some(note) = self.maybe_note.take() else { return };
        let line = (!self.args.whole).then(|| format!("line {} of ", self.file.fate.lines));
        let (line, name) = (line.unwrap_or_default(), self.file.path.display());
        caution(format_args!("{line}`{name}` is accepted with only a Maybe, {note}"));
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.out.write_all(bytes).map_err(stdout_failure)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.out.flush().map_err(stdout_failure)
    }

    /// Under `-H` each file has a count of its own, as in `grep`.
    pub fn end_file(&mut self) -> Result<(), Failure> {
        if self.args.count && self.args.prefix.with_filename {
            self.write_counts()?;
        }
        self.flush()
    }

    fn write_counts(&mut self) -> Result<(), Failure> {
        let counts = std::mem::take(&mut self.counts);
        let lines = match self.args.verdicts {
            true => {
                VERDICTS.map(|verdict| format!("{verdict}\t{}", counts[verdict as usize])).into()
            }
            false => vec![counts.iter().sum::<u64>().to_string()],
        };
        let written = lines.iter().try_for_each(|line| {
            self.args.prefix.write_filename(&mut self.out, self.file.path)?;
            writeln!(self.out, "{line}")
        });
        written.map_err(stdout_failure)
    }

    /// Tells whether any input was selected.
    pub fn finish(mut self) -> Result<bool, Failure> {
        if self.args.count && !self.args.prefix.with_filename {
            self.write_counts()?;
        }
        self.flush().map(|()| self.has_selected)
    }
}
