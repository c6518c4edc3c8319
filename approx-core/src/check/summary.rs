//! The report in brief, as lines of Markdown for a generated type's documentation.

use super::{Report, text::meaning};
use crate::{
    diagnostic::{counted, listed, visible},
    earley::LazyRecognizer,
    grammar::Cfg,
    matcher::Guarantee,
};

pub(crate) fn summary(report: &Report) -> Vec<String> {
    let (states, bytes) = (counted(report.states, "state"), counted(report.table_bytes, "byte"));
    let size = format!("{states}, {bytes} of tables");
    let mut lines = facts(&report.start, &report.method, report.guarantee, report.meaning(), &size);
    if let Some(stack) = &report.stack {
        let (levels, in_scanner) = (counted(stack.levels as usize, "level"), stack.scanner_levels);
        lines.push(format!("- Stack: {levels}, or {in_scanner} in an 8-byte scanner"));
    }
    let approximated = report.components.iter().filter(|component| component.is_approximated);
    let rules: Vec<_> = approximated.flat_map(|component| &component.rules).collect();
    if !rules.is_empty() {
        lines.push(format!("- Approximated: {}", listed(rules.iter().map(|rule| code(rule)), 8)));
    }
    lines
}

pub(crate) fn lazy_summary(cfg: &Cfg, lazy: &LazyRecognizer) -> Vec<String> {
    let bytes = counted(lazy.as_bytes().len(), "byte");
    let size = format!("{bytes}, from which states are built on the heap as inputs need them");
    facts(&cfg[cfg.start].rule, lazy.method(), lazy.guarantee(), meaning(lazy.guarantee()), &size)
}

fn facts(
    start: &str,
    method: &str,
    guarantee: Guarantee,
    meaning: &str,
    size: &str,
) -> Vec<String> {
    vec![
        format!("Recognizes the rule {}.", code(start)),
        String::new(),
        format!("- Method: `{method}`"),
        format!("- Guarantee: {guarantee} ({meaning})"),
        format!("- Size: {size}"),
    ]
}

/// A name as Markdown code that it cannot break out of.
fn code(name: &str) -> String {
    format!("`{}`", visible(name).replace('`', "\\u{60}"))
}
