package child

import "github.com/xlsxest/xlsxest/estimators"

// A Rate is infant mortality with the year it refers to. Either may be None.
type Rate struct{ Year, Q1 float64 }

// A Change compares one area's estimates from two censuses (Feeney 1977,
// "Estimaciones derivadas de censos sucesivos").
type Change struct {
	Decline     [Groups]float64 // the fall in q1 a year, between the same rows of both
	MeanDecline float64         // the same between the means of 20-24 to 45-49
	Level       Rate            // the mean of 25-29 to 40-44 of both
}

// Compare returns the change from the earlier census's rows to the later's.
// Each mean takes the rows that both censuses have. By duration, the means are
// of all rows, and of 5-9 to 20-24.
func Compare(earlier, later [Groups]Rate, byDuration bool) Change {
	means := func(from, to int) (a, b Rate) {
		var n float64
		for i := from; i <= to; i++ {
			if e, l := earlier[i], later[i]; estimators.Known(e.Year + e.Q1 + l.Year + l.Q1) {
				a, b, n = Rate{a.Year + e.Year, a.Q1 + e.Q1}, Rate{b.Year + l.Year, b.Q1 + l.Q1}, n+1
			}
		}
		return Rate{a.Year / n, a.Q1 / n}, Rate{b.Year / n, b.Q1 / n}
	}
	fall := func(a, b Rate) float64 {
		if b.Year <= a.Year {
			return estimators.None()
		}
		return (a.Q1 - b.Q1) / (b.Year - a.Year)
	}
	var c Change
	for i := range c.Decline {
		c.Decline[i] = fall(earlier[i], later[i])
	}
	first := 1
	if byDuration {
		first = 0
	} else {
		c.Decline[0] = estimators.None()
	}
	c.MeanDecline = fall(means(first, Groups-1))
	a, b := means(first+1, first+4)
	c.Level = Rate{(a.Year + b.Year) / 2, (a.Q1 + b.Q1) / 2}
	return c
}

// At returns q1 in a year, on the line through the level with the mean decline.
func (c Change) At(year float64) float64 {
	return probability(c.Level.Q1 - c.MeanDecline*(year-c.Level.Year))
}
