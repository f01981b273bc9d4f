package templates

import (
	"fmt"
	"strings"
	"testing"
)

// bySexRows are single years with a total, males, and females who favour 0 and 5.
func bySexRows(format string) string {
	var rows strings.Builder
	for age := range 80 {
		males, females := 2000-20*age, 1000
		if age%5 == 0 {
			females = 2000
		}
		fmt.Fprintf(&rows, format+"\n", age, males+females, males, females)
	}
	fmt.Fprintf(&rows, strings.ReplaceAll(format, "%[1]d", "%[1]d+"), 80, 900, 400, 500)
	return rows.String()
}

func TestAgeTablesAsOfficesPrintThem(t *testing.T) {
	const total, all, sexes, females = "%[1]d,%[2]d", "%[1]d,%[2]d,%[3]d,%[4]d", "%[1]d,%[3]d,%[4]d", "%[1]d,%[4]d"
	for method, k := range map[string]key{
		"age-heaping":       {indicator: "whipple"},
		"stable-population": {indicator: "car"},
		"projection\nDate,2000.5\ne0,50\ngrr,2.5": {indicator: "total", year: "2005"},
	} {
		run := func(settings, header, format string) *outcome {
			return runSheets(t, sheet("data", "Method,"+method+"\n"+settings+"\n\n"+header+"\n"+bySexRows(format)))
		}
		both, female := run("", "Age,Population", total).one(k).Value, run("", "Age,Population", females).one(k).Value
		run("Sex,Both sexes", "Age,Both sexes", total).want(k, 0, both)
		run("", "Edad,Ambos sexos,Hombres,Mujeres", all).want(k, 0, both)
		run("Area,Total", "Age,Total,Males,Females", all).want(k, 0, both)
		run("Sex,Total", "Edad,Total", total).want(k, 0, both)
		run("", "Area,Age,Total", "Total,"+total).want(k, 0, both)
		run("", "Age,Males,Females", sexes).want(k, 0, both)
		run("Sex,Females", "Age,Both sexes,Males,Females", all).want(k, 0, female)
		run("", "Age,Females", females).refuses(`Set the sex to "Female"`)
		run("Sex,male", "Age,Both sexes,Other,Females", all).refuses("no column of its own")
	}
}

func TestAgeGroupsJoinsSexesGivenAsSeries(t *testing.T) {
	index := runGroups(t, "", "Age,Males,Females\n"+bySexRows("%[1]d,%[3]d,%[4]d")).one(key{indicator: "un_index"}).Value
	o := runGroups(t, "", "Sex,Age,Population\n"+bySexRows("male,%[1]d,%[3]d")+"\n"+bySexRows("female,%[1]d,%[4]d"))
	o.summarises(fmt.Sprintf("the index is %.1f", index))
	o.says("two columns side by side")
	o = runGroups(t, "", "Sex,Date,Age,Population\n"+bySexRows("male,2000,%[1]d,%[3]d")+"\n"+bySexRows("female,2010,%[1]d,%[4]d"))
	o.summarises("needs both males and females")
}
