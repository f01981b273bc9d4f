package templates

import (
	"math"
	"strings"
	"testing"

	"golang.org/x/text/language"
)

const orphanCounts = `
Age,Respondents,Alive
15-19,5000,4500
20-24,5000,4300
25-29,5000,3900
30-34,5000,3350
35-39,5000,2650
`

// The figures are those of IUSSP (2013), Tools for Demographic Estimation.
func TestOrphanhoodGivesIraqsPublishedEstimates(t *testing.T) {
	o := runSheets(t, example(t, "orphanhood", language.English)...)
	o.want(key{variant: "timaeus", indicator: "q45_15"}, 0.0015, 0.072, 0.085, 0.096, 0.11, 0.126, 0.143, 0.137, 0.159, 0.167)
	o.want(key{variant: "timaeus", indicator: "headline_q45_15", year: "1986."}, 0.0015, 0.129)
	o.summarises("around 1986, about 129 of every 1,000 girls aged 15 would die before reaching 60.", "no trend is claimed")
	o.says("Note", "Hill and Trussell", "age 2")
	o.says("Note", "adoption")
}

func TestOrphanhoodTakesL2FromAChildSheet(t *testing.T) {
	children := sheet("children", "Method,child-survival\nDate,1973-12-08\nFamily,brass-general\nVariant,feeney\n\nAge,Women,Born,Surviving\n"+gilbert1973)
	o := runSheets(t, sheet("mothers", "Method,orphanhood\nMean age,27\nl2,children\n"+orphanCounts), children)
	// Feeney's headline has l(2) = 0.8781.
	o.want(key{variant: "hill-trussell", indicator: "lx", age: "20-24"}, 0.0005, -0.3768+0.00755*27+1.136*0.86*0.8781)
	o.want(key{variant: "hill-trussell", indicator: "se", age: "20-24"}, 0, 0.0065)

	children = sheet("children", childHead+strings.Join(strings.Split(gilbert1973, "\n")[:3], "\n"))
	runSheets(t, sheet("mothers", "Method,orphanhood\nl2,children\n"+orphanCounts), children).refuses("B2", `"mothers"`, `"children"`, "no usable value")
}

func TestOrphanhoodClaimsATrendThatItsIntervalsSupport(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,orphanhood\nDate,2000.5\n"+orphanCounts))
	if h := o.one(key{variant: "timaeus", indicator: "headline_q45_15"}); !(h.Lower < h.Value && h.Value < h.Upper) {
		t.Errorf("headline = %+v, want it inside an interval", h)
	}
	o.summarises("(95% interval", "was falling by about")
	o.says("Note", "taken as 26")
	runSheets(t, sheet("data", "Method,orphanhood\nDate,2000.5\nDesign effect,100\n"+orphanCounts)).summarises("no steady change")
}

func TestOrphanhoodWorksOutTheMeanAgeFromBirths(t *testing.T) {
	o := runSheets(t, sheet("data", `Method,Orfandad

Edad,Informantes,Madre fallecida,Nacimientos
15-19,,,100
20-24,5000,700,300
25-29,5000,1100,300
30-34,,,200
35-39,,,60
40-44,,,30
45-49,,,10`))
	o.want(key{indicator: "mean_age"}, 1e-9, 26.75)
	o.want(key{variant: "timaeus", indicator: "survival"}, 1e-9, -0.1808+0.00586*26.75+1.0267*0.86, -0.2511+0.00885*26.75+1.0219*0.78)
}

