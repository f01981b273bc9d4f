package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/fertility"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	fertilityAge     = &form.Field{Key: "age", Text: "fertility.age", Kind: form.Ages, Rows: form.Rows{From: 15, To: 50, Missing: form.PadMissing}}
	fertilityWomen   = &form.Field{Key: "women", Gaps: true}
	fertilityBorn    = &form.Field{Key: "born", Gaps: true, CountIf: fertilityWomen}
	fertilityBirths  = &form.Field{Key: "births", Text: "fertility.births", Gaps: true, AtMost: fertilityWomen}
	fertilityParity  = &form.Field{Key: "parity", Text: "fertility.parity", Kind: form.Number, Most: 15, Gaps: true}
	fertilityRate    = &form.Field{Key: "rate", Text: "fertility.rate", Kind: form.Number, Most: 1, Gaps: true}
	fertilityMarried = &form.Field{Key: "married", Gaps: true, CountIf: fertilityWomen, AtMost: fertilityWomen}

	fertilityAgeAt      = &form.Field{Key: "age_at", Kind: form.Choice, Choices: []string{"survey", "birth"}, Default: "survey"}
	fertilityRatesTo    = &form.Field{Key: "f_to", Kind: form.Number, Least: 15, Most: 45, Default: "35"}
	fertilityParitiesTo = &form.Field{Key: "p_to", Kind: form.Number, Least: 15, Most: 45, Default: "30"}

	fertilityTotal         = &form.Indicator{Key: "tfr", Decimals: 2}
	fertilityReportedTotal = &form.Indicator{Key: "reported_tfr", Decimals: 2}
	fertilityAdjustedRate  = &form.Indicator{Key: "rate", Text: "fertility.adjusted-rate", Decimals: 4}

	fertilityHeadlineTable = &form.Table{Title: "fertility.headline-table", Tab: "fertility.headline-tab", Columns: []form.Col{
		{Of: fertilityTotal}, {Of: &form.Indicator{Key: "least_tfr", Decimals: 2}}, {Of: &form.Indicator{Key: "most_tfr", Decimals: 2}},
		{Of: &form.Indicator{Key: "alpha", Text: "fertility.alpha", Decimals: 3}}, {Of: &form.Indicator{Key: "beta", Text: "fertility.beta", Decimals: 3}},
		{Of: multiplierIndicator},
	}}
	fertilityFiguresTable = &form.Table{Title: "fertility.figures-table", Tab: "fertility.figures-tab", Columns: []form.Col{
		{Of: fertilityReportedTotal}, {Of: &form.Indicator{Key: "level_m", Decimals: 3}}, {Of: &form.Indicator{Key: "control_m", Decimals: 3}},
	}}
	fertilityRatesTable = &form.Table{Title: "fertility.rates-table", Tab: "fertility.rates-tab", Stub: form.ByInput, Columns: []form.Col{
		aside("fertility.reported-rate", 4), {Of: fertilityAdjustedRate, Variant: gompertzVariant}, {Of: fertilityAdjustedRate, Variant: pfVariant},
	}}
	fertilityAgesTable    = &form.Table{Title: "fertility.ages-table", Tab: "fertility.ages-tab", Columns: []form.Col{{Of: meanAgeIndicator}}}
	fertilityReportsTable = &form.Table{Title: "fertility.reports-table", Tab: "fertility.reports-tab", Stub: form.ByInput, Columns: []form.Col{
		echo(fertilityWomen), echo(fertilityBorn), echo(fertilityBirths), {Of: parityIndicator},
		aside("fertility.cumulated", 3), aside("fertility.equivalent", 3), {Of: &form.Indicator{Key: "pf_ratio", Decimals: 3}, Variant: pfVariant},
	}}
	fertilityPointsTable = &form.Table{Title: "fertility.points-table", Detail: true, Stub: form.ByInput, Columns: []form.Col{
		aside("fertility.point-x", 4), aside("fertility.point-y", 4), aside("fitted.line", 4),
	}}
	fertilityChoicesTable = &form.Table{Title: "fertility.choices-table", Detail: true, Stub: "fertility.rates-to", Columns: []form.Col{
		aside("fertility.parities-to-25", 2), aside("fertility.parities-to-30", 2), aside("fertility.parities-to-35", 2), aside("fertility.parities-to-40", 2),
	}}
	fertilityMaritalTable = &form.Table{Title: "fertility.marital-table", Detail: true, Stub: form.ByInput, Columns: []form.Col{
		aside("fertility.share-married", 3), aside("fertility.marital-rate", 4), aside("fertility.marital-model", 4),
	}}
)

const gompertzVariant, pfVariant = "gompertz", "pf"

