//! A transformed grammar, in the notation of `.approx` files.

use std::collections::{HashMap, HashSet};

use crate::{
    api::Grammar,
    approximate::transform,
    budget::Budget,
    compile,
    diagnostic::{Diagnostic, DiagnosticKind, Error, quoted},
    grammar::{Alphabet, Cfg, Fidelity, Letter, Nonterminal, Production, Symbol, Weight},
    options::{Method, Options},
    runtime::Guarantee,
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
        let (cfg, method) = (self.prepare(options)?.cfg, recipe.method);
        let (cfg, guarantee) = transform(&cfg, recipe, &mut Budget::new(options.limits()))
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
        text += if cfg.alphabet == Alphabet::Bytes { "\n" } else { "\nwords;\n\n" };
        let has_weights = recipe.carries_weights() || guarantee == Guarantee::Exact;
        let printer = Printer { cfg: &cfg, names: names(&cfg), has_weights };
        text.extend(printer.order().into_iter().map(|index| printer.rule(index)));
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

/// Distinct identifiers. The author's own rules have the first choice.
fn names(cfg: &Cfg) -> Vec<String> {
    let mut order: Vec<_> = cfg.nonterminals.iter().enumerate().collect();
    order.sort_by_key(|(_, own)| (!own.tag.is_empty(), identifier(own) != own.rule));
    let mut names = vec![String::new(); order.len()];
    let (mut taken, mut counts) = (HashSet::new(), HashMap::new());
    for (index, nonterminal) in order {
        let base = identifier(nonterminal);
        let count = counts.entry(base.clone()).or_insert(1);
        names[index] = base.clone();
        while !taken.insert(names[index].clone()) {
            *count += 1;
            names[index] = format!("{base}_{count}");
        }
    }
    names
}

fn identifier(Nonterminal { rule, tag, .. }: &Nonterminal) -> String {
    let name = if tag.is_empty() { rule.clone() } else { format!("{rule}_{tag}") };
    let is_kept = |c: char| c.is_alphabetic() || c.is_ascii_digit();
    let name: String = name.chars().map(|c| if is_kept(c) { c } else { '_' }).collect();
    if name.starts_with(char::is_alphabetic) || (name.starts_with('_') && name.len() > 1) {
        return name;
    }
    format!("rule_{name}")
}

struct Printer<'g> {
    cfg: &'g Cfg,
    names: Vec<String>,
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
        let mut order: Vec<_> = (0..nonterminals.len()).collect();
        order.sort_by_key(|&index| (families[&nonterminals[index].rule], index != start));
        order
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
        let items = runs.map(|run| match (run[0], &self.cfg.alphabet) {
            (first, _) if byte(&first).is_some() => {
                quoted(&run.iter().filter_map(byte).collect::<Vec<_>>())
            }
            (Symbol::Nonterminal(id), _) => self.names[id.index()].clone(),
            (Symbol::Terminal(_), Alphabet::Tokens(_)) => todo!("tokens"),
            (Symbol::Terminal(id), Alphabet::Bytes) => byte_set(self.cfg[id].letters()),
            (Symbol::Terminal(id), Alphabet::Words(words)) => {
                choice(self.cfg[id].letters().iter().map(|letter| word(&words[letter.index()])))
            }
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

fn word(word: &str) -> String {
    if word.is_empty() || word.contains(char::is_whitespace) {
        return format!("word!({word:?})");
    }
    format!("{word:?}")
}

fn byte_set(letters: &[Letter]) -> String {
    let bytes: Vec<_> = letters.iter().map(|letter| letter.0 as u8).collect();
    if let [upper @ b'A'..=b'Z', lower] = bytes[..]
        && lower == upper.to_ascii_lowercase()
    {
        return format!("\"{}\"i", char::from(lower));
    }
    let is_text = bytes.iter().all(|byte| matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'~'));
    let show = |byte: u8| match is_text {
        true => format!("{:?}", char::from(byte)),
        false => format!("{byte:#04x}"),
    };
    choice(bytes.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
        [first, .., last] => format!("{}..={}", show(first), show(last)),
        _ => show(run[0]),
    }))
}

fn choice(items: impl Iterator<Item = String>) -> String {
    match &items.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        items => format!("({})", items.join(" | ")),
    }
}
