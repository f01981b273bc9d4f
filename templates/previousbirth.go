package templates

import (
	"math"
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/child"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	previousMothers = &form.Field{Key: "mothers"}
	previousDead    = &form.Field{Key: "dead", Text: "previous.dead", AtMost: previousMothers}
	// previousPairs is in the order of child.Pairs.
	previousPairs = []*form.Field{{Key: "both_alive"}, {Key: "older_dead"}, {Key: "younger_dead"}, {Key: "both_dead"}}

	previousChildAge   = &form.Field{Key: "child_age", Kind: form.Number, Most: 60, Default: "0"}
	previousDependence = &form.Field{Key: "dependence", Kind: form.Number, Most: 20}
	previousInterval   = &form.Field{Key: "birth_interval", Kind: form.Number, Least: 9, Most: 120, Default: "30"}

	previousFactor = &form.Indicator{Text: "field.dependence", Decimals: 2}

	previousRisksTable = &form.Table{Title: "previous.risks-table", Tab: "previous.risks-tab", Columns: []form.Col{
		{Of: yearsBeforeIndicator}, {Of: q1Indicator, Interval: true, Dated: true}, {Of: q5Indicator, Interval: true, Dated: true},
	}}
	previousWorkingTable = &form.Table{Title: "previous.working-table", Tab: "previous.working-tab", Columns: []form.Col{
		echo(previousMothers), echo(previousDead), {Of: proportionDeadIndicator, Interval: true}, {Of: previousFactor},
		{Of: &form.Indicator{Key: "correction", Decimals: 3}}, {Of: previousAge}, {Of: qxIndicator, Interval: true, Dated: true},
	}}
	previousAge             = &form.Indicator{Text: "indicator.x", Decimals: 2}
	previousDependenceTable = &form.Table{Title: "previous.dependence-table", Detail: true, Columns: []form.Col{
		{Of: previousFactor}, {Of: &form.Indicator{Text: "indicator.correction", Decimals: 3}},
		asideRate("indicator.qx"), asideRate("indicator.q1"), asideRate("indicator.q5"),
	}}
)

func init() {
	register(&form.Method{
		Key: "previous-birth", Order: 20,
		Settings: []*form.Field{
			form.Date.Worded("previous.date"), form.Sex.Worded("child.sex"), previousChildAge, previousDependence, previousInterval,
			alphaField.Worded("previous.alpha"), form.DesignEffect,
		},
		Columns: slices.Concat([]*form.Field{previousMothers, previousDead}, previousPairs),
		Needs:   []form.Need{{{previousMothers, previousDead}, previousPairs}},
		Tables:  []*form.Table{previousRisksTable, previousWorkingTable, previousDependenceTable},
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "IMSS clinics"}, {Field: form.Date, Value: "1986-10-01"},
				{Field: previousChildAge, Value: "9.3"}, {Field: previousDependence, Value: "3"}, {Field: alphaField, Value: "-1"},
			},
			Columns: []*form.Field{previousMothers, previousDead},
			Rows:    "10000,351",
		},
		Estimate: estimatePreviousBirth,
		Combine:  chartPreviousBirths,
	})
}

func previousInterviews(r *form.Result) (child.Interviews, error) {
	in := child.Interviews{ChildAge: r.Number(previousChildAge), Interval: r.Number(previousInterval), DesignEffect: r.Number(form.DesignEffect)}
	for _, f := range []*form.Field{previousDependence, alphaField} {
		if in.ChildAge == 0 && r.Has(f) {
			r.Tell(estimators.Warning, f.Key, estimators.NoRow, text.M("previous.at-delivery", f.Label()))
		}
	}
	if in.ChildAge > 0 && r.Has(previousDependence) {
		in.Dependence = new(r.Number(previousDependence))
	}
	if in.ChildAge > 0 && r.Has(alphaField) {
		in.Alpha = new(r.Number(alphaField))
	}
	if slices.ContainsFunc(previousPairs, r.Has) {
		return previousFromPairs(r, in)
	}
	in.Mothers, in.Dead = r.Column(previousMothers)[0], r.Column(previousDead)[0]
	return in, nil
}

// previousFromPairs keeps the mothers whose last child is alive, and takes the dependence from all four cells.
func previousFromPairs(r *form.Result, in child.Interviews) (child.Interviews, error) {
	var cells [4]float64
	for i, f := range previousPairs {
		if !r.Has(f) {
			return in, form.Refuse(f, "previous.four-cells", f.Label())
		}
		cells[i] = r.Column(f)[0]
	}
	pairs := child.Pairs{BothAlive: cells[0], OlderDead: cells[1], YoungerDead: cells[2], BothDead: cells[3]}
	in.Mothers, in.Dead = pairs.BothAlive+pairs.OlderDead, pairs.OlderDead
	for i, f := range []*form.Field{previousMothers, previousDead} {
		if want := [...]float64{in.Mothers, in.Dead}[i]; r.Has(f) && math.Abs(r.Column(f)[0]-want) > min(1, 0.002*want) {
			return in, form.Refuse(f, "previous.cells-disagree", f.Label(), text.Num(r.Column(f)[0]), text.Num(want))
		}
	}
	switch f := pairs.Dependence(); {
	case in.ChildAge == 0:
		r.Tell(estimators.Warning, previousPairs[3].Key, estimators.NoRow, text.M("previous.cells-at-delivery"))
	case in.Dependence != nil:
		r.Tell(estimators.Note, previousDependence.Key, estimators.NoRow, text.M("previous.dependence-wins"))
	case !estimators.Known(f):
		return in, form.Refuse(previousPairs[3], "previous.cells-no-deaths")
	default:
		in.Dependence = &f
	}
	return in, nil
}

