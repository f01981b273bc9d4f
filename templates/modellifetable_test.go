package templates

import (
	"strings"
	"testing"

	"golang.org/x/text/language"
)

func TestModelLifeTableGivesHobcraftsCuadro7(t *testing.T) {
	o := runSheets(t, example(t, "model-life-table", language.Spanish)...)
	o.want(key{indicator: "e0"}, 0.001, 45)
	o.want(key{indicator: "nlx", age: "5-9"}, 0.0003, 3.9148)
	o.want(key{indicator: "nlx", age: "75-79"}, 0.0003, 0.6146)
}

func TestModelLifeTableMeetsChildAndAdultMortality(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,model-life-table\nq5,0.1\nq45_15,0.3"))
	o.want(key{indicator: "q5"}, 1e-9, 0.1)
	o.want(key{indicator: "q45_15"}, 1e-9, 0.3)
}

func TestModelLifeTableProjectsAlpha(t *testing.T) {
	head := "Method,model-life-table\nFamily,brass-general\nproject_to,1990\n\nDate,Alpha\n"
	o := runSheets(t, sheet("data", head+"1950.5,0.2\n1960.5,0.1\n1970.5,0"))
	o.want(key{variant: "projected", indicator: "alpha"}, 1e-9, -0.05, -0.1, -0.15, -0.2)
	// Hill and Trussell (1977), Cuadro 2.
	o.want(key{variant: "projected", indicator: "e0", year: "1980"}, 0.07, 46.8)
	runSheets(t, sheet("data", head+"1970.5,0")).says("Warning", "Nothing was projected")
}

const ownStandard = "Age,lx\n0,100000\n1,90000\n5,85000\n15,82000\n30,76000\n45,68000\n60,52000\n75,24000\n90,1500"

func TestAnOfficesOwnStandard(t *testing.T) {
	asks := sheet("data", "Method,model-life-table\nFamily,our table\nAlpha,0")
	o := runSheets(t, asks, sheet("Our table", ownStandard))
	o.want(key{indicator: "q5"}, 1e-9, 0.15)
	o.want(key{indicator: "q45_15"}, 1e-9, 1-52.0/82)

	runSheets(t, asks).refuses("'data'!B2", "neither a family", "brass-african")
	o = runSheets(t, asks, sheet("Our table", ownStandard+"\n95,2000"))
	o.refuses("'Our table'!B11", "age 95")
	o.refuses(`"data"`, `"Our table"`)
}

func TestAnOwnStandardIsMatchedBySex(t *testing.T) {
	table := "Sex,Age,lx\n" + keyed("female", "0,1\n5,0.9\n60,0.6") + keyed("male", "0,1\n5,0.8\n60,0.5")
	o := runSheets(t, sheet("data", "Method,model-life-table\nFamily,own\n\nSex,Alpha\nmale,0\nfemale,0"), sheet("own", table))
	o.want(key{indicator: "q5"}, 1e-9, 0.2, 0.1)
}

func TestModelLifeTableRefusals(t *testing.T) {
	const head = "Method,model-life-table\n"
	runSheets(t, sheet("data", head+"e0,60\nq5,0.1")).refuses("'data'!B3", "Keep one")
	runSheets(t, sheet("data", head+"e0,60\nq45_15,0.3")).refuses("'data'!B3", "only together")
	runSheets(t, sheet("data", head+"q5,120")).refuses("'data'!B2", "per 1,000, write 0.12")
	runSheets(t, sheet("data", head+"e0,99")).refuses("'data'!B2", "no table")
	runSheets(t, sheet("data", head+"Family,north")).refuses("lacks")
}

func TestAProjectionContinuesTheMeasureGiven(t *testing.T) {
	// The odds of dying halve each decade: 1/4, 1/8, and 1/16 in 1970.
	for _, entry := range []string{"q1", "q5"} {
		o := runSheets(t, sheet("data", "Method,model-life-table\nproject_to,1970\n\nDate,"+entry+"\n1950.5,0.2\n1960.5,0.1111111111"))
		o.want(key{variant: "projected", indicator: entry, year: "1970"}, 1e-8, 1.0/17)
		o.summarises("about 59 of every 1,000 born will die")
		o.says("Note", "may jump")
		o.says("Note", "ends at age 80")
	}
}

func TestAShortStandardIsNotedWhereItIsBent(t *testing.T) {
	for settings, want := range map[string]bool{
		"alpha,0": true, "q5,0.1\nq45_15,0.3": true, "Family,own\ne0,50": true,
		"e0,60": false, "Family,general\nalpha,0": false, "Family,brass-general\nalpha,0": false,
	} {
		o := runSheets(t, sheet("data", "Method,model-life-table\n"+settings), sheet("own", "Age,lx\n0,1\n5,0.9\n70,0.4"))
		if got := strings.Contains(o.problems, "straight line to 100"); got != want {
			t.Errorf("%q: noted = %t, want %t", settings, got, want)
		}
	}
}
