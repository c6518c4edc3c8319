pub enum Token {
    Number(u32),
    Plus,
}

approx_macro::grammar! {
    pub Sum { sum = Token::Number (Token::Pluss Token::Number)*; }
}

fn main() {}
