package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/estimators/stable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	stableAge     = &form.Field{Key: "age", Text: "stable.age", Kind: form.Ages, Rows: form.Rows{Open: true}}
	stableFamily  = form.Family.WithDefault("brass-african")
	stableGrowth  = &form.Field{Key: "growth_rate", Kind: form.Number, Least: -0.1, Most: 0.1}
	stableUnder15 = &form.Field{Key: "under15", Kind: form.Number, Least: 0.01, Most: 0.99}
	stableOver45  = &form.Field{Key: "over45", Kind: form.Number, Least: 0.001, Most: 0.99}
	stableL2      = &form.Field{Key: "l2", Text: "stable.l2", Kind: form.Number, Least: 0.1, Most: 0.9999}
)

func init() {
	register(&form.Method{
		Key: "stable-population", Order: 130,
		Settings: []*form.Field{
			form.Date, form.Sex, stableGrowth, stableL2, e0Field, levelField, meanAgeField, stableFamily, form.StandardSex, stableUnder15, stableOver45,
		},
		Columns:  []*form.Field{stableAge, agesPopulation, agesMales, agesFemales},
		Needs:    []form.Need{{{stableAge, agesPopulation}, {stableAge, agesMales}, {stableAge, agesFemales}, {stableUnder15}}},
		Variants: variantsTo(stable.ChildAdultRatio),
		Tables: []*form.Table{
			stableFertilityTable, stableMortalityTable, stableAdjustedTable, stableSensitivityTable, stableAdjustedSensitivityTable, stableReportedTable, stableAgesTable,
		},
		Example:  stableExample(form.Preset{Field: stableGrowth, Value: "0.0303"}),
		Estimate: estimateStable,
	})
}

// stableExample returns the women of Panama in 1970, with further settings.
func stableExample(settings ...form.Preset) form.Example {
	return form.Example{
		Settings: append(settings,
			form.Preset{Field: form.Area, Value: "Panama"}, form.Preset{Field: form.Sex, Value: "female"}, form.Preset{Field: form.Date, Value: "1970.35"}),
		Columns: []*form.Field{stableAge, agesPopulation},
		Rows: `
			0-4,114017
			5-9,106944
			10-14,85253
			15-19,73381
			20-24,63010
			25-29,50924
			30-34,40885
			35-39,36115
			40-44,29409
			45-49,25360
			50-54,21775
			55-59,17632
			60-64,13004
			65-69,10061
			70-74,6690
			75+,9873`,
	}
}

// stableAges returns the series' table, which has no counts if there is none.
func stableAges(r *form.Result) (stable.Ages, error) {
	switch {
	case len(r.Columns) == 0:
		return stable.Ages{}, nil
	case len(r.Groups) == 0:
		return stable.Ages{}, form.Refuse(r.Columns[0].Field, "stable.no-ages")
	}
	_, counts, err := agesPeople(r)
	return stable.Ages{From: r.Groups[0].From, Counts: counts, Open: r.Groups[len(r.Groups)-1].Open}, err
}

// soleSetting returns the one of some alternatives that is given, or nil if none is.
func soleSetting(r *form.Result, alternatives ...*form.Field) (sole *form.Field, err error) {
	for _, f := range alternatives {
		if r.Has(f) && sole != nil {
			return nil, form.Refuse(f, "stable.two-settings", sole.Label(), f.Label())
		} else if r.Has(f) {
			sole = f
		}
	}
	return sole, nil
}

func stableStructure(r *form.Result, ages stable.Ages) (stable.Structure, error) {
	if ages.Counts == nil {
		return stable.Proportions(r.Number(stableUnder15), r.Number(stableOver45))
	}
	for _, f := range []*form.Field{stableUnder15, stableOver45} {
		if r.Has(f) {
			r.Tell(estimators.Warning, f.Key, estimators.NoRow, text.M("stable.table-wins", f.Label()))
		}
	}
	return ages.Structure()
}

func stableKnowledge(r *form.Result) (stable.Knowledge, error) {
	k := stable.Knowledge{
		Standard: r.Family().Standard(r.StandardSex()),
		Growth:   r.Number(stableGrowth), L2: r.Number(stableL2), E0: r.Number(e0Field), MeanAge: r.Number(meanAgeField),
	}
	if given, err := soleSetting(r, stableL2, e0Field, levelField); given != levelField {
		return k, err
	}
	m, err := r.Family().Model(lifetable.Request{Sex: r.StandardSex(), Entry: lifetable.ByLevel, Value: r.Number(levelField)})
	if err != nil {
		return k, err
	}
	if k.E0 = m.Expectancy(0); r.Family().Kind() != lifetable.Relational {
		r.Tell(estimators.Note, levelField.Key, estimators.NoRow, text.M("stable.level-as-e0", text.Num(k.E0)))
	}
	return k, nil
}

func estimateStable(r *form.Result) (err error) {
	p := stablePage{Result: r}
	if p.ages, err = stableAges(r); err != nil {
		return err
	}
	if p.reported, err = stableStructure(r, p.ages); err != nil {
		return err
	}
	known, err := stableKnowledge(r)
	if err != nil {
		return err
	}
	if p.found, err = stable.Fit(p.reported, known); err != nil {
		return err
	}
	for i := range p.found {
		s := &p.found[i]
		tellNoFit(r, "stable.no-fit", s.Variant.String(), s.Lacks)
		r.Report(s.Findings...)
	}
	p.chosen = chooseSolution(r, p.found[:], func(s *stable.Solution) (string, bool) { return s.Variant.String(), s.Lacks == nil })
	if p.chosen == nil {
		two := &p.found[stable.TwoParameter]
		return form.Refuse(stableUnder15, "stable.nothing", form.VariantName(two.Variant.String()), r.Worded(two.Lacks))
	}
	p.fill()
	return nil
}
