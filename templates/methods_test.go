package templates

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/language"

	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
	"github.com/xlsxest/xlsxest/templates/internal/report"
	"github.com/xlsxest/xlsxest/templates/internal/typed"
)

// eachMethod runs a test that every method must pass.
func eachMethod(t *testing.T, test func(t *testing.T, m *form.Method)) {
	for _, m := range methods {
		t.Run(m.Key, func(t *testing.T) {
			t.Parallel()
			test(t, m)
		})
	}
}

// sameResults compares rows of the CSV, whatever their order, sheet and area.
func sameResults(t *testing.T, got, want []record) {
	t.Helper()
	plain := func(records []record) []record {
		records = slices.Clone(records)
		for i := range records {
			records[i].sheet, records[i].area = "", ""
		}
		words := func(r record) string { return r.sex + r.date + r.variant + r.indicator + r.age + r.year }
		slices.SortFunc(records, func(a, b record) int { return strings.Compare(words(a), words(b)) })
		return records
	}
	if diff := cmp.Diff(plain(want), plain(got), cmp.AllowUnexported(record{}, key{}), cmpopts.EquateNaNs()); diff != "" || len(want) == 0 {
		t.Errorf("%d results, want %d (-want +got):\n%.1500s", len(got), len(want), diff)
	}
}

func TestEveryDeclarationHasItsTexts(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *form.Method) {
		keys := []text.Key{m.Name(), m.About("data"), m.About("gives"), m.About("assumes"), m.About("source"), m.About("example"), m.About("formulas")}
		for _, f := range slices.Concat(m.Columns, m.AllSettings()) {
			if keys = append(keys, f.Label()); text.English.Help(f.Label()) == "" {
				t.Errorf("%s has no help", f.Label())
			}
			for _, choice := range f.Choices {
				keys = append(keys, f.ChoiceName(choice))
			}
		}
		for _, table := range m.Tables {
			if keys = append(keys, table.Title); !table.Detail {
				keys = append(keys, table.Tab)
			}
			for _, col := range table.Columns {
				if keys = append(keys, col.Of.Label()); table.Detail && col.Of.Key != "" {
					t.Errorf("%s would be in the CSV for shown series only", col.Of.Key)
				}
			}
		}
		for _, l := range text.Langs {
			for _, k := range keys {
				if l.Names(k) == nil {
					t.Errorf("%s lacks %q", l, k)
				}
			}
		}
	})
}

func TestNoLabelMeansTwoFields(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *form.Method) {
		meaning := map[string]string{}
		for _, f := range slices.Concat(m.Columns, m.AllSettings()) {
			for _, name := range slices.Concat([]string{f.Key}, text.English.Names(f.Label()), text.Spanish.Names(f.Label())) {
				if other := meaning[typed.Fold(name)]; other != "" && other != f.Key {
					t.Errorf("%q means both %s and %s", name, other, f.Key)
				}
				meaning[typed.Fold(name)] = f.Key
			}
		}
	})
}

func TestExamplesGiveTheSameInBothLanguages(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *form.Method) {
		want := newTyping(m).run(t).records
		for _, lang := range []language.Tag{language.English, language.Spanish} {
			o := runSheets(t, example(t, m.Key, lang)...)
			if sameResults(t, o.records, want); o.Failed() || strings.Contains(o.problems, "ignored") {
				t.Errorf("%s:\n%s", lang, o.problems)
			}
			if spanish := o.book.Sheets[0].Spanish > 0; spanish != (lang == language.Spanish) {
				t.Errorf("the labels in %s were taken for the other language", lang)
			}
			summary := wordsOf(o.pages[0])
			if strings.ContainsFunc(summary, func(r rune) bool { return unicode.Is(unicode.Greek, r) }) || len(o.pages[0].Charts) == 0 {
				t.Errorf("the Summary has a Greek letter, or no chart:\n%s", summary)
			}
		}
	})
}

func TestAnUntouchedTemplateIsSkipped(t *testing.T) {
	for _, lang := range []language.Tag{language.English, language.Spanish} {
		pages, err := Template(nil, lang, false)
		if err != nil {
			t.Fatal(err)
		}
		var sheets []*sheetio.Sheet
		for _, p := range pages {
			if sheets = append(sheets, cellsOf(p)); strings.Contains(wordsOf(p), text.Missing) {
				t.Errorf("%s lacks a text: %s", p.Name, brokenWords.FindString(wordsOf(p)))
			}
		}
		o := runSheets(t, sheets...)
		if n := strings.Count(o.problems, "has not been filled in"); o.Failed() || n != len(methods) || len(o.records) > 0 {
			t.Errorf("%d of %d sheets skipped:\n%s", n, len(methods), o.problems)
		}
	}
}

// onPages checks that each row of the CSV stands once, has its value on a page, and lies within its interval.
func onPages(t *testing.T, o *outcome) {
	t.Helper()
	numbers := map[float64]bool{}
	for _, p := range o.pages {
		for _, line := range linesOf(p) {
			for _, v := range line {
				numbers[v.Number] = true
			}
		}
	}
	sorted, seen := slices.Sorted(maps.Keys(numbers)), map[key]bool{}
	for _, r := range o.records {
		found := slices.ContainsFunc([]float64{1, 100, 1000}, func(scale float64) bool {
			x := r.Value * scale
			i, _ := slices.BinarySearch(sorted, x-1e-9*math.Abs(x))
			return i < len(sorted) && sorted[i] <= x+1e-9*math.Abs(x)
		})
		if !found || seen[r.key] || r.Lower > r.Value || r.Upper < r.Value {
			t.Fatalf("%+v: on a page %t, twice %t", r, found, seen[r.key])
		}
		seen[r.key] = true
	}
}

func TestManyAreasGiveWhatEachGivesAlone(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *form.Method) {
		y := newTyping(m)
		alone := y.run(t)
		if onPages(t, alone); slices.Contains(y.columns, form.Area) {
			return // its areas are tied to its rows
		}
		y.inAreas(strings.Split("ABCDEFGH"[:report.MostShown+2], "")...)
		many := y.run(t)
		onPages(t, many)
		sameResults(t, many.all(key{area: "A"}), alone.records)
		sameResults(t, many.all(key{area: "F"}), alone.records)
	})
}

func TestNoPageOfOursIsTakenForAnInput(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *form.Method) {
		for _, p := range newTyping(m).run(t).pages {
			if slices.ContainsFunc(cellsOf(p).Rows, detector().Wants) {
				t.Errorf("%s names a method", p.Name)
			}
		}
	})
}
