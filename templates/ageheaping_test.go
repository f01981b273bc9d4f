package templates

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/language"

	"github.com/xlsxest/xlsxest/estimators/ages"
)

// singleYears returns the rows of a table of single years, from one age up to another.
func singleYears(from, to int, people func(age int) float64) string {
	var rows strings.Builder
	for age := from; age < to; age++ {
		fmt.Fprintf(&rows, "%d,%g\n", age, people(age))
	}
	return rows.String()
}

// heaped returns a level population in which some final digits have more than the rest.
func heaped(usual, favoured float64, digits ...int) func(int) float64 {
	return func(age int) float64 {
		if slices.Contains(digits, age%10) {
			return favoured
		}
		return usual
	}
}

func runHeaping(t tester, settings, rows string) *outcome {
	t.Helper()
	return runSheets(t, sheet("data", "Method,age-heaping\n"+settings+"\n\nAge,Population\n"+rows))
}

func TestAgeHeapingGivesHobcraftsCuadro3(t *testing.T) {
	o := runSheets(t, example(t, "age-heaping", language.Spanish)...)
	o.want(key{indicator: "regrouped", age: "55.5-60.5"}, 500, 485e3)
	o.want(key{indicator: "adjusted", variant: "quadratic", age: "45-49"}, 0.01, 824681.5)
	o.summarises("1945", "very rough", "0 and 5")
}

func TestAgeHeapingAllowsForChance(t *testing.T) {
	small, large := runHeaping(t, "", singleYears(0, 90, heaped(10, 12, 0, 5))), runHeaping(t, "", singleYears(0, 90, heaped(1e4, 1.2e4, 0, 5)))
	small.want(key{indicator: "whipple"}, 1e-6, 1500.0/13)
	small.summarises("No verdict", "chance alone", "no last digit")
	large.summarises("are approximate")
	runHeaping(t, "Design effect,4", singleYears(0, 90, heaped(100, 120, 0, 5))).summarises("No verdict")
}

func TestAgeHeapingOnOtherDigits(t *testing.T) {
	o := runHeaping(t, "", singleYears(0, 90, heaped(1e4, 2e4, 8)))
	o.summarises("on other digits", "last digits: 8.")
	o.says("Warning", "do not undo the heaping", "Try cuts at")
}

func TestAgeHeapingAtUnequalWidths(t *testing.T) {
	o := runHeaping(t, "Cuts,4 6.5 9.5\nFrom,24\nTo,73", singleYears(0, 80, heaped(100, 100))+"80+,700")
	o.want(key{indicator: "cut_share"}, 1e-6, 25, 30, 45)
	o.want(key{indicator: "adjusted", variant: "quadratic"}, 0)
	o.want(key{indicator: "adjusted", variant: "ogive"}, 1e-6, append(slices.Repeat([]float64{500}, 16), 700)...)
	o.says("Quadratic", "evenly spaced")
}

func TestAgeHeapingOnPartOfTheAges(t *testing.T) {
	o := runHeaping(t, "", singleYears(15, 50, heaped(900, 1400, 0, 5)))
	o.want(key{indicator: "whipple"}, 0)
	o.want(key{indicator: "myers"}, 1e-6, 8)
	o.says("Warning", "no Whipple's index", "23 to 62")
	o.says("Myers' index covers ages 20 to 49")
	runHeaping(t, "", singleYears(0, 20, heaped(9, 9))+"20+,500").refuses("0 to 19 are too few")
}

func TestAgeHeapingRefusesBadSettings(t *testing.T) {
	rows := singleYears(0, 80, heaped(100, 100))
	runHeaping(t, "To,70\nFrom,10", rows).refuses("B2", "whole decades")
	runHeaping(t, "To,89", rows).refuses("B2", "from 0 to 79")
	runHeaping(t, "From,10.5", rows).refuses("B2", "whole age")
	runHeaping(t, "Cuts,5 15", rows).refuses("B2", "final digits from 0")
	runHeaping(t, "Cuts,halves", rows).refuses("B2", "cannot be read")
}

func TestCutsAsPeopleTypeThem(t *testing.T) {
	for typed, want := range map[string]ages.Cuts{
		"0.5 5.5": {0.5, 5.5}, "0,5 5,5": {0.5, 5.5}, "0,5; 5,5": {0.5, 5.5}, "0,5 y 5,5": {0.5, 5.5}, "0.5,5.5": {0.5, 5.5},
		"3, 8": {3, 8}, "4, 6,5, 9,5": {4, 6.5, 9.5}, "3,6,9": {3, 6, 9}, "5": {5},
		"3,8": nil, "3-8": nil,
	} {
		if got, err := heapingParseCuts(typed); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q gave %v, %v; want %v", typed, got, err, want)
		}
	}
}
