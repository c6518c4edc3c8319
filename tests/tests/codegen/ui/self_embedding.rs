approx_macro::grammar! {
    #[approx(method = "exact")]
    pub Value {
        value = "1" | array;
        array = "[" value ("," value)* "]";
    }
}

fn main() {}
