// The questions that the page offers, with their settings and examples.

export interface Setting {
  label: string;
  /** A sample value. A setting without one is a switch. */
  sample?: string;
}

export const SETTINGS: Record<string, Setting> = {
  feedback: { label: "Close the loop" },
  poles: { label: "Poles of a fraction" },
  disc: { label: "Unit disc" },
  counts: { label: "Count the roots" },
  real: { label: "Real parameters" },
  with_multiplicity: { label: "With multiplicity" },
  primes: { label: "Modulo every prime" },
  factor: { label: "Factored" },
  coefficients: { label: "List of coefficients" },
  matrix: { label: "Matrix" },
  where: { label: "Only where", sample: "x > 0" },
  assume: { label: "Assume", sample: "a != 0" },
  bound: { label: "Bound", sample: "-1/2" },
  only: { label: "Only the verdict", sample: "stable" },
  mod: { label: "Modulus", sample: "7" },
  at: { label: "Values", sample: "a = 1" },
  var: { label: "Variable", sample: "x" },
  params: { label: "Parameters", sample: "Kp, Ki" },
  adjoin: { label: "Adjoin a root", sample: "I^2 + 1" },
  budget: { label: "Budget", sample: "1e9" },
  window: { label: "Window", sample: "a = -2..2" },
};

export interface Example {
  title: string;
  input: string;
  settings?: Record<string, string>;
}

export interface Kind {
  title: string;
  settings: string[];
  examples: [Example, ...Example[]];
}

const COMMON = ["at", "var", "params", "adjoin"];
const TABLES = ["coefficients", "matrix"];
const CASES = ["assume", ...COMMON, "budget", "window"];
const ON = "true";

export const KINDS: Record<string, Kind> = {
  stability: {
    title: "When is it stable?",
    settings: ["feedback", "poles", "disc", "counts", "coefficients", "bound", "only", ...CASES],
    examples: [
      { title: "PI controller", input: "(K_p + K_i/s)/(s + 1)^3", settings: { feedback: ON } },
      { title: "Range of gains", input: "1 + K/(s(s+1)(s+2)) = 0" },
      { title: "Sampled loop", input: "z^2 + a z + b", settings: { disc: ON } },
      { title: "Jacobian", input: "[[b - 1, a^2], [-b, -a^2]]", settings: { assume: "a > 0" } },
    ],
  },
  roots: {
    title: "How many real roots?",
    settings: ["with_multiplicity", ...TABLES, "where", ...CASES],
    examples: [
      { title: "Cubic", input: "x^3 + px + q" },
      { title: "Quartic", input: "x^4 + px^2 + qx + 1" },
      { title: "Positive roots", input: "x^2 - 2ax + a + 2", settings: { where: "x > 0" } },
    ],
  },
  gcd: {
    title: "When do they share a root?",
    settings: ["real", "primes", ...TABLES, "mod", ...CASES],
    examples: [
      { title: "One parameter", input: "x^3 + ax + 1\nx^4 + ax^2 + 1" },
      { title: "For which primes", input: "x^17 + 9\n(x + 1)^17 + 9", settings: { primes: ON } },
    ],
  },
  multiplicities: {
    title: "When is a root repeated?",
    settings: ["real", ...TABLES, "mod", ...CASES],
    examples: [{ title: "Quartic", input: "x^4 + px^2 + qx + r" }],
  },
  forall: {
    title: "When does it hold for all x?",
    settings: ["where", ...CASES],
    examples: [{ title: "Always negative", input: "mx^2 + (m-1)x + m - 1 < 0" }],
  },
  exists: {
    title: "When does it hold for some x?",
    settings: ["where", ...CASES],
    examples: [{ title: "Two conditions", input: "x^2 + ax + b < 0, |x| < 1" }],
  },
  solve: {
    title: "For which x does it hold?",
    settings: ["where", ...COMMON, "window"],
    examples: [{ title: "A fraction", input: "|x - 1|/(x + 2) ≤ x" }],
  },
  jordan: {
    title: "When is a matrix diagonalisable?",
    settings: ["real", "mod", ...CASES],
    examples: [{ title: "Two parameters", input: "[1 a 0; 0 1 0; 0 0 b]" }],
  },
  factor: {
    title: "Factors",
    settings: ["coefficients", "mod", ...COMMON],
    examples: [{ title: "Modulo 2", input: "x^15 + 1", settings: { mod: "2" } }],
  },
  lcm: {
    title: "Least common multiple",
    settings: ["factor", "coefficients", "mod", ...COMMON],
    examples: [
      { title: "A BCH generator", input: "x^4 + x + 1\nx^4 + x^3 + x^2 + x + 1", settings: { mod: "2" } },
    ],
  },
  resultant: {
    title: "Resultant",
    settings: ["factor", ...TABLES, "mod", ...COMMON],
    examples: [{ title: "Two quadratics", input: "x^2 + ax + b\nx^2 + cx + d" }],
  },
  discriminant: {
    title: "Discriminant",
    settings: ["factor", ...TABLES, "mod", ...COMMON],
    examples: [{ title: "Biquadratic", input: "x^4 + ax^2 + b", settings: { factor: ON } }],
  },
  charpoly: {
    title: "Characteristic polynomial",
    settings: ["factor", "mod", ...COMMON],
    examples: [{ title: "A spring", input: "[0 1; -k/m -c/m]" }],
  },
};
