package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/adult"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	orphanAge = &form.Field{Key: "age", Text: "orphanhood.age", Kind: form.Ages, Rows: form.Rows{To: 65, Missing: form.AllowMissing}}
	// A row may hold nothing but births.
	orphanColumns = newAdultColumns("orphanhood.respondents", "orphanhood.alive", "orphanhood.dead", "orphanhood.proportion", true)
	orphanBirths  = &form.Field{Key: "births", Text: "orphanhood.births", Gaps: true}
	orphanMeanAge = &form.Field{Key: meanAgeField.Key, Text: "orphanhood.mean-age", Kind: form.Number, Least: 18, Most: 55, From: []string{"fertility"}}
)

func init() {
	register(&form.Method{
		Key: "orphanhood", Order: 30,
		Settings: []*form.Field{form.Date, adultSex("orphanhood.sex"), orphanMeanAge, adultL2, form.Family, form.StandardSex, form.DesignEffect},
		Columns:  append(orphanColumns.fields(orphanAge), orphanBirths),
		Needs:    []form.Need{form.All(orphanAge), orphanColumns.need()},
		Variants: adultVariants(adult.Timaeus, adult.HillTrussell, adult.Brass),
		Tables:   orphanColumns.tables(),
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "Iraq"}, {Field: form.Date, Value: "1997-10-16"}, {Field: form.Sex, Value: "female"},
				{Field: orphanMeanAge, Value: "28.28"}, {Field: form.StandardSex, Value: "both"},
			},
			Columns: orphanColumns.example(orphanAge),
			Rows: `
				5-9,,,0.9918
				10-14,,,0.9819
				15-19,,,0.9665
				20-24,,,0.9415
				25-29,,,0.9005
				30-34,,,0.8374
				35-39,,,0.7678
				40-44,,,0.638
				45-49,,,0.4941`,
		},
		Estimate: estimateOrphanhood,
	})
}

func estimateOrphanhood(r *form.Result) error {
	o, err := orphanColumns.options(r, r.Sex == estimators.Female)
	if err != nil {
		return err
	}
	meanAge, err := orphanParentsAge(r)
	if err != nil {
		return err
	}
	found, err := adult.Orphanhood(orphanColumns.reports(r), adult.Parents{MeanAge: meanAge, Births: r.Column(orphanBirths)}, o)
	if err != nil {
		return err
	}
	p := adultPage{Result: r, columns: orphanColumns, found: found, l2: o.L2, basis: "orphanhood.of-mothers"}
	if r.Sex == estimators.Male {
		p.basis = "orphanhood.of-fathers"
	}
	p.fill()
	return nil
}

// orphanParentsAge returns the setting's number, the mean age of last year's
// mothers on the fertility sheet that it names, or None.
func orphanParentsAge(r *form.Result) (float64, error) {
	switch source := r.Source(orphanMeanAge); {
	case source == nil:
	case r.Sex == estimators.Male:
		return 0, form.Refuse(orphanMeanAge, "orphanhood.source-of-mothers", text.Str(source.Sheet.Name))
	case source.Handoff.MeanAge == 0:
		return 0, form.Refuse(orphanMeanAge, "orphanhood.source-lacks-births", text.Str(r.Sheet.Name), text.Str(source.Sheet.Name))
	}
	return adultLinked(r, orphanMeanAge, func(h form.Handoff) float64 { return h.MeanAge })
}
