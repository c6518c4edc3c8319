//! A word grammar, which looks its words up in flash.

#![no_std]
#![no_main]

approx_macro::grammar! {
    #[approx(method = "depth:2", layout = "small")]
    Spoken {
        words;
        command = "turn" "the" ("porch" | "hall") "light" ("on" | "off") | "twice" command "done";
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    costs::judge(costs::WORDS, |input| costs::scan::<8>(Spoken, input))
}
