package templates

import (
	"math"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/child"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	childAge       = &form.Field{Key: "age", Text: "child.age", Kind: form.Ages, Rows: form.Rows{From: 15, To: 50, Missing: form.PadMissing}}
	childDuration  = &form.Field{Key: "duration", Kind: form.Ages, Rows: form.Rows{To: 35, Missing: form.PadMissing}}
	childWomen     = womenField.Worded("child.women")
	childBorn      = &form.Field{Key: "born", CountIf: childWomen}
	childSurviving = &form.Field{Key: "surviving", CountIf: childWomen, AtMost: childBorn}
	childDead      = &form.Field{Key: "dead", Text: "child.dead", CountIf: childWomen, AtMost: childBorn}

	childConversion = &form.Field{Key: "conversion", Kind: form.Choice, Choices: []string{"table", "logit"}, Default: "table"}
	childSMAM       = &form.Field{Key: "smam", Kind: form.Number, Least: 15, Most: 35, Default: "20"}

	childHeadlineQ1 = &form.Indicator{Key: "headline_q1", Unit: form.PerThousand, Decimals: 1}
	childHeadlineQ5 = &form.Indicator{Key: "headline_q5", Unit: form.PerThousand, Decimals: 1}

	childHeadlineTable = &form.Table{Title: "child.headline-table", Tab: "child.headline-tab", Columns: []form.Col{
		{Of: yearsBeforeIndicator}, {Of: childHeadlineQ1, Interval: true, Dated: true}, {Of: childHeadlineQ5, Interval: true, Dated: true},
		{Of: meanAgeIndicator},
	}}
	childSpreadTable = &form.Table{Title: "child.spread-table", Tab: "child.spread-tab", Columns: []form.Col{
		asideRate("child.least-q1"), asideRate("child.most-q1"), asideRate("child.least-q5"), asideRate("child.most-q5"),
	}}
	childReportsTable = &form.Table{Title: "child.reports-table", Tab: "child.reports-tab", Stub: form.ByInput, Columns: []form.Col{
		echo(childWomen), echo(childBorn), echo(childDead), {Of: parityIndicator}, {Of: proportionDeadIndicator, Interval: true},
	}}
	childEstimatesTable = &form.Table{Title: "child.estimates-table", Tab: "child.estimates-tab", Stub: form.ByInput, Split: true, Columns: []form.Col{
		{Of: yearsBeforeIndicator}, {Of: multiplierIndicator, Dated: true}, {Of: exactAgeIndicator}, {Of: qxIndicator, Interval: true, Dated: true},
		{Of: q1Indicator, Interval: true, Dated: true}, {Of: q5Indicator, Interval: true, Dated: true},
	}}
	childFamiliesTable = &form.Table{Title: "child.families-table", Detail: true, Columns: []form.Col{asideRate("indicator.q1"), asideRate("indicator.q5")}}
)

// childPeople names the children of each sex in a sentence.
var childPeople = [...]text.Key{"child.babies", "child.girls", "child.boys"}

func init() {
	register(&form.Method{
		Key: "child-survival", Order: 10,
		Settings: []*form.Field{
			form.Date, form.Sex.Worded("child.sex"), form.Family, meanAgeField, childConversion, childSMAM, form.StandardSex, form.DesignEffect,
		},
		Columns:        []*form.Field{childAge, childDuration, childWomen, childBorn, childSurviving, childDead},
		Needs:          []form.Need{form.OneOf(childAge, childDuration), form.All(childBorn), form.OneOf(childSurviving, childDead)},
		SkipIncomplete: true,
		Variants:       variantsTo(child.HillTrussell),
		Tables: []*form.Table{
			childHeadlineTable, childReportsTable, childEstimatesTable, childFamiliesTable, childSpreadTable,
			childDeclineTable, childChangeTable, childCalendarTable,
		},
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "Gilbert and Ellice Islands"}, {Field: form.Date, Value: "1973-12-08"},
				{Field: form.Family, Value: "brass-general"}, {Field: &form.Field{Key: "variant"}, Value: "feeney"},
			},
			Columns: []*form.Field{childAge, childWomen, childBorn, childSurviving},
			Rows: `
				15-19,2980,464,411
				20-24,2643,2819,2516
				25-29,1871,4575,4016
				30-34,1739,6935,5862
				35-39,1484,7645,6191
				40-44,1296,7657,5924
				45-49,1230,7592,5685`,
		},
		Estimate: estimateChildSurvival,
		Combine:  combineChildSurvival,
	})
}

func childReports(r *form.Result) (child.Reports, error) {
	d := child.Reports{ByDuration: r.By == childDuration, Women: r.Column(childWomen), Born: r.Column(childBorn), Dead: r.Column(childDead)}
	surviving := r.Column(childSurviving)
	if d.Dead == nil {
		d.Dead = make([]float64, len(d.Born))
		for i, born := range d.Born {
			d.Dead[i] = born - surviving[i]
		}
	}
	for i, alive := range surviving {
		// Each of three columns may have been rounded.
		if sum := alive + d.Dead[i]; math.Abs(sum-d.Born[i]) > min(1.5, 0.015+0.002*d.Born[i]) {
			m := text.M("child.do-not-add-up", text.Str(r.Groups[i].String()), text.Num(sum), text.Num(d.Born[i]))
			return d, &form.Refusal{Input: childDead.Key, Row: i, Message: m}
		}
	}
	return d, nil
}

func estimateChildSurvival(r *form.Result) error {
	reports, err := childReports(r)
	if err != nil {
		return err
	}
	o := child.Options{Family: r.Family(), Sex: r.Sex, StandardSex: new(r.StandardSex()), MeanAge: r.NumberOr(meanAgeField, 0)}
	if o.Family.Kind() != lifetable.Relational {
		o.LogitConversion = r.Word(childConversion) == "logit"
	}
	if reports.ByDuration {
		o.SMAM = r.Number(childSMAM)
	}
	if reports.Women != nil {
		o.DesignEffect = r.Number(form.DesignEffect)
	}
	result, err := child.Survival(reports, o)
	if err != nil {
		return err
	}
	if r.Report(result.Findings...); !estimators.Known(r.Date) {
		r.Tell(estimators.Note, form.Date.Key, estimators.NoRow, text.M("child.no-date"))
	}
	p := childPage{Result: r, found: result}
	p.chosen = chooseSolution(r, result.Solutions[:child.HillTrussell], func(s *child.Solution) (string, bool) {
		return s.Variant.String(), estimators.Known(s.Headline.Q1.Value)
	})
	if p.chosen == nil {
		r.Tell(estimators.Warning, "", estimators.NoRow, text.M("child.no-headline"))
	}
	p.reports(reports)
	p.fill()
	return nil
}
