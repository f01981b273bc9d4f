package templates

import (
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/census"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	censusAge      = &form.Field{Key: "age", Text: "census.age", Kind: form.Ages, Rows: form.Rows{Open: true}}
	censusMigrants = &form.Field{Key: "migrants", Text: "census.migrants", Signed: true}

	censusOpenAge = &form.Field{Key: "open_age", Text: "census.open-age", Kind: form.Number, Least: 5, Most: 120}
	censusGrowth  = stableGrowth.Worded("census.growth")

	censusLevel = &form.Indicator{Key: "level", Text: "census.level", Decimals: 1}
	censusE0    = &form.Indicator{Key: "e0", Text: "census.e0", Unit: form.Years, Decimals: 1}

	censusHeadlineTable = &form.Table{Title: "census.headline-table", Tab: "census.headline-tab", Columns: []form.Col{
		{Of: &form.Indicator{Key: "headline_e0", Text: "indicator.e0", Unit: form.Years, Decimals: 1}, Dated: true},
		{Of: censusLevel, Dated: true}, {Of: q45Indicator, Dated: true},
	}}
	censusBasisTable = &form.Table{Title: "census.basis-table", Tab: "census.basis-tab", Columns: []form.Col{
		{Of: &form.Indicator{Text: "census.interval", Unit: form.Years, Decimals: 2}},
		{Of: &form.Indicator{Text: "census.total-growth", Unit: form.PerCent, Decimals: 2}},
	}}
	censusProjectionTable = &form.Table{Title: "census.projection-table", Tab: "census.projection-tab", Stub: "census.cohort", Split: true, Columns: []form.Col{
		echo(population1Field), echo(population2Field), {Of: &form.Indicator{Text: "indicator.survival_ratio", Decimals: 4}}, {Of: censusE0}, {Of: censusLevel}, {Of: q45Indicator},
	}}
	censusRatiosTable = &form.Table{Title: "census.ratios-table", Tab: "census.ratios-tab", Stub: "census.cohort", Split: true, Columns: []form.Col{
		echo(population1Field), echo(population2Field), {Of: &form.Indicator{Key: "survival_ratio", Decimals: 4}}, {Of: censusE0}, {Of: censusLevel}, {Of: q45Indicator},
	}}
	censusChainTable = &form.Table{Title: "census.chain-table", Tab: "census.chain-tab", Columns: []form.Col{
		{Of: e0Indicator}, {Of: &form.Indicator{Key: "e5", Unit: form.Years, Decimals: 1}},
	}}
	censusOpenAgesTable = &form.Table{Title: "census.open-ages-table", Tab: "census.open-ages-tab", Stub: "census.open-group", Split: true, Columns: []form.Col{
		{Of: &form.Indicator{Text: "census.open-ratio", Decimals: 4}}, {Of: &form.Indicator{Key: "e0_by_open_age", Text: "indicator.e0", Unit: form.Years, Decimals: 1}},
	}}
	censusExpectancyTable = &form.Table{Title: "census.expectancy-table", Tab: "census.expectancy-tab", Stub: "field.age", Split: true, Columns: []form.Col{
		{Of: exIndicator}, {Of: censusE0}, {Of: censusLevel}, {Of: q45Indicator},
	}}
)

func init() {
	register(&form.Method{
		Key: "census-survival", Order: 120,
		Settings: []*form.Field{date1Field, date2Field, form.Sex, form.Family, censusOpenAge, censusGrowth},
		Columns:  []*form.Field{censusAge, population1Field, population2Field, censusMigrants},
		Needs:    []form.Need{form.All(censusAge, population1Field, population2Field), form.All(date1Field, date2Field)},
		Variants: variantsTo(census.PrestonBennett),
		Tables: []*form.Table{
			censusHeadlineTable, censusBasisTable, censusProjectionTable, censusRatiosTable, censusChainTable, censusOpenAgesTable, censusExpectancyTable,
		},
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "Panama"}, {Field: form.Sex, Value: "female"},
				{Field: date1Field, Value: "1960.94"}, {Field: date2Field, Value: "1970.35"},
			},
			Columns: []*form.Field{censusAge, population1Field, population2Field, censusMigrants},
			Rows: `
				0-4,90071,114017,
				5-9,76598,106944,
				10-14,63635,85253,
				15-19,54431,73381,
				20-24,45634,63010,
				25-29,37818,50924,
				30-34,32179,40885,
				35-39,28724,36115,
				40-44,23974,29409,
				45-49,20618,25360,
				50-54,15068,21775,
				55-59,11999,17632,
				60-64,10283,13004,
				65-69,6737,10061,
				70-74,5242,6690,
				75+,6756,9873,`,
		},
		Estimate: estimateCensusSurvival,
	})
}

func estimateCensusSurvival(r *form.Result) error {
	p := censusPage{Result: r, from: r.Number(date1Field), to: r.Number(date2Field)}
	o := census.Options{Family: r.Family(), Sex: r.Sex, OpenAge: r.NumberOr(censusOpenAge, 0)}
	if r.Has(censusGrowth) {
		o.Growth = new(r.Number(censusGrowth))
	}
	var err error
	p.found, err = census.Survival(census.Counts{
		From: r.Groups[0].From, Open: r.Groups[len(r.Groups)-1].Open, Years: p.to - p.from,
		First: r.Column(population1Field), Second: r.Column(population2Field), Migrants: r.Column(censusMigrants),
	}, o)
	if err != nil {
		return err
	}
	r.Report(p.found.Findings...)
	solutions := p.found.Solutions[:]
	for _, s := range solutions {
		tellNoFit(r, "census.no-fit", s.Variant.String(), s.Lacks)
		r.Report(s.Doubt)
	}
	if !slices.ContainsFunc(solutions, func(s census.Solution) bool { return len(s.Rows) > 0 }) {
		return form.Refuse(censusAge, "census.nothing")
	}
	p.chosen = chooseSolution(r, solutions, func(s *census.Solution) (string, bool) {
		return s.Variant.String(), estimators.Known(s.Headline.E0)
	})
	if p.fill(); p.chosen == nil && !r.HasWarning() {
		r.Tell(estimators.Warning, censusAge.Key, estimators.NoRow, text.M("run.nothing"))
	}
	return nil
}
