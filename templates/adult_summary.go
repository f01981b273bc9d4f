package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/adult"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	adultAxis   = form.Axis{Title: text.M("adult.axis"), FromZero: true, Scale: 1000}
	adultPeople = [...]text.Key{estimators.Both: "adult.people", estimators.Female: "adult.women", estimators.Male: "adult.men"}
)

// timeline returns a variant's sound rows, or else its doubtful ones. They are
// placed by year; without a date the census is year 0; and if the headline
// cannot be dated at all, they are placed by the respondents' group.
func (p *adultPage) timeline(s *adult.Solution, doubtful bool) estimators.Timeline {
	points := make([]estimators.Dated, 0, len(s.Rows))
	for i := range s.Rows {
		row := &s.Rows[i]
		x := p.Date - row.YearsBefore
		if !estimators.Known(p.chosen.YearsBefore) {
			x = p.Groups[row.Group].Mid()
		} else if !estimators.Known(p.Date) {
			x = -row.YearsBefore
		}
		if row.Doubtful == doubtful {
			points = append(points, estimators.Dated{Year: x, Estimate: row.From15To60})
		}
	}
	return estimators.NewTimeline(points)
}

// adultCaveat is the warning that follows a headline in doubt, within its sentence.
func adultCaveat(inDoubt bool) text.Message {
	if !inDoubt {
		return text.Raw("")
	}
	return text.M("adult.caveat")
}

func (p *adultPage) say(least, most float64) {
	s := p.chosen
	when := text.M("adult.undated")
	if estimators.Known(p.Headline.Year) {
		when = text.M("adult.around", text.Num(p.Headline.Year))
	} else if estimators.Known(s.YearsBefore) {
		when = text.M("adult.before", text.Num(s.YearsBefore))
	}
	p.Say("adult.says", text.Num(s.Headline.Value), adultPeople[p.Sex], when, riskInterval(s.Headline), adultCaveat(adultInDoubt(s)))
	p.Say(p.basis)
	if t := p.timeline(s, false); estimators.Known(p.Headline.Year) {
		sayTrend(p.Result, t, s.Headline.HasInterval(), trendWords{"adult.says-no-intervals", "adult.says-no-trend", "adult.says-falling", "adult.says-rising"})
	}
	p.Say("adult.says-spread", text.Num(least), text.Num(most))
}

func (p *adultPage) draw() {
	title, x := text.M("adult.chart"), form.YearAxis
	if !estimators.Known(p.chosen.YearsBefore) {
		title, x = text.M("adult.chart-groups", q45Indicator.Label()), form.Axis{Title: text.M(p.By.Label())}
	} else if !estimators.Known(p.Date) {
		x = form.Axis{Title: text.M("adult.axis-before")}
	}
	name := [...]text.Key{"adult.people-plot", "adult.women-plot", "adult.men-plot"}[p.Sex]
	p.Charts = []form.Chart{adultChart(title, x, adultAxis, text.M(name), p.timeline(p.chosen, false), p.timeline(p.chosen, true))}
	variants := form.Chart{Title: text.M("adult.chart-variants"), X: x, Y: adultAxis}
	for i := range p.found.Solutions {
		s := &p.found.Solutions[i]
		if t := p.timeline(s, false); len(t) > 0 {
			variants.Plots = append(variants.Plots, form.TimePlot(text.M(form.VariantName(s.Variant.String())), t, false))
		}
	}
	if len(variants.Plots) > 1 {
		p.Charts = append(p.Charts, variants)
	}
}

// adultChart draws the sound estimates with their intervals, and the doubtful ones hollow.
func adultChart(title text.Message, x, y form.Axis, name text.Message, sound, doubtful estimators.Timeline) form.Chart {
	return form.Chart{Title: title, X: x, Y: y, Plots: []form.Plot{
		form.TimePlot(name, sound, true), form.TimePlot(text.M("adult.doubtful-plot"), doubtful, false).Drawn(sheetio.HollowPoints),
	}}
}