func init() {
	register(&form.Method{
		Key: "fertility", Order: 160,
		Settings: []*form.Field{form.Date, fertilityAgeAt, fertilityRatesTo, fertilityParitiesTo},
		Columns:  []*form.Field{fertilityAge, fertilityWomen, fertilityBorn, fertilityBirths, fertilityParity, fertilityRate, fertilityMarried},
		Needs:    []form.Need{form.All(fertilityAge), form.OneOf(fertilityBorn, fertilityParity, fertilityBirths, fertilityRate, fertilityMarried)},
		Variants: []string{gompertzVariant, pfVariant},
		Tables: []*form.Table{
			fertilityHeadlineTable, fertilityFiguresTable, fertilityRatesTable, fertilityAgesTable,
			fertilityReportsTable, fertilityPointsTable, fertilityChoicesTable, fertilityMaritalTable,
		},
		Example: form.Example{
			Settings: []form.Preset{{Field: form.Area, Value: "Bangladesh"}, {Field: form.Date, Value: "1974"}},
			Columns:  []*form.Field{fertilityAge, fertilityWomen, fertilityBorn, fertilityBirths},
			Rows: `
				15-19,3014706,1160919,320406
				20-24,2653155,4901382,609269
				25-29,2607009,9085852,561494
				30-34,2015663,9910256,367833
				35-39,1771680,10384001,237297
				40-44,1479505,9164329,95357
				45-49,1135129,6905673,38125`,
		},
		Estimate: estimateFertility,
	})
}

func estimateFertility(r *form.Result) error {
	d := fertility.Reports{
		Women: r.Column(fertilityWomen), Born: r.Column(fertilityBorn), Births: r.Column(fertilityBirths),
		Parity: r.Column(fertilityParity), Rate: r.Column(fertilityRate), Married: r.Column(fertilityMarried),
	}
	var o fertility.Options
	if d.Births != nil || d.Rate != nil {
		o.AgeAtBirth = r.Word(fertilityAgeAt) == "birth"
		if d.Born != nil || d.Parity != nil {
			o.RatesTo, o.ParitiesTo = r.Number(fertilityRatesTo), r.Number(fertilityParitiesTo)
		}
	}
	found, err := fertility.Estimate(d, o)
	if err != nil {
		return err
	}
	p := fertilityPage{r, found, o}
	variant := r.Choose(func(variant string) bool { return p.adjustment(variant).Lacks == nil })
	r.Headline = p.headline(variant)
	if estimators.Known(found.MeanAge.Mothers) {
		r.Handoff.MeanAge = found.MeanAge.Mothers
	}
	// The verdict quotes the first warning, so the headline's come first.
	variants := [...]string{gompertzVariant, pfVariant}
	if variant == pfVariant {
		variants = [...]string{pfVariant, gompertzVariant}
	}
	for _, v := range variants {
		if a := p.adjustment(v); a.Lacks != nil {
			r.Lacks(v, a.Lacks)
		} else {
			p.report(a.Findings)
		}
	}
	p.report(found.Findings)
	if p.fill(); r.Shown {
		p.fillWorking()
		p.say()
		p.draw()
	}
	return nil
}

// report records findings, and points those about counts at the averages given in their place.
func (p fertilityPage) report(findings []*estimators.Finding) {
	for _, f := range findings {
		if f.Input == fertilityBorn.Key && !p.Has(fertilityBorn) {
			f.Input = fertilityParity.Key
		} else if f.Input == fertilityBirths.Key && !p.Has(fertilityBirths) {
			f.Input = fertilityRate.Key
		}
	}
	p.Report(findings...)
}

// headline returns the adjusted total; failing that the reported one, and failing that the mean age.
func (p fertilityPage) headline(variant string) form.Headline {
	of, value := fertilityReportedTotal, p.found.ReportedTotal
	if variant != "" {
		of, value = fertilityTotal, p.adjustment(variant).Total
	}
	if !estimators.Known(value) {
		of, value = meanAgeIndicator, p.meanAge()
	}
	if !estimators.Known(value) {
		return form.Headline{}
	}
	// The births are those of the twelve months before the date.
	return form.Headline{Of: of, Dated: estimators.Dated{Year: p.Date - 0.5, Estimate: form.N(value)}, Variant: variant}
}

// meanAge returns the most direct of the mean ages of fertility, or None.
func (p fertilityPage) meanAge() float64 {
	for _, age := range [...]float64{p.found.MeanAge.Rates, p.found.MeanAge.Married, p.found.MeanAge.Parities} {
		if estimators.Known(age) {
			return age
		}
	}
	return estimators.None()
}

func (p fertilityPage) say() {
	when, reported := aroundYear(p.Headline.Year), p.found.ReportedTotal
	switch p.Headline.Of {
	case fertilityTotal:
		a := p.adjustment(p.Headline.Variant)
		p.Say("fertility.says-total", when, text.Num(a.Total))
		p.Say("fertility.says-range", text.Num(a.Range.Least), text.Num(a.Range.Most))
		if estimators.Known(reported) {
			key := text.Key("fertility.says-agree")
			if share := reported / a.Total; share < 0.95 {
				key = "fertility.says-missed"
			} else if share > 1.05 {
				key = "fertility.says-excess"
			}
			p.Say(key, text.Num(reported))
		}
	case fertilityReportedTotal:
		p.Say("fertility.says-reported", when, text.Num(reported))
	}
	if age := p.meanAge(); estimators.Known(age) {
		p.Say("fertility.says-age", when, text.Num(age))
	}
}
