// Exact fractions on BigInt, since a float cannot hold a third of a Lot.

const gcd = (a, b) => (b ? gcd(b, a % b) : a < 0n ? -a : a);

class Exact {
  constructor(top, bottom = 1n) {
    const common = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
    this.top = top / common;
    this.bottom = bottom / common;
  }

  plus(x) { return new Exact(this.top * x.bottom + x.top * this.bottom, this.bottom * x.bottom); }
  minus(x) { return this.plus(x.negated()); }
  times(x) { return new Exact(this.top * x.top, this.bottom * x.bottom); }
  over(x) { return new Exact(this.top * x.bottom, this.bottom * x.top); }
  negated() { return new Exact(-this.top, this.bottom); }
  compare(x) { return Math.sign(Number(this.minus(x).top)); }
  above(x) { return this.compare(x) > 0; }
  below(x) { return this.compare(x) < 0; }
  equals(x) { return this.compare(x) === 0; }

  // As a decimal with so many places. A half goes to the even digit.
  fixed(places) {
    const scaled = (this.top < 0n ? -this.top : this.top) * 10n ** BigInt(places);
    let units = scaled / this.bottom;
    const twiceRest = 2n * (scaled % this.bottom);
    if (twiceRest > this.bottom || (twiceRest === this.bottom && units % 2n)) units += 1n;
    const digits = String(units).padStart(places + 1, "0");
    const sign = this.top < 0n && units ? "-" : "";
    return `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}

// Reads "-1200.50", "12.5%" or "1/3".
export function exact(value) {
  const text = String(value);
  if (text.endsWith("%")) return exact(text.slice(0, -1)).over(exact(100));
  if (text.includes("/")) return text.split("/").map(exact).reduce((a, b) => a.over(b));
  const [whole, decimals = ""] = text.split(".");
  return new Exact(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
}

export const ZERO = exact(0);
export const ONE = exact(1);
export const min = (a, b) => (a.below(b) ? a : b);
export const max = (a, b) => (a.above(b) ? a : b);
export const sum = (rows, read) => rows.reduce((total, row) => total.plus(read(row)), ZERO);
export const money = (x) => x?.fixed(2) ?? null;
export const percent = (x) => `${x.times(exact(100)).fixed(10).replace(/\.?0+$/, "")}%`;
