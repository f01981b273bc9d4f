package templates

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xlsxest/xlsxest/sheetio"
)

func retyped(pairs ...string) *sheetio.Sheet {
	return sheet("data", strings.NewReplacer(pairs...).Replace(childHead+gilbert1973))
}

func TestAnAmbiguityIsAnErrorWithBothReadings(t *testing.T) {
	runSheets(t, retyped("1973-12-08", "08/12/1973")).refuses("'data'!B2", "1973-12-08", "1973-08-12")
	runSheets(t, retyped("2980", "'2.980", "2643", "'2643.5", "1871", "'1.871.000")).refuses("'data'!B5", "2,980", "2.98")
	runSheets(t, retyped("2819", "2.819", "4575", "4.575", "6935", "6.935", "7645", "7.645", "7657", "7.657", "7592", "7.592")).refuses("'data'!C6", "2,819")
}

func TestEveryProblemIsReportedInOneRun(t *testing.T) {
	s := retyped("1973-12-08", "soon", "2643", "many", "35-39", "30-34", "1230", "-1230", "45-49", "45-49", "25-29", "young")
	s.Rows[3].Cells[2] = sheetio.Cell{Column: 2, Kind: sheetio.Fault, Text: "#N/A"}
	s.Rows[3].Cells[3] = sheetio.Cell{Column: 3, Kind: sheetio.Boolean, Text: "TRUE"}
	s.Rows[8].Cells[1] = sheetio.Cell{Column: 1, Kind: sheetio.Unsaved}
	o := runSheets(t, s)
	for cell, word := range map[string]string{
		"B2": "not a date", "C5": "#N/A", "D5": "TRUE", "B6": "many", "A7": "young", "A9": "already in A8", "B10": "save it", "B11": "negative",
	} {
		o.refuses("'data'!"+cell+":", word)
	}
}

func TestNearMisses(t *testing.T) {
	runSheets(t, retyped("child-survival", "child-survivel")).refuses("'data'!B1", "Did you mean child-survival")
	runSheets(t, retyped("\n\n", "\nfamly,north\n\n")).says("Warning", "'data'!A3", "famly", "family")
}

func TestADashIsZeroAndAnEmptyCellIsMissing(t *testing.T) {
	o := runSheets(t, retyped("464,411", "-,-", "1230,7592,5685", "1230,7592,"))
	o.want(key{indicator: "parity", age: "15-19"}, 0, 0)
	o.want(key{indicator: "parity", age: "45-49"}, 0)
	o.says("Note", "'data'!C5", "dash")
	o.says("Warning", "'data'!D11", "left out")
}

func TestATotalIsCheckedAgainstItsRows(t *testing.T) {
	runSheets(t, retyped("5685\n", "5685\nTotal,13243,37687,31605\n")).says("Warning", "'data'!D12", "31,605", "30,605")
}

func TestANumberThatOnlyLooksLikeADate(t *testing.T) {
	s := retyped("1230", "41230")
	for _, row := range s.Rows[3:] {
		row.Cells[1].Kind = sheetio.Date
	}
	o := runSheets(t, s)
	o.want(key{indicator: "parity", age: "45-49"}, 1e-9, 7592.0/41230)
	o.says("Note", "'data'!B5", "formatted as a date")

	s = retyped("1230", "45540")
	s.Rows[9].Cells[1].Kind = sheetio.Date
	runSheets(t, s).refuses("'data'!B11", "2024-09-05")
}

const areasHead = "Method,child-survival\nDate,1973-12-08\n\nArea,Age,Women,Born,Surviving\n"

func TestAnEmptyAreaContinuesTheOneAbove(t *testing.T) {
	o := runSheets(t, sheet("data", areasHead+"North"+keyed("", gilbert1973)+"South"+keyed("", gilbert1968)))
	o.want(key{indicator: "parity", age: "45-49"}, 1e-9, 7592.0/1230, 6000.0/1014)
	o.one(key{area: "South", indicator: "parity", age: "45-49"})
}

