# Uses the crates as a stranger would: outside the checkout, from their packages and from a git URL.
checkout=$PWD
version=$(cargo pkgid -p approx-core | sed 's/.*[#@]//')
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
# The dependencies are the same in every build below, so they are built once.
export CARGO_TARGET_DIR=$outside/target CARGO_PROFILE_DEV_DEBUG=false

# The consumers below build each package, which is what verifying would do.
cargo package --quiet --allow-dirty --no-verify -p approx-core -p approx-build -p approx-macro -p approx-grammar -p approx-cli
mkdir "$outside/crates"
patches=()
for crate in approx-core approx-build approx-macro approx-grammar approx-cli; do
    tar -xf "$CARGO_TARGET_DIR/package/$crate-$version.crate" -C "$outside/crates"
    for file in README.md LICENSE-MIT LICENSE-APACHE; do
        test -s "$outside/crates/$crate-$version/$file"
    done
    if [ $crate != approx-cli ]; then
        patches+=(--config "patch.crates-io.$crate.path='$outside/crates/$crate-$version'")
    fi
done
git clone --quiet "$checkout" "$outside/repository"

# Runs the consumer with the crates from the given source, passing further arguments to cargo.
consume() {
    rm -rf "$outside/consumer"
    cp -r "$checkout/tests/consumer" "$outside/consumer"
    sed "s|SOURCE|$1|" "$checkout/tests/consumer/Cargo.toml.in" >"$outside/consumer/Cargo.toml"
    (cd "$outside/consumer" && cargo run --quiet "${@:2}")
}

install_and_run() {
    (cd "$outside" && cargo install --quiet --debug --force --root "$outside/installed" "$@")
    test "$("$outside/installed/bin/approx" --version)" = "approx $version"
    test "$(printf '<x>\n<x\n' | "$outside/installed/bin/approx" filter "$outside/consumer/tag.abnf")" = '<x>'
}

consume "version = \"$version\"" "${patches[@]}"
install_and_run --path "$outside/crates/approx-cli-$version" "${patches[@]}"
consume "git = \"file://$outside/repository\""
install_and_run --git "file://$outside/repository" approx-cli
echo "the packages and the git URL both work"
