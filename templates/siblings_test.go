package templates

import (
	"testing"

	"golang.org/x/text/language"

	"github.com/xlsxest/xlsxest/estimators"
)

// The figures are those of IUSSP (2013), Tools for Demographic Estimation.
func TestSiblingsGivesBangladeshsPublishedEstimates(t *testing.T) {
	o := runSheets(t, example(t, "siblings", language.English)...)
	o.want(key{variant: "timaeus", indicator: "q45_15"}, 0.002, 0.417, 0.344, 0.288, 0.242, 0.285, 0.306)
	o.want(key{variant: "hill-trussell"}, 0)
	o.summarises("around 1996", "their brothers")
}

func TestSiblingsFromBirthAreUndated(t *testing.T) {
	o := runSheets(t, sheet("data", "Method,siblings\nDate,1975.5\nCounted,from birth\n\nAge,Siblings,Siblings dead\n20-24,1000,260\n25-29,1000,290"))
	o.want(key{indicator: "lx", sex: "female"}, 1e-9, 0.0216+0.9847*0.74, 0.0129+0.992*0.71)
	o.want(key{variant: "timaeus"}, 0)
	if h := o.one(key{indicator: "headline_q45_15"}); estimators.Known(h.Year) {
		t.Errorf("the headline is dated %g", h.Year)
	}
	o.says("Warning", "B3", "before the respondent knew them")
}
