//! The grammars of ANTLR 4.

use std::sync::Arc;

use super::{load::Loader, scan::Parsed};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source},
    grammar::Rules,
};

pub(super) fn read(_source: &Arc<Source>, _loader: &mut Loader<'_>) -> Parsed<Rules> {
    Err(Diagnostic::error(DiagnosticKind::Unsupported, "ANTLR grammars are not supported"))
}