func TestOneBadSeriesDoesNotStopTheRest(t *testing.T) {
	o := runSheets(t, sheet("data", areasHead+keyed("North", strings.Replace(gilbert1973, "4016", "9016", 1))+keyed("South", gilbert1968)))
	o.refuses("'data'!E7 (North)")
	o.want(key{area: "North"}, 0)
	o.one(key{area: "South", variant: "trussell", indicator: "headline_q1"})
	o.summarises("1 of 2 series failed (North)")
}

func TestCaptionsAmongTheAges(t *testing.T) {
	o := runSheets(t, sheet("data", childHead+"Urban,13243,37687,30605\n"+gilbert1973+"Rural\n"+gilbert1968))
	o.want(key{area: "Urban", indicator: "parity", age: "45-49"}, 1e-9, 7592.0/1230)
	o.want(key{area: "Rural", indicator: "parity", age: "45-49"}, 1e-9, 6000.0/1014)
	o.says("Note", "'data'!A5", `"Urban"`)

	o = runSheets(t, sheet("data", childHead+"North\n"+gilbert1973+"Hombres\n"+gilbert1968+"South\nMujeres\n"+gilbert1973+"East\n"+gilbert1968))
	for _, k := range []key{{area: "North", sex: "both"}, {area: "North", sex: "male"}, {area: "South", sex: "female"}, {area: "East", sex: "both"}} {
		k.indicator, k.age = "parity", "45-49"
		o.one(k)
	}
	runSheets(t, sheet("data", childHead+gilbert1973+"Rural\n"+gilbert1968)).refuses("already in")
}

func TestTheLetterMIsJudgedByItsColumn(t *testing.T) {
	const head = "Método,child-survival\n\nSexo,Edad,Mujeres,Hijos nacidos vivos,Sobrevivientes\n"
	for other, sex := range map[string]string{"F": "male", "H": "female"} {
		o := runSheets(t, sheet("data", head+keyed("M", gilbert1973)+keyed(other, gilbert1968)))
		o.want(key{sex: sex, indicator: "parity", age: "45-49"}, 1e-9, 7592.0/1230)
	}
	runSheets(t, sheet("data", head+keyed("M", gilbert1973))).refuses("'data'!A4", "male", "mujer")
}

func TestAnAreaIsOneWhateverItsCapitals(t *testing.T) {
	o := runSheets(t, sheet("data", areasHead+strings.Replace(keyed("North", gilbert1973), "North,45", "NORTH,45", 1)))
	o.one(key{area: "North", indicator: "parity", age: "45-49"})
	o.says("Note", "NORTH")
}

func TestUnknownHeadingsAreNamed(t *testing.T) {
	o := runSheets(t, retyped("Women,Born,Surviving", "Ladies,Offspring,Rest"))
	o.refuses("'data'!A4", `lacks "Children ever born"`)
	o.says("Note", "'data'!C4", "Offspring")
}

func TestSingleYearsThatStartInsideAGroup(t *testing.T) {
	from := func(first int) *outcome {
		lines := "Method,age-groups\n\nAge,Population\n"
		for age := first; age < 70; age++ {
			lines += fmt.Sprintf("%d,%d\n", age, 9000-100*age)
		}
		return runSheets(t, sheet("data", lines))
	}
	o := from(12)
	sameResults(t, o.records, from(15).records)
	o.says("Warning", "'data'!A4", "12-14")
}

func TestAMisspeltAreaIsNamed(t *testing.T) {
	o := runSheets(t, sheet("data", areasHead+strings.Replace(keyed("Potosí", gilbert1973), "Potosí,45", "Potosi,45", 1)))
	o.says("Warning", "'data'!A11", `"Potosi" and "Potosí"`)
}

func TestManyOfUnstatedAgeDrawAWarning(t *testing.T) {
	runSheets(t, retyped("5685\n", "5685\nNot stated,1471,10,10\n")).says("Warning", "'data'!B12", "10% of \"Women\"")
}
