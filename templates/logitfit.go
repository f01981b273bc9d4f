package templates

import (
	"cmp"
	"errors"
	"math"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	fitAge       = &form.Field{Key: "age", Text: "fit.age", Kind: form.Ages, Rows: form.Rows{Grouping: form.ExactAges, Missing: form.AllowMissing}}
	fitSurvivors = &form.Field{Key: "lx", Text: "fit.lx", Kind: form.Number, Most: 1e7, Gaps: true}
	fitFromAge   = &form.Field{Key: "from_age", Kind: form.Number, Most: 99, Gaps: true}
	fitSurvival  = &form.Field{Key: "survival", Kind: form.Number, Most: 1, Gaps: true}

	fitChild = &form.Field{Key: "child", Kind: form.Reference, From: []string{"child-survival"}}
	fitAdult = &form.Field{Key: "adult", Kind: form.Reference, From: []string{"orphanhood", "widowhood", "siblings"}}

	fitVariants = []string{"group-means", "least-squares"}

	fitPointsTable = &form.Table{Title: "fit.points-table", Stub: "field.age", Detail: true, Columns: []form.Col{
		aside("field.from_age", 1), aside("field.survival", 4), aside("indicator.lx", 4),
		aside("fit.logit", 4), aside("fit.standard-logit", 4), aside("fit.fitted", 4),
	}}
	fitFamiliesTable = &form.Table{Title: "fit.families-table", Detail: true, Columns: []form.Col{
		{Of: &form.Indicator{Text: e0Indicator.Label(), Unit: form.Years, Decimals: 1}}, aside("indicator.alpha", 3), aside("indicator.beta", 3),
	}}
)

func init() {
	register(&form.Method{
		Key: "logit-fit", Order: 90,
		Settings: []*form.Field{form.Sex, form.Family, fitChild, fitAdult, form.StandardSex, form.Date.Worded("fit.date")},
		Columns:  []*form.Field{fitAge, fitSurvivors, fitFromAge, fitSurvival},
		Needs:    []form.Need{{{fitAge, fitSurvivors}, {fitAge, fitFromAge, fitSurvival}, {fitChild}, {fitAdult}}},
		Variants: fitVariants,
		Tables:   []*form.Table{lifeIndexesTable, fitPointsTable, lifeRowsTable, fitFamiliesTable},
		Example: form.Example{
			Settings: []form.Preset{{Field: form.Sex, Value: "female"}, {Field: form.Family, Value: "brass-african"}},
			Columns:  []*form.Field{fitAge, fitSurvivors, fitFromAge, fitSurvival},
			Rows: `
				1,0.8814,,
				5,0.7995,,
				45,,25,0.8709
				50,,25,0.8320
				55,,25,0.7835
				60,,25,0.7214
				65,,25,0.6344`,
		},
		Estimate: estimateLogitFit,
	})
}

// fitInputs are the estimates to be joined, each with the place it came from.
type fitInputs struct {
	estimates []lifetable.Survival
	places    []fitPlace
}

type fitPlace struct {
	field *form.Field
	row   int
}

func (in *fitInputs) add(e lifetable.Survival, field *form.Field, row int) {
	in.estimates, in.places = append(in.estimates, e), append(in.places, fitPlace{field, row})
}

// placed moves a finding about an estimate to the cell that the estimate came from.
func (in *fitInputs) placed(f *estimators.Finding) *estimators.Finding {
	if f == nil || f.Row == estimators.NoRow {
		return f
	}
	p := in.places[f.Row]
	return f.At(p.row).In(p.field.Key)
}

func (in *fitInputs) readRows(r *form.Result) error {
	radix := 1.0
	for i, g := range r.Groups {
		refuse := func(f *form.Field, k text.Key) error {
			return &form.Refusal{Input: f.Key, Row: i, Message: text.M(k, text.Num(g.From))}
		}
		lx, from, survival := r.Value(fitSurvivors, i), r.Value(fitFromAge, i), r.Value(fitSurvival, i)
		switch {
		case estimators.Known(survival) && !estimators.Known(from):
			return refuse(fitFromAge, "fit.needs-from-age")
		case !estimators.Known(survival) && from > 0:
			return refuse(fitSurvival, "fit.needs-survival")
		case g.From == 0 && lx > 0:
			radix = lx
		case lx > radix:
			return refuse(fitSurvivors, "fit.above-radix")
		case estimators.Known(lx):
			in.add(lifetable.Survival{To: g.From, Chance: lx / radix}, fitSurvivors, i)
		}
		if estimators.Known(survival) {
			in.add(lifetable.Survival{From: from, To: g.From, Chance: survival}, fitSurvival, i)
		}
	}
	return nil
}

// readSheet adds the estimates of the sheet that a setting names, and returns the year they refer to, or None.
func (in *fitInputs) readSheet(r *form.Result, f *form.Field) (year float64, err error) {
	source := r.Source(f)
	if source == nil {
		return estimators.None(), nil
	}
	before := len(in.estimates)
	for _, s := range source.Handoff.Survival {
		if estimators.Known(s.Chance) {
			in.add(s, f, estimators.NoRow)
		}
	}
	if len(in.estimates) == before {
		return 0, form.Refuse(f, "fit.source-empty", text.Str(r.Sheet.Name), text.Str(source.Sheet.Name))
	}
	if source.Headline.Year == 0 {
		return estimators.None(), nil
	}
	return source.Headline.Year, nil
}

// fitYearsApart is the most by which the child and the adult estimates may differ in date.
const fitYearsApart = 10

func estimateLogitFit(r *form.Result) error {
	var in fitInputs
	childYear, childErr := in.readSheet(r, fitChild)
	rowsErr := in.readRows(r)
	adultYear, adultErr := in.readSheet(r, fitAdult)
	if err := cmp.Or(childErr, rowsErr, adultErr); err != nil {
		return err
	}
	standard := r.Family().Standard(r.StandardSex())
	fit, err := standard.Fit(in.estimates)
	if f, ok := errors.AsType[*estimators.Finding](err); ok {
		return in.placed(f)
	} else if err != nil {
		return err
	}
	for _, f := range fit.Findings {
		r.Report(in.placed(f))
	}
	for _, p := range fit.Points {
		r.Report(in.placed(p.Remark))
	}
	if math.Abs(childYear-adultYear) > fitYearsApart {
		r.Tell(estimators.Warning, fitAdult.Key, estimators.NoRow, text.M("fit.dates-apart", text.Num(childYear), text.Num(adultYear)))
	}
	noteStraightTail(r)
	p := fitPage{Result: r, in: in, fit: fit, standard: standard}
	p.fill(childYear, adultYear)
	return nil
}
