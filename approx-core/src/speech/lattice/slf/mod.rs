//! HTK's Standard Lattice Format (Young and others, The HTK Book).

mod fields;

use std::collections::{BTreeMap, BTreeSet};

use self::fields::Field;
use super::{Lattice, Link};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Error, Source},
    read,
};

impl Lattice {
    /// Reads the content of a file in HTK's Standard Lattice Format. Messages call it `name`.
    ///
    /// Words may be on nodes or on links. A link costs `-(acscale * a + lmscale * l + prscale * r +
    /// wdpenalty)`, with `a`, `l` and `r` converted from the file's `base` to natural logarithms.
    ///
    /// ```
    /// use approx_core::speech::Lattice;
    ///
    /// let lattice = Lattice::from_slf("one.slf", "UTTERANCE=one\nN=2 L=1\nJ=0 S=0 E=1 W=go a=-3")?;
    /// assert_eq!(lattice.utterance(), Some("one"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With its line: a malformed field, a missing node, a cycle, counts that do not match, or a
    /// sub-lattice.
    pub fn from_slf(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let text = read::decode(content.as_ref()).map_err(|reason| {
            Diagnostic::error(DiagnosticKind::Io, format!("cannot read `{name}`: {reason}"))
                .with_help("give a lattice as text, and decompress it if need be")
        })?;
        let source = Source::new(name, text);
        let mut file = File::default();
        let mut start = 0;
        for line in source.text.split('\n') {
            if line.trim() != "." {
                file.add(Line(fields::split(&source, start..start + line.len())?))?;
            }
            start += line.len() + 1;
        }
        if file.links.is_empty() && file.nodes.is_empty() {
            let message = format!("`{name}` has no nodes or links, so it is not an HTK lattice");
            return Err(Diagnostic::error(DiagnosticKind::Syntax, message).into());
        }
        Ok(file.lattice()?)
    }
}

#[derive(Default)]
struct Line<'s>(Vec<Field<'s>>);

impl<'s> Line<'s> {
    /// The field with one of `names`: most have a long name and a letter.
    fn get(&self, names: &[&str]) -> Option<&Field<'s>> {
        self.0.iter().find(|field| names.contains(&field.name))
    }

    fn word(&self) -> Option<String> {
        self.get(&["W", "WORD"]).map(Field::text).filter(|word| word != "!NULL")
    }
}

#[derive(Default)]
struct File<'s> {
    header: Line<'s>,
    nodes: BTreeMap<usize, Line<'s>>,
    links: Vec<Line<'s>>,
}

impl<'s> File<'s> {
    fn add(&mut self, line: Line<'s>) -> Result<(), Diagnostic> {
        let sublattice = |field: &Field<'_>| {
            field.error("sub-lattices are not supported").with_help("expand them with HTK's HBuild")
        };
        if line.get(&["J"]).is_some() {
            self.links.push(line);
        } else if let Some(id) = line.get(&["I"]).cloned() {
            if let Some(field) = line.get(&["L"]) {
                return Err(sublattice(field));
            }
            if self.nodes.insert(id.integer()?, line).is_some() {
                return Err(id.error(format!("node {} is defined twice", id.integer()?)));
            }
        } else if let Some(field) = line.get(&["SUBLAT"]) {
            return Err(sublattice(field));
        } else if let Some(field) = line.get(&["S", "START", "E", "END", "W", "WORD"]) {
            return Err(field.error("this line has neither a node's `I=` nor a link's `J=`"));
        } else if let (Some(field), false) = (line.0.first(), self.links.is_empty()) {
            let error = field.error("a header field comes after the links");
            return Err(error.with_help("keep each lattice in a file of its own"));
        } else {
            self.header.0.extend(line.0);
        }
        Ok(())
    }

    fn lattice(&self) -> Result<Lattice, Diagnostic> {
        let scales = Scales::new(&self.header)?;
        let node_count = self.header.get(&["N", "NODES"]).map(Field::integer).transpose()?;
        let node = |field: &Field<'_>| {
            let id = field.integer()?;
            // Node lines are optional.
            let is_implied = self.nodes.is_empty() && node_count.is_none_or(|count| id < count);
            if is_implied || self.nodes.contains_key(&id) {
                Ok(id)
            } else {
                Err(field.error(format!("there is no node {id}")))
            }
        };

        let mut links = vec![];
        for line in &self.links {
            let end = |names: [&str; 2]| match line.get(&names) {
                Some(field) => node(field),
                None => Err(line.0[0].error(format!("this link has no `{}=`", names[0]))),
            };
            let (from, to) = (end(["S", "START"])?, end(["E", "END"])?);
            links.push((from, scales.link(line, self.nodes.get(&to), to)?));
        }
        self.check_count(["L", "LINKS"], self.links.len(), "links")?;
        if !self.nodes.is_empty() {
            self.check_count(["N", "NODES"], self.nodes.len(), "nodes")?;
        }

        let ends = [("start", true), ("end", false)].map(|(name, is_start)| {
            self.header.get(&[name]).map_or_else(|| self.loose_end(&links, is_start), node)
        });
        let [start, end] = ends;
        let (start, end) = (start?, end?);
        // The start node's own word needs a link into it.
        let taken: BTreeSet<_> = links.iter().flat_map(|(from, link)| [*from, link.to]).collect();
        let before =
            (0..).find(|id| !taken.contains(id) && ![start, end].contains(id)).unwrap_or(0);
        links.push((before, scales.link(&Line::default(), self.nodes.get(&start), start)?));

        let lattice = Lattice::sorted(before, end, links).map_err(|position| {
            let error = self.links[position].0[0].error("this link is on a cycle");
            error.with_help("a lattice of hypotheses runs forward in time; is this a word network?")
        })?;
        Ok(Lattice { utterance: self.header.get(&["U", "UTTERANCE"]).map(Field::text), ..lattice })
    }

    fn check_count(&self, names: [&str; 2], found: usize, what: &str) -> Result<(), Diagnostic> {
        match self.header.get(&names) {
            Some(field) if field.integer()? != found => Err(field
                .error(format!(
                    "the header counts {} {what}, and the file has {found}",
                    field.text()
                ))
                .with_help(
                    "the file may have been cut short; if it was edited, correct the count",
                )),
            _ => Ok(()),
        }
    }

    /// The one node that links only leave, if `is_start`, or only enter.
    fn loose_end(&self, links: &[(usize, Link)], is_start: bool) -> Result<usize, Diagnostic> {
        let pairs = links.iter().map(|&(from, Link { to, .. })| match is_start {
            true => (from, to),
            false => (to, from),
        });
        let inner: BTreeSet<_> = pairs.clone().map(|(_, far)| far).collect();
        let mut loose = pairs.zip(&self.links).filter(|((near, _), _)| !inner.contains(near));
        // Without one there are no links, or there is a cycle, which is reported later.
        let Some(((first, _), _)) = loose.next() else {
            return Ok(self.nodes.keys().next().copied().unwrap_or(0));
        };
        let Some(((second, _), line)) = loose.find(|&((near, _), _)| near != first) else {
            return Ok(first);
        };
        let name = if is_start { "start" } else { "end" };
        Err(line.0[0]
            .error(format!("the lattice could {name} at node {first} or at node {second}"))
            .with_help(format!("add `{name}=` to the header")))
    }
}

