package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/fertility"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// A fertilityPage turns the estimates of one series into its tables, sentences and charts.
type fertilityPage struct {
	*form.Result
	found   *fertility.Result
	options fertility.Options
}

func (p fertilityPage) adjustment(variant string) *fertility.Adjustment {
	if variant == pfVariant {
		return &p.found.PF.Adjustment
	}
	return &p.found.Gompertz.Adjustment
}

func (p fertilityPage) fill() {
	f, none := p.found, form.N(estimators.None())
	headline := func(variant string, alpha, beta, multiplier estimators.Estimate) {
		if a := p.adjustment(variant); a.Lacks == nil {
			p.Table(fertilityHeadlineTable, 1).Add(form.Row{Variant: variant, Year: p.Headline.Year, Strong: variant == p.Headline.Variant},
				form.N(a.Total), form.N(a.Range.Least), form.N(a.Range.Most), alpha, beta, multiplier)
		}
	}
	headline(gompertzVariant, form.N(f.Gompertz.Alpha), form.N(f.Gompertz.Beta), none)
	headline(pfVariant, none, none, form.N(f.PF.Multiplier))
	if estimators.Known(f.ReportedTotal) || estimators.Known(f.Marital.Level) {
		p.Table(fertilityFiguresTable, 1).Add(form.Row{}, form.N(f.ReportedTotal), form.N(f.Marital.Level), form.N(f.Marital.Control))
	}
	for i, age := range [...]float64{f.MeanAge.Rates, f.MeanAge.Parities, f.MeanAge.Married, f.MeanAge.Mothers} {
		if estimators.Known(age) {
			p.Table(fertilityAgesTable, 1).Add(form.Row{Variant: [...]string{"rates", "parities", "married", "mothers"}[i]}, form.N(age))
		}
	}
	if f.Gompertz.Lacks == nil {
		p.Table(fertilityRatesTable, 1+fertility.Groups).Add(form.Row{Group: fertility.Group(-1)}, none, form.N(f.Gompertz.Under15), none)
	}
	for i, rate := range f.Rate {
		if estimators.Known(rate) || f.Gompertz.Lacks == nil {
			p.Table(fertilityRatesTable, 1).Add(form.Row{Group: fertility.Group(i)}, form.N(rate), form.N(f.Gompertz.Rates[i]), form.N(f.PF.Rates[i]))
		}
	}
	reports := p.Table(fertilityReportsTable, len(p.Groups))
	for i, group := range p.Groups {
		count := func(column *form.Field) estimators.Estimate {
			if !p.Has(column) || (column.CountIf != nil && !p.Has(column.CountIf)) {
				return none
			}
			return form.N(p.Column(column)[i])
		}
		reports.Add(form.Row{Group: group, Remark: leftOutUnless(f.PF.Lacks != nil || f.PF.Uses(i))},
			count(fertilityWomen), count(fertilityBorn), count(fertilityBirths),
			form.N(f.Parity[i]), form.N(f.Cumulated[i]), form.N(f.PF.Equivalent[i]), form.N(f.PF.Ratio[i]))
	}
}

// The two series that the Gompertz line goes through.
var fertilitySeries = [...]text.Key{"fertility.rate-points", "fertility.parity-points"}

func (p fertilityPage) points() [len(fertilitySeries)][]fertility.Point {
	return [...][]fertility.Point{p.found.Gompertz.RatePoints[:], p.found.Gompertz.ParityPoints[:]}
}

func (p fertilityPage) fillWorking() {
	if m := &p.found.Marital; p.Has(fertilityMarried) {
		for i, group := range p.Groups {
			p.Table(fertilityMaritalTable, 1).Add(form.Row{Group: group, Remark: leftOutUnless(m.Used[i] || !estimators.Known(m.Level))},
				form.N(p.found.Married[i]), form.N(m.Rate[i]), form.N(m.Fitted[i]))
		}
	}
	g := &p.found.Gompertz
	if g.Lacks != nil {
		return
	}
	for k, points := range p.points() {
		for i, point := range points {
			p.Table(fertilityPointsTable, 1).Add(form.Row{Label: new(text.M(fertilitySeries[k])), Group: fertility.Group(i), Remark: leftOutUnless(point.Used)},
				form.N(point.X), form.N(point.Y), form.N(g.Intercept+g.Beta*point.X))
		}
	}
	for i, from := range fertility.LastGroups() {
		totals := g.Choices[i]
		p.Table(fertilityChoicesTable, 1).Add(form.Row{Group: estimators.Group{From: from, Width: 5}, Strong: from == p.options.RatesTo},
			form.N(totals[0]), form.N(totals[1]), form.N(totals[2]), form.N(totals[3]))
	}
}

