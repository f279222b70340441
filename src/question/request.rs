//! A question by the names of its settings, which is how every front end asks.

use num_bigint::BigInt;

use super::builder::{Question, Sampling};
use super::scope::{Assignment, Scope};
use super::spelling::{LIMITS, Spelling};
use super::task::{Coefficients, Loop, Task};
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::real::Stability;
use crate::ring::PrimeRing;
use crate::text::{Expression, Fallback, Input, Parser, Reading, Tables, items, parse};

/// The command `generic` is `Subresultants` too, of polynomials that it makes itself.
const COMMANDS: [(&str, Task); 17] = [
    ("gcd", Task::Gcd),
    ("multiplicities", Task::Multiplicities),
    ("roots", Task::Roots),
    ("stability", Task::Stability),
    ("forall", Task::ForAll),
    ("exists", Task::Exists),
    ("solve", Task::Solve),
    ("subresultants", Task::Subresultants),
    ("generic", Task::Subresultants),
    ("resultant", Task::Resultant),
    ("discriminant", Task::Discriminant),
    ("prem", Task::PseudoRemainder),
    ("factor", Task::Factors),
    ("lcm", Task::Lcm),
    ("charpoly", Task::CharacteristicPolynomial),
    ("jordan", Task::Jordan),
    ("verify", Task::Verification),
];

const ALGORITHMS: [(&str, Algorithm); 7] = [
    ("auto", Algorithm::Auto),
    ("determinant", Algorithm::Determinant),
    ("habicht", Algorithm::Habicht),
    ("recursive", Algorithm::Recursive),
    ("minors", Algorithm::Minors),
    ("elimination", Algorithm::Elimination),
    ("interpolation", Algorithm::Interpolation),
];

/// A method of [`Question`] with its argument, to be called once there is a question.
#[derive(Clone, Debug)]
enum Call {
    Text(fn(Question, &str) -> Question, String),
    Switch(fn(Question, bool) -> Question, bool),
    Number(fn(Question, usize) -> Question, usize),
    Only(Stability),
    Expression(fn(&mut Scope, Expression), Expression),
    Value(Assignment),
}

/// A command of `subres` and its settings, by name and as text. It gives the parser, the options and the question.
///
/// The names are those of the command's options, with `_` for `-`. A switch is `true` or `false`, and `degrees` holds
/// the arguments of `generic`. Files, formats and timeouts are left to the front end.
///
/// ```
/// use subresultant::question::{Format, Request, Spelling};
///
/// let request = Request::new("roots", Spelling::Keywords)?.set("where", "x > 0")?.set("budget", "1e9")?;
/// let options = request.options();
/// let input = request.parser(&options).read("x^2 - 4")?;
/// let mut latex = Vec::new();
/// request.question(Some(input))?.answer(&options)?.write(Format::Latex, &mut latex)?;
/// assert_eq!(latex, b"1\n");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    spelling: Spelling,
    task: Task,
    is_generic: bool,
    parser: Parser,
    has_adjoined: bool,
    options: Options,
    modulus: Option<BigInt>,
    over: Option<Coefficients>,
    degrees: Vec<usize>,
    is_monic: bool,
    delta: Option<Vec<usize>>,
    seed: Option<u64>,
    trials: Option<u32>,
    closure: Option<Loop>,
    calls: Vec<Call>,
}

/// Why a value is refused: what was expected in its place.
type Expected<T> = std::result::Result<T, &'static str>;

/// A whole number, which may be written as `1e9`.
fn amount<T: TryFrom<u64>>(text: &str) -> Expected<T> {
    let (digits, zeros) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let value = || digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(zeros.parse().ok()?)?);
    let value = value().ok_or("a whole number below 2^64, such as 5000 or 5e3")?;
    value.try_into().map_err(|_| "a smaller number")
}

fn amounts(text: &str) -> Expected<Vec<usize>> {
    items(text).map(amount).gather()
}

fn integer(text: &str) -> Expected<BigInt> {
    match parse(&PrimeRing::Integers, text).as_deref() {
        Ok([only]) if only.degree().unwrap_or(0) == 0 => Ok(only.coefficient(0)),
        _ => Err("a whole number"),
    }
}

fn switch(text: &str) -> Expected<bool> {
    text.parse().map_err(|_| "true or false")
}

fn verdict(text: &str) -> Expected<Stability> {
    let all = [Stability::Stable, Stability::Marginal, Stability::Unstable];
    all.into_iter().find(|own| own.word() == Some(text)).ok_or("stable, marginal or unstable")
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
}

