package templates

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// The columns of a census table by age, as offices print it.
var (
	agesPopulation = populationField.Worded("ages.population")
	agesMales      = &form.Field{Key: "males"}
	agesFemales    = &form.Field{Key: "females"}
)

// agesPeople returns the counts of the series' sex, and the column that answers
// for them. The counts are nil if there is no table.
func agesPeople(r *form.Result) (*form.Field, []float64, error) {
	own := [...]*form.Field{estimators.Both: agesPopulation, estimators.Female: agesFemales, estimators.Male: agesMales}[r.Sex]
	males, females := r.Column(agesMales), r.Column(agesFemales)
	lone, loneSex := agesMales, estimators.Male
	if males == nil {
		lone, loneSex = agesFemales, estimators.Female
	}
	switch bySex := males != nil && females != nil; {
	case r.Has(own) && own != agesPopulation:
		r.Tell(estimators.Note, own.Key, estimators.NoRow, text.M("ages.own-column", own.Label()))
		return own, r.Column(own), nil
	case r.Has(lone) && (r.Sex != estimators.Both || (!bySex && !r.Has(agesPopulation))):
		// A population beside the other sex's column could be this sex's, or the total.
		return nil, nil, form.Refuse(lone, "ages.other-sex", lone.Label(), form.SexName(r.Sex), form.SexName(loneSex))
	case bySex && !r.Has(agesPopulation):
		r.Tell(estimators.Note, agesMales.Key, estimators.NoRow, text.M("ages.sexes-added"))
		return agesMales, floats.AddTo(make([]float64, len(males)), males, females), nil
	case bySex:
		agesCheckSum(r)
	case r.Has(lone):
		r.Tell(estimators.Warning, lone.Key, estimators.NoRow, text.M("ages.lone-sex", lone.Label()))
	}
	return agesPopulation, r.Column(agesPopulation), nil
}

// agesCheckSum warns of the first row in which the sexes do not add up to the population.
func agesCheckSum(r *form.Result) {
	males, females := r.Column(agesMales), r.Column(agesFemales)
	for i, n := range r.Column(agesPopulation) {
		// Each of three columns may have been rounded.
		if sum := males[i] + females[i]; math.Abs(sum-n) > 1.5+0.002*n {
			r.Tell(estimators.Warning, agesPopulation.Key, i, text.M("ages.not-sum", text.Str(r.Groups[i].String()), text.Num(n), text.Num(sum)))
			return
		}
	}
}
