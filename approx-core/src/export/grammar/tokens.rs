//! The `skip` and `token` statements of a grammar that is written out, and the names of its letters.

use std::collections::HashMap;

use super::{
    expression::{choice, item, whole_word},
    names::Names,
};
use crate::{
    grammar::{Cfg, Letter, LetterSet, Lexicon, Name, NonterminalId, Rules, Symbol, TokenId},
    lexer::Declared,
};

pub(super) struct TokenPrinter<'g> {
    lexicon: &'g Lexicon,
    /// For each token, how an ordinary rule writes it.
    spellings: Vec<String>,
    by_letters: HashMap<&'g LetterSet, TokenId>,
    /// The `skip` and `token` statements, and the rules that they use.
    pub(super) statements: String,
}

impl<'g> TokenPrinter<'g> {
    pub(super) fn new(
        (rules, declared): (&Rules, &[Declared]),
        cfg: &Cfg,
        lexicon: &'g Lexicon,
        names: &mut Names,
    ) -> Self {
        let tokens = TokenId::all(lexicon.tokens.len()).rev();
        let by_letters = tokens.map(|id| (&lexicon.tokens[id.index()].letters, id)).collect();
        let spellings = vec![String::new(); lexicon.tokens.len()];
        let mut printer = Self { lexicon, spellings, by_letters, statements: String::new() };
        if lexicon.words.is_some() {
            for Declared { token, alternatives, .. } in declared {
                let spelling = choice(alternatives.iter().map(whole_word));
                token.iter().for_each(|it| printer.spellings[it.index()].clone_from(&spelling));
            }
        } else {
            printer.declare(rules, declared, cfg, names);
        }
        printer
    }

    fn declare(&mut self, rules: &Rules, declared: &[Declared], cfg: &Cfg, names: &mut Names) {
        let index = rules.index();
        let alternatives = declared.iter().flat_map(|it| &it.alternatives);
        let parts = index.reached_from(alternatives.flat_map(|it| index.used_in(it)));
        let part_names: HashMap<_, _> =
            parts.iter().map(|&part| (part, names.take(&rules.rules[part].name.text))).collect();
        let name = |used: &Name| match index.position(&used.text) {
            Some(position) => part_names[&position].clone(),
            None => "(!)".to_owned(),
        };
        let mut is_written = vec![false; self.spellings.len()];
        for symbol in cfg.productions().flat_map(|(_, production)| &production.symbols) {
            if let Symbol::Terminal(terminal) = *symbol
                && let Some(token) = self.by_letters.get(&cfg[terminal])
            {
                is_written[token.index()] = true;
            }
        }
        for Declared { token, rule, alternatives } in declared {
            let matches_empty =
                token.is_some_and(|it| self.lexicon.tokens[it.index()].matches_empty);
            let alternatives = alternatives.iter().map(|it| match item(it, &name) {
                text if matches_empty && it.literal_text().is_none_or(str::is_empty) => {
                    format!("({text}) - \"\"")
                }
                text => text,
            });
            let body =
                Some(alternatives.collect::<Vec<_>>().join(" | ")).filter(|it| !it.is_empty());
            let body = body.unwrap_or_else(|| "!".into());
            let Some(token) = token else {
                self.statements += &format!("skip {body};\n");
                continue;
            };
            // A terminal that no rule has kept must still be declared, or it would not be reserved.
            self.spellings[token.index()] = match rule {
                None if is_written[token.index()] && !matches_empty => body,
                _ => {
                    let own = names.take(rule.map_or("terminal", |it| &rules.rule(it).name.text));
                    self.statements += &format!("token {own} = {body};\n");
                    own
                }
            };
        }
        for part in parts {
            let body = item(&rules.rules[part].body, &name);
            self.statements += &format!("{} = {body};\n", part_names[&part]);
        }
    }

    /// The terminal that is all of `id`, if that nonterminal only stands for a token rule.
    pub(super) fn token_rule<'c>(&self, cfg: &'c Cfg, id: NonterminalId) -> Option<&'c LetterSet> {
        let [only] = &cfg[id].productions[..] else { return None };
        let [Symbol::Terminal(terminal)] = only.symbols[..] else { return None };
        let token = self.by_letters.get(&cfg[terminal])?;
        (id != cfg.start && self.lexicon.tokens[token.index()].name == cfg[id].rule)
            .then(|| &cfg[terminal])
    }

    pub(super) fn terminal(&self, letters: &LetterSet) -> String {
        match self.by_letters.get(letters) {
            Some(token) => self.spellings[token.index()].clone(),
            None => choice(letters.letters().iter().map(|&letter| self.letter(letter))),
        }
    }

    /// A letter that a difference has left over: one of its tokens, without what sets the other
    /// letters of that token apart from it.
    fn letter(&self, letter: Letter) -> String {
        let tokens =
            || self.lexicon.tokens.iter().map(|it| it.letters.letters()).zip(&self.spellings);
        let has = |letters: &[Letter], letter| letters.binary_search(&letter).is_ok();
        let own = tokens().filter(|it| has(it.0, letter)).min_by_key(|it| it.0.len());
        let Some((own, name)) = own else { return "(!)".into() };
        let mut text = name.clone();
        for (letters, other) in tokens() {
            if !has(letters, letter) && own.iter().any(|&it| has(letters, it)) {
                text += &format!(" - ({other})");
            } else if has(letters, letter) && !own.iter().all(|&it| has(letters, it)) {
                text += &format!(" - ({name} - ({other}))");
            }
        }
        format!("({text})")
    }
}
