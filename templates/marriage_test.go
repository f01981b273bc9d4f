package templates

import (
	"math"
	"testing"

	"golang.org/x/text/language"
)

func TestMarriageExample(t *testing.T) {
	o := runSheets(t, example(t, "marriage", language.English)...)
	o.want(key{indicator: "smam"}, 0.001, 25.003883) // Rodríguez's figure
	o.summarises("around 1990, men first married at about 25.0", "98 of every 100")
}

func TestMarriageWarnsWhereMoreAreSingle(t *testing.T) {
	o := runSheets(t, sheet("Single", `
		method,marriage

		age,proportion_single
		15-19,0.9
		20-24,0.5
		25-29,0.2
		30-34,0.1
		35-39,0.15
		40-44,0.1
		45-49,0.1
		50+,0.4`))
	o.want(key{indicator: "smam"}, 1e-6, (15+5*2.05-50*0.1)/0.9)
	o.want(key{indicator: "ever_married"}, 1e-9, 0.9)
	o.says("Warning", "B8", "More are single at 35-39")
}

func TestMarriageGivesWidowhoodBothMeanAges(t *testing.T) {
	// Everyone marries by 35, so the mean ages are 15 + 5 ΣU: 21 and 25.
	marriages := sheet("Marriage", `
		method,marriage

		sex,age,proportion_single
		female,15-19,0.8
		female,20-24,0.3
		female,25-34,0.05
		female,35-44,0
		female,45-49,0
		male,15-19,0.95
		male,20-24,0.65
		male,25-34,0.2
		male,35-44,0
		male,45-49,0`)
	widows := func(female, male string) *outcome {
		return runSheets(t, marriages, sheet("Widows", "method,widowhood\nsex,male\nsmam_female,"+female+"\nsmam_male,"+male+`

			age,respondents,alive
			25-29,1000,970
			30-34,1000,950
			35-39,1000,920`))
	}
	k := key{variant: "manual-x", indicator: "q45_15", age: "30-34"}
	widows("Marriage", "Marriage").want(k, 1e-9, widows("21", "25").one(k).Value)
}

func TestEverMarriedCarriesBothEndsOfItsGroups(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,marriage\n\nAge,Respondents,Single\n15-24,400,280\n25-44,400,60\n45-49,100,10\n50-54,100,10"))
	// Wilson's interval for 10 of 100 is 0.05523 to 0.17437.
	if e := o.one(key{indicator: "ever_married"}); math.Abs(e.Lower-0.82563) > 1e-5 || math.Abs(e.Upper-0.94477) > 1e-5 {
		t.Errorf("ever married = %+v, want 0.82563 to 0.94477", e)
	}
}
