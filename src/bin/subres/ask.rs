//! From the command line to a question for the library.

use subresultant::Options;
use subresultant::question::{Format, Question, Request, Spelling};

use crate::arguments::Arguments;
use crate::failure::{Failure, Outcome};
use crate::{memory, source};

/// The arguments that the command handles itself. Every other is a setting of the library, under the same name.
const OWN: [&str; 5] = ["polys", "file", "format", "output", "timeout"];

#[inline(never)]
pub fn request(arguments: &Arguments) -> Outcome<Request> {
    let mut request = Request::new(&arguments.command, Spelling::Flags)?;
    request = request.set("max_memory", &memory::default_mebibytes().to_string())?;
    for name in arguments.typed().filter(|name| !OWN.contains(name)) {
        for value in arguments.texts(name) {
            request = request.set(&name.replace('-', "_"), value)?;
        }
    }
    Ok(request)
}

/// The library would refuse a format too, but only after the work.
fn require_fitting_format(arguments: &Arguments) -> Outcome {
    const ALWAYS_REAL: [&str; 5] = ["roots", "stability", "forall", "exists", "solve"];
    let (command, format) = (arguments.command.as_str(), arguments.format());
    let is_formula = !matches!(format, Format::Text | Format::Json);
    let cause = if arguments.has("summary") && is_formula {
        "--summary writes only text or json"
    } else if format == Format::Svg && !ALWAYS_REAL.contains(&command) && !arguments.has("real") {
        "only roots, stability, forall, exists, solve and --real have a picture"
    } else if format != Format::Svg && arguments.has("window") {
        "--window applies only to --format svg"
    } else if command == "verify" && is_formula {
        "verify writes only text or json"
    } else {
        return Ok(());
    };
    Err(Failure::BadInput(cause.into()))
}

#[inline(never)]
pub fn question(request: &Request, arguments: &Arguments, options: &Options) -> Outcome<Question> {
    require_fitting_format(arguments)?;
    let input = arguments.source().map(|source| source::read(&source, &request.parser(options)));
    Ok(request.question(input.transpose()?)?)
}
