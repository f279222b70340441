//! Reading the polynomials.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use subresultant::{Error, Input, Parser};

use crate::arguments::Source;
use crate::failure::{Failure, Outcome, tell};

pub fn read(source: &Source, parser: &Parser) -> Outcome<Input> {
    Ok(match source.file {
        Some(path) => {
            let unreadable = |cause: String| {
                Failure::BadInput(format!("cannot read {}: {cause}", path.display()))
            };
            match parser.read_from(open(path).map_err(|error| unreadable(error.to_string()))?) {
                Err(Error::Io { message, .. }) => return Err(unreadable(message)),
                other => other?,
            }
        }
        None if source.polys.is_empty() => {
            return Err(Failure::BadInput(
                "no polynomial was given; pass some as arguments, or use --file".into(),
            ));
        }
        None => {
            let outcome = parser.read_each(&source.polys);
            suggest_file(source, outcome.is_err());
            outcome?
        }
    })
}

fn suggest_file(source: &Source, has_failed: bool) {
    let is_path = |text: &&&str| {
        let extension = Path::new(text).extension().and_then(OsStr::to_str);
        **text == "-"
            || (has_failed || text.len() > 2) && Path::new(text).is_file()
            || has_failed
                && extension
                    .is_some_and(|end| end.len() > 1 && end.chars().all(char::is_alphabetic))
    };
    if let Some(path) = source.polys.iter().find(is_path) {
        tell(format_args!("note: to read the file {path}, write --file before it"));
    }
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}
