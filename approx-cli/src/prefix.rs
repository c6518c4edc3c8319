//! `-H` and `-n`: where a line of output came from, as `grep` says it.

use std::{
    io::{self, Write},
    path::Path,
};

#[derive(clap::Args)]
pub struct PrefixArgs {
    /// Begin each line of output with its line number and a colon.
    #[arg(short = 'n', long)]
    pub line_number: bool,
    /// Begin each line of output with its file's name and a colon.
    #[arg(short = 'H', long)]
    pub with_filename: bool,
}

impl PrefixArgs {
    /// Writes `FILE:LINE:`, or as much of it as was asked for. Lines count from 1.
    #[inline]
    pub fn write(&self, out: &mut impl Write, path: &Path, line: u64) -> io::Result<()> {
        self.write_filename(out, path)?;
        if self.line_number { write!(out, "{line}:") } else { Ok(()) }
    }

    /// Writes `FILE:` if that was asked for.
    #[inline]
    pub fn write_filename(&self, out: &mut impl Write, path: &Path) -> io::Result<()> {
        if !self.with_filename {
            return Ok(());
        }
        let name = if path == "-" { Path::new("(standard input)") } else { path };
        out.write_all(name.as_os_str().as_encoded_bytes())?;
        out.write_all(b":")
    }
}
