package lifetable

import (
	"github.com/xlsxest/xlsxest/estimators"
)

const (
	ownNoRadix  estimators.Code = "lifetable.own-no-radix"
	ownNotFalls estimators.Code = "lifetable.own-not-falling"
	ownTooShort estimators.Code = "lifetable.own-too-short"
)

// An own standard must reach the oldest age of the common indexes.
const ownLeastAge = 60

// NewFamily makes a relational family from an office's own l(x) at rising
// ages. The radix is l(0); without age 0 it is taken to be 1. The table must
// fall throughout, list an age from 1 to 5, and reach 60.
func NewFamily(name string, ages, survivors []float64) (*Family, error) {
	var listed, scaled []float64
	radix, previous := 1.0, 1.0
	for i, age := range ages {
		l := survivors[i] / radix
		switch {
		case age == 0 && l > 0:
			radix = l
		case age >= lastAge || (l == 0 && age > ownLeastAge):
		case i == 0 && l >= 1:
			return nil, ownNoRadix.Refusal().At(i).In("lx")
		case !estimators.Known(l) || l <= 0 || l >= previous:
			return nil, ownNotFalls.Refusal().At(i).In("lx")
		default:
			listed, scaled, previous = append(listed, age), append(scaled, l), l
		}
	}
	if len(listed) < 2 || listed[0] > 5 || listed[len(listed)-1] < ownLeastAge {
		return nil, ownTooShort.Refusal(ownLeastAge)
	}
	s := standardOf(listed, scaled)
	return relational(name, func(estimators.Sex) *Standard { return s }), nil
}
