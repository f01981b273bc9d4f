package templates

import (
	"testing"

	"github.com/xlsxest/xlsxest/templates/internal/form"
	"golang.org/x/text/language"
)

// A stable population on Brass's general standard with α = −0.1.
const widowDurations = `
Duration,Proportion alive
0-4,0.98091
5-9,0.94168
10-14,0.90033
15-19,0.85436
20-24,0.8009`

// The figures are those of United Nations (1983), Manual X.
func TestWidowhoodGivesBoliviasPublishedEstimates(t *testing.T) {
	o := runSheets(t, example(t, "widowhood", language.English)...)
	o.want(key{variant: "manual-x", indicator: "survival", year: "19"}, 0.0006, 0.956, 0.931, 0.894, 0.85, 0.798, 0.687, 0.638)
	o.summarises("around 1971", "boys aged 15", "women's reports on whether their first husband is alive")
}

func TestWidowhoodByDuration(t *testing.T) {
	const head = "Method,widowhood\nDate,1975.5\nSex,male\nsmam_male,25\nFamily,brass-general\n"
	o := runSheets(t, sheet("data", head+"l2,0.83622\n"+widowDurations))
	o.want(key{variant: "hill-trussell", indicator: "lx"}, 0.015, 0.7522, 0.7243, 0.6964, 0.668, 0.6372)
	o.says("Note", "Manual X", "by age")

	o = runSheets(t, sheet("data", head+"l2,0.91\n"+widowDurations))
	o.one(key{indicator: "lx", age: "10-14"})
	o.want(key{indicator: "q45_15"}, 0)
	o.want(key{indicator: "headline_q45_15"}, 0)
	o.says("Warning", "B6", "fail at low mortality")

	runSheets(t, sheet("data", head+widowDurations)).refuses("surviving to age 2")
}

func TestWidowhoodByAgeNeedsBothMeanAges(t *testing.T) {
	runSheets(t, sheet("data", "Method,Viudez\nsmam_female,20\n\nAge,Proportion alive\n30-34,0.9")).refuses("mean age at marriage is missing")
}

func TestWidowhoodWarnsWhenItAssumesWhoseSpouses(t *testing.T) {
	m, _ := named("widowhood")
	y := newTyping(m)
	y.set(form.Sex, "")
	y.run(t).says("Warning", "men reporting on their wives")
}