// fertilityPlot draws a schedule at the groups' midpoints, less the years by which the ages run late.
func fertilityPlot(name text.Key, s fertility.Schedule, lag float64) form.Plot {
	plot := form.Plot{Name: text.M(name)}
	for i, y := range s {
		if estimators.Known(y) {
			plot.X, plot.Y = append(plot.X, fertility.Group(i).Mid()-lag), append(plot.Y, y)
		}
	}
	return plot
}

func (p fertilityPage) draw() {
	f := p.found
	perThousand := form.Axis{Title: text.M("fertility.axis"), FromZero: true, Scale: 1000}
	p.Charts = append(p.Charts, form.Chart{Title: text.M("fertility.chart"), X: form.AgeAxis, Y: perThousand, Plots: []form.Plot{
		fertilityPlot(form.VariantName(gompertzVariant), f.Gompertz.Rates, 0),
		fertilityPlot(form.VariantName(pfVariant), f.PF.Rates, 0),
		fertilityPlot("fertility.reported-rate", f.Rate, p.options.Lag()).Drawn(sheetio.DashedLine),
	}})
	if !estimators.Known(f.Rate[1]) {
		p.Charts = append(p.Charts, form.Chart{Title: text.M("fertility.chart-parity"), X: form.AgeAxis, Y: parityIndicator.Axis(), Plots: []form.Plot{
			fertilityPlot(parityIndicator.Label(), f.Parity, 0),
		}})
	}
	if f.Gompertz.Lacks == nil {
		p.drawGompertz()
	}
	var ratios, marital chosenPoints
	for i := range fertility.Groups {
		ratios.add(fertility.Group(i).Mid(), f.PF.Ratio[i], f.PF.Uses(i))
		marital.add(fertility.Group(i).Mid(), f.Marital.Rate[i], f.Marital.Used[i])
	}
	if f.PF.Lacks == nil {
		p.Charts = append(p.Charts, form.Chart{
			Title: text.M("fertility.chart-pf"), X: form.AgeAxis, Y: form.Axis{Title: text.M("indicator.pf_ratio")},
			Plots: append(ratios.plots("fitted.ratios"), fittedLine(multiplierIndicator.Label(), f.PF.Multiplier, 0, 15, 50)),
		})
	}
	if estimators.Known(f.Marital.Level) {
		p.Charts = append(p.Charts, form.Chart{
			Title: text.M("fertility.marital-table"), X: form.AgeAxis, Y: perThousand,
			Plots: append(marital.plots("fertility.reported-rate"), fertilityPlot("fertility.marital-model", f.Marital.Fitted, 0).Drawn(sheetio.LineOnly)),
		})
	}
}

func (p fertilityPage) drawGompertz() {
	g := &p.found.Gompertz
	chart := form.Chart{Title: text.M("fertility.points-table"), X: form.Axis{Title: text.M("fertility.point-x")}, Y: form.Axis{Title: text.M("fertility.point-y")}}
	var from, to float64 // the standard's points lie on both sides of 0
	for k, points := range p.points() {
		var c chosenPoints
		for _, point := range points {
			c.add(point.X, point.Y, point.Used)
			from, to = min(from, point.X), max(to, point.X)
		}
		chart.Plots = append(chart.Plots, c.plots(fertilitySeries[k])...)
	}
	chart.Plots = append(chart.Plots, fittedLine("fitted.line", g.Intercept, g.Beta, from, to))
	p.Charts = append(p.Charts, chart)
}
