//! Random grammars with tokens, and the plainest possible reading of them.

use std::collections::BTreeSet;

use fastrand::Rng;

/// The characters of tokens. Brackets are kept for nesting.
const CHARACTERS: [char; 5] = ['a', 'b', 'c', ' ', 'é'];

/// A regular expression over characters or over tokens.
#[derive(Clone, Debug)]
enum Expr<T> {
    Leaf(T),
    Sequence(Box<Self>, Box<Self>),
    Choice(Box<Self>, Box<Self>),
    Difference(Box<Self>, Box<Self>),
    Optional(Box<Self>),
    OneOrMore(Box<Self>),
}

type Ends = BTreeSet<usize>;

impl<T> Expr<T> {
    fn random(random: &mut Rng, depth: u32, leaf: &mut impl FnMut(&mut Rng) -> T) -> Self {
        if depth == 0 {
            return Self::Leaf(leaf(random));
        }
        let choice = random.u8(..12);
        let mut inner = || Box::new(Self::random(random, depth - 1, leaf));
        match choice {
            0..=3 => Self::Sequence(inner(), inner()),
            4..=6 => Self::Choice(inner(), inner()),
            7 => Self::Difference(inner(), inner()),
            8 => Self::Optional(inner()),
            _ => Self::OneOrMore(inner()),
        }
    }

    fn text(&self, leaf: &impl Fn(&T) -> String) -> String {
        match self {
            Self::Leaf(it) => leaf(it),
            Self::Sequence(a, b) => format!("({} {})", a.text(leaf), b.text(leaf)),
            Self::Choice(a, b) => format!("({} | {})", a.text(leaf), b.text(leaf)),
            Self::Difference(a, b) => format!("({} - ({}))", a.text(leaf), b.text(leaf)),
            Self::Optional(a) => format!("({})?", a.text(leaf)),
            Self::OneOrMore(a) => format!("({})+", a.text(leaf)),
        }
    }

    /// Every position at which a match from `at` can end.
    fn ends(&self, at: usize, leaf: &dyn Fn(&T, usize) -> Ends) -> Ends {
        match self {
            Self::Leaf(it) => leaf(it, at),
            Self::Sequence(a, b) => {
                a.ends(at, leaf).iter().flat_map(|&at| b.ends(at, leaf)).collect()
            }
            Self::Choice(a, b) => &a.ends(at, leaf) | &b.ends(at, leaf),
            Self::Difference(a, b) => &a.ends(at, leaf) - &b.ends(at, leaf),
            Self::Optional(a) => &a.ends(at, leaf) | &Ends::from([at]),
            Self::OneOrMore(a) => {
                let (mut ends, mut pending) = (Ends::new(), vec![at]);
                while let Some(at) = pending.pop() {
                    pending.extend(a.ends(at, leaf).into_iter().filter(|&end| ends.insert(end)));
                }
                ends
            }
        }
    }
}

#[derive(Clone, Debug)]
enum Token {
    Literal(String),
    /// Each leaf is a class.
    Pattern(Expr<Vec<char>>),
    Skip(Expr<Vec<char>>),
}

impl Token {
    fn ends(&self, text: &[char], at: usize) -> Ends {
        match self {
            Self::Literal(literal) => {
                let literal: Vec<_> = literal.chars().collect();
                text[at..].starts_with(&literal).then_some(at + literal.len()).into_iter().collect()
            }
            Self::Pattern(expr) | Self::Skip(expr) => expr.ends(at, &|class, at| {
                text.get(at).filter(|c| class.contains(c)).map(|_| at + 1).into_iter().collect()
            }),
        }
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Literal(_) => 0,
            Self::Pattern(_) => 1,
            Self::Skip(_) => 2,
        }
    }
}

/// The one rule is `s = body | "(" s ")" s?`, or just `s = body`.
#[derive(Debug)]
pub struct Naive {
    /// The first two are the brackets.
    tokens: Vec<Token>,
    body: Expr<usize>,
    pub nests: bool,
}