impl Request {
    /// A request for a command such as `gcd`, whose messages spell settings in this way.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when there is no such command.
    pub fn new(command: &str, spelling: Spelling) -> Result<Self> {
        let task = named(&COMMANDS, command)
            .ok_or_else(|| Error::invalid(format!("there is no command `{command}`")))?;
        let mut parser = Parser::new();
        match task {
            Task::Factors => {
                (parser.fallback, parser.tables) = (Fallback::Immaterial, Tables::Preferred)
            }
            Task::Lcm => parser.fallback = Fallback::Immaterial,
            Task::CharacteristicPolynomial | Task::Jordan => parser = parser.matrices(),
            Task::Stability => parser = parser.transfer_functions(),
            Task::Roots => parser.reading = Reading::Functions,
            _ if task.takes_relations() => parser = parser.relations(),
            _ => {}
        }
        Ok(Self {
            spelling,
            task,
            is_generic: command == "generic",
            parser,
            has_adjoined: false,
            options: Options::new(),
            modulus: None,
            over: None,
            degrees: Vec::new(),
            is_monic: false,
            delta: None,
            seed: None,
            trials: None,
            closure: None,
            calls: Vec::new(),
        })
    }

    /// Gives a setting a value. Conditions, values, windows and lists of numbers add up, and any other is replaced.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a setting that this command does not have, or a value that is not of its kind. Other
    /// faults show when the question is answered.
    pub fn set(self, setting: &str, value: &str) -> Result<Self> {
        let name = self.spelling.of(setting);
        match self.with(setting, value) {
            Ok(Some(request)) => Ok(request),
            Ok(None) => Err(Error::invalid(format!("{name} is no setting of this command"))),
            Err(expected) => {
                Err(Error::invalid(format!("{name} cannot be `{value}`: expected {expected}")))
            }
        }
    }

    /// [`set`](Self::set) without text, for `assume`, `where`, `bound` and `adjoin`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for another setting; [`Limit::Nesting`].
    pub fn set_expression(mut self, setting: &str, value: Expression) -> Result<Self> {
        value.require_shallow(&self.options)?;
        let call: fn(&mut Scope, Expression) = match setting {
            "assume" => |scope, value| scope.assumptions.push(value),
            "where" => |scope, value| scope.filters.push(value),
            "bound" => |scope, value| scope.bound = Some(value),
            "adjoin" => {
                return Ok(Self {
                    parser: self.parser.adjoin_expression(value),
                    has_adjoined: true,
                    ..self
                });
            }
            _ => {
                return Err(Error::invalid(format!(
                    "{} takes no expression",
                    self.spelling.of(setting)
                )));
            }
        };
        self.calls.push(Call::Expression(call, value));
        Ok(self)
    }

    /// The setting `at` without text, for one parameter.
    ///
    /// # Errors
    /// [`Limit::Nesting`].
    pub fn set_value(mut self, parameter: &str, value: Expression) -> Result<Self> {
        value.require_shallow(&self.options)?;
        self.calls.push(Call::Value(Assignment { name: parameter.to_owned(), value: Some(value) }));
        Ok(self)
    }

    /// The setting `params` without text, so that a name may hold a comma.
    pub fn set_parameters(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { parser: self.parser.parameters(names), ..self }
    }

