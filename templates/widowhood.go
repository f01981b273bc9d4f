package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/adult"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	widowAge      = &form.Field{Key: "age", Text: "widowhood.age", Kind: form.Ages, Rows: form.Rows{From: 20, To: 70, Missing: form.AllowMissing}}
	widowDuration = &form.Field{Key: "duration", Kind: form.Ages, Rows: form.Rows{To: 25, Missing: form.AllowMissing}}
	widowColumns  = newAdultColumns("widowhood.respondents", "widowhood.alive", "widowhood.dead", "widowhood.proportion", false)

	widowWomensSMAM = widowSMAM(estimators.Female)
	widowMensSMAM   = widowSMAM(estimators.Male)
)

func widowSMAM(sex estimators.Sex) *form.Field {
	return &form.Field{Key: "smam_" + sex.String(), Kind: form.Number, Least: 12, Most: 45, From: []string{"marriage"}, FromSex: sex}
}

func init() {
	register(&form.Method{
		Key: "widowhood", Order: 40,
		Settings: []*form.Field{
			form.Date, adultSex("widowhood.sex"), widowWomensSMAM, widowMensSMAM, adultL2, form.Family, form.StandardSex, form.DesignEffect,
		},
		Columns:        widowColumns.fields(widowAge, widowDuration),
		Needs:          []form.Need{form.OneOf(widowAge, widowDuration), widowColumns.need()},
		SkipIncomplete: true,
		Variants:       adultVariants(adult.ManualX, adult.HillTrussell),
		Tables:         widowColumns.tables(),
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "Bolivia"}, {Field: form.Date, Value: "1975.6"}, {Field: form.Sex, Value: "male"},
				{Field: widowWomensSMAM, Value: "23.2"}, {Field: widowMensSMAM, Value: "25.3"},
			},
			Columns: widowColumns.example(widowAge),
			Rows: `
				20-24,,,0.9798
				25-29,,,0.9729
				30-34,,,0.9514
				35-39,,,0.917
				40-44,,,0.8735
				45-49,,,0.8195
				50-54,,,0.7054
				55-59,,,0.652`,
		},
		Estimate: estimateWidowhood,
	})
}

func estimateWidowhood(r *form.Result) error {
	o, err := widowColumns.options(r, true)
	if err != nil {
		return err
	}
	p := adultPage{Result: r, columns: widowColumns, l2: o.L2, basis: "widowhood.of-wives"}
	if r.Sex == estimators.Male {
		p.basis = "widowhood.of-husbands"
	}
	if !r.Has(form.Sex) {
		r.Tell(estimators.Warning, "", estimators.NoRow, text.M("widowhood.whose"))
	}
	// By duration only the spouse's mean age is used.
	smam := func(f *form.Field) (float64, error) {
		if r.By == widowDuration && f.FromSex != r.Sex {
			return 0, nil
		}
		return adultLinked(r, f, func(h form.Handoff) float64 { return h.MeanAge })
	}
	if p.marriage.Female, err = smam(widowWomensSMAM); err != nil {
		return err
	}
	if p.marriage.Male, err = smam(widowMensSMAM); err != nil {
		return err
	}
	if source := r.Source(widowWomensSMAM); source != nil && source == r.Source(widowMensSMAM) && r.By == widowAge {
		r.Tell(estimators.Warning, widowWomensSMAM.Key, estimators.NoRow, text.M("widowhood.one-mean-age", text.Str(source.Sheet.Name)))
	}
	if p.found, err = adult.Widowhood(widowColumns.reports(r), p.marriage, o); err != nil {
		return err
	}
	p.fill()
	return nil
}
