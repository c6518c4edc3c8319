//! A user's crate, outside the workspace. All of them share one target directory.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};

pub(super) struct Package {
    folder: PathBuf,
}

pub(super) fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub(super) fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args(arguments.split(' '));
    command
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream/target"));
    command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_TERM_COLOR", "never");
    command
}

/// What the command printed, if it succeeded.
pub(super) fn run(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    assert!(status.success(), "{command:?}\n{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

impl Package {
    /// It depends on the macro, on the helper, and on the core as `core` with the given `features`.
    /// `more` is added to its manifest.
    pub(super) fn new(
        name: &str,
        edition: &str,
        core: &str,
        features: &[&str],
        more: &str,
    ) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream").join(name);
        let _ = fs::remove_dir_all(&folder);
        let package = Self { folder };
        let [core_path, macro_path, build_path] =
            ["approx-core", "approx-macro", "approx-build"].map(|name| workspace().join(name));
        package.write("Cargo.lock", &fs::read_to_string(workspace().join("Cargo.lock")).unwrap());
        package.write(
            "Cargo.toml",
            &format!(
                "[package]\nname = {name:?}\nedition = {edition:?}\n\
                 [workspace]\nresolver = \"2\"\n\
                 [dependencies]\napprox-macro.path = {macro_path:?}\n\
                 {core} = {{ package = \"approx-core\", path = {core_path:?}, \
                 default-features = false, features = {features:?} }}\n\
                 [build-dependencies]\napprox-build.path = {build_path:?}\n{more}"
            ),
        );
        package
    }

    pub(super) fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(super) fn build_script(&self, builders: &[&str]) {
        let calls: String =
            builders.iter().map(|call| format!("approx_build::{call}.build()?;")).collect();
        self.write(
            "build.rs",
            &format!("fn main() -> Result<(), approx_build::Error> {{ {calls} Ok(()) }}"),
        );
    }

    pub(super) fn cargo(&self, arguments: &str) -> Command {
        cargo(&self.folder, arguments)
    }
}
