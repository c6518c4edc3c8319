# Runs the matcher's tests with 32-bit pointers, and on aarch64 under QEMU.
install_debian qemu-user gcc-i686-linux-gnu libc6-dev-i386-cross gcc-aarch64-linux-gnu libc6-dev-arm64-cross
export CARGO_TARGET_DIR=$PWD/target/cross
sysroot=$CARGO_TARGET_DIR/debian

# Unpacks Debian's standard library for the architecture $1, without telling the system about it.
unpack_std() {
    local apt=(apt-get -qq -o "Dir::State::Lists=$sysroot/lists" -o "Dir::Cache=$sysroot"
        -o "APT::Architectures=$1" -o "APT::Sandbox::User=$(id -un)")
    mkdir -p "$sysroot/lists/partial"
    "${apt[@]}" update
    (cd "$sysroot" && "${apt[@]}" download "libstd-rust-web-dev:$1=$(dpkg-query -Wf '${Version}' rustc-web)")
    dpkg -x "$sysroot"/*_"$1".deb "$sysroot"
}

# Takes the processor as GCC and Rust name it, Debian's name for it, and what runs its programs.
test_on() {
    local target=$1-unknown-linux-gnu cargo=(cargo) flags="'-Ctarget-feature=+crt-static'"
    if [ ! -d "$(rustc --print target-libdir --target "$target")" ]; then
        install_debian rustc-web cargo-web
        [ -d "$sysroot/usr/lib/rustlib/$target" ] || unpack_std "$2"
        cargo=(env RUSTC=/usr/bin/rustc /usr/bin/cargo)
        flags+=", '--sysroot=$sysroot/usr'"
    fi
    # The test of standalone files would only run the host's compiler.
    "${cargo[@]}" test --quiet --target "$target" -p approx-core -p approx-tests --lib --test matcher \
        --config "target.$target.linker='$1-linux-gnu-gcc'" --config "target.$target.runner='$3'" \
        --config "target.$target.rustflags=[$flags]" -- --skip standalone::
}

test_on i686 i386 env
test_on aarch64 arm64 qemu-aarch64
