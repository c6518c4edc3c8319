//! The cases. Their verdicts are model-labelled, from the grammars.

cases! {
    regular: "tests/conformance/grammars/greeting.approx", "exact" {
        b"hi" => Yes,
        b"hi caf\xc3\xa9" => Yes,
        b"hi caf\xc3" => No,
        b"hi " => No,
        b"\xff" => No,
        b"" => No,
    }

    two_sided: "tests/conformance/grammars/brackets.approx", "depth:1" {
        b"x" => Yes,
        b"(x)" => Yes,
        b"(x]" => No,
        b"((x))" => Maybe then Yes,
        b"([x)]" => Maybe then No,
        b"((x)" => Maybe then No,
        b"((y))" => No,
        b"" => No,
    }

    /// Past its two levels, the stack forgets the outermost bracket.
    stack: "tests/conformance/grammars/brackets.approx", "stack:2" {
        b"x" => Yes,
        b"([x])" => Yes,
        b"([x)]" => No,
        b"([x]" => No,
        b"([x]))" => No,
        b"[[([x])]]" => Maybe then Yes,
        b"[[([x])])" => Maybe then No,
        b"[[([x]]]]" => No,
        b"((((((((x" => No,
    }

    by_default: "tests/conformance/grammars/brackets.approx", "auto" {
        b"([([([([([x])])])])])" => Yes,
        b"([([([([([x])])])]))]" => No,
    }

    superset: "tests/conformance/grammars/brackets.approx", "rtn" {
        b"[(x)]" => Maybe then Yes,
        b"(x" => Maybe then No,
        b")x(" => No,
    }

    subset: "tests/conformance/grammars/brackets.approx", "no-self-embedding" {
        b"x" => Yes,
        b"((x))" => Maybe then Yes,
        b"(x" => Maybe then No,
        b"y" => Maybe then No,
    }

    words: "tests/conformance/grammars/orders.approx", "depth:1" {
        b"go" => Yes,
        b" open\tgone \r\n close " => Yes,
        b"gon" => No,
        b"goneaway" => No,
        b"opengo close" => No,
        b"open open go close close" => Maybe then Yes,
        b"open open go close" => Maybe then No,
        b"open open go shut" => No,
        b" " => No,
    }

    stack_of_words: "tests/conformance/grammars/orders.approx", "stack:2" {
        b"open open go close close" => Yes,
        b"open open go close" => No,
        b"open open open open go close close close close" => Maybe then Yes,
        b"open open open open go close close close shut" => No,
    }

    /// A word outside the vocabulary is No even where a subset has lost its way.
    subset_of_words: "tests/conformance/grammars/orders.approx", "no-self-embedding" {
        b"gone" => Yes,
        b"open open go close close" => Maybe then Yes,
        b"close" => Maybe then No,
        b"close what" => No,
        b"close close gon" => No,
    }

    words_in_any_case: "tests/conformance/grammars/slots.approx", "stack:1", ignore_case {
        b"Call bob" => Yes,
        b"call call" => Yes,
        b"TWICE call bob please" => Yes,
        b"callbob" => No,
        b"call b0b" => No,
        b"twice twice twice call please please please please" => Maybe then Yes,
    }

    tokens: "tests/conformance/grammars/query.approx", "depth:1" {
        b"a<=1.5" => Yes,
        b" not nota = b/c /* not ( */ " => Yes,
        b"a = 1..2" => Yes,
        b"a = 1." => No,
        b"not = 1" => No,
        b"a < = 1" => No,
        b"a = 1 /*" => No,
        b"a = #" => No,
        b"(((a=1)))" => Maybe then Yes,
        b"(((a=1))" => Maybe then No,
        b"" => No,
    }

    tokens_with_a_stack: "tests/conformance/grammars/query.approx", "auto" {
        b"((not (a = 1..2/**/)))" => Yes,
        b"((not (a = 1..2/**/))" => No,
    }

    subset_of_tokens: "tests/conformance/grammars/query.approx", "no-self-embedding" {
        b"a = 1" => Yes,
        b"((a = 1))" => Maybe then Yes,
        b") a" => Maybe then No,
        b") a #" => No,
    }

    going_back: "tests/conformance/grammars/runs.approx", "exact" {
        b"aabaa" => Yes,
        b"aaac" => No,
    }

    modes: "tests/conformance/grammars/Tags.g4", "auto" {
        b"a \"b<c \"<d>\">e" => Yes,
        b"<c><d>" => Yes,
        b"<c \"d>" => No,
        b"<c \"" => No,
        b"<c d>" => No,
    }

    /// A token may need the end of the input, and ANTLR looks for one even in an empty input.
    end_of_input: "tests/conformance/grammars/Lines.g4", "exact" {
        b"" => Yes,
        b"." => Yes,
        b"a" => No,
        b"a;b." => Yes,
        b"a;b.c;" => No,
        b"a;" => Yes,
    }

    /// The difference is not regular, so it is dropped, and nothing can say Yes.
    loosened: "tests/conformance/grammars/loosened.ebnf", "depth:1" {
        b"x" => Maybe,
        b"(x)" => Maybe,
        b"((x))" => Maybe,
        b"((x)" => Maybe then No,
        b"(x" => No,
    }

    /// The start does not reach the loosened rule, so that costs nothing.
    loosened_aside: "tests/conformance/grammars/loosened-aside.ebnf", "depth:1" {
        b"(x)" => Yes,
        b"((x))" => Maybe then Yes,
        b"(x" => No,
    }
}
