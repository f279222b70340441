//! Inputs built from the working primes, so that the first images are unlucky.

use num_bigint::BigInt;

use crate::modular::{WordField, wide_primes, working_primes};
use crate::{Integers, Options, gcd, parse, parse_parametric};

fn concrete(text: &str) -> String {
    gcd(&parse(&Integers, text).unwrap(), &Options::new()).unwrap().to_string()
}

fn parametric(text: &str) -> String {
    gcd(&parse_parametric(&Integers, text).unwrap(), &Options::new()).unwrap().to_string()
}

#[test]
fn unlucky_primes_cost_only_time() {
    let primes: Vec<u64> = working_primes().take(12).map(|field| field.modulus()).collect();
    for chosen in [&primes[..1], &primes[1..2], &primes[..3], &primes[..]] {
        let p: BigInt = chosen.iter().product();
        assert_eq!(concrete(&format!("x^2 + 3; x^2 + 3 + {p}")), "1");
        assert_eq!(concrete(&format!("(x + 5)(x^2 + 3); (x + 5)(x^2 + 3 + {p})")), "x + 5");
        assert_eq!(
            concrete(&format!("({p}x + 1)(x + 2); ({p}x + 1)(x + 3)")),
            format!("{p}*x + 1")
        );
        assert_eq!(concrete(&format!("({p}x + 1)(x + 2); x^2 - 4")), "x + 2");
        assert_eq!(concrete(&format!("{p}(x^2 - 1); {p}(x + 1)^2; 0")), format!("{p}*x + {p}"));
        // The first images agree on a wrong small gcd, x + 1.
        assert_eq!(
            concrete(&format!("(x + 1 + {p})x; (x + 1 + {p})(x - 1)")),
            format!("x + {}", &p + 1)
        );
    }
}

#[test]
fn unlucky_primes_cost_only_time_with_parameters() {
    // The first attempts take the working primes, and later ones the wide primes.
    let narrow = working_primes().take(6).map(|field| field.modulus());
    let primes: Vec<u64> =
        narrow.chain(wide_primes().take(6).map(|field| field.modulus())).collect();
    for chosen in [&primes[..1], &primes[1..2], &primes[..6], &primes[..]] {
        let p: BigInt = chosen.iter().product();
        assert_eq!(parametric(&format!("x^2 + a + 1; x^2 + a + 1 + {p}")), "1");
        assert_eq!(
            parametric(&format!("(x + a)*(x + a*b + 1); (x + a)*(x + a*b + 1 + {p})")),
            "x + a"
        );
        let common = format!("{p}*a*x + b + {p}");
        assert_eq!(parametric(&format!("({common})*(x + a + b); ({common})*(x - a - b)")), common);
        let common = format!("x + {p}*a^2 + a + {}", &p * &p * &p + 1);
        assert_eq!(parametric(&format!("({common})*(x + a); ({common})*(x - a)")), common);
    }
}
