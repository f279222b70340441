//! From the command line to a question for the library.

use subresultant::Options;
use subresultant::question::{Coefficients, Question, Task};

use crate::arguments::{
    Command, Eliminant, Format, Gcd, Over, Point, Region, Roots, Selection, Shared, Source,
};
use crate::failure::{Failure, Outcome};
use crate::source;

fn at(question: Question, point: &Point) -> Question {
    point.at.iter().fold(question, |question, values| question.at(values))
}

fn within(question: Question, region: &Region) -> Question {
    let assumed = region.assume.iter().fold(question, |question, text| question.assume(text));
    at(region.window.iter().fold(assumed, |question, text| question.window(text)), &region.point)
}

fn selected(question: Question, selection: &Selection) -> Question {
    selection.delta.iter().fold(question, |question, delta| question.index(delta))
}

fn gcd_task(request: &Gcd) -> Task {
    match (request.no_cases, request.flat) {
        (true, _) => Task::GcdWithoutCases,
        (_, true) => Task::FlatGcd,
        _ => Task::Gcd,
    }
}

fn refuse<T>(cause: &str) -> Outcome<T> {
    Err(Failure::BadInput(cause.into()))
}

pub fn question(command: &Command, shared: &Shared, options: &Options) -> Outcome<Question> {
    let coefficients = match (&shared.modulus, shared.over) {
        (Some(modulus), _) => Some(Coefficients::Modulo(modulus.clone())),
        (None, Some(Over::Z)) => Some(Coefficients::Integers),
        (None, Some(Over::Q)) => Some(Coefficients::Rationals),
        (None, None) => None,
    };
    let about = |task, source: &Source| {
        source::read(source, options).map(|input| Question::new(task, input))
    };
    let eliminant = |task, Eliminant { source, point, factor }: &Eliminant| {
        about(task, source).map(|question| at(question, point).factored(*factor))
    };
    let is_real = matches!(
        command,
        Command::Roots(_)
            | Command::Gcd(Gcd { real: true, .. })
            | Command::Multiplicities { real: true, .. }
    );
    let question = match command {
        // The library would refuse these too, but only after the work.
        _ if shared.summary && !shared.format.is_text_or_json() => {
            refuse("--summary writes only text or json")?
        }
        _ if shared.format == Format::Svg && !is_real => refuse("only roots and --real have a picture")?,
        Command::Gcd(Gcd { region, .. }) | Command::Roots(Roots { region, .. }) | Command::Multiplicities { region, .. }
            if !region.window.is_empty() && shared.format != Format::Svg => refuse("--window applies only to --format svg")?,
        Command::Verify { .. } if !shared.format.is_text_or_json() => {
            refuse("verify writes only text or json")?
        }
        Command::Gcd(request) => {
            let question = within(about(gcd_task(request), &request.source)?, &request.region);
            let question = request.degree.into_iter().fold(question, Question::degree);
            question.cofactors(request.cofactors).bezout(request.bezout).real(request.real)
        }
        Command::Generic { degrees, monic, selection } => {
            selected(Question::generic(degrees, *monic), selection)
        }
        Command::Subresultants { source, point, selection } => {
            selected(at(about(Task::Subresultants, source)?, point), selection)
        }
        Command::Resultant(request) => eliminant(Task::Resultant, request)?,
        Command::Discriminant(request) => eliminant(Task::Discriminant, request)?,
        Command::Prem { source, point } => at(about(Task::PseudoRemainder, source)?, point),
        Command::Multiplicities { source, region, real } => {
            within(about(Task::Multiplicities, source)?, region).real(*real)
        }
        Command::Roots(Roots { source, filters, with_multiplicity, count, region }) => {
            let question = within(about(Task::Roots, source)?, region);
            let question = filters.iter().fold(question, |question, text| question.roots_where(text));
            count.iter().copied().fold(question, Question::count).with_multiplicity(*with_multiplicity)
        }
        Command::Verify { source, seed, count } => match source.file {
            None if source.polys.is_empty() && (coefficients.is_some() || !source.adjoin.is_empty()) => refuse(
                "--adjoin, --mod and --over apply to given polynomials; without any, verify tries its own rings",
            )?,
            None if source.polys.is_empty() => Question::theorems(),
            _ => about(Task::Verification, source)?,
        }
        .sampling(*seed, *count),
        Command::Completions { .. } => refuse("a completion script is no question")?,
    };
    let question = coefficients.into_iter().fold(question, Question::coefficients);
    Ok(question.summary(shared.summary).timed(shared.time))
}
