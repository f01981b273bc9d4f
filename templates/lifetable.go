package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	observedAge        = &form.Field{Key: "age", Text: "observed.age", Kind: form.Ages, Rows: form.Rows{Grouping: form.AsGiven, Open: true}}
	observedPopulation = populationField.Worded("observed.population")
	observedRates      = &form.Field{Key: "nmx", Kind: form.Number, Most: 5, Gaps: true}
	observedChances    = &form.Field{Key: "nqx", Kind: form.Number, Most: 1, Gaps: true}
	observedYearsLived = &form.Field{Key: "nax", Kind: form.Number, Most: 60, Gaps: true}

	observedYears        = &form.Field{Key: "years", Text: "observed.years", Kind: form.Number, Least: 0.05, Most: 30, Default: "1"}
	observedCompleteness = &form.Field{Key: "completeness", Text: "observed.completeness", Kind: form.Number, Least: 0.05, Most: 2, Default: "1"}
	observedInfantRule   = &form.Field{Key: "a0", Kind: form.Choice, Choices: []string{"coale-demeny", "andreev-kingkade"}, Default: "coale-demeny"}
	observedRule         = &form.Field{Key: "nax_rule", Kind: form.Choice, Choices: []string{"greville", "midpoint"}, Default: "greville"}

	observedIndexesTable = &form.Table{Title: "lifetable.indexes-table", Tab: "lifetable.indexes-tab", Columns: []form.Col{
		{Of: e0Indicator, Interval: true, Dated: true}, {Of: q1Indicator, Interval: true, Dated: true},
		{Of: q5Indicator, Interval: true, Dated: true}, {Of: q45Indicator, Interval: true, Dated: true},
	}}
	observedWorkingTable = &form.Table{Title: "observed.working-table", Stub: "field.age", Detail: true, Columns: []form.Col{
		echo(populationField), echo(deathsField), {Of: &form.Indicator{Text: observedYearsLived.Label(), Decimals: 3}},
	}}
)

func init() {
	register(&form.Method{
		Key: "life-table", Order: 70,
		Settings: []*form.Field{
			form.Date.Worded("observed.date"), form.Sex, observedYears, observedCompleteness,
			observedInfantRule, observedRule, form.Family.Worded("observed.family"), form.DesignEffect,
		},
		Columns: []*form.Field{observedAge, observedPopulation, deathsField, observedRates, observedChances, observedYearsLived},
		Needs:   []form.Need{form.All(observedAge), {{deathsField, observedPopulation}, {observedRates}, {observedChances}}},
		Tables:  []*form.Table{observedIndexesTable, lifeRowsTable, observedWorkingTable},
		Example: form.Example{
			Settings: []form.Preset{{Field: form.Area, Value: "Austria"}, {Field: form.Date, Value: "1992-07-01"}, {Field: form.Sex, Value: "male"}},
			Columns:  []*form.Field{observedAge, observedPopulation, deathsField},
			Rows: `
				0,47925,419
				1-4,189127,70
				5-9,234793,36
				10-14,238790,46
				15-19,254996,249
				20-24,326831,420
				25-29,355086,403
				30-34,324222,441
				35-39,269963,508
				40-44,261971,769
				45-49,238011,1154
				50-54,261612,1866
				55-59,181385,2043
				60-64,187962,3496
				65-69,153832,4366
				70-74,105169,4337
				75-79,73694,5279
				80-84,57512,6460
				85+,32248,6146`,
		},
		Estimate: estimateLifeTable,
	})
}

func estimateLifeTable(r *form.Result) error {
	m := lifetable.Mortality{
		Groups: r.Groups, Deaths: r.Column(deathsField), Population: r.Column(observedPopulation),
		Rates: r.Column(observedRates), Probabilities: r.Column(observedChances), YearsLived: r.Column(observedYearsLived),
	}
	rules := lifetable.Rules{
		Sex: r.Sex, Completeness: r.Number(observedCompleteness), Family: r.Family(),
		AndreevKingkade: r.Word(observedInfantRule) == "andreev-kingkade", Midpoint: r.Word(observedRule) == "midpoint",
	}
	if counted := m.Deaths != nil && m.Population != nil; counted || r.Has(observedYears) {
		rules.Years, rules.DesignEffect = r.Number(observedYears), r.Number(form.DesignEffect)
	}
	if rules.Family.Kind() != lifetable.CoaleDemeny {
		r.Tell(estimators.Note, form.Family.Key, estimators.NoRow, text.M("observed.west-used"))
	}
	t, err := lifetable.Build(m, rules)
	if err != nil {
		return err
	}
	r.Report(t.Findings...)
	e0, q1, q5, adult := t.E0(), t.Risk(0, 1), t.Risk(0, 5), t.Risk(15, 60)
	r.Table(observedIndexesTable, 1).Add(form.Row{Year: r.Date}, e0, q1, q5, adult)
	addLifeRows(r, "", t.Table)
	presentLifeTable(r, t.Table, r.Date)
	r.Headline.Estimate = e0
	if estimators.Known(r.Date) {
		for i, of := range []*form.Indicator{q1Indicator, q5Indicator, q45Indicator} {
			point := estimators.Dated{Year: r.Date, Estimate: [...]estimators.Estimate{q1, q5, adult}[i]}
			r.Timelines = append(r.Timelines, form.Timeline{Of: of, Points: estimators.NewTimeline([]estimators.Dated{point})})
		}
	}
	if !r.Shown {
		return nil
	}
	// Risks are quoted only where the table's own groups give them.
	if !estimators.Known(q1.Value + adult.Value) {
		r.Sentences = r.Sentences[:1]
	}
	if e0.HasInterval() {
		r.Say("observed.says-interval", text.Num(e0.Lower), text.Num(e0.Upper))
	}
	if rules.Completeness == 1 {
		r.Say("observed.says-as-recorded")
	} else {
		r.Say("observed.says-adjusted", text.Num(rules.Completeness))
	}
	showYearsLived(r, m, t)
	return nil
}

func showYearsLived(r *form.Result, m lifetable.Mortality, t *lifetable.Observed) {
	s := r.Table(observedWorkingTable, len(t.Ages))
	for i, nax := range t.YearsLived {
		population, deaths := estimators.None(), estimators.None()
		if i < len(m.Population) && i < len(m.Deaths) {
			population, deaths = m.Population[i], m.Deaths[i]
		}
		s.Add(form.Row{Group: t.Group(i)}, form.N(population), form.N(deaths), form.N(nax))
	}
}
