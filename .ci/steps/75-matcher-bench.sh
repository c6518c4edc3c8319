# Checks that the contestants agree and runs each once. Nothing is timed, so nothing is optimized.
cd bench/matcher
cargo fmt --check
cargo bench --bench races --profile dev --config profile.dev.debug=false -- --test
