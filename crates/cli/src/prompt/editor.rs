//! Reading inputs from the terminal, with their history.

use std::fs;
use std::path::PathBuf;

use polytower_lang::is_incomplete;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config};

use super::completion::Names;
use crate::streams::{self, Stop};

// The lexer skips both, so that a transcript can be pasted back.
const FIRST_LINE: &str = "polytower> ";
const NEXT_LINE: &str = "      ...> ";

const HISTORY_SIZE: usize = 5000;

pub struct Editor {
    lines: rustyline::Editor<Names, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn open() -> Result<Self, Stop> {
        let config = Config::builder()
            .max_history_size(HISTORY_SIZE)?
            .completion_type(CompletionType::List)
            .behavior(Behavior::PreferTerm);
        let mut lines = rustyline::Editor::with_config(config.build())?;
        let folder = dirs::state_dir().or_else(dirs::data_local_dir).map(|folder| folder.join("polytower"));
        let history = folder.map(|folder| {
            // A folder that cannot be made is reported when the first input is saved.
            let _ = fs::create_dir_all(&folder);
            let file = folder.join("history");
            let _ = lines.load_history(&file);
            file
        });
        Ok(Self { lines, history })
    }

    /// The next input, with its continuation lines, or `None` when the user leaves.
    pub fn read<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Result<Option<String>, Stop> {
        self.lines.set_helper(Some(Names(names.map(String::from).collect())));
        let mut input = String::new();
        loop {
            match self.lines.readline(if input.is_empty() { FIRST_LINE } else { NEXT_LINE }) {
                Ok(line) => input += &line,
                Err(ReadlineError::Eof) if input.is_empty() => return Ok(None),
                Err(ReadlineError::Eof | ReadlineError::Interrupted) => return Ok(Some(String::new())),
                Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                    streams::tell("error: the terminal sent text that is not UTF-8\n");
                    return Ok(Some(String::new()));
                }
                Err(error) => return Err(error.into()),
            }
            if !is_incomplete(&input) {
                self.remember(input.trim());
                return Ok(Some(input));
            }
            input.push('\n');
        }
    }

    /// Saves at once, so that a session that is killed keeps its history.
    fn remember(&mut self, input: &str) {
        if self.lines.add_history_entry(input).is_ok()
            && let Some(file) = &self.history
            && let Err(error) = self.lines.append_history(file)
        {
            streams::tell(&format!("warning: the history is not saved in {}: {error}\n", file.display()));
            self.history = None;
        }
    }
}

impl From<ReadlineError> for Stop {
    fn from(error: ReadlineError) -> Self {
        Self::Refused(format!("error: cannot read from the terminal: {error}"))
    }
}
