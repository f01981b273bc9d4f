package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// The tables of every method whose result is a life table.
var (
	lifeIndexesTable = &form.Table{Title: "lifetable.indexes-table", Tab: "lifetable.indexes-tab", Columns: []form.Col{
		{Of: e0Indicator}, {Of: q1Indicator}, {Of: q5Indicator}, {Of: q45Indicator}, {Of: alphaIndicator}, {Of: betaIndicator},
	}}
	lifeRowsTable = &form.Table{Title: "lifetable.table", Tab: "lifetable.tab", Stub: "field.age", Split: true, Columns: []form.Col{
		{Of: nmxIndicator}, {Of: &form.Indicator{Key: "nqx", Decimals: 5}}, {Of: lxIndicator},
		{Of: &form.Indicator{Key: "nlx", Decimals: 4}}, {Of: exIndicator},
	}}
)

// addLifeTable fills in both tables. The row gives the variant, if any; α and β may be None.
func addLifeTable(r *form.Result, row form.Row, t *lifetable.Table, alpha, beta float64) {
	r.Table(lifeIndexesTable, 1).Add(row,
		form.N(t.Expectancy(0)), form.N(t.Dying(0, 1)), form.N(t.Dying(0, 5)), form.N(t.Dying(15, 60)), form.N(alpha), form.N(beta))
	addLifeRows(r, row.Variant, t)
}

// addLifeRows fills in the table by age alone.
func addLifeRows(r *form.Result, variant string, t *lifetable.Table) {
	s := r.Table(lifeRowsTable, len(t.Ages))
	for i, age := range t.Ages {
		s.Add(form.Row{Group: t.Group(i), Variant: variant},
			form.N(t.Rate(i)), form.N(t.Probability(i)), form.N(t.Survivors[i]), form.N(t.PersonYears[i]), form.N(t.Expectancy(age)))
	}
}

// noteStraightTail tells of a standard that ends by 80, as Coale and Demeny's
// do: the straight line from there to 100 keeps too many alive.
func noteStraightTail(r *form.Result) {
	if age := r.Family().Standard(r.StandardSex()).OldestAge(); age <= 80 {
		r.Tell(estimators.Note, form.Family.Key, estimators.NoRow, text.M("lifetable.straight-tail", text.Num(age)))
	}
}

// presentLifeTable makes a table the series' headline, with its sentences and charts. The year may be None.
func presentLifeTable(r *form.Result, t *lifetable.Table, year float64) {
	e0 := t.Expectancy(0)
	if r.Headline = (form.Headline{Of: e0Indicator, Dated: estimators.Dated{Year: year, Estimate: form.N(e0)}}); !r.Shown {
		return
	}
	newborn := [...]text.Key{"lifetable.newborn", "lifetable.newborn-girl", "lifetable.newborn-boy"}[r.Sex]
	if estimators.Known(year) {
		r.Say("lifetable.says-e0-dated", newborn, text.Num(e0), text.Num(year))
	} else {
		r.Say("lifetable.says-e0", newborn, text.Num(e0))
	}
	if q1, q5, adult := t.Dying(0, 1), t.Dying(0, 5), t.Dying(15, 60); estimators.Known(q1 + q5 + adult) {
		r.Say("lifetable.says-risks", text.Num(q1), text.Num(q5), text.Num(adult))
	}
	rates := form.Plot{Name: text.M(nmxIndicator.Label())}
	for i := range len(t.Ages) - 1 {
		rates.X, rates.Y = append(rates.X, t.Group(i).Mid()), append(rates.Y, t.Rate(i))
	}
	r.Charts = append(r.Charts, form.Chart{
		Title: text.M("lifetable.chart-survivors"), X: form.AgeAxis, Y: form.Axis{Title: text.M("lifetable.axis-survivors"), FromZero: true, Scale: 1000},
		Plots: []form.Plot{{Name: text.M(lxIndicator.Label()), X: t.Ages, Y: t.Survivors, Trace: sheetio.LineOnly}},
	}, form.Chart{
		Title: text.M("lifetable.chart-rates"), X: form.AgeAxis, Y: form.Axis{Title: text.M("lifetable.axis-rates"), Log: true, Scale: 1000},
		Plots: []form.Plot{rates},
	})
}
