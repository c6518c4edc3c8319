//! A transformed grammar, in the notation of `.approx` files.

mod expression;
mod names;
mod tokens;

use std::collections::HashMap;

use self::{
    expression::{byte_set, choice, word},
    names::Names,
    tokens::TokenPrinter,
};
use crate::{
    api::{Grammar, Prepared},
    approximate::transform,
    compile,
    diagnostic::{Diagnostic, DiagnosticKind, Error, quoted},
    grammar::{
        Alphabet, Cfg, ExprKind, Fidelity, LetterSet, Nonterminal, NonterminalId, Production,
        Rules, Symbol, Ties, Weight,
    },
    lexer,
    matcher::Guarantee,
    options::{Method, Options},
};

/// A rule that is longer than this gets a line for each alternative.
const LINE_WIDTH: usize = 100;

impl Grammar {
    /// The grammar without self-embedding that the method makes of this one, as the text of an `.approx` file.
    ///
    /// Each name begins with that of the rule it comes from. The methods that transform a grammar are
    /// `mohri-nederhof`, `nederhof`, `no-self-embedding`, `spine` and `left-corner`.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let text = grammar.transformed(&Options::new().method(Method::MohriNederhof))?;
    /// assert!(text.ends_with("s = \"(\" s | \"x\" s_after;\ns_after = \")\" s_after | \"\";\n"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn transformed(&self, options: &Options) -> Result<String, Error> {
        let recipe = compile::recipe(options)?;
        let (rules, method) = (&self.read.rules, recipe.method);
        check_tokens_can_be_written(rules)?;
        let Prepared { cfg, mut budget, .. } = self.prepare(options)?;
        let declared = lexer::declared(rules, cfg[cfg.start].origin, options, &mut budget)?;
        let (cfg, guarantee) = transform(&cfg, recipe, &mut budget)
            .map_err(|exceeded| exceeded.diagnostic(&format!("`{method}` does not fit")))?
            .ok_or_else(|| not_a_transformation(method))?;
        if guarantee == Guarantee::Subset && cfg.fidelity == Fidelity::Superset {
            return Err(compile::loosened_subset(method).into());
        }
        if cfg[cfg.start].productions.is_empty() {
            return Err(keeps_nothing(method, &cfg[cfg.start]).into());
        }
        if options.require.is_some() || !options.accepts.is_empty() || !options.rejects.is_empty() {
            // The lazy matcher has the same language, and checks it without building a DFA.
            self.lazy(options)?;
        }

        let mut text = match guarantee {
            Guarantee::Exact => {
                "// The original's language, which needs no approximation.\n".into()
            }
            _ => format!("// A {guarantee} of the original's language, by `{method}`.\n"),
        };
        if cfg.fidelity == Fidelity::Superset {
            text += "// The original was loosened when it was read: a Yes from these rules is a Maybe.\n";
        }
        text += if cfg.alphabet.has_words() { "\nwords;\n\n" } else { "\n" };
        let has_weights = recipe.carries_weights() || guarantee == Guarantee::Exact;
        let mut names = Names::default();
        let tokens = match &cfg.alphabet {
            Alphabet::Tokens(lexicon) => {
                Some(TokenPrinter::new((rules, &declared), &cfg, lexicon, &mut names))
            }
            Alphabet::Bytes | Alphabet::Words(_) => None,
        };
        let printer =
            Printer { cfg: &cfg, names: names.of_nonterminals(&cfg), tokens, has_weights };
        text.extend(printer.order().into_iter().map(|index| printer.rule(index)));
        if let Some(tokens) = printer.tokens.filter(|tokens| !tokens.statements.is_empty()) {
            text.extend(["\n", &tokens.statements]);
        }
        Ok(text)
    }
}

fn not_a_transformation(method: Method) -> Diagnostic {
    let message = format!("`{method}` builds an automaton, so it has no grammar to show");
    Diagnostic::error(DiagnosticKind::Option, message).with_help(
        "the methods that transform a grammar are mohri-nederhof, nederhof, no-self-embedding, \
         spine:N and left-corner:N",
    )
}

/// A grammar whose language is empty would not load again.
fn keeps_nothing(method: Method, start: &Nonterminal) -> Diagnostic {
    let message = format!("`{method}` keeps no sentence of `{}`", start.rule);
    Diagnostic::error(DiagnosticKind::EmptyLanguage, message)
        .at(&start.span)
        .with_help("use `spine:N` or `left-corner:N` with a larger N")
}

