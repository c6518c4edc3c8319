//! The regular grammar, loaded as a `FlatAutomaton`.

#![no_std]
#![no_main]

use approx_core::FlatAutomaton;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Ok(log) = FlatAutomaton::from_bytes(costs::stored_log()) else { costs::exit(false) };
    costs::judge(costs::LOG, |input| costs::scan::<8>(&log, input))
}
