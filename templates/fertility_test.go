package templates

import (
	"fmt"
	"math"
	"testing"

	"golang.org/x/text/language"
)

func TestFertilityExample(t *testing.T) {
	o := runSheets(t, example(t, "fertility", language.English)...)
	// United Nations, Manual X, chapter II.
	o.want(key{variant: "pf", indicator: "pf_ratio"}, 0.003, 1.624, 1.528, 1.491, 1.48, 1.432, 1.376, 1.27)
	o.want(key{variant: "pf", indicator: "tfr"}, 0.005, 7.24)
	o.want(key{indicator: "reported_tfr"}, 0.005, 4.83)
	o.summarises("around 1974", "give only 4.8")
}

// Malawi 2008, the example of the R package fertestr.
const fertilityMalawi = `
	age,parity,rate
	15-19,0.283,0.111
	20-24,1.532,0.245
	25-29,2.849,0.23
	30-34,4.185,0.195
	35-39,5.214,0.147
	40-44,6.034,0.072
	45-49,6.453,0.032`

func TestFertilityShowsTheChoiceOfAges(t *testing.T) {
	o := runSheets(t, sheet("Malawi", "method,fertility\nf_to,30\n"+fertilityMalawi))
	o.want(key{variant: "gompertz", indicator: "tfr"}, 0.005, 5.974)
	o.summarises("about 6.0 children", "5.9 to 6.4")
	runSheets(t, sheet("Malawi", "method,fertility\nf_to,34\n"+fertilityMalawi)).refuses("B2", "35 for 35-39")
}

func TestFertilityWithoutBirthsGivesMeanAges(t *testing.T) {
	o := runSheets(t, sheet("Ages", `
		method,fertility

		age,women,born,married
		15-19,100,20,0
		20-24,100,150,100
		25-29,100,300,0
		30-34,100,400,0
		35-39,100,500,0
		40-44,100,550,0
		45-49,100,560,0`))
	o.want(key{variant: "parities", indicator: "mean_age"}, 1e-9, 2.25*2+23.95)
	o.want(key{variant: "married", indicator: "mean_age"}, 1e-9, 22.5)
	o.want(key{indicator: "tfr"}, 0)
	o.says("Warning", "over a year apart")
	o.says("Gompertz", "last year's births")
}

func TestFertilityOffersTheMothersAge(t *testing.T) {
	o := runSheets(t, example(t, "fertility", language.English)...)
	o.want(key{variant: "mothers", indicator: "mean_age"}, 1e-6, o.book.Sheets[0].Results[0].Handoff.MeanAge)
}

// One stable population goes through both sheets, with a fifth of its births and of its deaths removed.
func TestStablePopulationWithAFifthUnreported(t *testing.T) {
	const step, reported = 0.02, 0.8
	// Fertility is Brass's polynomial from 14 to 47, and mortality Siler's.
	const total = 5.5
	parity := func(age float64) float64 {
		x := max(0, min(1, (age-14)/33))
		return total * x * x * (6 - 8*x + 3*x*x)
	}
	survivors := func(age float64) float64 {
		return math.Exp(-0.1*(1-math.Exp(-age)) - 0.002*age - 0.001*(math.Exp(0.088*age)-1))
	}
	const growth = 0.029 // near the rate that these imply
	var women, born, births, deaths [18]float64
	for age := step / 2; age < 115; age += step {
		i, cohort := min(int(age/5), len(women)-1), 1e5*math.Exp(-growth*age)
		n := cohort * survivors(age) * step
		women[i], born[i] = women[i]+n, born[i]+n*parity(age)
		births[i] += reported * n * (parity(age) - parity(age-1))
		deaths[i] += reported * cohort * (survivors(age-step/2) - survivors(age+step/2))
	}
	mothers := "method,fertility\n\nage,women,born,births\n"
	register := "method,death-registration\nsex,female\nyears,1\ndate1,2000.5\ndate2,2010.5\n\nage,population1,population2,population,deaths\n"
	for i, n := range women {
		age := fmt.Sprintf("%d-%d", 5*i, 5*i+4)
		if i == len(women)-1 {
			age = "85+"
		}
		mothers += fmt.Sprintf("%s,%.0f,%.0f,%.0f\n", age, n, born[i], births[i])
		register += fmt.Sprintf("%s,%.0f,%.0f,%.0f,%.0f\n", age, n*math.Exp(-5*growth), n*math.Exp(5*growth), n, deaths[i])
	}
	o := runSheets(t, sheet("Births", mothers), sheet("Deaths", register))
	o.want(key{indicator: "reported_tfr"}, 0.03*total, reported*total)
	o.want(key{variant: "pf", indicator: "tfr"}, 0.03*total, total)
	// This early start is not the Gompertz curve's shape, and costs it the 3.8% that the reference gives
	// as its limit. The estimator's tests hold it to 3% on Coale and Trussell's schedules.
	o.want(key{variant: "gompertz", indicator: "tfr"}, 0.001*total, 1.038*total)
	o.want(key{indicator: "completeness"}, 0.03*reported, reported, reported, reported, reported, reported)
}
