package templates

import (
	"gonum.org/v1/gonum/floats"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/marriage"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	marriageAge         = &form.Field{Key: "age", Text: "marriage.age", Kind: form.Ages, Rows: form.Rows{Grouping: form.AsGiven, From: 10, To: 55}}
	marriageRespondents = &form.Field{Key: "respondents", Text: "marriage.respondents"}
	marriageSingle      = &form.Field{Key: "single", AtMost: marriageRespondents}
	marriageProportion  = &form.Field{Key: "proportion_single", Kind: form.Number, Most: 1}

	marriageSMAM = &form.Indicator{Key: "smam", Text: "marriage.smam", Unit: form.Years, Decimals: 2}

	marriageHeadlineTable = &form.Table{Title: "marriage.headline-table", Tab: "marriage.headline-tab", Columns: []form.Col{
		{Of: marriageSMAM, Interval: true},
		{Of: &form.Indicator{Key: "least_smam", Unit: form.Years, Decimals: 2}}, {Of: &form.Indicator{Key: "most_smam", Unit: form.Years, Decimals: 2}},
		{Of: &form.Indicator{Key: "ever_married", Unit: form.PerCent, Decimals: 1}, Interval: true},
		{Of: &form.Indicator{Key: "a0", Text: "marriage.a0", Unit: form.Years, Decimals: 2}}, {Of: &form.Indicator{Key: "k", Text: "marriage.k", Decimals: 3}},
		{Of: &form.Indicator{Text: "marriage.curve-mean", Unit: form.Years, Decimals: 2}},
	}}
	marriageAgesTable = &form.Table{Title: "marriage.ages-table", Tab: "marriage.ages-tab", Stub: form.ByInput, Columns: []form.Col{
		echo(marriageRespondents), echo(marriageSingle), {Of: &form.Indicator{Key: "proportion_single", Unit: form.PerCent, Decimals: 1}, Interval: true},
		{Of: &form.Indicator{Text: "marriage.reported", Unit: form.PerCent, Decimals: 1}}, {Of: &form.Indicator{Text: "marriage.curve", Unit: form.PerCent, Decimals: 1}},
	}}
	marriageChoicesTable = &form.Table{Title: "marriage.choices-table", Detail: true, Stub: "marriage.limit", Columns: []form.Col{
		{Of: &form.Indicator{Text: marriageSMAM.Text, Unit: form.Years, Decimals: 2}},
	}}
)

func init() {
	register(&form.Method{
		Key: "marriage", Order: 170,
		Settings: []*form.Field{form.Date, form.Sex.Worded("marriage.sex"), form.DesignEffect},
		Columns:  []*form.Field{marriageAge, marriageRespondents, marriageSingle, marriageProportion},
		Needs:    []form.Need{form.All(marriageAge), {{marriageRespondents, marriageSingle}, {marriageProportion}}},
		Tables:   []*form.Table{marriageHeadlineTable, marriageAgesTable, marriageChoicesTable},
		Example: form.Example{
			Settings: []form.Preset{{Field: form.Area, Value: "Turkey"}, {Field: form.Date, Value: "1990"}, {Field: form.Sex, Value: "male"}},
			Columns:  []*form.Field{marriageAge, marriageRespondents, marriageSingle},
			Rows: `
				15-19,3165061,3030203
				20-24,2581153,1853222
				25-29,2435765,629077
				30-34,2096899,180767
				35-39,1784121,77134
				40-44,1418784,43412
				45-49,1111113,26267
				50-54,980115,22527`,
		},
		Estimate: estimateMarriage,
	})
}

func marriageReports(r *form.Result) marriage.Reports {
	d := marriage.Reports{Groups: r.Groups, Respondents: r.Column(marriageRespondents), Single: r.Column(marriageSingle)}
	if d.Respondents == nil || d.Single == nil {
		d.Single = r.Column(marriageProportion)
	} else if r.Has(marriageProportion) {
		r.Tell(estimators.Note, marriageProportion.Key, estimators.NoRow, text.M("marriage.counts-preferred"))
	}
	if d.Respondents == nil {
		return d
	}
	if d.DesignEffect = r.Number(form.DesignEffect); !r.Has(marriageSingle) {
		d.Single = floats.MulTo(make([]float64, len(d.Single)), d.Single, d.Respondents)
	}
	return d
}

func estimateMarriage(r *form.Result) error {
	d := marriageReports(r)
	found, err := marriage.Estimate(d)
	if err != nil {
		return err
	}
	r.Report(found.Findings...)
	r.Headline = form.Headline{Of: marriageSMAM, Dated: estimators.Dated{Year: r.Date, Estimate: found.SMAM}}
	r.Handoff.MeanAge = found.SMAM.Value
	least, most := found.SMAM.Value, found.SMAM.Value
	for i, c := range found.Choices {
		if least, most = min(least, c.SMAM), max(most, c.SMAM); r.Shown {
			r.Table(marriageChoicesTable, 1).Add(form.Row{Group: estimators.Group{From: c.Limit}, Strong: i == len(found.Choices)-1}, form.N(c.SMAM))
		}
	}
	r.Table(marriageHeadlineTable, 1).Add(form.Row{}, found.SMAM, form.N(least), form.N(most), found.EverMarried,
		form.N(found.Curve.Start), form.N(found.Curve.Pace), form.N(found.Curve.Mean()))
	ages := r.Table(marriageAgesTable, len(r.Groups))
	for i, group := range r.Groups {
		respondents, single, fitted := estimators.None(), estimators.None(), estimators.None()
		if d.Respondents != nil {
			respondents, single = d.Respondents[i], d.Single[i]
		}
		if i < found.Used {
			fitted = found.Curve.Fitted[i]
		}
		ages.Add(form.Row{Group: group, Remark: leftOutUnless(i < found.Used)},
			form.N(respondents), form.N(single), found.Single[i], form.N(1-found.Single[i].Value), form.N(fitted))
	}
	if r.Shown {
		sayMarriage(r, found, least, most)
		drawMarriage(r, found)
	}
	return nil
}

func sayMarriage(r *form.Result, found *marriage.Result, least, most float64) {
	who, age := [...]text.Key{"marriage.people", "marriage.women", "marriage.men"}[r.Sex], found.SMAM
	interval := text.Raw("")
	// A census's interval is narrower than the sentence's one decimal.
	if age.Upper-age.Lower >= 0.1 {
		interval = text.M("marriage.interval", text.Num(age.Lower), text.Num(age.Upper))
	}
	r.Say("marriage.says-age", aroundYear(r.Date), who, text.Num(age.Value), interval)
	r.Say("marriage.says-share", text.Num(100*found.EverMarried.Value))
	if most-least >= 0.1 {
		r.Say("marriage.says-range", text.Num(least), text.Num(most))
	}
}

func drawMarriage(r *form.Result, found *marriage.Result) {
	var reported chosenPoints
	curve := form.Plot{Name: text.M("marriage.curve"), Trace: sheetio.LineOnly}
	for i, group := range r.Groups {
		if reported.add(group.Mid(), 1-found.Single[i].Value, i < found.Used); i < found.Used && estimators.Known(found.Curve.Pace) {
			curve.X, curve.Y = append(curve.X, group.Mid()), append(curve.Y, found.Curve.Fitted[i])
		}
	}
	r.Charts = []form.Chart{{
		Title: text.M("marriage.chart"), X: form.AgeAxis, Y: form.Axis{Title: text.M("marriage.axis"), FromZero: true, Scale: 100},
		Plots: append(reported.plots("marriage.points"), curve),
	}}
}
