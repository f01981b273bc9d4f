package census

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/internal/split"
)

const needsThree estimators.Code = "census.needs-three-groups"

// earlier returns the part of a column that lay between the starts of groups
// i and j one interval before. A model's column is cut over the data's own
// groups, so that both meet the same coefficients.
func (p *pair) earlier(column *[groups]float64, i, j int) float64 {
	shift := p.years / 5
	if whole := int(shift); float64(whole) == shift {
		return floats.Sum(column[i-whole : min(j-whole, p.end)])
	}
	closed := column[p.from:p.end]
	return split.Between(closed, float64(i-p.from)-shift, min(float64(j-p.from)-shift, float64(len(closed))))
}

// earlierAbove returns the part of a column that is in the open group one interval later.
func (p *pair) earlierAbove(column *[groups]float64) float64 {
	return p.earlier(column, p.end, 2*groups) + floats.Sum(column[p.end:])
}

// firstCohort returns the youngest group of the second census that was wholly counted in the first.
func (p *pair) firstCohort() int { return p.from + int(math.Ceil(p.years/5)) }

// stationaryRatio measures the survival of the cohort that ends in closed group i.
func (p *pair) stationaryRatio(i int) func(*model) float64 {
	return func(m *model) float64 { return m.lived[i] / p.earlier(&m.lived, i, i+1) }
}

// stableRatio measures the survival of the open cohort in a population that
// grows at r: each group weighs exp(−r × its midpoint at the first census).
func (p *pair) stableRatio(r float64) func(*model) float64 {
	var weights, ages [groups]float64
	weight, step := 1.0, math.Exp(-5*r)
	for i := range weights {
		weights[i], weight = weight, weight*step
	}
	grown := math.Exp(r * p.years)
	return func(m *model) float64 {
		floats.MulTo(ages[:], m.lived[:], weights[:])
		return grown * floats.Sum(ages[p.end:]) / p.earlierAbove(&ages)
	}
}

// ratio is None unless the cohort has people at both censuses.
func ratio(before, after float64) float64 {
	if r := after / before; before > 0 && after > 0 && estimators.Known(r) {
		return r
	}
	return estimators.None()
}

// ratios matches each cohort's survival ratio with a model table's.
func (a *analysis) ratios() Solution {
	last := a.end - 1
	if a.open {
		last++
	}
	switch {
	case a.firstCohort() > last:
		return a.lacking(noCohort.Note(a.years))
	case math.Mod(a.years, 5) != 0 && a.end-a.from < split.Least:
		return a.lacking(needsThree.Note())
	}
	rows := make([]Row, 0, last+1-a.firstCohort())
	for i := a.firstCohort(); i <= last; i++ {
		r := Row{Group: a.group(i), After: a.second[i]}
		r.Group.From = math.Round((r.Group.From-a.years)*1e9) / 1e9
		var measure func(*model) float64
		if r.Group.Open {
			r.Before, measure = a.earlierAbove(&a.first), a.stableRatio(a.growth)
		} else {
			r.Before, measure = a.earlier(&a.first, i, i+1), a.stationaryRatio(i)
			r.Counts = r.Group.From >= 5 && r.Group.From < 45
		}
		r.Observed = ratio(r.Before, r.After)
		rows = append(rows, a.row(r, a.find(measure, r.Observed), i))
	}
	return a.firm(a.summarise(rows, 8))
}
