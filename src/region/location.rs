//! How many roots lie on each side of a contour.

/// The roots of a polynomial with their multiplicities, by where they lie relative to a half-plane or a disc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RootLocation {
    /// Those with Re x < B, or with |x| < B.
    pub inside: usize,
    /// Those on the line or on the circle.
    pub boundary: usize,
    /// The others.
    pub outside: usize,
}
