//! What is known of where a polynomial is zero.

/// What is known of a polynomial on a cell. As a leading coefficient, the least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Vanishing {
    Nowhere,
    /// It may be either, and has this length.
    Unknown {
        size: usize,
    },
    Everywhere,
}
