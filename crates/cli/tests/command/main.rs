//! The command, run as its users run it.

mod batch;
mod documents;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(target_os = "linux")]
mod terminal;

use std::process::Output;
use std::time::Duration;

use assert_cmd::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_polytower");
/// Only keeps a hang from blocking the suite.
const PATIENCE: Duration = Duration::from_secs(120);
/// Far more work than any machine can do.
const ENDLESS: &str = "M[9,8,7,6,5,4,3,2,1,0].expand()";

struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl From<Output> for Ran {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: status.code(), out, err }
    }
}

impl Ran {
    /// The output of a run that succeeded and complained of nothing.
    #[track_caller]
    fn success(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (Some(0), ""));
        self.out
    }

    /// The output of a run that failed with this status, and named this cause.
    #[track_caller]
    fn failure(self, status: i32, cause: &str) -> String {
        assert!(self.status == Some(status) && self.err.contains(cause), "{:?}: {}", self.status, self.err);
        self.out
    }
}

fn polytower(arguments: &[&str]) -> Ran {
    piped(arguments, "")
}

fn piped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Ran {
    Command::new(BINARY).args(arguments).write_stdin(input).timeout(PATIENCE).output().unwrap().into()
}

/// Runs a line of the shell in an empty folder, with the command on the path.
#[cfg(unix)]
fn shell(line: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let binaries = std::path::Path::new(BINARY).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    command
        .args(["-c", line])
        .env("PATH", path)
        .current_dir(&folder)
        .timeout(PATIENCE)
        .output()
        .unwrap()
        .into()
}
