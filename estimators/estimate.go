package estimators

import "math"

// None returns the value that stands for a missing number: NaN.
func None() float64 { return math.NaN() }

// Known reports whether x is a finite number.
func Known(x float64) bool { return x-x == 0 }

// An Estimate is a value with the ends of its 95% sampling interval.
// Any of the three may be [None].
type Estimate struct{ Value, Lower, Upper float64 }

// Point returns an estimate that has no interval.
func Point(x float64) Estimate { return Estimate{x, None(), None()} }

// HasInterval reports whether both ends are known.
func (e Estimate) HasInterval() bool { return Known(e.Lower) && Known(e.Upper) }

// Apart reports whether both estimates have intervals and these do not overlap.
func (e Estimate) Apart(o Estimate) bool {
	return e.HasInterval() && o.HasInterval() && (e.Upper < o.Lower || o.Upper < e.Lower)
}

// Map carries the value and both ends through f, which must be monotone.
// If f gives None for either end, the result has no interval.
func (e Estimate) Map(f func(float64) float64) Estimate {
	if !Known(e.Value) {
		return Point(None())
	}
	v := f(e.Value)
	if !Known(v) || !e.HasInterval() {
		return Point(v)
	}
	a, b := f(e.Lower), f(e.Upper)
	if !Known(a) || !Known(b) {
		return Point(v)
	}
	return Estimate{v, min(a, b), max(a, b)}
}

// Mean averages the values, and the ends, of the estimates.
func Mean(es ...Estimate) Estimate {
	var m Estimate
	for _, e := range es {
		m.Value += e.Value
		m.Lower += e.Lower
		m.Upper += e.Upper
	}
	n := float64(len(es))
	return Estimate{m.Value / n, m.Lower / n, m.Upper / n}
}

// Z95 is the normal deviate that encloses 95%.
const Z95 = 1.959963984540054

// Wilson returns the proportion p of n with its 95% score interval,
//
//	(p + z²/2n ± z √(p(1−p)/n + z²/4n²)) / (1 + z²/n).
//
// Unless n is positive there is no interval.
func Wilson(p, n float64) Estimate {
	if !Known(n) || n <= 0 {
		return Point(p)
	}
	k := Z95 * Z95 / n
	half := math.Sqrt(k*p*(1-p) + k*k/4)
	return Estimate{p, min(p, max(0, (p+k/2-half)/(1+k))), max(p, min(1, (p+k/2+half)/(1+k)))}
}
