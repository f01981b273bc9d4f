package templates

import (
	"github.com/xlsxest/xlsxest/estimators/adult"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	siblingAge     = &form.Field{Key: "age", Text: "siblings.age", Kind: form.Ages, Rows: form.Rows{From: 10, To: 60, Missing: form.AllowMissing}}
	siblingColumns = newAdultColumns("siblings.respondents", "siblings.alive", "siblings.dead", "siblings.proportion", false)
	siblingCounted = &form.Field{Key: "counted", Kind: form.Choice, Choices: []string{"from-15", "from-birth"}, Default: "from-15"}
)

func init() {
	register(&form.Method{
		Key: "siblings", Order: 50,
		Settings: []*form.Field{
			form.Date, form.Sex.Worded("siblings.sex").WithDefault("female"), siblingCounted, adultL2, form.Family, form.StandardSex, form.DesignEffect,
		},
		Columns:        siblingColumns.fields(siblingAge),
		Needs:          []form.Need{form.All(siblingAge), siblingColumns.need()},
		SkipIncomplete: true,
		Variants:       adultVariants(adult.Timaeus, adult.HillTrussell),
		Tables:         siblingColumns.tables(),
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "Bangladesh"}, {Field: form.Date, Value: "2003.4"}, {Field: form.Sex, Value: "male"},
				{Field: siblingCounted, Value: "from-15"}, {Field: form.Family, Value: "south"}, {Field: form.StandardSex, Value: "both"},
			},
			Columns: siblingColumns.example(siblingAge),
			Rows: `
				15-19,,,0.946425
				20-24,,,0.943374
				25-29,,,0.941222
				30-34,,,0.935335
				35-39,,,0.928475
				40-44,,,0.882786
				45-49,,,0.832533`,
		},
		Estimate: estimateSiblings,
	})
}

func estimateSiblings(r *form.Result) error {
	counted := adult.From15
	if r.Word(siblingCounted) == "from-birth" {
		counted = adult.FromBirth
	}
	o, err := siblingColumns.options(r, counted == adult.FromBirth)
	if err != nil {
		return err
	}
	found, err := adult.Siblings(siblingColumns.reports(r), counted, o)
	if err != nil {
		return err
	}
	basis := [...]text.Key{"siblings.of-both", "siblings.of-sisters", "siblings.of-brothers"}[r.Sex]
	(&adultPage{Result: r, columns: siblingColumns, found: found, l2: o.L2, basis: basis}).fill()
	return nil
}
