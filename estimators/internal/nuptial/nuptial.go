// Package nuptial holds the model schedules of first marriage and of marital fertility.
package nuptial

import (
	"math"
	"sync"

	"github.com/xlsxest/xlsxest/estimators/internal/published"
)

// MeanSpan is the mean age at first marriage less a0, when k is 1.
const MeanSpan = 11.37

// FirstMarriages is the Coale-McNeil density at an age: with u = (age − a0)/k − 6.06,
//
//	(0.19465/k) exp(−0.174u − exp(−0.2881u)).
func FirstMarriages(age, a0, k float64) float64 {
	u := (age-a0)/k - 6.06
	return 0.19465 / k * math.Exp(-0.174*u-math.Exp(-0.2881*u))
}

// MaxAge is the age at which the marital fertility schedules end.
const MaxAge = 50

// Schedule is Coale and Trussell's natural fertility n(a) and pattern of
// control v(a), by single year of age; both are 0 under 12.
type Schedule struct{ Natural, Control [MaxAge]float64 }

// CoaleTrussell returns the schedule, which must not be changed.
var CoaleTrussell = sync.OnceValue(func() *Schedule {
	var s Schedule
	for _, r := range published.Load("coale-trussell") {
		a := int(r.Number("age"))
		s.Natural[a], s.Control[a] = r.Number("n"), r.Number("v")
	}
	return &s
})
