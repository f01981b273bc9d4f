package templates

import (
	"cmp"
	"math"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/estimators/stable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

const projectionInferred = "stable-estimate"

// projectionRates are the settings of one end of a projection.
type projectionRates struct{ e0, alpha, beta, grr, mrr *form.Field }

var (
	projectionDate  = form.Date.Worded("projection.date")
	projectionYears = &form.Field{Key: "years", Text: "projection.years", Kind: form.Number, Least: 5, Most: 300, Default: "25"}
	projectionStart = projectionRates{
		e0Field.Worded("projection.e0"), alphaField, betaField,
		&form.Field{Key: "grr", Kind: form.Number, Least: 0.1, Most: 8}, &form.Field{Key: "mrr", Kind: form.Number, Least: 0.1, Most: 6},
	}
	projectionEnd = projectionRates{
		projectionAtEnd(e0Field), projectionAtEnd(alphaField), projectionAtEnd(betaField), projectionAtEnd(projectionStart.grr), projectionAtEnd(projectionStart.mrr),
	}

	projectionTotal = &form.Indicator{Key: "total", Text: "projection.total", Unit: form.People}

	projectionTotalsTable = &form.Table{Title: "projection.totals-table", Tab: "projection.totals-tab", Columns: projectionDated(
		projectionTotal, stableGrowthResult, stableUnder15Share, stableOver45Share, e0Indicator, stableMRR, stableGRR,
	)}
	projectionInferredTable = &form.Table{Title: "projection.inferred-table", Tab: "projection.inferred-tab", Split: true, Columns: projectionDated(
		stableMRR, &form.Indicator{Text: "projection.mrr-error", Unit: form.PerCent, Decimals: 1},
		stableGRR, &form.Indicator{Text: "projection.grr-error", Unit: form.PerCent, Decimals: 1},
		e0Indicator, &form.Indicator{Text: "projection.e0-error", Unit: form.Years, Decimals: 1},
	)}
	projectionAgesTable = &form.Table{Title: "projection.ages-table", Tab: "projection.ages-tab", Stub: "field.age", Columns: projectionDated(
		&form.Indicator{Key: "population", Text: "field.population", Unit: form.People},
	)}
)

func projectionAtEnd(f *form.Field) *form.Field {
	return &form.Field{Key: f.Key + "_end", Kind: f.Kind, Least: f.Least, Most: f.Most}
}

func projectionDated(indicators ...*form.Indicator) (columns []form.Col) {
	for _, of := range indicators {
		columns = append(columns, form.Col{Of: of, Dated: true})
	}
	return columns
}

func init() {
	start, end := projectionStart, projectionEnd
	register(&form.Method{
		Key: "projection", Order: 140,
		Settings: []*form.Field{
			projectionDate, projectionYears, form.Sex, start.e0, end.e0, start.grr, end.grr, start.mrr, end.mrr,
			stableFamily, form.StandardSex, start.alpha, end.alpha, start.beta, end.beta,
		},
		Columns: []*form.Field{stableAge, agesPopulation, agesMales, agesFemales},
		Needs:   []form.Need{form.All(projectionDate), form.OneOf(start.e0, start.alpha), form.OneOf(start.grr, start.mrr)},
		Tables:  []*form.Table{projectionTotalsTable, projectionInferredTable, projectionAgesTable},
		Example: stableExample(
			form.Preset{Field: start.e0, Value: "62"}, form.Preset{Field: end.e0, Value: "70"},
			form.Preset{Field: start.mrr, Value: "2.5"}, form.Preset{Field: end.mrr, Value: "1.5"},
		),
		Estimate: estimateProjection,
	})
}

// mortality returns the α and β that the settings give; those left out are as before.
func (f projectionRates) mortality(r *form.Result, s *lifetable.Standard, before stable.Rates) (stable.Rates, error) {
	given, err := soleSetting(r, f.e0, f.alpha)
	if err != nil {
		return before, err
	}
	rates := stable.Rates{Alpha: r.NumberOr(f.alpha, before.Alpha), Beta: r.NumberOr(f.beta, before.Beta), Fertility: before.Fertility}
	if given == f.e0 {
		if rates.Alpha, err = s.AlphaForE0(rates.Beta, r.Number(f.e0)); err != nil {
			return rates, form.Refuse(f.e0, "projection.no-table", text.Num(r.Number(f.e0)))
		}
	}
	m, err := s.Model(rates.Alpha, rates.Beta)
	if r.Has(f.beta) {
		for _, finding := range m.Findings {
			r.Report(finding.In(f.beta.Key))
		}
	}
	return rates, err
}

func projectionPath(r *form.Result) (p stable.Path, err error) {
	p = stable.Path{Standard: r.Family().Standard(r.StandardSex()), Years: r.Number(projectionYears)}
	first, err1 := soleSetting(r, projectionStart.grr, projectionStart.mrr)
	last, err2 := soleSetting(r, projectionEnd.grr, projectionEnd.mrr)
	if err = cmp.Or(err1, err2); err != nil {
		return p, err
	}
	p.ByMeanRate = first == projectionStart.mrr
	if p.Start, err = projectionStart.mortality(r, p.Standard, stable.Rates{Fertility: r.Number(first)}); err != nil {
		return p, err
	}
	if p.End, err = projectionEnd.mortality(r, p.Standard, p.Start); err != nil || last == nil {
		return p, err
	}
	p.End.Fertility = r.Number(last)
	if p.ByMeanRate != (last == projectionEnd.mrr) {
		if l2 := 1 - p.Standard.Dying(p.End.Alpha, p.End.Beta, 2); p.ByMeanRate {
			p.End.Fertility *= l2
		} else {
			p.End.Fertility /= l2
		}
		r.Tell(estimators.Note, last.Key, estimators.NoRow, text.M("projection.converted", first.Label(), text.Num(p.End.Fertility)))
	}
	return p, nil
}

func estimateProjection(r *form.Result) error {
	ages, err := stableAges(r)
	if err != nil {
		return err
	}
	path, err := projectionPath(r)
	if err != nil {
		return err
	}
	p, err := stable.Project(ages, path)
	if err != nil {
		return err
	}
	r.Report(p.Findings...)
	date, n := r.Number(projectionDate), len(p.Steps)
	totals, inferred, byAge := r.Table(projectionTotalsTable, n), r.Table(projectionInferredTable, n), r.Table(projectionAgesTable, n*len(p.Steps[0].Counts))
	for i := range p.Steps {
		s := &p.Steps[i]
		year, guess := date+s.Years, &s.Inferred
		totals.Add(form.Row{Year: year, Strong: i == n-1},
			form.N(s.Total), form.N(s.Growth), form.N(s.Under15), form.N(s.Over45), form.N(s.E0), form.N(s.Mean), form.N(s.Gross))
		if i > 0 {
			inferred.Add(form.Row{Variant: projectionInferred, Year: year, Remark: s.Remark},
				form.N(guess.Mean), form.N(guess.Mean/s.Mean-1), form.N(guess.Gross), form.N(guess.Gross/s.Gross-1), form.N(guess.E0), form.N(guess.E0-s.E0))
		}
		for k, count := range s.Counts {
			byAge.Add(form.Row{Group: stableGroup(k, len(s.Counts)), Year: year}, form.N(count))
		}
	}
	r.Headline = form.Headline{Of: projectionTotal, Dated: estimators.Dated{Year: date + path.Years, Estimate: form.N(p.Steps[n-1].Total)}}
	if r.Verdict.Message = text.M("projection.verdict"); ages.Counts == nil {
		r.Tell(estimators.Note, "", estimators.NoRow, text.M("projection.stable-start"))
	}
	if r.Shown {
		sayProjection(r, p.Steps, ages.Counts == nil)
		drawProjection(r, p.Steps)
	}
	return nil
}

func sayProjection(r *form.Result, steps []stable.Step, model bool) {
	first, last := &steps[0], &steps[len(steps)-1]
	who := [...]text.Key{"projection.everyone", "projection.females", "projection.males"}[r.Sex]
	if model {
		who = "projection.model"
	}
	// More than three figures would claim too much.
	unit := max(1, math.Pow(10, math.Floor(math.Log10(last.Total))-2))
	r.Say("projection.says-total", who, text.Num(first.Total), text.Num(r.Date), text.Num(unit*math.Round(last.Total/unit)), text.Num(r.Date+last.Years))
	r.Say("projection.says-ages", text.Num(first.Under15), text.Num(last.Under15), text.Num(first.Over45), text.Num(last.Over45))
	r.Say("projection.says-assumed", text.Num(first.E0), text.Num(last.E0), text.Num(first.Gross), text.Num(last.Gross))
}

func drawProjection(r *form.Result, steps []stable.Step) {
	total := form.Plot{Name: text.M(projectionTotal.Label())}
	assumed, inferred := form.Plot{Name: text.M("projection.assumed")}, form.Plot{Name: text.M(form.VariantName(projectionInferred)), Trace: sheetio.DashedLine}
	var ages []form.Plot
	for i, s := range steps {
		year := r.Date + s.Years
		total.X, total.Y, assumed.Y, inferred.Y = append(total.X, year), append(total.Y, s.Total), append(assumed.Y, s.E0), append(inferred.Y, s.Inferred.E0)
		if i == 0 || i == len(steps)-1 {
			plot := form.Plot{Name: text.M("projection.in-year", text.Num(year))}
			for k, count := range s.Counts[:len(s.Counts)-1] {
				plot.X, plot.Y = append(plot.X, stableGroup(k, len(s.Counts)).Mid()), append(plot.Y, count/s.Total)
			}
			ages = append(ages, plot)
		}
	}
	assumed.X, inferred.X = total.X, total.X
	r.Charts = []form.Chart{
		{Title: text.M("projection.chart-total"), X: form.YearAxis, Y: projectionTotal.Axis(), Plots: []form.Plot{total}},
		{Title: text.M("projection.chart-ages"), X: form.AgeAxis, Y: stableShareAxis, Plots: ages},
		{Title: text.M("projection.chart-error"), X: form.YearAxis, Y: form.Axis{Title: e0Indicator.Heading()}, Plots: []form.Plot{assumed, inferred}},
	}
}
