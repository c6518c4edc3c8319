use approx_core::{Automaton, Guarantee, Layout, LoadError, Scanner, Verdict};
use fastrand::Rng;

use crate::{COMMANDS, LAYOUTS, LISTS, compile, sequences};

/// Written by the first release, and never to be written again: a section of every kind, and each
/// width of cell up to two bytes. With each, an input for Yes, one for Maybe and one for No.
const VERSION_1: [(&[u8], &str, [&str; 3]); 4] = [
    (include_bytes!("version-1/shifts.bin"), "depth:1", ["(x)", "((x))", "(x"]),
    (include_bytes!("version-1/columns.bin"), "depth:9", ["[(x)]", "((((((((((x))))))))))", "[x)"]),
    (include_bytes!("version-1/shapes.bin"), "depth:2", ["[1,[\"é\"]]", "[[[1]]]", "[1,]"]),
    (
        include_bytes!("version-1/words.bin"),
        "depth:0",
        ["turn on the théière", "if stop then stop end", "turn the light"],
    ),
];

/// The same for version 2: a stack in each layout, a lexer in each, one with modes, and one for
/// words.
const VERSION_2: [(&[u8], &str, [&str; 3]); 6] = [
    (include_bytes!("version-2/stack.bin"), "stack:2", NESTED),
    (include_bytes!("version-2/stack-small.bin"), "stack:2", NESTED),
    (include_bytes!("version-2/tokens.bin"), "stack:2", SPACED),
    (include_bytes!("version-2/tokens-small.bin"), "stack:2", SPACED),
    (include_bytes!("version-2/modes.bin"), "stack:2", ["a{b}c", "{{{{b}}}}", "a{b"]),
    (
        include_bytes!("version-2/words.bin"),
        "stack:2",
        ["IF x THEN", "if if if if x then then then then", "if if"],
    ),
];
const NESTED: [&str; 3] = ["[(x)]", "[([(x)])]", "[x)"];
const SPACED: [&str; 3] = ["( 1.5 . ) ", "((((1))))", "( 1 2 )"];

fn kept() -> impl Iterator<Item = (&'static [u8], &'static str, [&'static str; 3])> {
    VERSION_1.into_iter().chain(VERSION_2)
}

/// Makes the checksum right again, bit by bit as in its definition.
fn seal(bytes: &mut [u8]) {
    let step = |crc: u32, _| if crc & 1 == 1 { crc >> 1 ^ 0xedb8_8320 } else { crc >> 1 };
    let crc = bytes[12..].iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), step));
    bytes[8..12].copy_from_slice(&(!crc).to_le_bytes());
}

fn small_tables() -> impl Iterator<Item = &'static [u8]> {
    kept().map(|(bytes, ..)| bytes).filter(|bytes| bytes.len() < 4096)
}

#[test]
fn kept_files_load_from_any_alignment() {
    for (bytes, method, inputs) in kept() {
        for shift in 0..8 {
            let page = [&[0; 8][..shift], bytes, &[0xff; 9]].concat();
            let automaton = Automaton::from_bytes(&page[shift..]).unwrap();
            assert_eq!((automaton.method(), automaton.guarantee()), (method, Guarantee::TwoSided));
            assert!(std::ptr::eq(automaton.as_bytes(), &page[shift..][..bytes.len()]));
            let verdicts = inputs.map(|input| automaton.verdict(input));
            assert_eq!(verdicts, [Verdict::Yes, Verdict::Maybe, Verdict::No], "{method}");
        }
    }
}

#[test]
fn a_kept_limit_on_length_holds() {
    let table = Automaton::from_bytes(include_bytes!("version-2/length.bin")).unwrap();
    let verdicts = [0, 3_000_000, 3_000_001].map(|len| table.verdict("x".repeat(len)));
    assert_eq!(verdicts, [Verdict::No, Verdict::Yes, Verdict::Maybe]);
}

/// What the first release generated, which users may have checked in.
#[test]
fn version_1_generated_code_compiles() {
    #[derive(Clone, Copy, Debug, Default)]
    struct Lists;
    const _: () = {
        const BYTES: &[u8] = VERSION_1[2].0;
        static APPROX_TABLE: [u8; BYTES.len()] = *BYTES.first_chunk().unwrap();
        ::approx_core::__recognizer!(Lists, APPROX_TABLE);
    };
    assert_eq!(Lists::verdict("[1,[2]]"), Verdict::Yes);
}

