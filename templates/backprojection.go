package templates

import (
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/adult"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	backRows        = form.Rows{Grouping: form.AsGiven, Missing: form.AllowMissing, Repeats: true}
	backAge         = &form.Field{Key: "age", Text: "back.age", Kind: form.Ages, Rows: backRows}
	backDuration    = &form.Field{Key: "duration", Kind: form.Ages, Rows: backRows}
	backRelativeAge = &form.Field{Key: "relative_age", Kind: form.Number, Most: 130}
	backSurvivors   = &form.Field{Key: "survivors", Text: "back.survivors"}
	backTotal       = &form.Field{Key: "total", Text: "back.total", Gaps: true}
	// The choices are in the order of adult.Relative.
	backRelative = &form.Field{Key: "relative", Kind: form.Choice, Choices: []string{"children", "mothers", "spouses"}, Default: "children"}

	backHeadlineTable = &form.Table{Title: "back.headline-table", Tab: "adult.headline-tab", Columns: []form.Col{
		{Of: childHeadlineQ5, Interval: true}, {Of: adultHeadline, Interval: true},
	}}
	backEstimatesTable = &form.Table{Title: "adult.estimates-table", Tab: "adult.estimates-tab", Stub: form.ByInput, Columns: []form.Col{
		echo(backTotal), echo(backSurvivors), {Of: adultAlive, Interval: true}, {Of: alphaIndicator, Interval: true},
		{Of: q1Indicator, Interval: true}, {Of: q5Indicator, Interval: true}, {Of: q45Indicator, Interval: true},
	}}
	backFamiliesTable = &form.Table{Title: adultFamiliesTable.Title, Detail: true, Columns: []form.Col{asideRate(q5Indicator.Label())}}
)

func init() {
	register(&form.Method{
		Key: "back-projection", Order: 60,
		Settings: []*form.Field{form.Date, backRelative, form.Sex.Worded("back.sex").WithDefault("female"), form.Family, form.StandardSex, form.DesignEffect},
		Columns:  []*form.Field{backAge, backDuration, backRelativeAge, backSurvivors, backTotal},
		Needs:    []form.Need{form.OneOf(backAge, backDuration), form.All(backRelativeAge, backSurvivors, backTotal)},
		Tables:   []*form.Table{backHeadlineTable, backEstimatesTable, backFamiliesTable, adultFamiliesTable},
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "Simulated population"}, {Field: backRelative, Value: "children"},
				{Field: form.Sex, Value: "both"}, {Field: form.Family, Value: "brass-general"},
			},
			Columns: []*form.Field{backAge, backRelativeAge, backSurvivors, backTotal},
			Rows: `
				20-24,0,364.63,1400
				20-24,1,299.24
				20-24,2,231.75
				20-24,3,154.68
				20-24,4,88.64
				20-24,5,40.02
				20-24,6,15.93
				25-29,0,382.87,2910
				25-29,1,367.63
				25-29,2,347.62
				25-29,3,325.63
				25-29,4,290.11
				25-29,5,240.15
				25-29,6,191.16
				25-29,7,134.81
				25-29,8,78.99
				25-29,9,39.36
				25-29,10,15.69`,
		},
		Estimate: estimateBackProjection,
	})
}

// backBothSexes changes the default sex of a series of children: a table of
// them that does not say otherwise is of sons and daughters together.
func backBothSexes(r *form.Result) {
	if i := r.Sheet.Method.SettingIndex(form.Sex.Key); !r.Settings[i].Given {
		r.Sex, r.Settings = estimators.Both, slices.Clone(r.Settings)
		r.Settings[i] = &form.Setting{Number: estimators.None(), Word: r.Sex.String()}
	}
}

func estimateBackProjection(r *form.Result) error {
	s := adult.Survivors{
		Relative: adult.Relative(slices.Index(backRelative.Choices, r.Word(backRelative))), ByDuration: r.By == backDuration,
		Groups: r.Groups, Ages: r.Column(backRelativeAge), Counts: r.Column(backSurvivors), Totals: r.Column(backTotal),
	}
	if s.Relative == adult.Children {
		backBothSexes(r)
	}
	o := adult.Options{Sex: r.Sex, Standard: r.Family().Standard(r.StandardSex()), DesignEffect: r.Number(form.DesignEffect)}
	found, err := adult.BackProject(s, o)
	if err != nil {
		return err
	}
	r.Report(found.Findings...)
	table := r.Table(backEstimatesTable, len(found.Cohorts))
	for _, c := range found.Cohorts {
		table.Add(form.Row{Group: c.Group, Remark: c.Remark, Marked: c.Doubtful, Strong: c.InHeadline},
			form.N(c.Total), form.N(c.Survivors), c.Alive, c.Alpha, c.Q1, c.Q5, c.From15To60)
	}
	if !estimators.Known(found.Headline.Value) {
		r.Tell(estimators.Warning, "", estimators.NoRow, text.M("back.no-headline"))
		return nil
	}
	inDoubt := slices.ContainsFunc(found.Cohorts, func(c adult.Cohort) bool { return c.InHeadline && c.Doubtful })
	r.Headline = form.Headline{Of: q45Indicator, Dated: estimators.Dated{Year: estimators.None(), Estimate: found.Headline}}
	children, adults := form.N(estimators.None()), found.Headline
	if s.Relative == adult.Children {
		r.Headline.Of, children, adults = q5Indicator, adults, children
	} else {
		r.Handoff.Survival = []lifetable.Survival{{From: 15, To: 60, Chance: 1 - adults.Value}}
	}
	if r.Table(backHeadlineTable, 1).Add(form.Row{Marked: inDoubt}, children, adults); r.Shown {
		showBackProjection(r, s, found, inDoubt)
	}
	if inDoubt {
		r.Headline.Of = nil // a ranking could not show the doubt
	}
	return nil
}

func showBackProjection(r *form.Result, s adult.Survivors, found *adult.Projection, inDoubt bool) {
	says, who, families, y := text.Key("adult.says"), adultPeople[r.Sex], adultFamiliesTable, adultAxis
	if s.Relative == adult.Children {
		says, who, families, y = "back.says-children", childPeople[r.Sex], backFamiliesTable, childAxis
	}
	least, most := adultSpread(r, families, found.Headline.Value, func(standard *lifetable.Standard) float64 {
		other, err := adult.BackProject(s, adult.Options{Sex: r.Sex, Standard: standard})
		if err != nil {
			return estimators.None()
		}
		return other.Headline.Value
	})
	r.Say(says, text.Num(found.Headline.Value), who, text.M("adult.undated"), riskInterval(found.Headline), adultCaveat(inDoubt))
	r.Say("back.says-undated")
	r.Say("adult.says-spread", text.Num(least), text.Num(most))

	var sound, doubtful []estimators.Dated
	for _, c := range found.Cohorts {
		point := estimators.Dated{Year: c.Group.Mid(), Estimate: c.From15To60}
		if s.Relative == adult.Children {
			point.Estimate = c.Q5
		}
		if c.Doubtful {
			doubtful = append(doubtful, point)
		} else {
			sound = append(sound, point)
		}
	}
	label := r.Headline.Of.Label()
	r.Charts = []form.Chart{adultChart(text.M("adult.chart-groups", label), form.Axis{Title: text.M(r.By.Label())}, y,
		text.M(label), estimators.NewTimeline(sound), estimators.NewTimeline(doubtful))}
}
