//! The files or standard input that a command reads.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Write},
    path::{Path, PathBuf},
};

use same_file::Handle;

use crate::{
    failure::{Failure, Status},
    output::stdout_failure,
};

/// Small enough to stay in the processor's cache between the search for lines and the matcher.
const BUFFER: usize = 128 << 10;

/// The most that a command holds of one input.
pub const MAX_IN_MEMORY: u64 = 256 << 20;

pub const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";
pub const UTF_16_LE_MARK: &[u8] = b"\xFF\xFE";
pub const UTF_16_BE_MARK: &[u8] = b"\xFE\xFF";

pub struct Input {
    pub name: String,
    pub reader: Reader,
}

pub enum Reader {
    /// A regular file, which can be read again.
    File(BufReader<File>),
    Stream(BufReader<Box<dyn Read>>),
}

/// The paths that were given, or with none, standard input.
pub fn paths(given: &[PathBuf]) -> impl Iterator<Item = &Path> {
    given.iter().map(PathBuf::as_path).chain(given.is_empty().then_some(Path::new("-")))
}

/// Calls `read` on each of the [`paths`], and tells whether any was unreadable. Such a one is reported
/// and passed over, as grep does, while any other failure ends the command.
pub fn read_each<'a>(
    given: &'a [PathBuf],
    mut read: impl FnMut(&'a Path) -> Result<(), Failure>,
) -> Result<bool, Failure> {
    let mut has_failed = false;
    for path in paths(given) {
        match read(path) {
            Err(failure @ Failure::Input(_)) => has_failed = failure.report() == Status::Failed,
            other => other?,
        }
    }
    Ok(has_failed)
}

/// A line without its `\n` or `\r\n`.
#[inline]
pub fn content(line: &[u8]) -> &[u8] {
    match line {
        [content @ .., b'\r', b'\n'] | [content @ .., b'\n'] | content => content,
    }
}

impl Input {
    /// The bytes as they are. The path `-` stands for standard input.
    pub fn bytes(path: &Path) -> Result<Self, Failure> {
        let name = path.display().to_string();
        let reader = open(path).map_err(|error| Failure::reading(&name, error))?;
        Ok(Self { name, reader })
    }

    /// The bytes after a byte-order mark, turned into UTF-8 if that says UTF-16.
    pub fn text(path: &Path) -> Result<Self, Failure> {
        let Self { name, reader } = Self::bytes(path)?;
        let reader = reader.decoded().map_err(|error| Failure::reading(&name, error))?;
        Ok(Self { name, reader })
    }

    /// The next bytes, of which there are none only at the end.
    pub fn fill(&mut self) -> Result<&[u8], Failure> {
        self.reader.buffered().fill_buf().map_err(|error| Failure::reading(&self.name, error))
    }

    pub fn consume(&mut self, count: usize) {
        self.reader.buffered().consume(count);
    }

    /// All that is left, for a command that needs it in memory.
    pub fn read_all(&mut self) -> Result<Vec<u8>, Failure> {
        let mut bytes = vec![];
        match self.reader.buffered().take(MAX_IN_MEMORY + 1).read_to_end(&mut bytes) {
            Ok(count) if count as u64 <= MAX_IN_MEMORY => Ok(bytes),
            Ok(_) => Err(Failure::reading(&self.name, "it is larger than 256 MiB; split it")),
            Err(error) => Err(Failure::reading(&self.name, error)),
        }
    }

    /// Hands each line to `take`, without its ending and with its number, for a command that needs a
    /// whole line in memory. `out` is flushed before each read, which may wait for long.
    pub fn for_each_line<W: Write>(
        mut self,
        out: &mut W,
        mut take: impl FnMut(&mut W, &[u8], u64) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let (mut begun, mut number) = (vec![], 1);
        loop {
            out.flush().map_err(stdout_failure)?;
            let buffer = self.fill()?;
            if buffer.is_empty() {
                return if begun.is_empty() { Ok(()) } else { take(out, &begun, number) };
            }
            let mut start = 0;
            for newline in memchr::memchr_iter(b'\n', buffer) {
                let mut line = &buffer[start..=newline];
                if !begun.is_empty() {
                    begun.extend_from_slice(line);
                    line = &begun;
                }
                take(out, content(line), number)?;
                begun.clear();
                (start, number) = (newline + 1, number + 1);
            }
            begun.extend_from_slice(&buffer[start..]);
            let count = buffer.len();
            self.consume(count);
            if begun.len() as u64 > MAX_IN_MEMORY {
                let reason = format!("line {number} is longer than 256 MiB; split it");
                return Err(Failure::reading(&self.name, reason));
            }
        }
    }
}

