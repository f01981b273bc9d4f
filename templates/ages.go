package templates

import (
	"errors"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/ages"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// What age-heaping and age-groups share.
var (
	agesReported   = form.Col{Of: &form.Indicator{Text: "ages.reported", Unit: form.People}}
	agesPeopleAxis = form.Axis{Title: text.M("ages.people"), FromZero: true}
)

func agesCounts(r *form.Result, people []float64) ages.Counts {
	return ages.Counts{From: int(r.Groups[0].From), People: people, Open: r.Groups[len(r.Groups)-1].Open}
}

// agesRow returns a variant's figure for a row, or a blank if it did not run.
func agesRow(a ages.Adjustment, row int) estimators.Estimate {
	if a.People == nil {
		return form.N(estimators.None())
	}
	return form.N(a.People[row])
}

// agesLacks reports why a variant did not run, if it did not.
func agesLacks(r *form.Result, variant string, err error) {
	reason, _ := errors.AsType[*estimators.Finding](err)
	tellNoFit(r, "ages.too-short", variant, reason)
}

// agesNamed lists the groups that start at some ages, joining those that follow one another.
func agesNamed(starts []float64, width float64) (list text.And) {
	for i := 0; i < len(starts); i++ {
		g := estimators.Group{From: starts[i], Width: width}
		for ; i+1 < len(starts) && starts[i+1] == g.From+g.Width; i++ {
			g.Width += width
		}
		list = append(list, text.Str(g.String()))
	}
	return list
}

// agesWarnNegative names the ages at which a variant came out below 0.
func agesWarnNegative(r *form.Result, column *form.Field, sex estimators.Sex, variant string, a ages.Adjustment, width float64) {
	if len(a.Negative) == 0 {
		return
	}
	row := 0
	for row+1 < len(r.Groups) && r.Groups[row+1].From <= a.Negative[0] {
		row++
	}
	r.Tell(estimators.Warning, column.Key, row, text.M("ages.negative", form.VariantName(variant), agesNamed(a.Negative, width), form.SexName(sex)))
}

// agesWhen opens a sentence with the year of the count, if it is known.
func agesWhen(r *form.Result) text.Message {
	if estimators.Known(r.Date) {
		return text.M("ages.in-year", text.Num(r.Date))
	}
	return text.M("ages.in-data")
}

var agesClasses = [...]text.Key{
	ages.HighlyAccurate: "accuracy.highly-accurate", ages.FairlyAccurate: "accuracy.fairly-accurate", ages.Approximate: "accuracy.approximate",
	ages.Rough: "accuracy.rough", ages.VeryRough: "accuracy.very-rough",
	ages.Accurate: "accuracy.accurate", ages.Inaccurate: "accuracy.inaccurate", ages.HighlyInaccurate: "accuracy.highly-inaccurate",
}

// agesClass words a verdict's class, or its range of classes.
func agesClass(v ages.Verdict) text.Arg {
	if v.Best == v.Worst {
		return agesClasses[v.Best]
	}
	return text.M("accuracy.between", agesClasses[v.Best], agesClasses[v.Worst])
}
