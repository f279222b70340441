//! From the command line to a question for the library.

use clap::ArgMatches;
use clap::parser::ValueSource;
use subresultant::Options;
use subresultant::question::{Question, Request, Spelling};

use crate::arguments::{Command, Gcd, Quantified, Roots, Stability};
use crate::failure::{Failure, Outcome};
use crate::shared::{Format, Shared};
use crate::{memory, source};

/// The arguments that the command handles itself. Every other is a setting of the library, under the same name.
const OWN: [&str; 5] = ["polys", "file", "format", "output", "timeout"];

pub fn request(matches: &ArgMatches) -> Outcome<Request> {
    let (command, given) = matches.subcommand().expect("a command is required");
    let mut request = Request::new(command, Spelling::Flags)?;
    request = request.set("max_memory", &memory::default_mebibytes().to_string())?;
    for name in given.ids().map(clap::Id::as_str) {
        // Each struct of arguments is listed too, under its own capitalised name.
        let is_setting = !OWN.contains(&name) && name.starts_with(char::is_lowercase);
        if is_setting && given.value_source(name) == Some(ValueSource::CommandLine) {
            for value in given.get_raw(name).into_iter().flatten() {
                request = request.set(name, &value.to_string_lossy())?;
            }
        }
    }
    Ok(request)
}

/// The library would refuse a format too, but only after the work.
fn require_fitting_format(command: &Command, Shared { format, summary, .. }: &Shared) -> Outcome {
    let (window, is_real) = match command {
        Command::Roots(Roots { region, .. })
        | Command::Stability(Stability { region, .. })
        | Command::Forall(Quantified { region, .. })
        | Command::Exists(Quantified { region, .. }) => (&region.window[..], true),
        Command::Solve(solve) => (&solve.window[..], true),
        Command::Gcd(Gcd { region, real, .. })
        | Command::Multiplicities { region, real, .. }
        | Command::Jordan { region, real, .. } => (&region.window[..], *real),
        _ => (&[][..], false),
    };
    let cause = if *summary && !format.is_text_or_json() {
        "--summary writes only text or json"
    } else if *format == Format::Svg && !is_real {
        "only roots, stability, forall, exists, solve and --real have a picture"
    } else if *format != Format::Svg && !window.is_empty() {
        "--window applies only to --format svg"
    } else if matches!(command, Command::Verify { .. }) && !format.is_text_or_json() {
        "verify writes only text or json"
    } else {
        return Ok(());
    };
    Err(Failure::BadInput(cause.into()))
}

pub fn question(
    request: &Request,
    command: &Command,
    shared: &Shared,
    options: &Options,
) -> Outcome<Question> {
    require_fitting_format(command, shared)?;
    let input = command.source().map(|source| source::read(source, &request.parser(options)));
    Ok(request.question(input.transpose()?)?)
}