/// How the header says to combine a link's likelihoods.
struct Scales {
    /// The natural logarithm of the base, or nothing if likelihoods are not logarithms.
    log_base: Option<f64>,
    acoustic: f64,
    language: f64,
    pronunciation: f64,
    /// The cost of each word.
    word: f64,
}

impl Scales {
    fn new(header: &Line<'_>) -> Result<Self, Diagnostic> {
        if let Some(field) = header.get(&["dir"]).filter(|field| field.text() != "f") {
            return Err(field.error("only forward lattices are supported"));
        }
        let log_base = match header.get(&["base"]) {
            None => Some(1.0),
            Some(field) => match field.number()? {
                0.0 => None,
                base if base > 0.0 && base != 1.0 => Some(base.ln()),
                _ => return Err(field.error("this cannot be the base of logarithms")),
            },
        };
        let scale = |name| header.get(&[name]).map_or(Ok(1.0), Field::number);
        Ok(Self {
            log_base,
            acoustic: scale("acscale")?,
            language: scale("lmscale")?,
            pronunciation: scale("prscale")?,
            // HTK writes and reads the penalty as a natural logarithm, whatever the base.
            word: -header.get(&["wdpenalty"]).map_or(Ok(0.0), Field::number)?,
        })
    }

    fn cost(&self, likelihood: Option<&Field<'_>>, scale: f64) -> Result<f64, Diagnostic> {
        let Some(field) = likelihood else { return Ok(0.0) };
        let log = match (field.number()?, self.log_base) {
            (number, Some(log_base)) => number * log_base,
            (number, None) if number >= 0.0 => number.ln(),
            _ => return Err(field.error("with `base=0`, a likelihood cannot be negative")),
        };
        Ok(if scale == 0.0 { 0.0 } else { -scale * log })
    }

    /// The word and the acoustic likelihood are on the link, or else on the node that it leads to.
    fn link(
        &self,
        line: &Line<'_>,
        node: Option<&Line<'_>>,
        to: usize,
    ) -> Result<Link, Diagnostic> {
        let word = line.word().or_else(|| node?.word());
        let acoustic = line.get(&["a", "acoustic"]).or_else(|| node?.get(&["a", "acoustic"]));
        let language = line.get(&["l", "language"]).or_else(|| line.get(&["n", "ngram"]));
        let cost = self.cost(acoustic, self.acoustic)?
            + self.cost(language, self.language)?
            + self.cost(line.get(&["r"]), self.pronunciation)?
            + if word.is_some() { self.word } else { 0.0 };
        Ok(Link { to, word, cost })
    }
}
