//! Opening files, and remembering which were opened or looked for.

use std::{
    collections::HashSet,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::encoding::{self, Decoded, Doubt};
use crate::{
    budget::Limits,
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    grammar::{Expr, ExprKind, Rules},
    options::Options,
};

/// About the most memory that a byte of text takes once it is parsed.
const MEMORY_PER_BYTE: u64 = 64;

pub(super) struct Loader<'o> {
    pub(super) options: &'o Options,
    /// Warnings, and errors after which reading went on.
    pub(super) found: Vec<Diagnostic>,
    files: Vec<PathBuf>,
    /// The files that were opened, and those that were missing or could not be read.
    pub(super) tried: Vec<PathBuf>,
    identities: HashSet<PathBuf>,
    doubts: Vec<(Arc<Source>, Doubt)>,
    bytes_read: u64,
}

impl<'o> Loader<'o> {
    pub(super) fn new(options: &'o Options) -> Self {
        Self {
            options,
            found: vec![],
            files: vec![],
            tried: vec![],
            identities: HashSet::new(),
            doubts: vec![],
            bytes_read: 0,
        }
    }

    /// The first of `candidates` that is a file.
    pub(super) fn find<'p>(&mut self, candidates: &'p [PathBuf]) -> Option<&'p PathBuf> {
        let missing = candidates.iter().take_while(|path| !path.is_file()).count();
        self.tried.extend_from_slice(&candidates[..missing]);
        candidates.get(missing)
    }

    /// Whether the file was opened already, under any name.
    pub(super) fn has_opened(&self, path: &Path) -> bool {
        self.identities.contains(&identity(path))
    }

    pub(super) fn open(&mut self, path: &Path) -> Result<Arc<Source>, Diagnostic> {
        self.tried.push(path.to_owned());
        let name = path.display().to_string();
        let unreadable = |reason: &dyn std::fmt::Display| {
            Diagnostic::error(DiagnosticKind::Io, format!("cannot read `{name}`: {reason}"))
        };
        let mut bytes = vec![];
        File::open(path)
            .and_then(|file| file.take(self.max_bytes() + 1).read_to_end(&mut bytes))
            .map_err(|error| unreadable(&error))?;
        self.charge(&name, bytes.len())?;
        let Decoded { text, doubt } = encoding::decode(&bytes)
            .map_err(|reason| unreadable(&reason).with_help("save the grammar as UTF-8 text"))?;
        let source = Source::new(name, text);
        self.files.push(path.to_owned());
        self.identities.insert(identity(path));
        self.doubts.extend(doubt.map(|doubt| (Arc::clone(&source), doubt)));
        Ok(source)
    }

    /// Takes in a text that comes from no file.
    pub(super) fn adopt(&mut self, name: &str, text: &str) -> Result<Arc<Source>, Diagnostic> {
        self.charge(name, text.len())?;
        Ok(Source::new(name, encoding::normalize(text.to_owned())))
    }

    fn max_bytes(&self) -> u64 {
        self.options.limits().memory.max(Limits::default().memory) / MEMORY_PER_BYTE
    }

    fn charge(&mut self, name: &str, bytes: usize) -> Result<(), Diagnostic> {
        self.bytes_read += bytes as u64;
        let limit = self.max_bytes();
        if self.bytes_read <= limit {
            return Ok(());
        }
        let message = format!("`{name}` takes the grammar past the limit of {limit} bytes of text");
        Err(Diagnostic::error(DiagnosticKind::Limit, message)
            .with_help(format!("raise `max_memory` to {MEMORY_PER_BYTE} times the grammar's size")))
    }

    /// The files that were opened, and all that was found in them.
    pub(super) fn finish(mut self, rules: &Rules) -> (Vec<PathBuf>, Vec<Diagnostic>) {
        for (source, doubt) in &self.doubts {
            let terminal = first_terminal_outside_ascii(rules, source);
            self.found.extend(terminal.map(|span| explain(doubt).at(span)));
        }
        (self.files, self.found)
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn first_terminal_outside_ascii<'r>(rules: &'r Rules, source: &Arc<Source>) -> Option<&'r Span> {
    use ExprKind::{Bytes, Chars, Literal, Word};
    let is_wanted = |expr: &Expr| {
        matches!(expr.kind, Literal(..) | Bytes(_) | Chars(_) | Word(_))
            && Arc::ptr_eq(expr.span.source(), source)
            && !expr.span.text().is_ascii()
    };
    rules.rules.iter().find_map(|rule| rule.body.find(&is_wanted)).map(|terminal| &terminal.span)
}

fn explain(doubt: &Doubt) -> Diagnostic {
    let guess = |message: String| Diagnostic::warning(DiagnosticKind::GuessedEncoding, message);
    match doubt {
        Doubt::AssumedLatin1 => {
            guess("the file is not UTF-8, so this terminal was read as Latin-1".into())
                .with_note("input is matched in UTF-8, whatever the grammar's encoding")
                .with_help("save the file as UTF-8")
        }
        Doubt::OverruledHeader(label) => {
            guess(format!("this terminal was read as UTF-8, though the header says `{label}`"))
                .with_note("the whole file is valid UTF-8, which rarely happens by chance")
                .with_help("name UTF-8 in the header")
        }
        Doubt::Undecodable(label) => {
            let message = format!("this terminal is in the unsupported encoding `{label}`");
            Diagnostic::error(DiagnosticKind::Unsupported, message)
                .with_help("save the file as UTF-8, and name UTF-8 in the header")
        }
    }
}
