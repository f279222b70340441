//! How a front end spells the names of settings in its messages.

use crate::base::error::{Limit, Remedy};

/// The way in which the settings of a [`Request`](super::Request) are typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spelling {
    /// As options of a command: `--max-memory`.
    Flags,
    /// As keyword arguments: `max_memory=`.
    Keywords,
}

impl Spelling {
    pub(super) fn of(self, setting: &str) -> String {
        match self {
            Self::Flags => format!("--{}", setting.replace('_', "-")),
            Self::Keywords => format!("{setting}="),
        }
    }

    /// A remedy as a clause that names the setting to change, if there is one.
    pub fn hint(self, remedy: Remedy) -> Option<String> {
        let the = |setting| self.of(setting);
        Some(match remedy {
            Remedy::DeclareNames => format!(
                "{} declares the parameters, and {} the variable",
                the("params"),
                the("var")
            ),
            Remedy::NameVariable => format!("{} names another", the("var")),
            Remedy::ReadAsMatrix => format!("{} reads it as a matrix", the("matrix")),
            Remedy::ReadAsCoefficients => {
                format!("{} reads a list as one polynomial", the("coefficients"))
            }
            Remedy::ChooseLoop => format!(
                "{} asks for the poles of G, and {} for those of its closed loop",
                the("poles"),
                the("feedback")
            ),
            Remedy::UseDisc => format!("{} asks for the unit disc", the("disc")),
            Remedy::GiveModulus => format!("{} gives the modulus", the("mod")),
            Remedy::Adjoin => {
                let gap = if self == Self::Flags { " " } else { "" };
                format!("{0} names a root of a polynomial, as in {0}{gap}'I^2 + 1'", the("adjoin"))
            }
            Remedy::ChangeAlgorithm => format!("another {} has no such limit", the("algorithm")),
            // Only the command shows text by default, which leaves undecided cases out.
            Remedy::RaiseBudget if self == Self::Flags => {
                "--budget allows more work, and --format json lists them all".into()
            }
            Remedy::RaiseBudget => format!("{} allows more work", the("budget")),
            Remedy::RaiseLimit(limit) => {
                format!("{} raises it", the(LIMITS.iter().find(|(_, own)| *own == limit)?.0))
            }
        })
    }
}

/// The limits that a setting raises.
pub(super) const LIMITS: [(&str, Limit); 4] = [
    ("max_memory", Limit::Memory),
    ("max_exponent", Limit::Exponent),
    ("max_expansion", Limit::Expansion),
    ("max_indices", Limit::Indices),
];
