//! Seeded generators of XML, Turtle and SQL conditions, and the queries of the SPARQL suite.

use std::fs;

use fastrand::Rng;

use crate::inputs::{CORPUS, integer, joined, word};

fn words(rng: &mut Rng) -> String {
    joined(rng, 1..=6, " ", word)
}

/// About a megabyte of indented elements, with attributes, text and a few comments.
pub(crate) fn xml() -> String {
    fn element(rng: &mut Rng, names: &[String], depth: usize) -> String {
        let (name, indent) = (&names[4 * depth + rng.usize(..4)], "  ".repeat(depth));
        let attribute =
            |rng: &mut Rng| format!(" {}=\"{}\"", names[rng.usize(..names.len())], word(rng));
        let attributes =
            if rng.u8(..3) == 0 { joined(rng, 1..=3, "", attribute) } else { "".into() };
        let content = match rng.usize(..8) {
            _ if depth == 0 => joined(rng, 1800..=1800, "", |rng| element(rng, names, 1)),
            0 => return format!("\n{indent}<{name}{attributes}/>"),
            kind if kind > depth + 1 => {
                joined(rng, 2..=5, "", |rng| element(rng, names, depth + 1))
            }
            1 if rng.u8(..4) == 0 => return format!("\n{indent}<!-- {} -->", words(rng)),
            _ => return format!("\n{indent}<{name}{attributes}>{}</{name}>", words(rng)),
        };
        format!("\n{indent}<{name}{attributes}>{content}\n{indent}</{name}>")
    }
    let rng = &mut Rng::with_seed(5);
    let names: Vec<_> = (0..32).map(|_| word(rng)).collect();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>{}\n", element(rng, &names, 0))
}

/// About a megabyte of statements, with prefixed names, literals, lists and blank nodes.
pub(crate) fn turtle() -> String {
    fn name(rng: &mut Rng) -> String {
        format!("{}:{}", ["ex", "foaf", "dc"][rng.usize(..3)], word(rng))
    }
    fn object(rng: &mut Rng) -> String {
        match rng.u8(..12) {
            0 | 1 => format!("<http://example.org/{}/{}>", word(rng), integer(rng)),
            2 | 3 => format!("\"{}\"", words(rng)),
            4 => format!("\"{}\"@en", words(rng)),
            5 => format!("\"{}\"^^{}", integer(rng), name(rng)),
            6 => format!("{}.{}", integer(rng), rng.u8(..)),
            7 => format!("[ {} {} ]", name(rng), object(rng)),
            8 => format!("( {} )", joined(rng, 1..=3, " ", name)),
            _ => name(rng),
        }
    }
    let property = |rng: &mut Rng| format!("{} {}", name(rng), joined(rng, 1..=2, ", ", object));
    let statement = |rng: &mut Rng| {
        let properties = joined(rng, 1..=6, " ;\n    ", property);
        format!("{} a {} ;\n    {properties} .\n\n", name(rng), name(rng))
    };
    let prefixes =
        ["ex", "foaf", "dc"].map(|p| format!("@prefix {p}: <http://example.org/{p}#> .\n"));
    prefixes.concat() + &joined(&mut Rng::with_seed(6), 5000..=5000, "", statement)
}

/// The valid queries of the W3C suite, each with a base for its relative IRIs.
pub(crate) fn sparql() -> Vec<String> {
    let files =
        fs::read_dir(format!("{CORPUS}/suites/sparql/valid")).expect("the corpus is missing");
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    let query = |path| format!("BASE <http://example.org/>\n{}", fs::read_to_string(path).unwrap());
    paths.iter().map(query).collect()
}

/// Conditions of about 80 bytes.
pub(crate) fn conditions() -> Vec<String> {
    fn operand(rng: &mut Rng) -> String {
        match rng.u8(..8) {
            0 | 1 => integer(rng).to_string(),
            2 | 3 => format!("'{}'", joined(rng, 1..=2, " ", word)),
            4 => format!("{} * 1.{}", column(rng), rng.u8(..)),
            5 => format!("lower({})", column(rng)),
            _ => column(rng),
        }
    }
    fn column(rng: &mut Rng) -> String {
        format!("{}_{}", word(rng), rng.lowercase())
    }
    fn test(rng: &mut Rng) -> String {
        match rng.u8(..10) {
            0 => format!("{} IS NOT NULL", column(rng)),
            1 => format!("{} in ({})", column(rng), joined(rng, 1..=4, ", ", operand)),
            2 => format!("{} BETWEEN {} AND {}", column(rng), integer(rng), integer(rng)),
            3 => format!("({} or not {})", test(rng), test(rng)),
            _ => format!(
                "{} {} {}",
                column(rng),
                ["=", "<", ">=", "<>"][rng.usize(..4)],
                operand(rng)
            ),
        }
    }
    let rng = &mut Rng::with_seed(7);
    (0..20_000).map(|_| joined(rng, 1..=4, " AND ", test)).collect()
}
