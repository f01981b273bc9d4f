package templates

import (
	"math"
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	modelQ1        = &form.Field{Key: "q1", Kind: form.Number, Least: 0.0001, Most: 0.9}
	modelQ5        = &form.Field{Key: "q5", Kind: form.Number, Least: 0.0001, Most: 0.9}
	modelAdult     = &form.Field{Key: "q45_15", Kind: form.Number, Least: 0.001, Most: 0.99}
	modelProjectTo = &form.Field{Key: "project_to", Kind: form.Day}

	// modelEntries is by lifetable.Entry.
	modelEntries = []*form.Field{alphaField, e0Field, levelField, modelQ1, modelQ5}

	modelProjectionTable = &form.Table{Title: "model.projection-table", Tab: "model.projection-tab", Split: true, Columns: []form.Col{
		{Of: alphaIndicator, Dated: true}, {Of: e0Indicator, Dated: true}, {Of: q1Indicator, Dated: true}, {Of: q5Indicator, Dated: true},
	}}
)

func init() {
	register(&form.Method{
		Key: "model-life-table", Order: 80,
		Settings: []*form.Field{
			form.Family, form.Sex, e0Field, levelField, modelQ1, modelQ5, modelAdult, alphaField, betaField,
			form.StandardSex, form.Date.Worded("model.date"), modelProjectTo,
		},
		Needs:    []form.Need{form.OneOf(modelEntries...)},
		Tables:   []*form.Table{lifeIndexesTable, lifeRowsTable, modelProjectionTable},
		Example:  form.Example{Settings: []form.Preset{{Field: form.Family, Value: "brass-african"}, {Field: levelField, Value: "50"}}},
		Estimate: estimateModel,
		Combine:  projectModels,
	})
}

func modelOf(r *form.Result) (lifetable.Model, error) {
	entry := slices.IndexFunc(modelEntries, r.Has)
	if other := slices.IndexFunc(modelEntries[entry+1:], r.Has); other >= 0 {
		second := modelEntries[entry+1+other]
		return lifetable.Model{}, form.Refuse(second, "model.two-entries", modelEntries[entry].Label(), second.Label())
	}
	request := lifetable.Request{Sex: r.Sex, Entry: lifetable.Entry(entry), Value: r.Number(modelEntries[entry])}
	if r.Has(modelAdult) {
		if request.Entry != lifetable.ByQ5 {
			return lifetable.Model{}, form.Refuse(modelAdult, "model.adult-alone")
		}
		request.Entry, request.Adult = lifetable.ByQ5AndAdult, r.Number(modelAdult)
	}
	bent := request.Entry == lifetable.ByAlpha || r.Family().Kind() == lifetable.Relational
	if bent || r.Has(modelAdult) {
		request.Sex = r.StandardSex()
	}
	if r.Has(betaField) || (bent && !r.Has(modelAdult)) {
		request.Beta = r.Number(betaField)
	}
	return r.Family().Model(request)
}

func estimateModel(r *form.Result) error {
	m, err := modelOf(r)
	if err != nil {
		return err
	}
	if r.Report(m.Findings...); r.Has(modelAdult) && r.Has(betaField) {
		r.Tell(estimators.Warning, betaField.Key, estimators.NoRow, text.M("lifetable.beta-unused"))
	}
	if r.Has(modelProjectTo) && !estimators.Known(r.Date) {
		r.Tell(estimators.Warning, modelProjectTo.Key, estimators.NoRow, text.M("model.one-date"))
	}
	if estimators.Known(m.Alpha) {
		noteStraightTail(r)
	}
	addLifeTable(r, form.Row{}, m.Table, m.Alpha, m.Beta)
	presentLifeTable(r, m.Table, r.Date)
	r.Say("model.says-model", form.FamilyName(r.Family()))
	r.Verdict.Message = text.M("model.verdict")
	return nil
}

// projectModels carries the trend of an area's tables forward, under its last date.
func projectModels(area []*form.Result) {
	for _, list := range form.Successive(area, form.Family, form.StandardSex) {
		last := list[len(list)-1]
		asked := slices.IndexFunc(list, func(r *form.Result) bool { return r.Has(modelProjectTo) })
		if asked < 0 {
			continue
		}
		warn := func(k text.Key, args ...text.Arg) {
			last.Tell(estimators.Warning, modelProjectTo.Key, estimators.NoRow, text.M(k, args...))
		}
		until := math.Floor(last.NumberOr(modelProjectTo, list[asked].Number(modelProjectTo))) + 1
		switch {
		case list[0].Date == last.Date:
			warn("model.one-date")
		case last.Date+5 >= until:
			warn("model.too-soon", text.Num(last.Date))
		default:
			if stop := projectModel(list, until); estimators.Known(stop) {
				warn("model.runs-out", text.Num(stop))
			}
		}
	}
}

// projectModel returns the year at which no table was left, or None.
func projectModel(list []*form.Result, until float64) (stop float64) {
	last := list[len(list)-1]
	given, projected := form.Plot{Name: text.M("model.given"), Trace: sheetio.Points}, form.Plot{Name: text.M("variant.projected"), Trace: sheetio.DashedLine}
	// The chart follows the measure that was given, since only that carries on smoothly on the standard.
	of, measure := e0Indicator, func(m lifetable.Model) float64 { return m.Expectancy(0) }
	axis, says := form.Axis{Title: e0Indicator.Heading()}, text.Key("model.says-projected")
	switch {
	case last.Has(modelQ1):
		of, measure = q1Indicator, func(m lifetable.Model) float64 { return m.Dying(0, 1) }
		axis, says = childAxis, "model.says-projected-q1"
	case last.Has(modelQ5) && !last.Has(modelAdult):
		of, measure = q5Indicator, func(m lifetable.Model) float64 { return m.Dying(0, 5) }
		axis, says = childAxis, "model.says-projected-q5"
	}
	models := make([]lifetable.Model, len(list))
	for i, r := range list {
		models[i], _ = modelOf(r) // it has not failed
		given.X, given.Y = append(given.X, r.Date), append(given.Y, measure(models[i]))
	}
	standard, beta := last.Family().Standard(last.StandardSex()), models[len(models)-1].Beta
	if !estimators.Known(beta) {
		beta = 1
		last.Tell(estimators.Note, modelProjectTo.Key, estimators.NoRow, text.M("model.projected-on-standard"))
		noteStraightTail(last)
	}
	trend, err := lifetable.FitTrend(standard, given.X, models)
	if err != nil {
		return last.Date
	}
	stop = estimators.None()
	for year := last.Date + 5; year < until; year += 5 {
		m, err := standard.Model(trend.Alpha(year), beta)
		if err != nil {
			stop = year
			break
		}
		last.Table(modelProjectionTable, 1).Add(form.Row{Variant: "projected", Year: year},
			form.N(m.Alpha), form.N(m.Expectancy(0)), form.N(m.Dying(0, 1)), form.N(m.Dying(0, 5)))
		projected.X, projected.Y = append(projected.X, year), append(projected.Y, measure(m))
	}
	if n := len(projected.X); n > 0 && last.Shown {
		last.Say(says, text.Num(projected.Y[n-1]), text.Num(projected.X[n-1]))
		projected.X, projected.Y = slices.Insert(projected.X, 0, last.Date), slices.Insert(projected.Y, 0, given.Y[len(list)-1])
		last.Charts = slices.Insert(last.Charts, 0, form.Chart{
			Title: text.M("model.chart-projection", of.Label()), X: form.YearAxis, Y: axis, Plots: []form.Plot{given, projected},
		})
	}
	return stop
}
