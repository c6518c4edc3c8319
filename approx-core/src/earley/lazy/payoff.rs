//! Whether the cache is worth keeping up.
//!
//! A letter whose transition is known costs next to nothing. Any other costs a step of the chart, and
//! then a little more to file the result. So the cache pays as soon as a fair share of the letters
//! hit it. On a highly ambiguous grammar hardly a frontier ever comes back, and then the matcher
//! pauses: it runs the plain chart for a while, and after that tries the cache again.

/// The cache is judged after this many misses.
const MISSES_PER_TRIAL: u32 = 512;
/// With fewer hits than this in a trial, it has not paid for the filing.
const MIN_HITS: u64 = MISSES_PER_TRIAL as u64 / 4;
/// The letters of the first pause. Each that follows a failed trial directly is twice as long.
const MIN_PAUSE: u32 = 2 * MISSES_PER_TRIAL;
const MAX_PAUSE: u32 = 64 * MISSES_PER_TRIAL;

#[derive(Clone, Debug, Default)]
pub(super) struct Payoff {
    hits: u64,
    misses: u32,
    /// How long the last pause was, or zero if the cache has paid since.
    pause: u32,
    pause_left: u32,
}

impl Payoff {
    /// Counts a letter that needs the chart, and the `hits` since the last such letter. Tells whether
    /// its step should be filed.
    pub(super) fn miss(&mut self, hits: u64) -> bool {
        if self.pause_left > 0 {
            self.pause_left -= 1;
            return false;
        }
        self.hits += hits;
        self.misses += 1;
        if self.misses == MISSES_PER_TRIAL {
            let has_paid = self.hits >= MIN_HITS;
            let pause = if has_paid { 0 } else { (2 * self.pause).clamp(MIN_PAUSE, MAX_PAUSE) };
            *self = Self { hits: 0, misses: 0, pause, pause_left: pause };
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filed(payoff: &mut Payoff, misses: usize, hits_each: u64) -> usize {
        (0..misses).filter(|_| payoff.miss(hits_each)).count()
    }

    #[test]
    fn a_cache_that_never_hits_is_seldom_filled_and_gets_another_chance() {
        let mut payoff = Payoff::default();
        assert_eq!(filed(&mut payoff, 100_000, 1), 100_000);
        assert!(filed(&mut payoff, 1_000_000, 0) < 20_000);
        filed(&mut payoff, 2 * MAX_PAUSE as usize, 1);
        assert_eq!(filed(&mut payoff, 100_000, 1), 100_000);
    }
}
