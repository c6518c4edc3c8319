//! The regular grammar as a stored table, at an odd address, where a Cortex-M0 cannot load words.

#![no_std]
#![no_main]

use core::hint::black_box;

use approx_core::Automaton;

const TABLE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/log.bin"));

#[repr(C, align(4))]
struct Page(u8, [u8; TABLE.len()]);

static PAGE: Page = Page(0, *TABLE.first_chunk().unwrap());

#[cortex_m_rt::entry]
fn main() -> ! {
    let Ok(log) = Automaton::from_bytes(black_box(&PAGE.1)) else { costs::exit(false) };
    costs::judge(costs::LOG, |input| costs::scan::<8>(&log, input))
}
