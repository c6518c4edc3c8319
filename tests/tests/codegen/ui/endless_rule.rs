approx_macro::grammar! {
    pub Value {
        value = "1" | list;
        list = "[" items "]";
        items = list ("," list)*;
    }
}

fn main() {}
