//! Filling in ABNF's prose from the rules of other files.
//!
//! Prose that cites a rule becomes a use of that rule. A rule with any other prose is replaced as a
//! whole by the one of its name in another file. What is left is reported if it is reached.
//!
//! So `Host = <host, see RFC 3986> [":" port]` uses `host` of that RFC's file, while
//! `host = <any name of a machine>` gives way to that file's `host`.

use std::collections::{HashMap, HashSet};

use super::{
    NOTHING_TO_EXTEND,
    citation::{self, Citation, Document},
    scopes::{Definition, Scopes, has_prose},
};
use crate::{
    diagnostic::Span,
    grammar::{Expr, ExprKind, Name, Rule},
    read::{suspicious::doubt, tree},
};

/// How many citations in a row are followed against the order of the files.
const MAX_CHAIN: usize = 8;

pub(super) fn fill(scopes: &mut Scopes, rules: &mut [Rule], extensions: &mut [(usize, Rule)]) {
    let mut pending: Vec<_> =
        (0..rules.len()).filter(|&at| scopes.definitions[at].has_prose).collect();
    let mut is_complete: Vec<_> = scopes.definitions.iter().map(|rule| !rule.has_prose).collect();
    let mut filler = Filler::new(scopes, rules, &pending);
    // Two files may cite each other, so a rule is used only once its own prose is filled in. In the
    // last round a later rule will do, whose prose is then the one to report.
    for round in 0..=MAX_CHAIN {
        for &position in &pending {
            let is_ready =
                |source: usize| is_complete[source] || (round == MAX_CHAIN && source > position);
            filler.fill_rule(position, &mut rules[position].body, is_ready);
            is_complete[position] = round < MAX_CHAIN && !has_prose(&rules[position].body);
        }
        pending.retain(|&position| !is_complete[position]);
    }
    for (file, extension) in extensions {
        filler.fill_citations(*file, None, &mut extension.body, &|_| true);
    }
}

/// What speaks for a rule being the one that is cited, the strongest evidence first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Its file is called after the document.
    is_named: bool,
    /// Its name is in the same case.
    is_spelled: bool,
    /// Its file does not cite that document, or that name, itself.
    may_be_document: bool,
    is_written_out: bool,
    /// How many rules of that document its file has.
    supplied: usize,
}

impl Fit {
    /// RFC 9110 takes `host` from RFC 3986 itself, so its `Host` is not what anyone means by that.
    fn is_possible(&self) -> bool {
        self.is_named || self.is_spelled || self.may_be_document
    }

    /// A rule that only passes a citation on is no reason for doubt.
    fn is_doubtful(&self) -> bool {
        !self.is_named && (!self.is_spelled || (!self.may_be_document && self.is_written_out))
    }
}

struct Filler<'s> {
    scopes: &'s mut Scopes,
    /// The documents that each file cites, and so cannot be itself.
    cited: HashSet<(usize, Document)>,
    /// The names that each file takes from elsewhere.
    borrowed: HashSet<(usize, String)>,
    /// How many of the rules that are cited from a document each file has.
    supplied: HashMap<(usize, Document), usize>,
}

impl<'s> Filler<'s> {
    fn new(scopes: &'s mut Scopes, rules: &[Rule], with_prose: &[usize]) -> Self {
        let (mut cited, mut borrowed, mut supplied) =
            (HashSet::new(), HashSet::new(), HashMap::new());
        for &position in with_prose {
            let file = scopes.definitions[position].file;
            rules[position].body.walk(&mut |expr| {
                if let ExprKind::Prose(prose) = &expr.kind
                    && let Some(Citation { rule, documents }) = Citation::parse(prose)
                    && !documents.is_empty()
                {
                    for source in scopes.elsewhere(file, rule) {
                        let key = (scopes.definitions[source].file, documents[0].clone());
                        *supplied.entry(key).or_default() += 1;
                    }
                    borrowed.insert((file, rule.to_owned()));
                    cited.extend(documents.into_iter().map(|document| (file, document)));
                }
            });
        }
        Self { scopes, cited, borrowed, supplied }
    }

    fn fill_rule(&mut self, position: usize, body: &mut Expr, is_ready: impl Fn(usize) -> bool) {
        let Definition { file, ref written, .. } = self.scopes.definitions[position];
        let name = written.text.clone();
        let Some((prose, place)) = self.fill_citations(file, Some(position), body, &is_ready)
        else {
            return;
        };
        let source = self.elsewhere(file, &name, &citation::documents(&prose), &place);
        let source = source.or_else(|| self.core_rule(&name, &prose, &place));
        if let Some(source) = source.filter(|&source| is_ready(source)) {
            body.kind = self.reference(source, &body.span);
        }
    }