impl Naive {
    pub fn random(random: &mut Rng) -> Self {
        let mut class =
            |random: &mut Rng| random.choose_multiple(CHARACTERS, 2)[..random.usize(1..3)].to_vec();
        let mut pattern = |random: &mut Rng| loop {
            let depth = random.u32(1..4);
            let expr = Expr::random(random, depth, &mut class);
            if expr.ends(0, &|_, _| Ends::new()).is_empty() {
                return expr;
            }
        };
        let mut tokens = vec![Token::Literal("(".into()), Token::Literal(")".into())];
        for _ in 0..random.usize(..3) {
            let text = (0..random.usize(1..4)).map(|_| CHARACTERS[random.usize(..3)]).collect();
            tokens.push(Token::Literal(text));
        }
        tokens.extend((0..random.usize(1..4)).map(|_| Token::Pattern(pattern(random))));
        let named = 2..tokens.len();
        let body = Expr::random(random, 2, &mut |random| random.usize(named.clone()));
        if random.u8(..4) > 0 {
            tokens.push(Token::Skip(Expr::Leaf(vec![' '])));
        }
        tokens.extend(random.bool().then(|| Token::Skip(pattern(random))));
        Self { tokens, body, nests: random.u8(..3) == 0 }
    }

    pub fn text(&self) -> String {
        let class = |class: &Vec<char>| format!("re!(\"[{}]\")", String::from_iter(class));
        let body = self.body.text(&|&token| match &self.tokens[token] {
            Token::Literal(text) => format!("{text:?}"),
            _ => format!("t{token}"),
        });
        let mut text =
            format!("s = {body}{};\n", if self.nests { " | \"(\" s \")\" s?" } else { "" });
        for (number, token) in self.tokens.iter().enumerate() {
            text += &match token {
                Token::Literal(literal) => format!("unused{number} = {literal:?};\n"),
                Token::Pattern(expr) => format!("token t{number} = {};\n", expr.text(&class)),
                Token::Skip(expr) => format!("skip {};\n", expr.text(&class)),
            };
        }
        text
    }

    /// For each token of `text`, all that tie there.
    fn cut(&self, text: &[char]) -> Option<Vec<Vec<usize>>> {
        let (mut at, mut cut) = (0, vec![]);
        while at < text.len() {
            let ends: Vec<_> = self.tokens.iter().map(|token| token.ends(text, at)).collect();
            let end = *ends.iter().flatten().max()?;
            let mut longest: Vec<_> =
                (0..ends.len()).filter(|&it| ends[it].contains(&end)).collect();
            let rank = longest.iter().map(|&it| self.tokens[it].rank()).min()?;
            longest.retain(|&it| self.tokens[it].rank() == rank);
            cut.extend((rank < 2).then_some(longest));
            at = end;
        }
        Some(cut)
    }

    fn rule_ends(&self, cut: &[Vec<usize>], at: usize) -> Ends {
        let is_at =
            |token: usize, at: usize| cut.get(at).is_some_and(|tying| tying.contains(&token));
        let leaf = |&token: &usize, at| is_at(token, at).then_some(at + 1).into_iter().collect();
        let mut ends = self.body.ends(at, &leaf);
        if self.nests && is_at(0, at) {
            for end in self.rule_ends(cut, at + 1).into_iter().filter(|&end| is_at(1, end)) {
                ends.insert(end + 1);
                ends.extend(self.rule_ends(cut, end + 1));
            }
        }
        ends
    }

    pub fn accepts(&self, text: &str) -> bool {
        let cut = self.cut(&text.chars().collect::<Vec<_>>());
        cut.is_some_and(|cut| self.rule_ends(&cut, 0).contains(&cut.len()))
    }
}

/// `text` with a character more or less.
pub fn damaged(text: &str, random: &mut Rng) -> String {
    let mut text: Vec<_> = text.chars().collect();
    match random.usize(..=text.len()) {
        at if at < text.len() && random.bool() => _ = text.remove(at),
        at => text.insert(at, CHARACTERS[random.usize(..CHARACTERS.len())]),
    }
    text.into_iter().collect()
}