/// Our notation has no modes and no sign for the end of the input, and breaks ties in its own way.
fn check_tokens_can_be_written(rules: &Rules) -> Result<(), Diagnostic> {
    let Some(tokens) = &rules.tokens else { return Ok(()) };
    if tokens.ties == Ties::LiteralFirst {
        let index = rules.index();
        let listed = tokens.tokens.iter().filter_map(|token| index.position(&token.rule.text));
        let end = index.reached_from(listed).into_iter().find_map(|position| {
            rules.rules[position].body.find(&|expr| matches!(expr.kind, ExprKind::End))
        });
        let Some(end) = end else { return Ok(()) };
        let message = "a token of an `.approx` file cannot match the end of the input";
        return Err(Diagnostic::error(DiagnosticKind::Unsupported, message)
            .at(&end.span)
            .with_help("export the automaton instead"));
    }
    let message = "an ANTLR lexer cannot be written in the notation of `.approx` files";
    Err(Diagnostic::error(DiagnosticKind::Unsupported, message)
        .with_note("there the earlier rule wins a tie, and here a literal does")
        .with_help("export the automaton instead"))
}

struct Printer<'g> {
    cfg: &'g Cfg,
    names: Vec<String>,
    tokens: Option<TokenPrinter<'g>>,
    has_weights: bool,
}

impl Printer<'_> {
    /// The start rule, and each rule followed by those that come from it.
    fn order(&self) -> Vec<usize> {
        let (nonterminals, start) = (&self.cfg.nonterminals, self.cfg.start.index());
        let mut families = HashMap::from([(&nonterminals[start].rule, 0)]);
        for (index, nonterminal) in nonterminals.iter().enumerate() {
            families.entry(&nonterminal.rule).or_insert(index + 1);
        }
        let mut order: Vec<_> = (0..nonterminals.len())
            .filter(|&index| self.token_rule(NonterminalId::new(index)).is_none())
            .collect();
        order.sort_by_key(|&index| (families[&nonterminals[index].rule], index != start));
        order
    }

    fn token_rule(&self, id: NonterminalId) -> Option<&LetterSet> {
        self.tokens.as_ref()?.token_rule(self.cfg, id)
    }

    fn terminal(&self, letters: &LetterSet) -> String {
        match (&self.tokens, &self.cfg.alphabet) {
            (Some(tokens), _) => tokens.terminal(letters),
            (None, Alphabet::Words(words)) => {
                choice(letters.letters().iter().map(|letter| word(&words[letter.index()])))
            }
            (None, _) => byte_set(letters.letters()),
        }
    }

    fn rule(&self, index: usize) -> String {
        let (name, productions) = (&self.names[index], &self.cfg.nonterminals[index].productions);
        let alternatives: Vec<_> = productions.iter().map(|p| self.alternative(p)).collect();
        match format!("{name} = {};\n", alternatives.join(" | ")) {
            line if line.len() <= LINE_WIDTH => line,
            _ => format!("{name}\n    = {};\n", alternatives.join("\n    | ")),
        }
    }

    fn alternative(&self, production: &Production) -> String {
        let byte = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(id) if self.cfg.alphabet == Alphabet::Bytes => {
                if let [only] = self.cfg[id].letters() { Some(only.0 as u8) } else { None }
            }
            _ => None,
        };
        let runs = production.symbols.chunk_by(|a, b| byte(a).and(byte(b)).is_some());
        let items = runs.map(|run| match run[0] {
            first if byte(&first).is_some() => {
                quoted(&run.iter().filter_map(byte).collect::<Vec<_>>())
            }
            Symbol::Nonterminal(id) => match self.token_rule(id) {
                Some(letters) => self.terminal(letters),
                None => self.names[id.index()].clone(),
            },
            Symbol::Terminal(id) => self.terminal(&self.cfg[id]),
        });
        let mut text = items.collect::<Vec<_>>().join(" ");
        if text.is_empty() {
            text += "\"\"";
        }
        if self.has_weights && production.weight != Weight::ONE {
            // Twelve digits undo the rounding of the logarithm.
            let exact = (-production.weight.0).exp();
            text += &format!(" @ {:?}", format!("{exact:.11e}").parse().unwrap_or(exact));
        }
        text
    }
}