func TestOrphanhoodTakesTheMeanAgeFromAFertilitySheet(t *testing.T) {
	const (
		head   = "Method,orphanhood\nMean age,births\n"
		counts = "15-19,1000,100\n20-24,1000,300\n25-29,1000,300\n30-34,1000,200\n35-39,1000,60\n40-44,1000,30\n45-49,1000,10"
	)
	births := sheet("births", "Method,fertility\n\nAge,Women,Births\n"+counts)
	o := runSheets(t, sheet("mothers", head+orphanCounts), births)
	o.want(key{variant: "timaeus", indicator: "survival", age: "20-24"}, 1e-9, -0.1808+0.00586*26.75+1.0267*0.86)

	runSheets(t, sheet("fathers", head+"Sex,male\n"+orphanCounts), births).refuses("B2", "reports are on fathers")
	parities := sheet("births", "Method,fertility\n\nAge,Parity\n20-24,1.5\n25-29,2.8")
	runSheets(t, sheet("mothers", head+orphanCounts), parities).refuses("B2", `"mothers"`, `"births"`, "lacks the counts")
}

func TestOrphanhoodNeverPassesOffADoubtfulFigure(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,orphanhood\nDate,2000.5\nSex,male\nMean age,27\n"+orphanCounts))
	o.says("Warning", "B4", "outside the 29 to 40")
	o.summarises("this figure is not to be relied on", "Use with care")

	o = runSheets(t, sheet("data", "Method,orphanhood\n\nAge,Proportion alive\n20-24,0.1\n25-29,0.2\n30-34,0.3\n35-39,0.45"))
	o.says("Warning", "B4", "look like the proportion dead")
	o.summarises("Poor data", "no main figure")

	runSheets(t, sheet("data", "Method,orphanhood\nSex,male\n"+orphanCounts)).refuses("fathers' mean age")
}

func TestOrphanhoodReadsPercentages(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,orphanhood\n\nAge,Proportion alive\n20-24,86\n25-29,78"))
	o.want(key{indicator: "proportion_alive"}, 1e-12, 0.86, 0.78)
	o.says("Warning", "percentages")
}

func TestOrphanhoodHandsOnItsHeadlineRows(t *testing.T) {
	r := runSheets(t, sheet("data", "Method,orphanhood\nDate,2000.5\n"+orphanCounts)).book.Sheets[0].Results[0]
	if s := r.Handoff.Survival; len(s) != 4 || s[0].From != 25 || s[0].To != 50 || math.Abs(s[0].Chance-(-0.1808+0.00586*26+1.0267*0.86)) > 1e-12 {
		t.Errorf("handoff = %+v, want the four rows from l(50)/l(25)", s)
	}
	if n := len(r.Timelines[0].Points); n != 4 {
		t.Errorf("the timeline has %d points, want 4: none of respondents under 20", n)
	}
}

func TestOrphanhoodTakesTheParentForTheSex(t *testing.T) {
	runSheets(t, sheet("data", "Method,orphanhood\nParent,Fathers\nMean age,33\n"+orphanCounts)).one(key{indicator: "headline_q45_15", sex: "male"})
}

func TestOrphanhoodRefusesAMergedCount(t *testing.T) {
	s := sheet("data", "Method,orphanhood\n"+orphanCounts)
	s.Rows[3].Cells[1].Copy = true
	runSheets(t, s).refuses("B5", "merged")
}

func TestOrphanhoodRanksNoAreaByADoubtfulFigure(t *testing.T) {
	table := "Area,Mean age,Age,Proportion alive\nNorth,26,30-34,0.7\nSouth,26,30-34,0.8\nEast,33,30-34,0.4"
	runSheets(t, sheet("data", "Method,orphanhood\n\n"+table)).summarises("highest in North", "want of a comparable figure: 1")
}

func TestADoubtfulHeadlineReachesTheFitWithItsDateAndWarning(t *testing.T) {
	children, _ := chainSources(t)
	mothers := sheet("mothers", "Method,orphanhood\nDate,1980.5\nMean age,33\n\nAge,Proportion alive\n20-24,0.85\n25-29,0.79")
	o := runSheets(t, sheet("fit", chainFit), sheet("children", children), mothers)
	o.says("Warning", "'fit'!B4", "warnings of its own")
	o.says("Warning", "'fit'!B4", "more than ten years apart")
}
