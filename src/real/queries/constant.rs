//! The query whose answer is the same everywhere, so that only the assumptions are classified.

use crate::base::budget::Budgeted;
use crate::real::counting::Counter;
use crate::real::problem::Query;

pub(super) struct Constant;

impl Query for Constant {
    type Answer = ();

    fn answer(&self, _: &mut Counter) -> Budgeted<Option<()>> {
        Ok(Some(()))
    }
}
