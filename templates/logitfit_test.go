package templates

import (
	"testing"

	"golang.org/x/text/language"
)

func TestLogitFitRecoversItsExamplesTable(t *testing.T) {
	runSheets(t, example(t, "logit-fit", language.Spanish)...).want(key{indicator: "e0"}, 1, 49.997, 49.997)
}

const fitHead = "Method,logit-fit\nFamily,brass-general\n\n"

// Each table is of Brass general with α = −0.1, whose e0 is 46.8: Hill and Trussell (1977), Cuadro 2.
func TestLogitFitGivesBackBrassGeneral(t *testing.T) {
	for _, table := range []string{
		"Age,lx\n2,0.836224\n3,0.81912\n5,0.80266\n35,0.66801\n50,0.560305",
		"Age,lx\n0,100000\n2,83622\n50,56031",
		"Age,lx,from_age,survival\n2,0.836224\n45,,25,0.831431\n65,,25,0.507",
		"Age,from_age,survival\n5,0,0.80266\n45,25,0.831431",
	} {
		o := runSheets(t, sheet("data", fitHead+table))
		o.want(key{indicator: "alpha"}, 0.0001, -0.1, -0.1)
		o.want(key{indicator: "beta"}, 0.0001, 1, 1)
		o.want(key{indicator: "e0"}, 0.05, 46.8, 46.8)
	}
}

func TestLogitFitWarnings(t *testing.T) {
	runSheets(t, sheet("data", fitHead+"Age,lx\n2,0.9\n40,0.7\n45,0.72")).says("Warning", "'data'!B7", "do not fall from age 40 to age 45")
	runSheets(t, sheet("data", fitHead+"Age,lx\n2,0.9\n50,0.85")).says("Warning", "outside 0.6 to 1.5")
	runSheets(t, sheet("data", fitHead+"Age,lx\n2,0.9\n50,0.6\n100,0")).says("Warning", "'data'!B7", "left out")
	o := runSheets(t, sheet("data", fitHead+"Age,lx\n2,0.836224"))
	o.want(key{indicator: "beta"}, 0, 1)
	o.says("Warning", "only child estimates")
}

func TestLogitFitRefusals(t *testing.T) {
	const head = fitHead + "Age,lx,from_age,survival\n"
	runSheets(t, sheet("data", head+"45,,25,0.8\n50,,25,0.7")).refuses("'data'!D5", "child survival")
	runSheets(t, sheet("data", head+"2,0.9\n45,,25,0.8\n50,,,0.7")).refuses("'data'!C7", "no starting age")
	runSheets(t, sheet("data", head+"2,0.9\n45,0.8,25")).refuses("no chance of surviving")
	runSheets(t, sheet("data", head+"2,0.9\n45,,55,0.8")).refuses("'data'!D6", "does not run forward")
	runSheets(t, sheet("data", head+"2,90000\n45,60000")).refuses("'data'!B5", "row for age 0")
	runSheets(t, sheet("data", head+"2,0.1\n45,0.4")).refuses("surviving, not dying")
}
