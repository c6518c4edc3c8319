//! JSON, exact to 32 levels.

#![no_std]
#![no_main]

approx_macro::grammar! {
    #[approx(layout = "small")]
    Json = "../grammars/json.approx";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    costs::judge(costs::JSON, |input| costs::scan::<12>(Json, input))
}