    /// The one list of the settings. `None` is for a name that is not among them.
    fn with(mut self, setting: &str, value: &str) -> Expected<Option<Self>> {
        let text = |method| Call::Text(method, value.to_owned());
        let is_gcd = matches!(
            self.task,
            Task::Gcd | Task::FlatGcd | Task::GcdWithoutCases | Task::GcdByPrime
        );
        let has_polynomials = !self.is_generic && !self.task.takes_relations();
        let is_verification = self.task == Task::Verification;
        match setting {
            // How the polynomials are read.
            "var" => self.parser = self.parser.variable(value),
            "params" => self.parser = self.parser.parameters(items(value)),
            "adjoin" => (self.parser, self.has_adjoined) = (self.parser.adjoin(value), true),
            "matrix" | "coefficients" if has_polynomials && !switch(value)? => {}
            "matrix" if self.parser.tables == Tables::Coefficients => {
                return Err("false for coefficients");
            }
            "coefficients" if self.parser.tables == Tables::Matrices => {
                return Err("false for a matrix");
            }
            "matrix" if has_polynomials => self.parser = self.parser.matrices(),
            "coefficients" if has_polynomials => self.parser = self.parser.coefficients(),
            "mod" => self.modulus = Some(integer(value)?),
            "over" if value.eq_ignore_ascii_case("z") => self.over = Some(Coefficients::Integers),
            "over" if value.eq_ignore_ascii_case("q") => self.over = Some(Coefficients::Rationals),
            "over" => return Err("z or q"),
            "degrees" if self.is_generic => self.degrees.extend(amounts(value)?),
            "monic" if self.is_generic => self.is_monic = switch(value)?,
            // What is asked.
            "flat" | "no_cases" | "primes" if is_gcd && !switch(value)? => {}
            "flat" | "no_cases" if self.task == Task::GcdByPrime => {
                return Err("false with primes");
            }
            "primes" if self.task == Task::Gcd => self.task = Task::GcdByPrime,
            "primes" if is_gcd => return Err("false with flat or no_cases"),
            "flat" if is_gcd && self.task == Task::GcdWithoutCases => {}
            "flat" if is_gcd => self.task = Task::FlatGcd,
            "no_cases" if is_gcd => self.task = Task::GcdWithoutCases,
            "seed" if is_verification => self.seed = Some(amount(value)?),
            "count" if is_verification => self.trials = Some(amount(value)?),
            "delta" => self.delta.get_or_insert_default().extend(amounts(value)?),
            "assume" => self.calls.push(text(Question::assume)),
            "at" => self.calls.push(text(Question::at)),
            "where" => self.calls.push(text(Question::roots_where)),
            "window" => self.calls.push(text(Question::window)),
            "degree" => self.calls.push(Call::Number(Question::degree, amount(value)?)),
            "count" => self.calls.push(Call::Number(Question::count, amount(value)?)),
            "real" => self.calls.push(Call::Switch(Question::real, switch(value)?)),
            "with_multiplicity" => {
                self.calls.push(Call::Switch(Question::with_multiplicity, switch(value)?))
            }
            "disc" => self.calls.push(Call::Switch(Question::disc, switch(value)?)),
            "bound" => self.calls.push(text(Question::bound)),
            "counts" => self.calls.push(Call::Switch(Question::counts, switch(value)?)),
            "only" => self.calls.push(Call::Only(verdict(value)?)),
            "poles" | "feedback" if !switch(value)? => {}
            "poles" | "feedback" if self.closure.is_some() => {
                return Err("only one of poles and feedback");
            }
            "poles" => self.closure = Some(Loop::Open),
            "feedback" => self.closure = Some(Loop::Closed),
            "cofactors" => self.calls.push(Call::Switch(Question::cofactors, switch(value)?)),
            "bezout" => self.calls.push(Call::Switch(Question::bezout, switch(value)?)),
            "factor" => self.calls.push(Call::Switch(Question::factored, switch(value)?)),
            "summary" => self.calls.push(Call::Switch(Question::summary, switch(value)?)),
            "time" => self.calls.push(Call::Switch(Question::timed, switch(value)?)),
            // How it is computed.
            "algorithm" => {
                self.options = self
                    .options
                    .algorithm(named(&ALGORITHMS, value).ok_or("the name of an algorithm")?)
            }
            "threads" => self.options = self.options.threads(amount(value)?),
            "budget" => self.options = self.options.budget(amount(value)?),
            _ => {
                let Some(limit) = named(&LIMITS, setting) else { return Ok(None) };
                let unit = if limit == Limit::Memory { 1 << 20 } else { 1 };
                self.options =
                    self.options.limit(limit, amount::<u64>(value)?.saturating_mul(unit));
            }
        }
        Ok(Some(self))
    }

    /// The options that were set, to which a front end may add its progress and cancellation.
    pub fn options(&self) -> Options {
        self.options.clone()
    }

    /// The parser for the polynomials, which will heed these options.
    pub fn parser(&self, options: &Options) -> Parser {
        self.parser.clone().options(options)
    }

    /// The question about what the [`parser`](Self::parser) has read. Only `generic` and `verify` can do without that.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for missing or needless polynomials, or settings that exclude each other.
    pub fn question(&self, input: Option<Input>) -> Result<Question> {
        let [adjoin, modulo, over] =
            ["adjoin", "mod", "over"].map(|setting| self.spelling.of(setting));
        let coefficients = match (&self.modulus, &self.over) {
            (Some(_), Some(_)) => {
                return Err(Error::invalid(format!("{modulo} and {over} exclude each other")));
            }
            (modulus, over) => modulus.clone().map(Coefficients::Modulo).or(over.clone()),
        };
        let mut question = match input {
            Some(_) if self.is_generic => {
                return Err(Error::invalid("generic takes degrees, and no polynomials"));
            }
            Some(input) => Question::new(self.task, input),
            None if self.is_generic => Question::generic(&self.degrees, self.is_monic),
            None if self.task != Task::Verification => {
                return Err(Error::invalid("no polynomial was given"));
            }
            None if coefficients.is_some() || self.has_adjoined => {
                return Err(Error::invalid(format!(
                    "{adjoin}, {modulo} and {over} apply to given polynomials; without any, verify tries its own rings"
                )));
            }
            None => Question::theorems(),
        };
        question = coefficients.into_iter().fold(question, Question::coefficients);
        question = self.closure.into_iter().fold(question, Question::transfer_function);
        question = self.delta.as_deref().into_iter().fold(question, Question::index);
        if self.task == Task::Verification {
            let usual = Sampling::default();
            question = question
                .sampling(self.seed.unwrap_or(usual.seed), self.trials.unwrap_or(usual.count));
        }
        Ok(self.calls.iter().fold(question, |mut question, call| match call {
            Call::Text(method, text) => method(question, text),
            Call::Switch(method, is_on) => method(question, *is_on),
            Call::Number(method, number) => method(question, *number),
            Call::Only(verdict) => question.only(*verdict),
            Call::Expression(call, value) => {
                call(&mut question.scope, value.clone());
                question
            }
            Call::Value(assignment) => {
                question.scope.values.push(assignment.clone());
                question
            }
        }))
    }
}
