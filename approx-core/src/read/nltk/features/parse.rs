//! The categories of a feature grammar, as written: `VP[NUM=?n, -AUX]/NP`.

use std::collections::HashMap;

use super::{
    structure::{Atom, Feature},
    token::{check_length, feature_name, opaque, sees_structure, string, tag, type_name},
};
use crate::{
    collections::{Interner, SharedSort},
    diagnostic::Span,
    grammar::Name,
    read::{
        nltk::{
            lines::{Line, Notation, skip},
            no_category,
        },
        scan::{Parsed, Scanner, is_word},
    },
};

/// NLTK keeps what comes before a structure's bracket, and what comes after its slash, as features.
pub(super) const TYPE: Feature = Feature(0);
pub(super) const SLASH: Feature = Feature(1);

/// What a structure without a slash has in its place. As in Python, `False` is `0` and `True` is `1`.
pub(super) const FALSE: Atom = Atom(0);
pub(super) const TRUE: Atom = Atom(1);

/// What stands for the name in a grammar whose categories have only features.
const NAMELESS: &str = "_";

id! {
    /// A variable's name. Its scope is one production.
    Variable
}

pub(super) enum Term {
    Atom(Atom),
    Variable(Variable),
    /// Sorted by feature.
    Structure(Vec<(Feature, Term)>),
    /// `(1)[...]`: a structure that `->(1)` refers to, as if it were the value of a variable.
    Tagged(Variable, Box<Term>),
    /// A formula, tuple, set or list. There is no bound on these, so any value will do.
    Opaque,
}

impl Term {
    pub(super) fn has_tag(&self) -> bool {
        match self {
            Self::Structure(features) => features.iter().any(|(_, term)| term.has_tag()),
            term => matches!(term, Self::Tagged(..)),
        }
    }

    pub(super) fn has_opaque(&self) -> bool {
        match self {
            Self::Structure(features) => features.iter().any(|(_, term)| term.has_opaque()),
            Self::Tagged(_, term) => term.has_opaque(),
            term => matches!(term, Self::Opaque),
        }
    }
}

pub(super) struct Category {
    pub(super) name: Name,
    /// Sorted by feature, and without [`TYPE`].
    pub(super) features: Vec<(Feature, Term)>,
    /// The length of its text, which bounds the work of going through it.
    pub(super) size: usize,
}

pub(super) struct Written {
    pub(super) lines: Vec<Line<Category>>,
    pub(super) features: Interner<String>,
    /// Numbers as they are, and strings after a quote, since `3` is not `'3'`.
    pub(super) atoms: Interner<String>,
    variables: Interner<String>,
    /// Where each feature first has an opaque value.
    pub(super) opaque: HashMap<Feature, Span>,
    /// The tags of the category being read, and how many categories came before it.
    tags: HashMap<String, Variable>,
    categories: usize,
    /// Whether the categories have names, as the first one shows.
    has_names: Option<bool>,
}

impl Notation for Written {
    type Category = Category;

    const HAS_PROBABILITIES: bool = false;

    fn category(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Category> {
        self.tags.clear();
        self.categories += 1;
        let start = scanner.offset();
        let has_name = !type_name(scanner).is_empty();
        if !has_name && !scanner.sees("[") {
            return Err(no_category(scanner));
        }
        if *self.has_names.get_or_insert(has_name) != has_name {
            let error = scanner.error(start, "only some categories have a name");
            return Err(error.with_help("give each a name, with no space before its `[`"));
        }
        let mut name = scanner.name(start);
        if !has_name {
            name.text = NAMELESS.into();
        }
        check_length(&name.text, &name.span)?;
        let mut features = self.features(scanner, vec![(TYPE, Term::Opaque)])?;
        features.remove(0);
        Ok(Category { name, features, size: scanner.offset() - start })
    }

    fn add(&mut self, line: Line<Category>) {
        self.lines.push(line);
    }
}

impl Written {
    pub(super) fn new() -> Self {
        let interner = |first: [&str; 2]| {
            let mut interner = Interner::default();
            for name in first {
                interner.intern(name.to_owned());
            }
            interner
        };
        Self {
            lines: vec![],
            features: interner(["*type*", "*slash*"]),
            atoms: interner(["0", "1"]),
            variables: Interner::default(),
            opaque: HashMap::new(),
            tags: HashMap::new(),
            categories: 0,
            has_names: None,
        }
    }

