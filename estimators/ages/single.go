package ages

import (
	"strconv"
	"sync"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/internal/published"
	"github.com/xlsxest/xlsxest/estimators/internal/split"
)

// A Splitter is a way from five-year groups to single years.
type Splitter uint8

// The splitters, in order of preference.
const (
	Sprague   Splitter = iota // multipliers on five groups
	Beers                     // his ordinary multipliers, on five groups
	Quadratic                 // through three groups
)

func (s Splitter) String() string { return [...]string{"sprague", "beers", "quadratic"}[s] }

// multipliers are by panel (first, second or middle group), year and group.
type multipliers [3][5][5]float64

var panels = sync.OnceValue(func() *[Beers + 1]multipliers {
	m := new([Beers + 1]multipliers)
	for s := range m {
		table := published.Load(Splitter(s).String())
		for p, panel := range [...]string{"first", "second", "middle"} {
			for year := range 5 {
				row := table.Where("year", panel+"+"+strconv.Itoa(year))[0]
				for g := range 5 {
					m[s][p][year][g] = row.Number("G" + strconv.Itoa(g+1))
				}
			}
		}
	}
	return m
})

// Split divides the closed five-year groups into single years, keeping each
// group's total. It accepts negative groups, which smoothing can leave.
func Split(c Counts, s Splitter) (Adjustment, error) {
	g := c.closed()
	for i, n := range g {
		if !estimators.Known(n * mostPeople) {
			return Adjustment{}, badCount.Refusal().At(i)
		}
	}
	least := 5
	if s == Quadratic {
		least = split.Least
	}
	if len(g) < least {
		return Adjustment{}, tooFewGroups.Warning(float64(least), float64(len(g)))
	}
	a := Adjustment{People: make([]float64, 5*len(g))}
	for i := range g {
		years := a.People[5*i : 5*i+5]
		if s == Quadratic {
			splitByQuadratic(g, i, years)
		} else {
			splitByMultipliers(g, i, years, s)
		}
		scale := max(g[max(i-1, 0)], g[i], g[min(i+1, len(g)-1)])
		for k, n := range years {
			years[k] = settle(n, scale)
		}
	}
	a.findNegative(func(row int) float64 { return float64(c.From + row) })
	return a, nil
}

func splitByQuadratic(g []float64, i int, years []float64) {
	below := 0.0
	for k := range years {
		next := split.Below(g, i, float64(k+1)/5)
		years[k], below = next-below, next
	}
}

func splitByMultipliers(g []float64, i int, years []float64, s Splitter) {
	m, last := &panels()[s], len(g)-1
	for year := range years {
		for k := range 5 {
			switch {
			case i < 2:
				years[year] += m[i][year][k] * g[k]
			case i > last-2: // the last two groups mirror the first two
				years[year] += m[last-i][4-year][k] * g[last-k]
			default:
				years[year] += m[2][year][k] * g[i-2+k]
			}
		}
	}
}
