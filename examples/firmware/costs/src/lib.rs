//! What the firmwares share. Each exits with success only if its recognizer answers right.

#![no_std]

use core::{hint::black_box, panic::PanicInfo};

use approx_core::{Recognizer, Scanner};
use cortex_m as _;
use cortex_m_semihosting::debug;

/// An input to accept and one to reject.
type Task = [&'static str; 2];

pub const LOG: usize = 0;
pub const JSON: usize = 1;
pub const WORDS: usize = 2;
pub const TOKENS: usize = 3;

/// Every firmware carries all of them, so that inputs make no difference in size.
static TASKS: [Task; 4] = [
    [
        "2031-07-09T18:04:59.25Z WARN 10.0.0.255 low battery",
        "2031-07-09T18:04:59Z WARN 10.0.0.256 x",
    ],
    [r#"{"levels": [0, 0.5, [1e2]], "timer": {"on": true}}"#, r#"{"levels": [0, 0.5] "on": true}"#],
    ["twice turn the porch light on done", "twice turn the porch on done"],
    ["level <= 2.5 and not (door = 1)", "level <= 2.5 and (not) door = 1"],
];

#[inline(always)]
pub fn judge(task: usize, accepts: impl Fn(&[u8]) -> bool) -> ! {
    let mut inputs = black_box(&TASKS)[task].iter().zip([true, false]);
    exit(inputs.all(|(input, is_valid)| black_box(&accepts)(input.as_bytes()) == is_valid))
}

/// Takes the bytes one at a time, as from a UART.
pub fn scan<const BYTES: usize>(recognizer: impl Recognizer, input: &[u8]) -> bool {
    let mut scanner = Scanner::<_, BYTES>::with_room(recognizer);
    input.iter().for_each(|&byte| scanner.push(byte));
    !scanner.verdict().is_no()
}

pub fn exit(is_right: bool) -> ! {
    loop {
        debug::exit(if is_right { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    exit(false)
}

/// The table of the regular grammar at an odd address, where a Cortex-M0 cannot load words.
#[inline(always)]
pub fn stored_log() -> &'static [u8] {
    const TABLE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/log.bin"));

    #[repr(C, align(4))]
    struct Page(u8, [u8; TABLE.len()]);

    static PAGE: Page = Page(0, *TABLE.first_chunk().unwrap());
    black_box(&PAGE.1)
}
