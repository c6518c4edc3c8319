//! Conditions with keywords and free white space: a lexer and a stack.

#![no_std]
#![no_main]

approx_macro::grammar! {
    #[approx(layout = "small")]
    Condition {
        skip " "+;
        condition = test (("and"i | "or"i) test)*;
        test = "not"i* (name ("=" | "<" | "<=") number | "(" condition ")");
        token name = re!("[a-z_]+");
        token number = re!(r"[0-9]+(\.[0-9]+)?");
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    costs::judge(costs::TOKENS, |input| costs::scan::<12>(Condition, input))
}
