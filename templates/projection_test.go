package templates

import (
	"testing"

	"golang.org/x/text/language"
)

const projectionFrom1950 = "Method,projection\nDate,1950.5\n"

func TestProjectionUnderFallingMortality(t *testing.T) {
	o := runSheets(t, sheet("data", projectionFrom1950+"alpha,0.6\nbeta,1.2\nalpha_end,0.32\nbeta_end,0.85\nmrr,2.347"))
	o.want(key{variant: "stable-estimate", indicator: "mrr"}, 0.02*2.347, 2.347, 2.347, 2.347, 2.347, 2.347)
	o.want(key{indicator: "e0", year: "1950"}, 0.05, 25.5)
	o.summarises("a model population", "100,000 in 1950")
}

func TestProjectionReachesItsLastRates(t *testing.T) {
	o := runSheets(t, sheet("data", projectionFrom1950+"Years,10\ne0,40\ne0_end,60\ngrr,3\nmrr_end,2"))
	for _, r := range o.all(key{year: "1960"}) {
		if want, set := map[string]float64{"e0": 60, "mrr": 2}[r.indicator]; set && r.variant == "" && (r.Value < want-1e-6 || r.Value > want+1e-6) {
			t.Errorf("%s = %g, want %g", r.indicator, r.Value, want)
		}
	}
	o.says("turned into", "gross reproduction rate")
}

func TestProjectionExample(t *testing.T) {
	o := runSheets(t, example(t, "projection", language.Spanish)...)
	o.want(key{indicator: "population", age: "75+", year: "1970"}, 0, 9873)
	o.summarises("female population", "704,333 in 1970", "in 1995")
}

func TestProjectionRefusals(t *testing.T) {
	runSheets(t, sheet("data", projectionFrom1950+"e0,40\ngrr,3\nyears,12")).refuses("'data'!B5", "multiple of five")
	runSheets(t, sheet("data", projectionFrom1950+"e0,40\ngrr,3\nmrr,2")).refuses("'data'!B5", "Keep one")
	runSheets(t, sheet("data", projectionFrom1950+"e0,40\ngrr,3\ne0_end,99.9")).refuses("'data'!B5", "No life table")
	runSheets(t, sheet("data", projectionFrom1950+"e0,40")).refuses("reproduction rate")
}
