package templates

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/language"
	"pgregory.net/rapid"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
)

const (
	censusHead     = "Method,census-survival\nFamily,brass-african\ndate1,2000.5\ndate2,2010.5\n\nAge,population1,population2\n"
	stableHead     = "Method,stable-population\nGrowth rate,0.02\n\nAge,Population\n"
	projectionHead = "Method,projection\nDate,2000.5\ne0,50\ngrr,2.5\n\nAge,Population\n"
)

// A steadyPopulation is stable on Brass's African standard, growing 2% a year.
type steadyPopulation struct {
	table   *lifetable.Table
	columns int // censuses, ten years apart
}

func newSteadyPopulation(t tester, e0 float64, columns int) steadyPopulation {
	m, err := lifetable.Named("brass-african").Model(lifetable.Request{Entry: lifetable.ByE0, Value: e0})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return steadyPopulation{m.Table, columns}
}

// rows lists the ages in [from, to), in groups as wide as width says, and then the rest if open.
func (p steadyPopulation) rows(from, to int, open bool, width func(age int) int) string {
	var b strings.Builder
	row := func(g estimators.Group, end int) {
		var count float64
		for age := int(g.From); age < end; age++ {
			x := float64(age - age%5)
			count += 2e5 * (p.table.YearsAbove(x) - p.table.YearsAbove(x+5)) * math.Exp(-0.02*(x+2.5))
			if x == 95 {
				count += 2e5 * p.table.YearsAbove(100) * math.Exp(-0.02*97.5)
			}
		}
		b.WriteString("'" + g.String())
		for k := range p.columns {
			fmt.Fprintf(&b, ",%.6f", count*math.Exp(0.2*float64(k)))
		}
		b.WriteString("\n")
	}
	for age := from; age < to; age += width(age) {
		row(estimators.Group{From: float64(age), Width: float64(width(age))}, age+width(age))
	}
	if open {
		row(estimators.Group{From: float64(to), Open: true}, 100)
	}
	return b.String()
}

func inFives(int) int { return 5 }

func TestCensusAndStableMethodsAgreeAcrossGroupings(t *testing.T) {
	abridged := func(age int) int { return [...]int{1, 4, 5}[min(age, 2)] }
	rapid.Check(t, func(rt *rapid.T) {
		head, columns := rapid.SampledFrom([]string{censusHead, stableHead, projectionHead}).Draw(rt, "method"), 1
		if head == censusHead {
			columns = 2
		}
		p, to := newSteadyPopulation(rt, rapid.Float64Range(30, 70).Draw(rt, "e0"), columns), 5*rapid.IntRange(9, 19).Draw(rt, "open group")
		want := runSheets(rt, sheet("data", head+p.rows(0, to, true, inFives)))
		for _, width := range []func(int) int{abridged, func(int) int { return 1 }} {
			got := runSheets(rt, sheet("data", head+p.rows(0, to, true, width)))
			if len(got.records) != len(want.records) || got.Failed() {
				rt.Fatalf("%d results, want %d\n%s", len(got.records), len(want.records), got.problems)
			}
			for i, w := range want.records {
				if g := got.records[i]; g.key != w.key || math.Abs(g.Value-w.Value) > 1e-5*max(1, w.Value) {
					rt.Fatalf("%+v, want %+v", g, w)
				}
			}
		}
	})
}

func TestPartialAgesGiveRightResultsOrAReason(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		e0 := rapid.Float64Range(30, 70).Draw(rt, "e0")
		from := rapid.SampledFrom([]int{0, 0, 5, 15}).Draw(rt, "from")
		to, open := from+5*rapid.IntRange(2, 16).Draw(rt, "groups"), rapid.Bool().Draw(rt, "open")
		run := func(head string, columns, from, to int, open bool) *outcome {
			return runSheets(rt, sheet("data", head+newSteadyPopulation(rt, e0, columns).rows(from, to, open, inFives)))
		}
		o := run(censusHead, 2, from, to, open)
		for variant, name := range map[string]string{"ratios": "Survival ratios", "chain": "Chain"} {
			if k := (key{variant: variant, indicator: "headline_e0"}); o.all(k) != nil {
				o.want(k, 0.05, e0)
			} else {
				o.says(name, "not run")
			}
		}
		o = run(stableHead, 1, from, to, open)
		for variant, name := range map[string]string{"two-parameter": "Two parameters", "three-parameter": "Three parameters"} {
			switch k := (key{variant: variant, indicator: "e0"}); {
			case from > 0:
				o.refuses("ages from 0")
			case o.all(k) != nil:
				o.want(k, 0.01, e0)
			default:
				o.says(name, "not run")
			}
		}
		switch o = run(projectionHead, 1, from, to, open); {
		case from > 0 || !open || to < 45:
			o.refuses("'data'!A")
		case to < 65:
			o.says("Warning", "open group")
		default:
			k := key{indicator: "total", year: "2025"}
			whole := run(projectionHead, 1, 0, 95, true).one(k).Value
			o.want(k, 0.005*whole, whole)
		}
	})
}

func TestCensusSurvivalOfPanama(t *testing.T) {
	o := runSheets(t, example(t, "census-survival", language.Spanish)...)
	// The R package MortIndEst.
	o.want(key{variant: "preston-bennett", indicator: "ex", age: "10"}, 0.005, 57.2024)
	o.one(key{variant: "ratios", indicator: "survival_ratio", age: "0.59-5.59"})
	o.says("Chain", "9.41")
	o.summarises("1960 to 1970", "women aged 15", "some generations grew")
}

func TestCensusSurvivalWhereNoModelFits(t *testing.T) {
	var rows strings.Builder
	for age := 0; age < 75; age += 5 {
		fmt.Fprintf(&rows, "%d-%d,%d,%d\n", age, age+4, 1000-10*age, 3000-30*age)
	}
	o := runSheets(t, sheet("data", censusHead+rows.String()+"75+,300,1900"))
	o.want(key{variant: "ratios", indicator: "e0"}, 0)
	o.want(key{indicator: "headline_e0"}, 0)
	o.says("above every model table")
	o.says("Warning", "Projection", "match no model table")
	o.summarises("Poor data", "no main figure")
}

func TestCensusSurvivalRefusals(t *testing.T) {
	rows := newSteadyPopulation(t, 50, 2).rows(0, 75, true, inFives)
	runSheets(t, sheet("data", strings.Replace(censusHead, "2010.5", "1990.5", 1)+rows)).refuses("'data'!B4", "after the first")
	runSheets(t, sheet("data", "Open age,62\n"+censusHead+rows)).refuses("'data'!B1", "multiple of five")
}

// A second census 11% fuller than the first takes three of the projection's nine rows off the tables.
func TestCensusProjectionKeepsADoubtfulMedian(t *testing.T) {
	table, rows := newSteadyPopulation(t, 60, 2).table, ""
	for x := 0.0; x < 100; x += 5 {
		n := 1e5 * (table.YearsAbove(x) - table.YearsAbove(x+5)) * math.Exp(-0.02*(x+2.5))
		rows += fmt.Sprintf("%s,%f,%f\n", stableGroup(int(x/5), 20), n, 1.11*n*math.Exp(0.2))
	}
	o := runSheets(t, sheet("data", "Open age,75\n"+censusHead+rows))
	o.want(key{variant: "projection", indicator: "headline_e0"}, 0.01, 78.89)
	o.want(key{variant: "ratios", indicator: "headline_e0"}, 0)
	o.says("Warning", "3 of the 9", "biased")
	o.summarises("Poor data")
}
