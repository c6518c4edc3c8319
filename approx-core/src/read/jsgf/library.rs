//! Finds and reads the grammars that a JSGF file imports.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::parse::{self, File};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    read::{load::Loader, scan::Parsed, suspicious::doubt},
};

const EXTENSIONS: [&str; 2] = ["gram", "jsgf"];

/// The files read so far, the main one first.
#[derive(Default)]
pub(super) struct Library {
    pub(super) files: Vec<File>,
    /// The first file for each declared name.
    declared: HashMap<String, usize>,
    paths: HashMap<PathBuf, usize>,
}

impl Library {
    pub(super) fn add(
        &mut self,
        source: &Arc<Source>,
        found: &mut Vec<Diagnostic>,
    ) -> Parsed<usize> {
        let (file, position) = (parse::file(source, found)?, self.files.len());
        if let Some(name) = &file.declared {
            self.declared.entry(name.clone()).or_insert(position);
        }
        self.paths.extend(Path::new(&source.name).canonicalize().map(|path| (path, position)));
        self.files.push(file);
        Ok(position)
    }

    /// The position of the grammar `name`, which the file at `user` asks for at `span`.
    pub(super) fn find(
        &mut self,
        name: &str,
        user: usize,
        span: &Span,
        loader: &mut Loader<'_>,
    ) -> Parsed<usize> {
        if let Some(&position) = self.declared.get(name) {
            return Ok(position);
        }
        let candidates = candidates(name, &self.files[user]);
        let Some(path) = loader.find(&candidates) else {
            let tried = candidates.iter().map(|path| format!("`{}`", path.display()));
            let error =
                Diagnostic::error(DiagnosticKind::Io, format!("cannot find the grammar `{name}`"))
                    .at(span)
                    .with_help("put its file beside this one, or add it through `with`");
            let tried = tried.reduce(|list, next| format!("{list}, {next}"));
            return Err(tried
                .into_iter()
                .fold(error, |error, tried| error.with_note(format!("tried {tried}"))));
        };
        if let Some(&position) = path.canonicalize().ok().and_then(|path| self.paths.get(&path)) {
            return Ok(position);
        }
        let source = loader.open(path).map_err(|error| error.at(span))?;
        let position = self.add(&source, &mut loader.found)?;
        if let Some(declared) =
            self.files[position].declared.as_deref().filter(|declared| is_another(declared, name))
        {
            let message = format!(
                "`{}` was taken for `{name}`, but it holds the grammar `{declared}`",
                source.name
            );
            loader.found.push(doubt(
                span,
                message,
                "add the file that is meant through `with`, or correct its `grammar` line",
            ));
        }
        Ok(position)
    }
}

/// Whether two grammars are in different packages. Many files leave theirs out.
fn is_another(declared: &str, wanted: &str) -> bool {
    let mut parts = declared.rsplit('.').zip(wanted.rsplit('.')).skip(1);
    parts.any(|(declared, wanted)| declared != wanted)
}

/// Where the grammar `a.b.c` may be: at `a/b/c` under the root of the user's own package, or under
/// the user's directory; or beside the user as `a.b.c` or `c`.
fn candidates(name: &str, user: &File) -> Vec<PathBuf> {
    // A name must not lead out of these directories.
    let is_plain = |part: &str| !part.is_empty() && !part.contains(['/', '\\', ':']);
    if !name.split('.').all(is_plain) {
        return vec![];
    }
    let directory = Path::new(&user.source.name).parent().unwrap_or(Path::new(""));
    let nested = name.replace('.', std::path::MAIN_SEPARATOR_STR);
    let root = package_root(directory, user.declared.as_deref().unwrap_or_default());
    let stems = [
        root.join(&nested),
        directory.join(nested),
        directory.join(name),
        directory.join(simple(name)),
    ];
    let mut paths = vec![];
    for path in stems.iter().flat_map(|stem| EXTENSIONS.map(|end| stem.with_added_extension(end))) {
        if !paths.contains(&path) {
            paths.push(path);
        }
    }
    paths
}

/// `directory` without those of its last parts that spell the package of the grammar `name`.
fn package_root(directory: &Path, name: &str) -> PathBuf {
    let mut root = directory.join(".").canonicalize().unwrap_or_default();
    let mut package = name.rsplit('.').skip(1).peekable();
    let has_package = package.peek().is_some();
    if has_package && package.all(|part| root.ends_with(part) && root.pop()) {
        root
    } else {
        directory.to_owned()
    }
}

/// A grammar's name without its package.
pub(super) fn simple(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}
