package templates

import (
	"strings"
	"testing"

	"golang.org/x/text/language"
)

// Hobcraft (1977), Cuadros 8 and 10.
func TestStablePopulationFromShares(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,stable-population\nunder15,0.4\nover45,0.15\nGrowth rate,1.5%"))
	o.want(key{variant: "three-parameter", indicator: "grr"}, 0.002, 2.5781)
	o.want(key{variant: "three-parameter", indicator: "e0"}, 0.03, 37.39)
	if page := wordsOf(o.pages[1]); !strings.Contains(page, "One point higher") || !strings.Contains(page, "robust") {
		t.Errorf("the page lacks the sensitivity or its lesson:\n%s", page)
	}
	o = runSheets(t, sheet("data", "Method,stable-population\nunder15,0.44\n\nArea,Level\nA,15\nB,40"))
	o.want(key{indicator: "grr"}, 0.006, 3.833, 3.130)
}

func TestStablePopulationExample(t *testing.T) {
	runSheets(t, example(t, "stable-population", language.Spanish)...).summarises("before 1970", "daughters", "one point")
}

func TestStablePopulationWhereNoModelFits(t *testing.T) {
	const head = "Method,stable-population\nunder15,0.2\n"
	o := runSheets(t, sheet("data", head+"over45,0.4\ngrowth_rate,0.04"))
	o.want(key{indicator: "e0"}, 0)
	o.want(key{indicator: "mrr"}, 1e-9, 0.5*(1.64+0.4))
	o.says("Warning", "Two parameters", "too few")
	runSheets(t, sheet("data", head+"growth_rate,0.04")).refuses("too few")
	runSheets(t, sheet("data", head)).refuses("needs the growth rate")
	runSheets(t, sheet("data", head+"e0,50\nl2,0.9")).refuses("Keep one")
	runSheets(t, sheet("data", head+"over45,0.8")).refuses("nobody aged 15-44")
}

// A template's table of ages may be left empty.
func TestStableMethodsBesideAnEmptyTable(t *testing.T) {
	const table = "\n\nArea,Age,Population\n,0-4\n,5-9\n,10+"
	runSheets(t, sheet("data", "Method,stable-population\nunder15,0.44\nLevel,40"+table)).want(key{indicator: "grr"}, 0.006, 3.130)
	runSheets(t, sheet("data", "Method,projection\nDate,1950.5\ne0,40\ngrr,3"+table)).want(key{indicator: "total", year: "1950"}, 1e-3, 100000)
}

func TestStablePopulationShowsHowAdjustedRatesMove(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,stable-population\nunder15,0.44\nLevel,40\nMean age,30"))
	if page := wordsOf(o.pages[1]); !strings.Contains(page, "The adjusted rates, if") {
		t.Errorf("the page lacks the sensitivity of the adjusted rates:\n%s", page)
	}
}
