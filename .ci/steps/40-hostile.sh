# Grammars that are built to explode must end, with a result or a refusal, in 4 GB.
tests=$(cargo test --profile slow-tests --workspace --test compiler --no-run --message-format json |
    sed -n 's/.*"executable":"\([^"]*compiler-[^"]*\)".*/\1/p')
(ulimit -v 4000000 && "$tests" hostile::)