#[test]
fn what_is_stored_loads_as_the_same_automaton() {
    let inputs = sequences(&["[", "]", "1", "stop ", "if "], 4);
    for grammar in [
        LISTS,
        COMMANDS,
        "skip ' '; s = '[' s* ']' | '1';",
        r#"s = "";"#,
        "s = 0x00..=0xff s | '1';",
    ] {
        for method in ["rtn", "spine:1", "depth:3", "stack:2"] {
            for layout in LAYOUTS {
                let compiled = compile(grammar, method, layout);
                let mut bytes = compiled.automaton().as_bytes().to_vec();
                assert_eq!(bytes.len(), compiled.table_bytes());
                seal(&mut bytes);
                let loaded = Automaton::from_bytes(&bytes).unwrap();
                assert_eq!(format!("{loaded:?}"), format!("{:?}", compiled.automaton()));
                assert!(loaded.verdicts(&inputs).eq(compiled.verdicts(&inputs)));
            }
        }
    }
}

#[test]
fn every_truncation_and_every_changed_byte_is_an_error() {
    for bytes in small_tables() {
        for at in 0..bytes.len() {
            assert_eq!(Automaton::from_bytes(&bytes[..at]).unwrap_err(), LoadError::Truncated);
            let mut changed = bytes.to_vec();
            changed[at] ^= 1 << (at % 8);
            assert!(Automaton::from_bytes(&changed).is_err(), "at {at}");
        }
    }
}

#[test]
fn errors_name_their_cause() {
    let table = compile(LISTS, "rtn", Layout::Small).automaton().as_bytes().to_vec();
    let error = |at: usize, byte, is_sealed| {
        let mut bytes = table.clone();
        bytes[at] = byte;
        if is_sealed {
            seal(&mut bytes);
        }
        Automaton::from_bytes(&bytes).unwrap_err()
    };
    assert_eq!(error(0, b'{', true), LoadError::NotATable);
    assert_eq!(error(4, 3, true), LoadError::Version(3));
    // The start state.
    assert_eq!(error(20, 200, false), LoadError::Checksum);
    assert_eq!(error(20, 200, true), LoadError::Malformed);
}

#[test]
fn sections_from_a_later_release_are_skipped() {
    let (bytes, _, [yes, ..]) = VERSION_1[0];
    let (frame, sections) = bytes.split_at(36 + 8 * usize::from(bytes[34]));
    let mut bytes = [frame, &[200, 2, 0, 0, 3, 0, 0, 0], sections, &[7; 8]].concat();
    let len = bytes.len() as u32;
    bytes[12..16].copy_from_slice(&len.to_le_bytes());
    bytes[34] += 1;
    seal(&mut bytes);
    assert!(Automaton::from_bytes(&bytes).unwrap().verdict(yes).is_yes());
}

/// Whatever loads despite damage under a correct checksum must be an automaton like any other.
#[test]
fn fuzzed_tables_are_refused_or_consistent() {
    let rounds = std::env::var("APPROX_FUZZ_ROUNDS").map_or(1500, |rounds| rounds.parse().unwrap());
    let mut rng = Rng::with_seed(1);
    let (mut loaded, mut refused) = (0, 0);
    for (table, _, samples) in kept() {
        let mut inputs = samples.map(String::from).to_vec();
        inputs.extend([format!("[{}]", "1".repeat(150)), "(".repeat(150), "turn o".into()]);
        // Damage may make any of these live, and they are long enough for lanes.
        let long =
            [samples[0].repeat(10_000 / samples[0].len()), "[".to_owned() + &"x".repeat(10_000)];
        for round in 0..rounds * 300 / table.len() {
            let mut bytes = table.to_vec();
            for _ in 0..rng.usize(1..4) {
                let end = if rng.bool() { 128 } else { bytes.len() };
                let at = rng.usize(12..end);
                let choices = [0, 1, 255, rng.u8(..), bytes[at].wrapping_add(1), bytes[at - 1]];
                bytes[at] = rng.choice(choices).unwrap();
            }
            seal(&mut bytes);
            let Ok(automaton) = Automaton::from_bytes(&bytes) else {
                refused += 1;
                continue;
            };
            loaded += 1;
            for input in long.iter().filter(|_| round % 4 == 0) {
                assert_eq!(automaton.verdict(input), automaton.const_verdict(input.as_bytes()));
            }
            for (input, verdict) in inputs.iter().zip(automaton.verdicts(&inputs)) {
                let mut scanner = Scanner::<_, 1024>::with_room(&automaton);
                input.bytes().for_each(|byte| scanner.push(byte));
                assert_eq!(automaton.verdict(input), verdict);
                // Damage may leave a scanner less room to go back than its lexer needs.
                if scanner.verdict().is_maybe() && samples == SPACED {
                    continue;
                }
                assert_eq!(scanner.verdict(), verdict);
                assert!(!scanner.is_hopeless() || scanner.expected().next().is_none());
                assert_eq!(automaton.error_position(input).is_none(), scanner.accepts());
                assert!(automaton.longest_prefix(input) <= Some(input.len()));
            }
        }
    }
    assert!(loaded > 100 && refused > 100, "{loaded} loaded, {refused} refused");
}
