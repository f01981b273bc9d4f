package templates

import (
	"math"
	"strings"
	"testing"

	"golang.org/x/text/language"
)

// The Gilbert and Ellice Islands, from Feeney (1977), Cuadros 1 and 3.
const (
	gilbert1973 = `15-19,2980,464,411
20-24,2643,2819,2516
25-29,1871,4575,4016
30-34,1739,6935,5862
35-39,1484,7645,6191
40-44,1296,7657,5924
45-49,1230,7592,5685
`
	gilbert1968 = `15-19,2778,553,487
20-24,1938,2659,2305
25-29,1747,5433,4593
30-34,1470,6639,5339
35-39,1468,8300,6472
40-44,1061,6498,4924
45-49,1014,6000,4238
`
	childHead = "Method,child-survival\nDate,1973-12-08\n\nAge,Women,Born,Surviving\n"
)

// keyed puts a cell before each line.
func keyed(cell, lines string) string {
	return cell + "," + strings.ReplaceAll(strings.TrimSpace(lines), "\n", "\n"+cell+",") + "\n"
}

func TestChildSurvivalGivesFeeneysCuadro2(t *testing.T) {
	o := runSheets(t, example(t, "child-survival", language.English)...)
	o.want(key{variant: "feeney", indicator: "q1"}, 0.001, 0.088, 0.086, 0.100, 0.115, 0.128, 0.128)
	o.want(key{variant: "feeney", indicator: "mean_age"}, 0.05, 29.3)
	if h := o.one(key{variant: "feeney", indicator: "headline_q1"}); math.Abs(h.Year-1968.8) > 0.05 || !(h.Lower < h.Value && h.Value < h.Upper) {
		t.Errorf("headline = %+v, want one for 1968.8 inside its interval", h)
	}
	o.summarises("About 93 of every 1,000 babies born around 1968 died before their first birthday (95% interval", "falling by about")
	o.says("Note", "Trussell", "Coale-Demeny family")
}

func TestChildSurvivalComparesSuccessiveCensuses(t *testing.T) {
	head := "Method,child-survival\nVariant,feeney\n\nDate,Age,Women,Born,Surviving\n"
	o := runSheets(t, sheet("data", head+keyed("1973-12-08", gilbert1973)+keyed("1968-12-05", gilbert1968)))
	// Feeney (1977), Cuadro 4.
	o.want(key{variant: "feeney", indicator: "decline", date: "1973"}, 0.0003, 0.0039, 0.0043, 0.0048, 0.0034, 0.0015, 0.0040)
	o.want(key{variant: "feeney", indicator: "mean_decline"}, 0.0002, 0.0037)
	o.want(key{variant: "feeney", indicator: "level_q1", year: "1963"}, 0.0006, 0.117)
	o.summarises("Infant mortality from successive censuses")

	halved := "15-19,2980,464,440\n20-24,2643,2819,2660\n25-29,1871,4575,4300\n30-34,1739,6935,6400\n35-39,1484,7645,6900\n40-44,1296,7657,6800\n45-49,1230,7592,6600"
	runSheets(t, sheet("data", head+keyed("1968-12-05", gilbert1968)+keyed("1973-12-08", halved))).says("Warning", "below the one before")
}

func TestChildSurvivalChecksTheSexRatio(t *testing.T) {
	head := "Method,child-survival\nDate,1973-12-08\n\nSex,Age,Women,Born,Surviving\n"
	runSheets(t, sheet("data", head+keyed("female", gilbert1973)+keyed("male", gilbert1968))).says("Warning", "0.96 boys ever born for each girl")
}

func TestChildSurvivalClaimsNoTrendThatChanceExplains(t *testing.T) {
	small := "15-19,30,5,4\n20-24,26,28,25\n25-29,19,46,40\n30-34,17,69,59\n35-39,15,76,62\n40-44,13,77,59\n45-49,12,76,57"
	o := runSheets(t, sheet("data", childHead+small))
	o.summarises("no change that chance could not explain", "Use with care")
}

func TestChildSurvivalWithoutADateIsUndated(t *testing.T) {
	o := runSheets(t, sheet("data", strings.Replace(childHead, "Date,1973-12-08", "", 1)+gilbert1973))
	if h := o.one(key{variant: "trussell", indicator: "headline_q5"}); h.year != "" {
		t.Errorf("year = %s, want none", h.year)
	}
	o.says("Note", "No date")
	o.summarises("years before the census")
}

func TestChildSurvivalRefusals(t *testing.T) {
	for _, c := range []struct {
		sheet string
		says  []string
	}{
		{childHead + strings.Replace(gilbert1973, "4016", "5016", 1), []string{"'data'!D7", "more than"}},
		{childHead + strings.Replace(gilbert1973, "2643", "-2643", 1), []string{"'data'!B6", "negative"}},
		{childHead + strings.Replace(gilbert1973, "15-19,2980,464,411\n", "", 1), []string{"first three groups"}},
		{"Method,child-survival\n\nAge,Women,Born,Surviving,Dead\n15-19,100,20,18,2\n20-24,100,120,100,12\n25-29,100,250,220,30", []string{"'data'!E5", "add up to 112"}},
	} {
		o := runSheets(t, sheet("data", c.sheet))
		o.refuses(c.says...)
		o.want(key{}, 0)
		o.summarises(`the sheet "data" failed`)
	}
}

func TestChildSurvivalBendsAnotherSexsStandard(t *testing.T) {
	q5 := func(settings string) float64 {
		o := runSheets(t, sheet("data", "Conversion,logit\n"+settings+"\n"+childHead+gilbert1973))
		return o.one(key{variant: "trussell", indicator: "headline_q5"}).Value
	}
	if got, want := q5("Sex,male\nstandard_sex,female"), q5("Sex,female"); got != want || got == q5("Sex,male") {
		t.Errorf("boys on the female standard have q5 %v, want %v, unlike their own standard's", got, want)
	}
}

func TestChildSurvivalChecksTheSexRatioOfAverages(t *testing.T) {
	boys, girls := "15-19,0.1,0.09\n20-24,0.6,0.54\n25-29,1.3,1.15", "15-19,0.08,0.07\n20-24,0.48,0.43\n25-29,1.04,0.92"
	o := runSheets(t, sheet("data", "Method,child-survival\n\nSex,Age,Born,Surviving\n"+keyed("male", boys)+keyed("female", girls)))
	o.says("Warning", "1.25 boys")
}

func TestTheDirectVariantIsDatedAtVeryHighMortality(t *testing.T) {
	o := runSheets(t, sheet("data", childHead+strings.Replace(gilbert1973, "7592,5685", "7592,1700", 1)))
	if r := o.one(key{variant: "direct", indicator: "q1", age: "45-49"}); !(r.Year > 1950 && r.Year < 1965) {
		t.Errorf("q1 = %+v, want it dated some 15 years before the census", r)
	}
}

// Panama 1976: United Nations (1983), Manual X, tables 49 to 54, as the R package demCore quotes them.
func TestChildSurvivalGivesManualXsPanama(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,child-survival\nDate,1976.7\n\nAge,Women,Born,Dead\n"+
		"15-19,2695,557,40\n20-24,2095,2633,130\n25-29,1828,4757,312\n30-34,1605,6085,435\n35-39,1362,6722,636\n40-44,1128,6367,686\n45-49,930,5276,689"))
	o.want(key{variant: "trussell", indicator: "qx"}, 0.0001, 0.0766, 0.0514, 0.0652, 0.0718, 0.0967, 0.1088, 0.1309)
	o.one(key{variant: "trussell", indicator: "q5", age: "45-49", year: "1961.8"})
}
