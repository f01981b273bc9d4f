package templates

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/language"
)

func TestLifeTableGivesPrestonsAustria(t *testing.T) {
	o := runSheets(t, example(t, "life-table", language.Spanish)...)
	// Box 3.1 has nax of its own, which moves e(x) by under 0.02.
	o.want(key{indicator: "e0", year: "1992"}, 0.02, 72.889)
	o.want(key{indicator: "ex", age: "85+"}, 0.001, 5.247)
	o.summarises("a newborn boy would live 72.9 years", "lies between 72.7 and 73.0")
}

// ratesByAge returns rows of an age and its rate, from 0 to the last closed group before an age.
func ratesByAge(until int, rate func(age float64) float64) string {
	rows := fmt.Sprintf("0,%g\n1-4,%g\n", rate(0.5), rate(3))
	for age := 5; age < until; age += 5 {
		rows += fmt.Sprintf("%d-%d,%g\n", age, age+4, rate(float64(age)+2.5))
	}
	return rows
}

func TestLifeTableOfAConstantRate(t *testing.T) {
	rows := ratesByAge(80, func(float64) float64 { return 0.02 }) + "80+,0.02"
	for _, settings := range []string{"", "a0,andreev-kingkade", "nax_rule,midpoint", "Family,north"} {
		runSheets(t, sheet("data", "Method,life-table\n"+settings+"\n\nAge,nmx\n"+rows)).want(key{indicator: "e0"}, 1e-6, 50)
	}
	o := runSheets(t, sheet("data", "Method,life-table\ncompleteness,0.8\n\nAge,nmx\n"+rows))
	o.want(key{indicator: "nmx", age: "1-4"}, 1e-9, 0.02)
	o.want(key{indicator: "ex", age: "5-9"}, 1e-6, 40)
}

func TestLifeTableFromChancesOfDying(t *testing.T) {
	model := runSheets(t, sheet("data", "Method,model-life-table\nFamily,general\nSex,female\ne0,65"))
	rows := "Method,life-table\nSex,female\n\nAge,nqx\n"
	for _, r := range model.all(key{indicator: "nqx"}) {
		rows += fmt.Sprintf("%s,%g\n", r.age, r.Value)
	}
	o := runSheets(t, sheet("data", rows))
	o.want(key{indicator: "e0"}, 1e-5, model.one(key{indicator: "e0"}).Value)
	o.says("from age 85 on", "extrapolated")
}

func TestLifeTableQuotesNoRiskFromInsideItsOpenGroup(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,life-table\n\nAge,nmx\n"+ratesByAge(50, func(float64) float64 { return 0.005 })+"50+,0.04"))
	o.want(key{indicator: "q45_15"}, 0)
	if o.says("Warning", "ends at age 50"); strings.Contains(wordsOf(o.pages[0]), "before 60") {
		t.Errorf("the Summary quotes adult mortality:\n%s", wordsOf(o.pages[0]))
	}
}

func TestLifeTableRefusals(t *testing.T) {
	const head = "Method,life-table\n\nAge,Population,Deaths\n"
	runSheets(t, sheet("data", head+"5-9,900,3\n10+,9000,90")).refuses("'data'!A4", "start at age 0")
	runSheets(t, sheet("data", head+"0-4,900,30\n5+,9000,90")).refuses("'data'!A4", "too wide")
	runSheets(t, sheet("data", head+"0,200,9\n1-4,0,0\n5+,9000,90")).refuses("'data'!B5", "no population")
	runSheets(t, sheet("data", head+"0,200,9\n1-4,800,3\n5+,9000,0")).refuses("'data'!C6", "no deaths")
	runSheets(t, sheet("data", head+"0,200,9\n1-4,800,3\n5-9,900,1")).refuses("'data'!A6", "open group")
	runSheets(t, sheet("data", "Method,life-table\n\nAge,nmx\n0,128.5\n1-4,0.02\n5+,0.02")).refuses("'data'!B4")
}

func TestLifeTableWarnsOfASlippedDigit(t *testing.T) {
	m, _ := named("life-table")
	y := newTyping(m)
	y.rows[8][len(y.columns)-1] += "0"
	y.run(t).says("Warning", "35-39", "far out of line")
}
