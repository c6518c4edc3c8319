//! What `caseInsensitive` means.
//!
//! It is not Unicode's case folding. ANTLR maps the two ends of a range to lower and upper case,
//! and takes the two ranges that result. So `[a-z]` gains `A-Z` but not the Kelvin sign, and `[A-z]`
//! or `[\u0080-\uFFFF]` stay as they are.

use std::ops::RangeInclusive;

/// The code points that `range` matches when case is ignored. The two ranges may be the same.
pub(super) fn both_cases(range: &RangeInclusive<u32>) -> [RangeInclusive<u32>; 2] {
    let (first, last) = (*range.start(), *range.end());
    let (lower, upper) = (lower(first)..=lower(last), upper(first)..=upper(last));
    let mixes_cases = (*lower.start() == first) != (*lower.end() == last);
    let width = |range: &RangeInclusive<u32>| range.end().wrapping_sub(*range.start());
    if mixes_cases || lower == upper || width(&lower) != width(&upper) {
        [range.clone(), range.clone()]
    } else {
        [lower, upper]
    }
}

// ANTLR uses Unicode's simple mappings, from one character to one. Rust has the full ones, which
// differ only where they give several characters.

fn lower(point: u32) -> u32 {
    char::from_u32(point).and_then(|c| c.to_lowercase().next()).map_or(point, u32::from)
}

fn upper(point: u32) -> u32 {
    let mut full = char::from_u32(point).into_iter().flat_map(char::to_uppercase);
    match (full.next(), full.next(), point) {
        (Some(only), None, _) => only.into(),
        // Greek vowels with a subscript iota.
        (.., 0x1F80..=0x1FAF) => point | 8,
        (.., 0x1FB3 | 0x1FC3 | 0x1FF3) => point + 9,
        _ => point,
    }
}
