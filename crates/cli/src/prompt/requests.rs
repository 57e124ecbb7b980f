//! Tells the commands of the prompt from the statements of the language.

use std::ops::Range;

use polytower_lang::is_incomplete;

use super::LAST;

/// The words that only the prompt understands.
pub const COMMANDS: [&str; 4] = ["help", "show", "quit", "exit"];

/// One part of an input. Ranges are bytes of the input.
#[derive(Debug, PartialEq)]
pub enum Request<'a> {
    Run(Range<usize>),
    /// Like `Run`, with nothing abridged.
    Show(Range<usize>),
    ShowLast,
    Help(&'a str),
    Quit,
}

/// Statements stay together, since the parser judges a line by its neighbours. They are parted only around a
/// command, and before a use of `_`, which must see the result just before it.
pub fn requests(input: &str) -> Vec<Request<'_>> {
    let mut starts = statement_starts(input);
    starts.push(input.len());
    let (mut requests, mut start, mut after_command) = (Vec::new(), 0, false);
    for pair in starts.windows(2) {
        let is_command = !matches!(request(input, pair[0]..pair[1]), Request::Run(_));
        let uses_last = input[pair[0]..pair[1]].split(|c| !is_in_name(c)).any(|word| word == LAST);
        if pair[0] > 0 && (after_command || is_command || uses_last) && !is_incomplete(&input[start..pair[0]])
        {
            requests.push(request(input, start..pair[0]));
            start = pair[0];
        }
        if start == pair[0] {
            after_command = is_command;
        }
    }
    requests.push(request(input, start..input.len()));
    requests
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The start, and the places after each line end and each `;` outside comments and quotes.
fn statement_starts(input: &str) -> Vec<usize> {
    let mut starts = vec![0];
    let mut closer = None;
    for (index, character) in input.char_indices() {
        match (closer, character) {
            (_, '\n') | (None, ';') => {
                closer = None;
                starts.push(index + 1);
            }
            (None, '#') => closer = Some('\n'),
            (None, '\'' | '"') => closer = Some(character),
            _ if closer == Some(character) => closer = None,
            _ => {}
        }
    }
    starts
}

fn request(input: &str, part: Range<usize>) -> Request<'_> {
    let text = input[part.clone()].trim_start();
    let (word, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    let argument = rest.split('#').next().unwrap_or(rest).trim().trim_end_matches(';');
    let is_bare = matches!(argument, "" | "()");
    match word {
        "quit" | "exit" if is_bare => Request::Quit,
        "show" if is_bare => Request::ShowLast,
        "show" if !argument.starts_with('=') => Request::Show(part.end - rest.len()..part.end),
        "help" if !argument.starts_with('=') => Request::Help(argument),
        // As in Sage and IPython.
        _ if argument.starts_with('?') && word.is_empty() || argument.ends_with('?') => Request::Help(text),
        _ => Request::Run(part),
    }
}

#[cfg(test)]
mod tests {
    use super::Request::*;
    use super::*;

    #[test]
    fn commands_are_told_from_statements() {
        assert_eq!(requests(" exit() # bye"), [Quit]);
        assert_eq!(requests("help f.subs\nY?"), [Help("f.subs"), Help("Y?")]);
        assert_eq!(requests("show;show(f +\ng)\nq"), [ShowLast, Show(9..17), Run(17..18)]);
        for program in ["help = 1", "show=2", "exit + 1", "shown", "q # why?", "(q +\nquit\n)"] {
            assert_eq!(requests(program), [Run(0..program.len())]);
        }
    }

    #[test]
    fn statements_are_parted_only_before_the_last_result() {
        assert_eq!(requests("q; _ + 1\nt\n2*_"), [Run(0..2), Run(2..11), Run(11..14)]);
        for program in ["f = x_1\n+ x_{2}", "q +\n_", "q # a; _", "var('a;_')"] {
            assert_eq!(requests(program), [Run(0..program.len())]);
        }
    }
}
