package stable

import (
	"gonum.org/v1/gonum/floats"

	"github.com/xlsxest/xlsxest/estimators"
)

const (
	notFromBirth estimators.Code = "stable.not-from-birth"
	badCount     estimators.Code = "stable.bad-count"
	nobody       estimators.Code = "stable.nobody"
	badShares    estimators.Code = "stable.bad-shares"
)

// Ages is a population in five-year groups.
type Ages struct {
	From   float64 // where the first group starts
	Counts []float64
	Open   bool // the last group is
}

// whole reports whether everyone is counted.
func (a Ages) whole() bool { return a.Open || len(a.Counts) >= groups }

// closed returns the number of closed groups.
func (a Ages) closed() int {
	if a.Open {
		return len(a.Counts) - 1
	}
	return len(a.Counts)
}

func (a Ages) refusal() error {
	if a.From != 0 {
		return notFromBirth.Refusal(a.From).At(0).In("age")
	}
	for i, n := range a.Counts {
		if !estimators.Known(n) || n < 0 {
			return badCount.Refusal().At(i).In("population")
		}
	}
	if total := floats.Sum(a.Counts); total == 0 || !estimators.Known(total) {
		return nobody.Refusal().In("population")
	}
	return nil
}

// A Structure is what the fits use of an age distribution. Any part may be None.
type Structure struct {
	Under15, Over45 float64 // proportions of all ages
	ChildAdultRatio float64 // ages 0-14 over ages 15-44
}

// Structure returns what the groups allow. Without an open group the total is
// unknown, and there are no proportions.
func (a Ages) Structure() (Structure, error) {
	none := estimators.None()
	s := Structure{none, none, none}
	if err := a.refusal(); err != nil {
		return s, err
	}
	total := floats.Sum(a.Counts)
	if a.whole() && a.closed() >= at15 {
		s.Under15 = floats.Sum(a.Counts[:at15]) / total
	}
	if a.closed() >= at45 {
		s.ChildAdultRatio = floats.Sum(a.Counts[:at15]) / floats.Sum(a.Counts[at15:at45])
		if a.whole() {
			s.Over45 = floats.Sum(a.Counts[at45:]) / total
		}
	}
	return s, nil
}

// Proportions returns the structure with the given proportions. over45 may be None.
func Proportions(under15, over45 float64) (Structure, error) {
	if under15 <= 0 || under15 >= 1 || over45 < 0 || under15+over45 >= 1 {
		return Structure{}, badShares.Refusal().In("under15")
	}
	return Structure{under15, over45, under15 / (1 - under15 - over45)}, nil
}

// shifted moves people between ages 15-44 and the ages under 15.
func (s Structure) shifted(by float64) Structure {
	under15 := s.Under15 + by
	return Structure{under15, s.Over45, under15 / (1 - under15 - s.Over45)}
}
