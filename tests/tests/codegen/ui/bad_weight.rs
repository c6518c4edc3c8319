approx_macro::grammar! {
    pub Coin {
        toss = "heads" @ 50 | "tails" @ 0.5;
    }
}

fn main() {}
