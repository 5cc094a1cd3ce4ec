//! A scratch folder, and a shell in it with `lgs` on the path.

use std::{env, fs, os::unix::fs::PermissionsExt, path::Path, process::Command};

use tempfile::TempDir;

pub struct Shell(TempDir);

impl Shell {
    /// `$ROOT` is the checkout, and `$DATA` holds the sample key files.
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Starts with the keys `pk` and `sk` of a scheme and a set.
    pub fn with_keys(scheme: &str, set: &str) -> Self {
        let shell = Self::new();
        shell.ok(&format!("lgs keygen --scheme {scheme} --set {set} --pk pk --sk sk"));
        shell
    }

    /// Runs a script that must end with `status`, and returns its output and its errors.
    #[track_caller]
    pub fn exits(&self, status: i32, script: &str) -> (String, String) {
        let folder = Path::new(env!("CARGO_BIN_EXE_lgs")).parent().unwrap();
        let output = Command::new("bash")
            .args(["-euo", "pipefail", "-c", &format!("umask 022; {script}")])
            .env("PATH", format!("{}:{}", folder.display(), env::var("PATH").unwrap()))
            .env("ROOT", concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
            .env("DATA", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data"))
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let [stdout, stderr] =
            [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text).into_owned());
        assert_eq!(output.status.code(), Some(status), "{script}\n{stdout}{stderr}");
        assert!(!stderr.contains("panicked"), "{script}\n{stderr}");
        (stdout, stderr)
    }

    /// Runs a script that must succeed, and returns its output.
    #[track_caller]
    pub fn ok(&self, script: &str) -> String {
        self.exits(0, script).0
    }

    /// Runs a script that must fail with `status` and `message`, and leave every file as it was.
    #[track_caller]
    pub fn fails(&self, status: i32, script: &str, message: &str) {
        let before = self.files();
        let (stdout, stderr) = self.exits(status, script);
        assert!(format!("{stdout}{stderr}").contains(message), "{script}\n{stdout}{stderr}");
        assert!(self.files() == before, "{script} changed the folder");
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    pub fn mode(&self, name: &str) -> u32 {
        fs::metadata(self.0.path().join(name)).unwrap().permissions().mode() & 0o777
    }

    fn files(&self) -> Vec<(std::path::PathBuf, Option<Vec<u8>>)> {
        let paths = fs::read_dir(self.0.path()).unwrap().map(|entry| entry.unwrap().path());
        let contents = |path: &Path| path.is_file().then(|| fs::read(path).unwrap());
        let mut files: Vec<_> = paths.map(|path| (path.clone(), contents(&path))).collect();
        files.sort();
        files
    }
}

/// A value of the first record of a file in `kat/`.
pub fn known_answer(file: &str, name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../kat").join(file);
    let (text, prefix) = (fs::read_to_string(path).unwrap(), format!("{name} = "));
    text.lines().find_map(|line| line.strip_prefix(&prefix)).unwrap().to_owned()
}
