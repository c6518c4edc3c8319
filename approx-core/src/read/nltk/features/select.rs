//! Takes out of a feature grammar what constrains nothing, and what does not fit.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap, HashSet},
};

use super::{
    parse::{Category, SLASH, TYPE, Term, Variable},
    structure::Feature,
};
use crate::{
    budget::{Budget, Exceeded},
    collections::SharedSort,
    grammar::split_words,
    read::nltk::lines::Item,
};

#[derive(Clone)]
pub(super) struct Production<'w> {
    pub(super) left: Constraints<'w>,
    pub(super) right: Vec<Symbol<'w>>,
}

#[derive(Clone)]
pub(super) enum Symbol<'w> {
    Category(Constraints<'w>),
    Word(&'w str),
}

/// Some of the features of a category.
#[derive(Clone)]
pub(super) struct Constraints<'w> {
    pub(super) category: &'w Category,
    pub(super) features: Vec<&'w (Feature, Term)>,
}

/// Where a variable stands: under a category's feature, and if nested, under this innermost one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place {
    pub(super) outer: Feature,
    pub(super) inner: Option<Feature>,
}

impl Place {
    pub(super) fn of(outer: Feature) -> Self {
        Self { outer, inner: None }
    }

    pub(super) fn under(self, inner: Feature) -> Self {
        Self { inner: Some(inner), ..self }
    }
}

/// What an expansion keeps. Each choice gives a superset of those that keep more.
#[derive(Clone)]
pub(super) enum Selection {
    /// All but the variables, and the nested constants, in these places.
    Without(BTreeSet<Place>),
    /// The names of categories alone.
    Names,
}

impl Selection {
    pub(super) fn keeps(&self, place: Place) -> bool {
        matches!(self, Self::Without(dropped) if !dropped.contains(&place))
    }

    /// A variable carries a whole structure, so the constants inside one multiply as variables do.
    pub(super) fn keeps_constant(&self, place: Place) -> bool {
        matches!(place.inner, None | Some(TYPE | SLASH)) || self.keeps(place)
    }

    /// Visits the variables of `term` that are kept.
    pub(super) fn variables(
        &self,
        place: Place,
        term: &Term,
        visit: &mut impl FnMut(Place, Variable),
    ) {
        match term {
            Term::Variable(variable) | Term::Tagged(variable, _) if self.keeps(place) => {
                visit(place, *variable)
            }
            _ => {}
        }
        match term {
            Term::Tagged(_, term) => self.variables(place, term, visit),
            Term::Structure(features) => {
                features
                    .iter()
                    .for_each(|(inner, term)| self.variables(place.under(*inner), term, visit));
            }
            _ => {}
        }
    }
}

impl<'w> Constraints<'w> {
    pub(super) fn all(category: &'w Category) -> Self {
        Self { category, features: category.features.iter().collect() }
    }

    pub(super) fn name(&self) -> &'w str {
        &self.category.name.text
    }

    pub(super) fn variables(&self, selection: &Selection, visit: &mut impl FnMut(Place, Variable)) {
        for (feature, term) in &self.features {
            selection.variables(Place::of(*feature), term, visit);
        }
    }
}

impl<'w> Production<'w> {
    pub(super) fn new(left: &'w Category, items: &'w [Item<Category>]) -> Self {
        let mut right = vec![];
        for item in items {
            match item {
                Item::Category(category) => {
                    right.push(Symbol::Category(Constraints::all(category)))
                }
                Item::Terminal(text, _) => right.extend(split_words(text).map(Symbol::Word)),
            }
        }
        Self { left: Constraints::all(left), right }
    }

    pub(super) fn children(&self) -> impl Iterator<Item = &Constraints<'w>> {
        self.right.iter().filter_map(|symbol| match symbol {
            Symbol::Category(child) => Some(child),
            Symbol::Word(_) => None,
        })
    }
}

/// Leaves only the features whose values can decide whether a production applies.
///
/// A child's feature is *tested* if it is given a value, or a variable that it shares with another
/// child or with a tested feature of the parent. Every category is tested for a slash.
pub(super) fn prune<'w>(
    productions: &[Production<'w>],
    selection: &Selection,
    budget: &mut Budget,
) -> Result<Vec<Production<'w>>, Exceeded> {
    // A tag gives its structure to other features as well, which may be tested.
    let mut tested = HashSet::new();
    for Production { left, .. } in productions {
        let tagged = left.features.iter().filter(|(_, term)| term.has_tag());
        tested.extend(tagged.map(|(feature, _)| (left.name(), *feature)));
    }
    let is_kept = |tested: &HashSet<_>, name: &'w str, feature: Feature| {
        matches!(selection, Selection::Without(_))
            && (feature == SLASH || tested.contains(&(name, feature)))
    };
    loop {
        let known = tested.len();
        for production in
            productions.iter().filter(|production| production.children().next().is_some())
        {
            let (left, mut uses) = (&production.left, HashMap::new());
            let mut count = |_, variable| *uses.entry(variable).or_insert(0) += 1;
            production.children().for_each(|child| child.variables(selection, &mut count));
            for (feature, term) in
                left.features.iter().filter(|pair| is_kept(&tested, left.name(), pair.0))
            {
                selection.variables(Place::of(*feature), term, &mut count);
            }
            for child in production.children() {
                budget.spend(child.category.size + left.category.size)?;
                let tests = child.features.iter().filter(|(feature, term)| match term {
                    Term::Variable(variable) => {
                        selection.keeps(Place::of(*feature)) && uses[variable] > 1
                    }
                    term => !matches!(term, Term::Opaque),
                });
                tested.extend(tests.map(|(feature, _)| (child.name(), *feature)));
            }
        }
        if tested.len() == known {
            break;
        }
    }
    let mut productions = productions.to_vec();
    let retain = |constraints: &mut Constraints<'w>| {
        let name = constraints.name();
        constraints.features.retain(|pair| is_kept(&tested, name, pair.0));
    };
    for production in &mut productions {
        retain(&mut production.left);
        for symbol in &mut production.right {
            if let Symbol::Category(child) = symbol {
                retain(child);
            }
        }
    }
    Ok(productions)
}

/// The places that have variables, the most useful first: unnested ones, then by how often.
pub(super) fn places(productions: &[Production<'_>]) -> Vec<Place> {
    let (everything, mut counts) = (Selection::Without(BTreeSet::new()), HashMap::new());
    for production in productions {
        for constraints in production.children().chain([&production.left]) {
            constraints
                .variables(&everything, &mut |place, _| *counts.entry(place).or_insert(0) += 1);
        }
    }
    let mut places: Vec<_> = counts.keys().copied().collect();
    places.sort_shared_by_key(|place| (place.inner.is_some(), Reverse(counts[place]), *place));
    places
}
