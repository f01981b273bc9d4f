package ages

import "math"

// Accuracy is a class on the United Nations' scales for Whipple's index or for
// the age-sex accuracy index.
type Accuracy uint8

// The classes of Whipple's index, from the best, and then those of the age-sex index.
const (
	HighlyAccurate Accuracy = iota // under 105
	FairlyAccurate                 // to 110
	Approximate                    // to 125
	Rough                          // to 175
	VeryRough

	Accurate   // under 20
	Inaccurate // to 40
	HighlyInaccurate
)

// A Verdict is the range of classes that chance leaves possible.
type Verdict struct {
	Best, Worst Accuracy
	// Decided is false when there is no index, or when chance could account for
	// the difference between good reports and bad.
	Decided bool
}

func whippleClass(index float64) Accuracy {
	class := HighlyAccurate
	for _, limit := range [...]float64{105, 110, 125, 175} {
		if index >= limit {
			class++
		}
	}
	return class
}

func ageSexClass(index float64) Accuracy {
	switch {
	case index < 20:
		return Accurate
	case index <= 40:
		return Inaccurate
	}
	return HighlyInaccurate
}

// A Score is a sum of absolute departures from a regular pattern. Chance alone
// raises it above 0, the more so the fewer the people. All three may be None.
type Score struct {
	Value float64
	Usual float64 // the mean for perfect reports from as many people
	Limit float64 // what perfect reports exceed about one time in forty
}

// Net returns the least of the score that chance cannot account for. Errors and
// chance add as squares, so it is √(Value² − Limit²), or 0.
func (s Score) Net() float64 { return math.Sqrt(max(0, (s.Value-s.Limit)*(s.Value+s.Limit))) }

// noise gathers the standard errors of a score's terms.
type noise struct{ sum, squares float64 }

func (n *noise) add(sd float64) { n.sum, n.squares = n.sum+sd, n.squares+sd*sd }

// include adds another score's terms, each times weight.
func (n *noise) include(o noise, weight float64) {
	n.sum, n.squares = n.sum+weight*o.sum, n.squares+weight*weight*o.squares
}

// score takes each term as the absolute value of a normal deviate, with mean
// σ√(2/π) and variance σ²(1 − 2/π). Terms that share counts move together, which
// widens the spread of their sum by the factor given; the tests simulate it.
func (n noise) score(value, widening float64) Score {
	const deviate = 2.15 // 1.96, and a little for the skew of such sums
	usual := n.sum * math.Sqrt(2/math.Pi)
	return Score{value, usual, usual + deviate*widening*math.Sqrt(n.squares*(1-2/math.Pi))}
}