fn open(path: &Path) -> io::Result<Reader> {
    let file = match path == "-" {
        true => match Handle::stdin().and_then(|stdin| stdin.as_file().try_clone()) {
            Ok(file) => file,
            Err(_) => return Ok(Reader::stream(io::stdin())),
        },
        false => File::open(path)?,
    };
    if !file.metadata().is_ok_and(|metadata| metadata.is_file()) {
        return Ok(if path == "-" { Reader::stream(io::stdin()) } else { Reader::stream(file) });
    }
    // Reading what we append would never end.
    let handle = file.try_clone().and_then(Handle::from_file);
    if matches!((handle, Handle::stdout()), (Ok(input), Ok(output)) if input == output) {
        return Err(io::Error::other("it is also the output"));
    }
    Ok(Reader::File(BufReader::with_capacity(BUFFER, file)))
}

impl Reader {
    fn stream(source: impl Read + 'static) -> Self {
        Self::Stream(BufReader::with_capacity(BUFFER, Box::new(source)))
    }

    fn buffered(&mut self) -> &mut dyn BufRead {
        match self {
            Self::File(reader) => reader,
            Self::Stream(reader) => reader,
        }
    }

    fn decoded(mut self) -> io::Result<Self> {
        // A pipe may deliver the mark byte by byte, and a short first line must not wait for more.
        let mut head = vec![];
        while let Some(&byte) = self.buffered().fill_buf()?.first() {
            let longer = [&head[..], &[byte]].concat();
            if ![UTF_8_MARK, UTF_16_LE_MARK, UTF_16_BE_MARK]
                .iter()
                .any(|mark| mark.starts_with(&longer))
            {
                break;
            }
            self.buffered().consume(1);
            head = longer;
        }
        Ok(match &head[..] {
            [] | UTF_8_MARK => self,
            UTF_16_LE_MARK => Self::stream(Utf16::new(self, u16::from_le_bytes)),
            UTF_16_BE_MARK => Self::stream(Utf16::new(self, u16::from_be_bytes)),
            _ => Self::stream(io::Cursor::new(head).chain(self)),
        })
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.buffered().read(buffer)
    }
}

/// Reads UTF-16 as UTF-8.
struct Utf16 {
    source: Reader,
    unit: fn([u8; 2]) -> u16,
    /// The start of a character that is not complete yet.
    undecoded: Vec<u8>,
    decoded: io::Cursor<String>,
}

impl Utf16 {
    fn new(source: Reader, unit: fn([u8; 2]) -> u16) -> Self {
        Self { source, unit, undecoded: vec![], decoded: io::Cursor::default() }
    }
}

impl Read for Utf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let damaged = || io::Error::other("it starts as UTF-16, but is damaged or cut short");
        while self.decoded.fill_buf()?.is_empty() {
            let more = self.source.buffered().fill_buf()?;
            let count = more.len();
            if count == 0 {
                return if self.undecoded.is_empty() { Ok(0) } else { Err(damaged()) };
            }
            self.undecoded.extend(more);
            self.source.buffered().consume(count);

            let mut units: Vec<_> =
                self.undecoded.as_chunks().0.iter().copied().map(self.unit).collect();
            units.pop_if(|unit| (0xD800..0xDC00).contains(unit));
            self.undecoded.drain(..2 * units.len());
            self.decoded = io::Cursor::new(String::from_utf16(&units).map_err(|_| damaged())?);
        }
        self.decoded.read(buffer)
    }
}
