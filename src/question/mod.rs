//! Everything that `subres` does, for other programs: text goes in, and an answer comes out that writes
//! itself in every format. The ring is chosen at run time.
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

mod answer;
mod classical;
mod gcd;
mod given;
mod json;
mod page;
mod real;
mod real_answer;
mod region;
mod request;
mod solve;
mod summary;
mod table;
mod verification;

pub use answer::Answer;
pub use page::Format;
pub use request::{Coefficients, Question, Task};

pub use crate::base::error::Note;
