//! The list of options, from which the core, the build helper and the macro each derive theirs.

/// Hands every option to the macro `$each`: its documentation, name and type, the form that its
/// value has in `grammar!`, and how it is stored.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_each_option {
    ($each:ident) => {
        $each! {
            /// The rule to recognize. By default the first, or the one that the format names.
            start(impl Into<String>) as text => |options, rule| options.start = Some(rule.into());
            /// How self-embedding is approximated. By default `auto`.
            method($crate::Method) as choice => |options, method| options.method = method;
            /// Keeps `auto` to flat tables, which need no stack.
            flat(bool) as flag => |options, is_flat| options.flat = is_flat;
            /// Keeps this many outermost levels of each self-embedding component exact.
            unfold_outer(u32) as number => |options, levels| options.unfold_outer = levels;
            /// Keeps this many innermost levels of each self-embedding component exact.
            unfold_inner(u32) as number => |options, levels| options.unfold_inner = levels;
            /// What a superset method is applied to.
            scope($crate::Scope) as choice => |options, scope| options.scope = scope;
            /// Whether the tables are laid out for speed or for size. By default for speed, unless
            /// `auto` can decide more in a small table.
            layout($crate::Layout) as choice => |options, layout| options.layout = Some(layout);
            /// The most states that the automaton may have. By default 250,000.
            max_states(u64) as number => |options, states| options.max_states = Some(states);
            /// The most bytes that the tables may take. By default 16 MiB for `auto`, and 256 MiB
            /// for a named method.
            max_bytes(u64) as number => |options, bytes| options.max_bytes = Some(bytes);
            /// The most steps that compiling may take. By default 2,000,000,000.
            max_work(u64) as number => |options, steps| options.max_work = Some(steps);
            /// The most bytes of memory that compiling may use. By default 1 GiB.
            max_memory(u64) as number => |options, bytes| options.max_memory = Some(bytes);
            /// The grammar's notation, where its extension and content do not tell.
            format($crate::Format) as choice => |options, format| options.reading.format = Some(format);
            /// Adds a file of more rules.
            with(impl Into<std::path::PathBuf>) as path
                => |options, path| options.reading.with.push(path.into());
            /// What ABNF's numeric values stand for. By default bytes, unless one exceeds 0xFF.
            abnf_values($crate::AbnfValues) as choice
                => |options, values| options.reading.abnf_values = Some(values);
            /// How strictly ABNF's `#` lists are read. By default as a sender must write them.
            abnf_lists($crate::AbnfLists) as choice
                => |options, lists| options.reading.abnf_lists = Some(lists);
            /// Reads the unquoted terminals of a BNF file as words, with white space between them.
            bare_words(bool) as flag => |options, are_words| options.reading.bare_words = are_words;
            /// Lets keywords, and the words of a word grammar, match in any case.
            ignore_case(bool) as flag => |options, ignores| options.ignore_case = ignores;
            /// Adds a keyword or word that `ignore_case` leaves as it is written.
            match_case(impl Into<String>) as text
                => |options, word| options.match_case.push(word.into());
            /// Adds a rule whose matches are reported.
            captures(impl Into<String>) as text => |options, rule| options.captures.push(rule.into());
            /// How the weights of an input's derivations make its score.
            semiring($crate::Semiring) as choice
                => |options, semiring| options.weighting.semiring = Some(semiring);
            /// Trains the weights on a file with one sentence on each line.
            train(impl Into<std::path::PathBuf>) as path
                => |options, path| options.weighting.train = Some(path.into());
            /// Trains the weights on this many sentences sampled from the grammar.
            train_samples(u64) as number
                => |options, count| options.weighting.train_samples = Some(count);
            /// The count that training adds to each arc. By default 0.5.
            smoothing(f64) as number => |options, count| options.weighting.smoothing = Some(count);
            /// Fails unless the automaton gives this guarantee or a stronger one. `exact` is
            /// stronger than all others, and `two-sided` is stronger than `superset`.
            require($crate::Guarantee) as choice
                => |options, guarantee| options.require = Some(guarantee);
            /// Adds an example that the grammar must derive and the automaton must accept.
            accepts(impl AsRef<[u8]>) as example
                => |options, example| options.accepts.push(example.as_ref().to_vec());
            /// Adds an example that the grammar must not derive and the automaton must reject.
            rejects(impl AsRef<[u8]>) as example
                => |options, example| options.rejects.push(example.as_ref().to_vec());
            /// Silences a kind of warning.
            allow($crate::Warning) as choice
                => |options, warning| options.levels.push((warning, Level::Allow));
            /// Makes a kind of warning an error.
            deny($crate::Warning) as choice
                => |options, warning| options.levels.push((warning, Level::Deny));
        }
    };
}
