package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// The columns and settings that several methods have.
var (
	womenField      = &form.Field{Key: "women"}
	populationField = &form.Field{Key: "population"}
	deathsField     = &form.Field{Key: "deaths"}

	population1Field = &form.Field{Key: "population1"}
	population2Field = &form.Field{Key: "population2"}
	date1Field       = &form.Field{Key: "date1", Kind: form.Day}
	date2Field       = &form.Field{Key: "date2", Kind: form.Day}

	meanAgeField = &form.Field{Key: "mean_age", Kind: form.Number, Least: 18, Most: 40}
	alphaField   = &form.Field{Key: "alpha", Kind: form.Number, Least: -3, Most: 2}
	betaField    = &form.Field{Key: "beta", Kind: form.Number, Least: 0.1, Most: 4, Default: "1"}
	e0Field      = &form.Field{Key: "e0", Kind: form.Number, Least: 10, Most: 100}
	levelField   = &form.Field{Key: "level", Kind: form.Number, Least: 0, Most: 140}
)

// The results that several methods give.
var (
	q1Indicator             = &form.Indicator{Key: "q1", Unit: form.PerThousand, Decimals: 1}
	q5Indicator             = &form.Indicator{Key: "q5", Unit: form.PerThousand, Decimals: 1}
	qxIndicator             = &form.Indicator{Key: "qx", Unit: form.PerThousand, Decimals: 1}
	q45Indicator            = &form.Indicator{Key: "q45_15", Unit: form.PerThousand, Decimals: 1}
	e0Indicator             = &form.Indicator{Key: "e0", Unit: form.Years, Decimals: 1}
	alphaIndicator          = &form.Indicator{Key: "alpha", Decimals: 3}
	betaIndicator           = &form.Indicator{Key: "beta", Decimals: 3}
	lxIndicator             = &form.Indicator{Key: "lx", Decimals: 5}
	nmxIndicator            = &form.Indicator{Key: "nmx", Decimals: 5}
	exIndicator             = &form.Indicator{Key: "ex", Unit: form.Years, Decimals: 2}
	multiplierIndicator     = &form.Indicator{Key: "multiplier", Decimals: 3}
	meanAgeIndicator        = &form.Indicator{Key: "mean_age", Unit: form.Years, Decimals: 1}
	parityIndicator         = &form.Indicator{Key: "parity", Decimals: 3}
	proportionDeadIndicator = &form.Indicator{Key: "proportion_dead", Decimals: 4}

	// These are only on the page.
	exactAgeIndicator    = &form.Indicator{Text: "indicator.x"}
	yearsBeforeIndicator = &form.Indicator{Text: "indicator.years_before", Decimals: 1}
)

// echo returns the column in which a page repeats an input's counts.
func echo(f *form.Field) form.Col {
	return form.Col{Of: &form.Indicator{Text: f.Label(), Unit: form.People}}
}

// aside returns a column that is only on the page.
func aside(label text.Key, decimals int) form.Col {
	return form.Col{Of: &form.Indicator{Text: label, Decimals: decimals}}
}

// asideRate is aside for a risk per 1,000.
func asideRate(label text.Key) form.Col {
	return form.Col{Of: &form.Indicator{Text: label, Unit: form.PerThousand, Decimals: 1}}
}

// yearsBefore returns the years before the census where there is no date to turn them into a year.
func yearsBefore(r *form.Result, years float64) estimators.Estimate {
	if estimators.Known(r.Date) {
		return form.N(estimators.None())
	}
	return form.N(years)
}

// riskInterval words a risk's interval, if it has one, to follow it in a sentence.
func riskInterval(e estimators.Estimate) text.Message {
	if !e.HasInterval() {
		return text.Raw("")
	}
	return text.M("child.interval", text.Num(e.Lower), text.Num(e.Upper))
}