    /// Takes `[...]` and `/category`, where they are, and adds them to `features`.
    fn features(
        &mut self,
        scanner: &mut Scanner<'_>,
        mut features: Vec<(Feature, Term)>,
    ) -> Parsed<Vec<(Feature, Term)>> {
        let start = scanner.offset();
        if scanner.sees("[") {
            scanner.open_group()?;
            skip(scanner);
            while !matches!(scanner.peek(), None | Some(']' | '\n')) && !scanner.sees("->") {
                features.push(self.feature(scanner)?);
                skip(scanner);
                if !scanner.eat(",") {
                    break;
                }
                skip(scanner);
            }
            if !scanner.sees("]") {
                // If no later bracket on the line is left over, then this one is missing.
                let line = scanner.rest_of_line();
                if line.matches(']').count() > line.matches('[').count() {
                    return Err(scanner.expected("`,` or `]`"));
                }
                return Err(scanner.unclosed(start, "feature structure", ']'));
            }
            scanner.close_group(start, "]")?;
        }
        let mut after = *scanner;
        after.skip_blanks();
        if after.sees("/") {
            *scanner = after;
            let slash = scanner.open_group()?;
            scanner.skip_blanks();
            features.push((SLASH, self.structure(scanner)?));
            scanner.close_group(slash, "")?;
        } else if features.iter().all(|(feature, _)| *feature != SLASH) {
            features.push((SLASH, Term::Atom(FALSE)));
        }
        features.sort_shared_by_key(|(feature, _)| *feature);
        if let Some(pair) = features.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let name = &self.features.keys()[pair[0].0.index()];
            let error = scanner.error(start, format!("the feature `{name}` is given twice"));
            return Err(error.with_help("keep one of the values"));
        }
        Ok(features)
    }

    fn feature(&mut self, scanner: &mut Scanner<'_>) -> Parsed<(Feature, Term)> {
        let sign = [("+", TRUE), ("-", FALSE)].into_iter().find(|(sign, _)| scanner.eat(sign));
        let name = feature_name(scanner);
        if name.is_empty() {
            return Err(scanner.expected("a feature's name"));
        }
        let feature = Feature::new(self.features.intern(name.to_owned()).0);
        if let Some((_, truth)) = sign {
            return Ok((feature, Term::Atom(truth)));
        }
        skip(scanner);
        if scanner.eat("->") {
            skip(scanner);
            let start = scanner.offset();
            let tag = tag(scanner).ok_or_else(|| scanner.expected("a tag such as `(1)`"))?;
            let variable = self.tags.get(tag).ok_or_else(|| {
                let help = format!("put `{tag}` before an earlier structure in this category");
                scanner.error(start, "this tag is not defined").with_help(help)
            })?;
            return Ok((feature, Term::Variable(*variable)));
        }
        if !scanner.eat("=") {
            return Err(scanner
                .expected("`=`")
                .with_help(format!("write `{name}=value`, `+{name}` or `-{name}`")));
        }
        skip(scanner);
        let start = scanner.offset();
        let value = if feature == SLASH { self.structure(scanner)? } else { self.value(scanner)? };
        if matches!(value, Term::Opaque) {
            self.opaque.entry(feature).or_insert_with(|| scanner.span(start));
        }
        Ok((feature, value))
    }

    /// Takes a structure, which may be no more than its type.
    fn structure(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Term> {
        let start = scanner.offset();
        if let Some(tag) = tag(scanner) {
            let variable = self.variable(&format!("{tag}{}", self.categories));
            if self.tags.insert(tag.to_owned(), variable).is_some() {
                return Err(scanner.error(start, "this tag is defined twice"));
            }
            scanner.skip_blanks();
            if !scanner.sees("(") {
                return Ok(Term::Tagged(variable, Box::new(self.structure(scanner)?)));
            }
        }
        let start = scanner.offset();
        let is_variable = scanner.eat("?");
        let features = match type_name(scanner) {
            "" if !is_variable && scanner.sees("[") => vec![],
            "" => return Err(scanner.expected("a category")),
            _ if is_variable => vec![(TYPE, Term::Variable(self.variable(scanner.since(start))))],
            name => vec![(TYPE, self.string(name))],
        };
        self.features(scanner, features).map(Term::Structure)
    }

    fn value(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Term> {
        let start = scanner.offset();
        if sees_structure(*scanner) {
            return self.structure(scanner);
        }
        if let Some(text) = string(scanner)? {
            return Ok(self.string(&text));
        }
        if scanner.rest().starts_with(['<', '(', '{', '[']) {
            return opaque(scanner).map(|()| Term::Opaque);
        }
        let is_variable = scanner.eat("?") || scanner.eat("@");
        let is_negative = !is_variable && scanner.eat("-");
        let word = scanner.take_while(is_word);
        let number = scanner.since(start).parse::<i128>();
        Ok(match word {
            "" => {
                return Err(scanner.expected(if is_variable {
                    "a variable's name"
                } else {
                    "a value"
                }));
            }
            _ if is_variable => Term::Variable(self.variable(scanner.since(start))),
            _ if let Ok(number) = number => self.atom(number.to_string()),
            _ if is_negative => return Err(scanner.error(start, "only a number may follow `=-`")),
            "True" => Term::Atom(TRUE),
            "False" => Term::Atom(FALSE),
            "None" => self.atom(word.to_owned()),
            _ => self.string(word),
        })
    }

    fn variable(&mut self, name: &str) -> Variable {
        Variable::new(self.variables.intern(name.to_owned()).0)
    }

    fn atom(&mut self, key: String) -> Term {
        Term::Atom(Atom::new(self.atoms.intern(key).0))
    }

    fn string(&mut self, text: &str) -> Term {
        self.atom(format!("'{text}"))
    }
}
