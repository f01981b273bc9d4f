package estimators

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/xlsxest/xlsxest/estimators/internal/solve"
)

// A Dated estimate carries the year it refers to.
type Dated struct {
	Year float64
	Estimate
}

// A Timeline is one index over time, from the earliest.
type Timeline []Dated

// NewTimeline orders the points that have both a year and a value.
func NewTimeline(points []Dated) Timeline {
	t := slices.DeleteFunc(slices.Clone(points), func(p Dated) bool { return !Known(p.Year + p.Value) })
	slices.SortStableFunc(t, func(a, b Dated) int { return cmp.Compare(a.Year, b.Year) })
	return t
}

// Slope returns the change a year by least squares. It is certain only if the
// intervals at the two ends are apart, in the direction of the slope.
func (t Timeline) Slope() (perYear float64, certain bool) {
	if len(t) < 2 {
		return None(), false
	}
	years, values := t.columns()
	_, perYear = stat.LinearRegression(years, values, nil, false)
	first, last := t[0], t[len(t)-1]
	return perYear, first.Apart(last.Estimate) && perYear*(last.Value-first.Value) > 0
}

// An Overlap compares two timelines over the years that both cover.
type Overlap struct {
	From, To float64
	Ratio    float64 // the mean of the second over the mean of the first
}

// Overlap reads both timelines, linearly, at each of their years that lies
// within both. It reports false if they share no year.
func (t Timeline) Overlap(second Timeline) (Overlap, bool) {
	if len(t) == 0 || len(second) == 0 {
		return Overlap{}, false
	}
	o := Overlap{From: max(t[0].Year, second[0].Year), To: min(t[len(t)-1].Year, second[len(second)-1].Year)}
	var a, b float64
	for _, p := range slices.Concat(t, second) {
		if p.Year >= o.From && p.Year <= o.To {
			a, b = a+t.at(p.Year), b+second.at(p.Year)
		}
	}
	o.Ratio = b / a
	return o, Known(o.Ratio)
}

// Disagrees reports whether either timeline exceeds the other by over 20%.
func (o Overlap) Disagrees() bool { return max(o.Ratio, 1/o.Ratio) > 1.2 }

func (t Timeline) at(year float64) float64 {
	if year == t[0].Year {
		return t[0].Value
	}
	years, values := t.columns()
	value, _ := solve.Linear(years, values, year)
	return value
}

func (t Timeline) columns() (years, values []float64) {
	years, values = make([]float64, len(t)), make([]float64, len(t))
	for i, p := range t {
		years[i], values[i] = p.Year, p.Value
	}
	return years, values
}
