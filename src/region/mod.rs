//! Sets of parameter values, and tables of what holds on each.
//!
//! A [`Condition`] compares a polynomial with zero. A [`Region`] is where several hold at once. A [`Case`] is a
//! region with a value, and [`Cases`] is a table of them. Every question with parameters is answered so.

mod condition;
mod conjunction;
mod interval;
mod line;
mod location;
mod table;

pub use condition::{Condition, Relation};
pub use conjunction::{Cell, Region};
pub use interval::{Endpoint, RealInterval};
pub(crate) use line::{Bound, End, Interval, Line, RootKind, Spot, Spots};
pub use location::RootLocation;
pub use table::{Case, Cases};
pub(crate) use table::{Detail, Frame, Quality};
