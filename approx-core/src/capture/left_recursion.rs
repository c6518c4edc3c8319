//! Turning left recursion into repetition, by the left-corner transform (Rosenkrantz and Lewis 1970).
//!
//! A match of `sum = sum "+" term | term` begins with a *base*, an alternative that is not left
//! recursive. From there it *climbs* through the left-recursive ones, any number of times:
//!
//! ```text
//! sum   = Open term climb
//! climb = Report(sum) "+" term climb | Report(sum) Close
//! ```
//!
//! All the nested matches begin at one place, so they share one tag for it. Where several rules are
//! left recursive together, each has a `climb` of its own, and only that of the wanted rule may stop.
//! Bases and climbs are kept from matching nothing; a rule that can gets one more alternative for it.

use std::collections::HashMap;

use super::{
    Refusal,
    empty::EmptyMatches,
    ordered::{Ordered, PartId, Step, reported, size},
};
use crate::{
    analysis::strong_components,
    budget::{Budget, Exceeded},
    collections::Interner,
    earley::captures::nfa::Tag,
};

pub(super) fn remove(grammar: &mut Ordered, budget: &mut Budget) -> Result<(), Refusal> {
    let corners = grammar.graph(|steps| grammar.left_corners(steps));
    let components = strong_components(&corners);
    let is_recursive =
        |members: &&Vec<usize>| members.len() > 1 || corners[members[0]].contains(&members[0]);
    if !components.iter().any(|members| is_recursive(&members)) {
        return Ok(());
    }
    let empty = EmptyMatches::new(grammar, &components, budget)?;
    for members in components.iter().filter(is_recursive) {
        let members: Vec<_> = members.iter().copied().map(PartId::new).collect();
        let mut component = Component::new(&members, grammar, &empty, budget)?;
        if let [only] = members[..] {
            component.group_from_the_left(only, grammar, budget)?;
        }
        let rewritten = members.iter().map(|&goal| component.rewrite(goal, grammar, budget));
        for (&id, alternatives) in members.iter().zip(rewritten.collect::<Result<Vec<_>, _>>()?) {
            (grammar[id].alternatives, grammar[id].capture) = (alternatives, None);
        }
    }
    Ok(())
}

/// How a match of a member can begin.
enum Beginning {
    Base(Vec<Step>),
    Member(PartId),
}

/// After a match of some member, `rest` makes it a match of `to`.
struct Climb {
    to: PartId,
    rest: Vec<Step>,
    /// If `rest` can match nothing, how it does.
    if_empty: Option<Vec<Step>>,
}

/// Parts that are all left corners of each other.
struct Component<'e> {
    /// In order of preference.
    beginnings: HashMap<PartId, Vec<Beginning>>,
    /// By the member that they start from.
    climbs: HashMap<PartId, Vec<Climb>>,
    is_captured: bool,
    empty: &'e EmptyMatches,
}

impl<'e> Component<'e> {
    fn new(
        members: &[PartId],
        grammar: &mut Ordered,
        empty: &'e EmptyMatches,
        budget: &mut Budget,
    ) -> Result<Self, Refusal> {
        let member = |step: Step| step.part().filter(|id| members.binary_search(id).is_ok());
        let (mut beginnings, mut climbs) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for &to in members {
            let mut found = vec![];
            for steps in grammar[to].alternatives.clone() {
                // In `a b c` with `a` and `b` nullable, any of the three may be the first to read. Each
                // case up to the last member becomes a beginning of its own, and the rest one more.
                let corners = grammar.left_corners(&steps);
                let split =
                    corners.iter().rposition(|&step| member(step).is_some()).map_or(0, |at| at + 1);
                for (at, &first) in steps[..split].iter().enumerate() {
                    budget.keep(16 * steps.len())?;
                    let (before, rest) = (empty.of(&steps[..at]), &steps[at + 1..]);
                    match member(first) {
                        None => found.push(Beginning::Base(
                            [&before, &[first.non_empty()][..], rest].concat(),
                        )),
                        Some(from) if from == to && rest.is_empty() => {}
                        Some(_) if !before.is_empty() => {
                            return Err(Refusal::EmptyBeforeLeftRecursion(grammar[to].source));
                        }
                        Some(from) => {
                            let if_empty = grammar.is_nullable(rest).then(|| empty.of(rest));
                            climbs.entry(from).or_default().push(Climb {
                                to,
                                rest: rest.to_vec(),
                                if_empty,
                            });
                            found.push(Beginning::Member(from));
                        }
                    }
                }
                let (before, rest) = steps.split_at(split);
                if grammar.is_nullable(before) && !rest.is_empty() {
                    found.push(Beginning::Base(
                        [empty.of(before), non_empty(rest, to, grammar, budget)?].concat(),
                    ));
                }
            }
            beginnings.insert(to, found);
        }
        let is_captured = members.iter().any(|&id| grammar[id].capture.is_some());
        Ok(Self { beginnings, climbs, is_captured, empty })
    }