func estimatePreviousBirth(r *form.Result) error {
	in, err := previousInterviews(r)
	if err != nil {
		return err
	}
	e, err := child.PreviousBirth(in)
	if err != nil {
		return err
	}
	r.Report(e.Findings...)
	year, dependence := r.Date-e.YearsBefore, estimators.None()
	if !estimators.Known(r.Date) {
		r.Tell(estimators.Note, form.Date.Key, estimators.NoRow, text.M("previous.no-date"))
	}
	if in.Dependence != nil {
		dependence = *in.Dependence
	}
	r.Table(previousWorkingTable, 1).Add(form.Row{Year: year},
		form.N(in.Mothers), form.N(in.Dead), e.ProportionDead, form.N(dependence), form.N(e.Correction), form.N(e.Age), e.Qx)
	if estimators.Known(e.Q1.Value) {
		r.Table(previousRisksTable, 1).Add(form.Row{Year: year, Strong: true}, yearsBefore(r, e.YearsBefore), e.Q1, e.Q5)
		r.Headline = form.Headline{Of: q1Indicator, Dated: estimators.Dated{Year: year, Estimate: e.Q1}}
		r.Timelines = []form.Timeline{
			{Of: q1Indicator, Points: estimators.NewTimeline([]estimators.Dated{r.Headline.Dated})},
			{Of: q5Indicator, Points: estimators.NewTimeline([]estimators.Dated{{Year: year, Estimate: e.Q5}})},
		}
		if r.Shown {
			presentPreviousBirth(r, e)
		}
	}
	if r.Shown && in.Dependence != nil {
		varyDependence(r, in)
	}
	return nil
}

func presentPreviousBirth(r *form.Result, e child.BirthEstimate) {
	when := text.M("previous.before", text.Num(e.YearsBefore))
	if estimators.Known(r.Headline.Year) {
		when = text.M("child.around", text.Num(r.Headline.Year))
	}
	r.Say("previous.says-infant", text.Num(e.Q1.Value), childPeople[r.Sex], when, riskInterval(e.Q1))
	r.Say("child.says-under-five", text.Num(e.Q5.Value), riskInterval(e.Q5))
	plot := func(of *form.Indicator, age float64, q estimators.Estimate) form.Plot {
		return form.TimePlot(text.M(of.Label()), estimators.Timeline{{Year: age, Estimate: q}}, true).Drawn(sheetio.Points)
	}
	measured := plot(qxIndicator, e.Age, e.Qx)
	measured.Name = text.M("previous.measured")
	r.Charts = []form.Chart{{
		Title: text.M("previous.chart"), X: form.Axis{Title: text.M("axis.age"), FromZero: true}, Y: childAxis,
		Plots: []form.Plot{plot(q1Indicator, 1, e.Q1), measured, plot(q5Indicator, 5, e.Q5)},
	}}
}

// varyDependence shows the result from independence up to the strongest dependence that Aguirre tabulates.
func varyDependence(r *form.Result, in child.Interviews) {
	chosen := *in.Dependence
	factors := []float64{1, 1.5, 2, 2.5, 3, chosen}
	slices.Sort(factors)
	var q1, q5 estimators.Timeline // by factor
	for _, f := range slices.Compact(factors) {
		in.Dependence = &f
		row := form.Row{Strong: f == chosen}
		e, err := child.PreviousBirth(in)
		if err != nil || !estimators.Known(e.Q1.Value) {
			none := form.N(estimators.None())
			r.Table(previousDependenceTable, 1).Add(row, form.N(f), none, none, none, none)
			continue
		}
		r.Table(previousDependenceTable, 1).Add(row, form.N(f), form.N(e.Correction), e.Qx, e.Q1, e.Q5)
		q1, q5 = append(q1, estimators.Dated{Year: f, Estimate: e.Q1}), append(q5, estimators.Dated{Year: f, Estimate: e.Q5})
	}
	if len(q1) < 2 || r.Headline.Of == nil {
		return
	}
	r.Say("previous.says-spread", text.Num(q1[0].Value), text.Num(q1[len(q1)-1].Value))
	r.Charts = append(r.Charts, previousChart("previous.chart-dependence", form.Axis{Title: text.M(previousFactor.Label())}, q1, q5))
}

func previousChart(title text.Key, x form.Axis, q1, q5 estimators.Timeline) form.Chart {
	return form.Chart{Title: text.M(title), X: x, Y: childAxis, Plots: []form.Plot{
		form.TimePlot(text.M(q1Indicator.Label()), q1, true), form.TimePlot(text.M(q5Indicator.Label()), q5, true),
	}}
}

// chartPreviousBirths draws an area's rounds of interviews over time, under the last.
func chartPreviousBirths(area []*form.Result) {
	for _, rounds := range form.Successive(area) {
		last := rounds[len(rounds)-1]
		if !last.Shown || rounds[0].Date == last.Date {
			continue
		}
		var q1, q5 []estimators.Dated
		for _, r := range rounds {
			if r.Timelines != nil {
				q1, q5 = append(q1, r.Timelines[0].Points...), append(q5, r.Timelines[1].Points...)
			}
		}
		last.Charts = slices.Insert(last.Charts, 0, previousChart("child.chart", form.YearAxis, estimators.NewTimeline(q1), estimators.NewTimeline(q5)))
	}
}
