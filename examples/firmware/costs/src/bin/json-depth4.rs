//! JSON, exact to four levels.

#![no_std]
#![no_main]

approx_macro::grammar! {
    #[approx(method = "depth:4", layout = "small")]
    Json = "../grammars/json.approx";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    costs::judge(costs::JSON, |input| costs::scan::<8>(Json, input))
}
