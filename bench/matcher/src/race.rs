//! Contestants that must give the same answers on the same inputs.

use std::{
    cell::RefCell,
    hint::black_box,
    time::{Duration, Instant},
};

const PARTS: usize = 25;

/// Appends whether each input passes.
type Judge = Box<dyn FnMut(&[String], &mut Vec<bool>)>;

pub struct Contestant {
    pub name: &'static str,
    /// How many times as fast as this peer the matcher should be.
    pub target: Option<f64>,
    judge: RefCell<Judge>,
}

impl Contestant {
    pub(crate) fn batch(
        name: &'static str,
        judge: impl FnMut(&[String], &mut Vec<bool>) + 'static,
    ) -> Self {
        Self { name, target: None, judge: RefCell::new(Box::new(judge)) }
    }

    /// A contestant that takes one input at a time.
    pub(crate) fn new(name: &'static str, mut passes: impl FnMut(&str) -> bool + 'static) -> Self {
        Self::batch(name, move |inputs, answers| {
            answers.extend(inputs.iter().map(|input| passes(input)));
        })
    }

    pub(crate) fn to_beat_by(self, target: f64) -> Self {
        Self { target: Some(target), ..self }
    }

    pub fn answers(&self, inputs: &[String]) -> Vec<bool> {
        let mut answers = Vec::with_capacity(inputs.len());
        self.judge.borrow_mut()(black_box(inputs), &mut answers);
        black_box(answers)
    }
}

pub struct Race {
    pub name: String,
    pub inputs: Vec<String>,
    /// Text that every contestant should object to, wherever it stands in an input.
    pub spoiler: &'static str,
    /// The matcher, and then its peers.
    pub contestants: Vec<Contestant>,
}

impl Race {
    pub fn bytes(&self) -> usize {
        self.inputs.iter().map(String::len).sum()
    }

    /// Panics unless all agree: on the inputs, of which at least half must pass, and on spoiled
    /// copies of them.
    pub fn check(&self) {
        let spoil = |input: &String| {
            let (front, back) = input.split_at(input.floor_char_boundary(input.len() * 3 / 4));
            [front, self.spoiler, back].concat()
        };
        let spoiled: Vec<_> = self.inputs.iter().take(100).map(spoil).collect();
        let (ours, peers) = self.contestants.split_first().expect("a race has contestants");
        let expected = [&self.inputs, &spoiled].map(|inputs| ours.answers(inputs));
        let passed = expected[0].iter().filter(|&&passes| passes).count();
        assert!(2 * passed >= self.inputs.len(), "{}: only {passed} inputs pass", self.name);
        for peer in peers {
            let found = [&self.inputs, &spoiled].map(|inputs| peer.answers(inputs));
            assert!(found == expected, "{}: {} disagrees", self.name, peer.name);
        }
    }

    /// Each contestant's best time. They take turns, so that all meet the same disturbances, and
    /// each turn repeats for a while, so that a quick one runs with its caches warm. Many inputs
    /// are timed in parts, each of which has a chance to go uninterrupted.
    pub fn best_times(&self, duration: Duration) -> Vec<Duration> {
        let parts = self.inputs.chunks(self.inputs.len().div_ceil(PARTS));
        let mut best = vec![vec![Duration::MAX; parts.len()]; self.contestants.len()];
        let start = Instant::now();
        while start.elapsed() < duration {
            for (contestant, best) in self.contestants.iter().zip(&mut best) {
                let turn = Instant::now();
                while turn.elapsed() < duration / 100 {
                    for (part, best) in parts.clone().zip(&mut *best) {
                        let sample = Instant::now();
                        contestant.answers(part);
                        *best = sample.elapsed().min(*best);
                    }
                }
            }
        }
        best.iter().map(|parts| parts.iter().sum()).collect()
    }
}