    /// Gives the first prose in `body` that cites no known rule, and its place.
    fn fill_citations(
        &mut self,
        file: usize,
        user: Option<usize>,
        body: &mut Expr,
        is_ready: &impl Fn(usize) -> bool,
    ) -> Option<(String, Span)> {
        let mut unknown = None;
        tree::rewrite(body, &mut |expr| {
            let ExprKind::Prose(prose) = &expr.kind else { return };
            match self.cited_rule(file, user, prose, &expr.span) {
                Some(source) if is_ready(source) => expr.kind = self.reference(source, &expr.span),
                Some(_) => {}
                None => _ = unknown.get_or_insert_with(|| (prose.clone(), expr.span.clone())),
            }
        });
        unknown
    }

    fn cited_rule(
        &mut self,
        file: usize,
        user: Option<usize>,
        prose: &str,
        place: &Span,
    ) -> Option<usize> {
        let Citation { rule, documents } = Citation::parse(prose)?;
        let own = self
            .scopes
            .in_file(file, rule)
            .filter(|&own| documents.is_empty() && Some(own) != user);
        own.or_else(|| self.elsewhere(file, rule, &documents, place)).or_else(|| {
            self.scopes
                .in_built_in(rule)
                .filter(|&core| documents.is_empty() || self.is_core(core, rule, &documents))
        })
    }

    /// `<char, see RFC 8259>` is not the core rule `CHAR`.
    fn is_core(&self, core: usize, name: &str, documents: &[Document]) -> bool {
        self.scopes.is_spelled(core, name) || documents.iter().any(Document::defines_abnf)
    }

    /// The rule `name` of another file, and if possible of one of the `documents`.
    fn elsewhere(
        &mut self,
        file: usize,
        name: &str,
        documents: &[Document],
        place: &Span,
    ) -> Option<usize> {
        let is_named =
            |rule: &Definition| documents.iter().any(|it| it.names(rule.written.span.file()));
        let cites_it_too = |rule: &Definition| {
            !documents.is_empty()
                && (self.borrowed.contains(&(rule.file, name.to_owned()))
                    || documents.iter().any(|it| self.cited.contains(&(rule.file, it.clone()))))
        };
        let fit = |scopes: &Scopes, candidate: usize| {
            let rule = &scopes.definitions[candidate];
            let supplied =
                documents.first().and_then(|it| self.supplied.get(&(rule.file, it.clone())));
            Fit {
                is_named: is_named(rule),
                is_spelled: scopes.is_spelled(candidate, name),
                may_be_document: !cites_it_too(rule),
                is_written_out: !rule.has_prose,
                supplied: supplied.copied().unwrap_or(0),
            }
        };
        let mut candidates = self.scopes.elsewhere(file, name);
        candidates.retain(|&candidate| fit(self.scopes, candidate).is_possible());
        let best = self.scopes.best(&candidates, place, fit)?;
        if fit(self.scopes, best).is_doubtful() {
            let Name { text, span } = &self.scopes.definitions[best].written;
            let message = format!(
                "`{text}` of `{}` was taken for the `{name}` that is meant here",
                span.file()
            );
            let warning = doubt(
                place,
                message,
                "add the file that is meant through `with`, or write the rule out",
            );
            self.scopes.doubts.add(warning.with_related(span, "this rule was taken"));
        }
        Some(best)
    }

    /// Older RFCs describe the core rules in prose, and not always as RFC 5234 defines them.
    fn core_rule(&mut self, name: &str, prose: &str, place: &Span) -> Option<usize> {
        let core =
            self.scopes.in_built_in(name).filter(|&core| self.scopes.is_spelled(core, name))?;
        let cites_core = citation::documents(prose).iter().any(Document::defines_abnf);
        if !cites_core && prose != NOTHING_TO_EXTEND {
            let message = format!("this prose was replaced by the core rule `{name}` of RFC 5234");
            self.scopes.doubts.add(doubt(
                place,
                message,
                "write the rule out, or delete it if that is meant",
            ));
        }
        Some(core)
    }

    fn reference(&self, position: usize, place: &Span) -> ExprKind {
        let text = self.scopes.definitions[position].unique.clone();
        ExprKind::Rule(Name { text, span: place.clone() })
    }
}
