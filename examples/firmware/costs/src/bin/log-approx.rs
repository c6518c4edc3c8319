//! A regular grammar.

#![no_std]
#![no_main]

approx_macro::grammar! {
    #[approx(layout = "small")]
    Log = "log.approx";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    costs::judge(costs::LOG, |input| costs::scan::<8>(Log, input))
}
