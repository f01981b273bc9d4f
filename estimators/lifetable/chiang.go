package lifetable

import (
	"math"
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
)

// variances returns Chiang's q²(1 − q)/D for each closed group with D deaths,
// and 1/(m² D) for the life expectancy of the open one.
func (b *builder) variances() []float64 {
	if b.input != "deaths" {
		return nil
	}
	open := len(b.nqx)
	v := make([]float64, open+1)
	for i, q := range b.nqx {
		if b.Deaths[i] > 0 {
			v[i] = b.rules.DesignEffect * q * q * (1 - q) / b.Deaths[i]
		}
	}
	if estimators.Known(b.openRate) {
		v[open] = b.rules.DesignEffect / (b.openRate * b.openRate * b.Deaths[open])
	}
	return v
}

// E0 returns life expectancy at birth, with Chiang's 95% interval if the
// table comes from counts and these are enough to keep it above 0.
func (o *Observed) E0() estimators.Estimate {
	e0 := o.Expectancy(0)
	if o.variance == nil {
		return estimators.Point(e0)
	}
	open := len(o.Ages) - 1
	variance, above := o.Survivors[open]*o.Survivors[open]*o.variance[open], 0.0
	for i := open - 1; i >= 0; i-- {
		above += o.PersonYears[i+1]
		lost := o.Survivors[i] * (o.Ages[i+1] - o.Ages[i] - o.YearsLived[i] + above/o.Survivors[i+1])
		variance += lost * lost * o.variance[i]
	}
	half := estimators.Z95 * math.Sqrt(variance)
	if !(half < e0) {
		return estimators.Point(e0)
	}
	return estimators.Estimate{Value: e0, Lower: e0 - half, Upper: e0 + half}
}

// Risk returns the chance of dying between two ages at which groups start,
// and None for any others. If the table comes from counts it has a Wilson
// interval, on the number of people that gives it Chiang's variance.
func (o *Observed) Risk(from, to float64) estimators.Estimate {
	first, end := slices.Index(o.Ages, from), slices.Index(o.Ages, to)
	if first < 0 || end < first {
		return estimators.Point(estimators.None())
	}
	q := o.Dying(from, to)
	if o.variance == nil {
		return estimators.Point(q)
	}
	var relative float64 // the variance of 1 − q, over its square
	for i := first; i < end; i++ {
		p := o.Survivors[i+1] / o.Survivors[i]
		relative += o.variance[i] / (p * p)
	}
	return estimators.Wilson(q, q/((1-q)*relative))
}