    /// In `e = e "+" e | n`, lets the right operand be only a base. The language stays the same, `1+2+3`
    /// has the one reading `(1+2)+3`, and a long sum needs no stack.
    fn group_from_the_left(
        &mut self,
        id: PartId,
        grammar: &mut Ordered,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let bases = self.bases(id).into_iter().map(|(_, steps)| match grammar[id].capture {
            Some(rule) => reported(rule, steps.iter().copied()),
            None => steps.to_vec(),
        });
        let is_nullable = grammar[id].is_nullable;
        let alternatives =
            bases.chain(is_nullable.then(|| self.empty.of(&[Step::Use(id)]))).collect();
        let operand = grammar.add(id, alternatives, is_nullable, budget)?;
        for climb in self.climbs.values_mut().flatten() {
            if let Some(last) = climb.rest.last_mut().filter(|last| **last == Step::Use(id)) {
                *last = Step::Use(operand);
            }
        }
        Ok(())
    }

    /// The bases of all members, in the order in which a search from `goal` meets them.
    fn bases(&self, goal: PartId) -> Vec<(PartId, &[Step])> {
        let (mut bases, mut seen) = (vec![], Interner::default());
        seen.intern(goal);
        let mut path = vec![(goal, self.beginnings[&goal].iter())];
        while let Some((member, beginnings)) = path.last_mut() {
            match beginnings.next() {
                Some(Beginning::Base(steps)) => bases.push((*member, &steps[..])),
                Some(&Beginning::Member(inner)) if seen.intern(inner).1 => {
                    path.push((inner, self.beginnings[&inner].iter()));
                }
                Some(Beginning::Member(_)) => {}
                None => drop(path.pop()),
            }
        }
        bases
    }

    /// New alternatives for `goal`.
    fn rewrite(
        &self,
        goal: PartId,
        grammar: &mut Ordered,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Step>>, Exceeded> {
        let tag = |tag| self.is_captured.then_some(Step::Tag(tag));
        let first =
            grammar[goal].alternatives.first().map_or(&[][..], |steps| grammar.left_corners(steps));
        // If the first alternative is a base, as in `sum = term | sum "+" term`, stopping is preferred.
        let stops_early = !first
            .iter()
            .filter_map(|step| step.part())
            .any(|id| self.beginnings.contains_key(&id));
        let prefers_empty = stops_early && grammar.is_nullable(first);

        let mut climbing = Climbing { goal, paths: Interner::default(), parts: vec![] };
        let mut alternatives = vec![];
        for (member, base) in self.bases(goal) {
            let climb = climbing.part(vec![member], grammar, budget)?;
            alternatives.push(
                tag(Tag::Open).into_iter().chain(base.iter().copied()).chain([climb]).collect(),
            );
        }
        if grammar[goal].is_nullable {
            let at = if prefers_empty { 0 } else { alternatives.len() };
            alternatives.insert(at, self.empty.of(&[Step::Use(goal)]));
        }
        budget.keep(size(&alternatives))?;

        while let Some((index, path)) = climbing.paths.next_unvisited() {
            let member = path[path.len() - 1];
            let mut ways = vec![];
            for Climb { to, rest, if_empty } in self.climbs.get(&member).into_iter().flatten() {
                if !rest.is_empty() {
                    let rest = non_empty(rest, goal, grammar, budget)?;
                    ways.push([rest, vec![climbing.part(vec![*to], grammar, budget)?]].concat());
                }
                if let Some(rest) = if_empty.as_deref().filter(|_| !path.contains(to)) {
                    ways.push(
                        [rest, &[climbing.part([&path[..], &[*to]].concat(), grammar, budget)?]]
                            .concat(),
                    );
                }
            }
            if member == goal {
                ways.insert(
                    if stops_early { 0 } else { ways.len() },
                    tag(Tag::Close).into_iter().collect(),
                );
            }
            if let Some(rule) = grammar[member].capture {
                ways.iter_mut().for_each(|steps| steps.insert(0, Step::Tag(Tag::Report(rule))));
            }
            budget.keep(size(&ways))?;
            grammar[climbing.parts[index]].alternatives = ways;
        }
        Ok(alternatives)
    }
}

/// The `climb` parts on the way to one goal.
struct Climbing {
    goal: PartId,
    /// The members that have matched since the last letter. None may match twice, or the climb could
    /// go on for ever. The last one is where the climb stands.
    paths: Interner<Vec<PartId>>,
    parts: Vec<PartId>,
}

impl Climbing {
    fn part(
        &mut self,
        path: Vec<PartId>,
        grammar: &mut Ordered,
        budget: &mut Budget,
    ) -> Result<Step, Exceeded> {
        budget.keep(8 * path.len())?;
        let (index, is_new) = self.paths.intern(path);
        if is_new {
            // Calling it nullable when it is not costs only a test that never succeeds.
            self.parts.push(grammar.add(self.goal, vec![], true, budget)?);
        }
        Ok(Step::Use(self.parts[index]))
    }
}

/// `steps` of the part `of`, without the ways to match nothing.
fn non_empty(
    steps: &[Step],
    of: PartId,
    grammar: &mut Ordered,
    budget: &mut Budget,
) -> Result<Vec<Step>, Exceeded> {
    if !grammar.is_nullable(steps) {
        return Ok(steps.to_vec());
    }
    Ok(vec![Step::UseNonEmpty(grammar.add(of, vec![steps.to_vec()], true, budget)?)])
}
