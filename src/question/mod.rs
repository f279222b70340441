//! Everything that `subres` does, for other programs: text or polynomials go in, and an answer comes out that
//! writes itself in every format or gives its [`Content`]. The ring is chosen at run time.
//!
//! ```
//! use subresultant::question::{Format, Question, Task};
//! use subresultant::{Options, Parser};
//!
//! let input = Parser::new().read("x^2 - a; 3x - b")?;
//! let mut answer = Question::new(Task::Resultant, input).at("b = 1/2").answer(&Options::new())?;
//! let mut latex = Vec::new();
//! answer.write(Format::Latex, &mut latex)?;
//! assert_eq!(latex, b"-9 a + \\frac{1}{4}\n");
//! # Ok::<(), subresultant::Error>(())
//! ```

mod advice;
mod answer;
mod builder;
mod claims;
mod classical;
mod content;
mod gcd;
mod given;
mod job;
mod outcome;
mod page;
mod primes;
mod real;
mod recast;
mod request;
mod scope;
mod solve;
mod spelling;
mod spots;
mod stability;
mod stopwatch;
mod subresultants;
mod summary;
mod tables;
mod task;
mod verification;

pub use crate::base::error::Note;
pub use crate::text::Expression;
pub use answer::{Answer, ComplexPoly};
pub use builder::Question;
pub use content::{Content, Quotient};
pub use page::Format;
pub use request::Request;
pub use spelling::Spelling;
pub use task::{Coefficients, Loop, Task};
