approx_macro::grammar! {
    pub Bit { bit = zero @ 0.5 | "1" @ 0.5; }

    #[approx(engine = "two-stage")]
    pub Settled { s = missing; }

    #[approx(engine = "lazy")]
    pub Lazy { s = missing; }
}

const _: () = assert!(Bit::const_verdict(b"1").is_yes());

fn main() {
    Bit::scanner().feed(approx_core::literal!(Bit, "1"));
    let _ = (Bit::verdict("1"), Bit::score("1"), Settled::two_stage(), Lazy::lazy());
}
