package lifetable

import (
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/internal/solve"
)

var ladderAges = [...]float64{1, 2, 3, 5, 10, 15, 20}

// A ladder holds q(x) at the ages of childhood for each whole level of a family.
type ladder [len(ladderAges)][]float64

func newLadder(m *model, rungs []float64) *ladder {
	var lad ladder
	for _, index := range rungs {
		t := m.table(index)
		l2, l3 := m.early(index, t)
		l := t.Survivors
		for i, surviving := range [...]float64{l[1], l2, l3, l[2], l[3], l[4], l[5]} {
			lad[i] = append(lad[i], 1-surviving)
		}
	}
	return &lad
}

func joinLadders(female, male *ladder) *ladder {
	var both ladder
	for i := range both {
		both[i] = joinColumns(female[i], male[i])
	}
	return &both
}

// Convert turns q(from) into q(to) by interpolating between the two whole
// levels (for the United Nations, e0 in steps of 2.5) that enclose it. Ages
// are 1, 2, 3, 5, 10, 15 or 20. It reports false off the table, and for a
// relational family.
func (f *Family) Convert(sex estimators.Sex, from, q, to float64) (float64, bool) {
	i, j := slices.Index(ladderAges[:], from), slices.Index(ladderAges[:], to)
	if f.kind == Relational || i < 0 || j < 0 {
		return estimators.None(), false
	}
	lad := f.ladder[sex]()
	if converted, ok := solve.Linear(lad[i], lad[j], q); ok {
		return converted, true
	}
	return estimators.None(), false
}
