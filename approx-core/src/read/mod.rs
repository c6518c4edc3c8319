//! Readers, one module for each format.
//!
//! A file is decoded (`encoding`), its format is found (`detect`), and that format's reader turns
//! it into [`Rules`] with the help of `scan` and `tree`. `suspicious` warns of what is legal but
//! hardly meant. Last, `link` joins the rules of all files.

mod abnf;
#[cfg(feature = "antlr")]
mod antlr;
mod bnf;
mod code_page;
mod detect;
mod encoding;
mod inline;
mod jsgf;
mod link;
mod load;
mod lookalike;
#[cfg(feature = "nltk")]
mod nltk;
mod regex;
mod scan;
mod suspicious;
mod tree;

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

pub(crate) use self::{link::NOTHING_TO_EXTEND, lookalike::is_empty_sign};
use self::{link::Part, load::Loader, scan::Parsed};
use crate::{
    diagnostic::{Diagnostic, Error, Source},
    grammar::Rules,
    options::{Format, Options},
};

/// The outcome of reading a grammar, with all that it brought in.
#[derive(Clone, Debug)]
pub(crate) struct Read {
    pub(crate) rules: Rules,
    pub(crate) format: Format,
    /// Every file that was opened.
    pub(crate) files: Vec<PathBuf>,
    /// Those, and the ones that were looked for in vain.
    pub(crate) tried: Vec<PathBuf>,
    /// Warnings, and errors after which reading went on.
    pub(crate) warnings: Vec<Diagnostic>,
}

pub(crate) fn file(path: &Path, options: &Options) -> Result<Read, Error> {
    let mut loader = Loader::new(options);
    let source = loader.open(path).map_err(|error| Error::from(error).with_files([path.into()]))?;
    grammar(&source, path, loader)
}

/// Reads `text`, which messages call `name`.
pub(crate) fn text(name: &str, text: &str, options: &Options) -> Result<Read, Error> {
    let mut loader = Loader::new(options);
    let source = loader.adopt(name, text)?;
    grammar(&source, Path::new(name), loader)
}

fn grammar(source: &Arc<Source>, path: &Path, mut loader: Loader<'_>) -> Result<Read, Error> {
    let outcome = all_files(source, path, &mut loader);
    let tried = std::mem::take(&mut loader.tried);
    match outcome {
        Ok((format, rules)) => {
            let (files, warnings) = loader.finish(&rules);
            Ok(Read { rules, format, files, tried, warnings })
        }
        Err(fatal) => {
            // That no rule could be read goes without saying after the reasons why.
            let is_implied =
                scan::is_no_rules(&fatal) && loader.found.iter().any(Diagnostic::is_error);
            let last = if is_implied { loader.found.pop() } else { None };
            Err(Error::after(loader.found, last.unwrap_or(fatal)).with_files(tried))
        }
    }
}

fn all_files(
    source: &Arc<Source>,
    path: &Path,
    loader: &mut Loader<'_>,
) -> Parsed<(Format, Rules)> {
    let reading = &loader.options.reading;
    let format = reading.format.map_or_else(|| detect::format(path, source, None), Ok)?;
    // NLTK's files add to each other's categories, and JSGF's and ANTLR's import each other.
    let (mut together, mut together_format, mut apart) = (vec![Arc::clone(source)], format, vec![]);
    for (index, path) in reading.with.iter().enumerate() {
        if loader.has_opened(path) {
            continue;
        }
        let source = loader.open(path).map_err(|error| error.for_option("with", index))?;
        let other = detect::format(path, &source, Some(format));
        match (format, other.or_else(|unknown| reading.format.ok_or(unknown))?) {
            (Format::Cfg | Format::Fcfg, Format::Fcfg) => {
                together_format = Format::Fcfg;
                together.push(source);
            }
            (Format::Cfg | Format::Pcfg | Format::Fcfg, Format::Cfg)
            | (Format::Cfg | Format::Pcfg, Format::Pcfg)
            | (Format::Jsgf, Format::Jsgf)
            | (Format::Antlr, Format::Antlr) => together.push(source),
            (_, other) => apart.push((other, source)),
        }
    }
    let main = part(together_format, &together, loader)?;
    let more = apart.into_iter().map(|(format, source)| part(format, &[source], loader));
    let more = more.collect::<Parsed<_>>()?;
    let rules = link::join(main, more, &mut loader.found)?;
    rules.rules.iter().try_for_each(|rule| tree::check_height(&rule.body))?;
    Ok((format, rules))
}

/// Reads the first of `sources`, and checks what came of it.
fn part(format: Format, sources: &[Arc<Source>], loader: &mut Loader<'_>) -> Parsed<Part> {
    let (source, found_before) = (&sources[0], loader.found.len());
    let mut part = read_as(format, sources, loader);
    let is_mistake = |error: &&mut Diagnostic| {
        error.is_error() && error.span().is_some_and(|span| Arc::ptr_eq(span.source(), source))
    };
    let found = loader.found[found_before..].iter_mut().chain(part.as_mut().err());
    if let Some(first) = { found }.find(is_mistake) {
        if let Some(note) = detect::second_opinion(source, format) {
            *first = first.clone().with_note(note);
        }
    } else if let Ok(part) = &part {
        loader.found.extend(suspicious::check(format, &part.rules));
    }
    part
}

/// Only NLTK, JSGF and ANTLR are given more than one source.
fn read_as(format: Format, sources: &[Arc<Source>], loader: &mut Loader<'_>) -> Parsed<Part> {
    let (source, reading, found) = (&sources[0], &loader.options.reading, &mut loader.found);
    let rules = match format {
        Format::Abnf => return abnf::read(source, reading, found),
        #[cfg(not(feature = "antlr"))]
        Format::Antlr => return Err(left_out(format, "antlr")),
        #[cfg(feature = "antlr")]
        Format::Antlr => antlr::read_files(sources, loader)?,
        Format::Approx => inline::read(source, found),
        Format::Bnf => bnf::classic::read(source, reading.bare_words, found)?,
        Format::Ebnf => bnf::w3c::read(source, found)?,
        Format::Gbnf => bnf::gbnf::read(source, found)?,
        Format::Jsgf => jsgf::read(sources, loader)?,
        #[cfg(not(feature = "nltk"))]
        Format::Cfg | Format::Pcfg | Format::Fcfg => return Err(left_out(format, "nltk")),
        #[cfg(feature = "nltk")]
        Format::Cfg | Format::Pcfg => nltk::plain::read(sources, found)?,
        #[cfg(feature = "nltk")]
        Format::Fcfg => nltk::features::read(sources, loader.options.limits(), found)?,
    };
    Ok(rules.into())
}

/// The text of a file that is not a grammar, decoded as grammars are.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, &'static str> {
    encoding::decode(bytes).map(|decoded| decoded.text)
}

#[cfg(not(all(feature = "antlr", feature = "nltk")))]
fn left_out(format: Format, feature: &str) -> Diagnostic {
    let message = format!("the reader of the format `{format}` was left out of this build");
    Diagnostic::error(crate::diagnostic::DiagnosticKind::Unsupported, message).with_help(format!(
        "turn on the feature `{feature}` of the approx crate that you depend on"
    ))
}
