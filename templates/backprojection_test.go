package templates

import (
	"testing"

	"golang.org/x/text/language"
)

func TestBackProjectionRecoversItsExamplesLevel(t *testing.T) {
	o := runSheets(t, example(t, "back-projection", language.English)...)
	o.want(key{indicator: "alpha"}, 0.001, -0.1, -0.1)
	o.want(key{indicator: "q5"}, 0.0003, 0.19734, 0.19734)
	o.summarises("about 197 of every 1,000 babies would die before their fifth birthday")
}

func TestBackProjectionsDefaultSexFollowsTheRelative(t *testing.T) {
	const table = "\nAge,Age of relative,Survivors,Total\n"
	o := runSheets(t, sheet("data", "Method,back-projection\n"+table+"20-24,0,450,1000\n,1,440"))
	o.one(key{indicator: "q1", sex: "both"})
	o.says("Note", "Both sexes")
	o = runSheets(t, sheet("data", "Method,back-projection\nRelative,mothers\n"+table+"20-24,45,450,1000\n20-24,46,440,1000"))
	o.one(key{indicator: "q45_15", sex: "female"})
	o.want(key{indicator: "q5"}, 0)
}

func TestBackProjectionNamesTheCellAtFault(t *testing.T) {
	const head = "Method,back-projection\n\nAge,Age of relative,Survivors,Total\n20-24,0,450,1000\n"
	runSheets(t, sheet("data", head+"20-24,0,440")).refuses("B5", "two rows")
	runSheets(t, sheet("data", head+"20-24,1,440,900")).refuses("D5", "two different totals")
	runSheets(t, sheet("data", head+"25-29,0,440")).refuses("D5", "25-29 has no total")
}
