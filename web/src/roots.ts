// Approximate complex roots, to show beside an exact verdict.

type Complex = [number, number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
const size = ([a, b]: Complex) => Math.hypot(a, b);
const over = (p: Complex, q: Complex): Complex =>
  times(p, [q[0] / size(q) / size(q), -q[1] / size(q) / size(q)]);

/** By the iteration of Weierstrass, or `undefined` if that does not settle. The highest coefficient is first. */
export function complexRoots([lead, ...rest]: Complex[]): Complex[] | undefined {
  if (!lead) return undefined;
  const monic = rest.map((c) => over(c, lead));
  const radius = Math.max(0, ...monic.map((c, k) => size(c) ** (1 / (k + 1))));
  if (radius === 0) return monic;
  const angle = (k: number) => 0.4 + (2 * Math.PI * k) / monic.length;
  const roots = monic.map((_, k): Complex => [radius * Math.cos(angle(k)), radius * Math.sin(angle(k))]);
  for (let round = 0; round < 500; round++) {
    let longest = 0;
    for (const [k, root] of roots.entries()) {
      const value = monic.reduce<Complex>((sum, c) => minus(times(sum, root), [-c[0], -c[1]]), [1, 0]);
      const others = roots.reduce<Complex>(
        (all, own, j) => (j === k ? all : times(all, minus(root, own))),
        [1, 0],
      );
      const step = over(value, others);
      roots[k] = minus(root, step);
      longest = Math.max(longest, size(step));
    }
    if (longest <= 1e-8 * radius) return roots.sort((p, q) => q[0] - p[0]);
  }
  return undefined;
}

/** To four digits of its size. */
export function complexText(root: Complex): string {
  const [re = 0, im = 0] = root.map((part) =>
    Math.abs(part) < 1e-6 * size(root) + 1e-12 ? 0 : Number(part.toPrecision(4)),
  );
  if (im === 0) return String(re);
  return re === 0 ? `${im}i` : `${re} ${im < 0 ? "-" : "+"} ${Math.abs(im)}i`;
}
