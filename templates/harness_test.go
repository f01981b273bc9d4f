package templates

import (
	"context"
	"encoding/csv"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// sheet makes a sheet from lines of cells parted by commas, starting at A1.
// A cell that parses as a number is one, unless it starts with an apostrophe.
func sheet(name, lines string) *sheetio.Sheet {
	var rows [][]string
	for line := range strings.Lines(strings.TrimPrefix(lines, "\n")) {
		rows = append(rows, strings.Split(line, ","))
	}
	return sheetOf(name, rows)
}

func sheetOf(name string, rows [][]string) *sheetio.Sheet {
	s := &sheetio.Sheet{Name: name}
	for i, cells := range rows {
		row := sheetio.Row{Index: i}
		for column, cell := range cells {
			cell = strings.TrimSpace(cell)
			c := sheetio.Cell{Column: int16(column), Kind: sheetio.Text, Text: strings.TrimPrefix(cell, "'")}
			if x, err := strconv.ParseFloat(cell, 64); err == nil && estimators.Known(x) {
				c.Kind, c.Text, c.Number = sheetio.Number, "", x
			}
			if cell != "" {
				row.Cells = append(row.Cells, c)
			}
		}
		if row.Cells != nil {
			s.Rows = append(s.Rows, row)
		}
	}
	return s
}

// example returns the sheets of a method's example: its own, then any that it refers to.
func example(t tester, method string, lang language.Tag) (sheets []*sheetio.Sheet) {
	t.Helper()
	pages, err := Template([]string{method}, lang, true)
	if err != nil {
		t.Fatalf("%v", err)
	}
	for _, p := range pages[1:] {
		sheets = append(sheets, cellsOf(p))
	}
	return sheets
}

// cellsOf returns a page as it would be read.
func cellsOf(p *sheetio.Page) *sheetio.Sheet {
	s := &sheetio.Sheet{Name: p.Name}
	for i, line := range linesOf(p) {
		row := sheetio.Row{Index: i}
		for column, v := range line {
			if v.Numeric {
				row.Cells = append(row.Cells, sheetio.Cell{Column: int16(column), Kind: sheetio.Number, Number: v.Number})
			} else if v.Text != "" {
				row.Cells = append(row.Cells, sheetio.Cell{Column: int16(column), Kind: sheetio.Text, Text: v.Text, Wide: v.Wide})
			}
		}
		if row.Cells != nil {
			s.Rows = append(s.Rows, row)
		}
	}
	return s
}

func linesOf(p *sheetio.Page) (lines [][]sheetio.Value) {
	for _, line := range p.Lines {
		lines = append(lines, line.Values)
	}
	for i := 0; p.Long != nil && i < p.Long.Rows; i++ {
		lines = append(lines, p.Long.Row(i, nil))
	}
	return lines
}

// wordsOf returns every text of a page and its charts, one to a line.
func wordsOf(p *sheetio.Page) string {
	var words []string
	for _, line := range linesOf(p) {
		for _, v := range line {
			words = append(words, v.Text)
		}
	}
	for _, c := range p.Charts {
		words = append(append(words, c.Title, c.Alt, c.X.Title, c.Y.Title), c.Categories...)
	}
	return strings.Join(slices.DeleteFunc(words, func(s string) bool { return s == "" }), "\n")
}

// A key picks rows of the CSV. Empty fields match anything; date and year match by their start.
type key struct{ sheet, area, sex, date, variant, indicator, age, year string }

// A record is a row of the CSV. A number that it lacks is None.
type record struct {
	key
	estimators.Dated
}

// An outcome is what a run made of some sheets.
type outcome struct {
	*Report
	t        tester
	records  []record
	problems string          // every finding in English, one to a line
	pages    []*sheetio.Page // in English, the Summary first
}

// brokenWords finds a missing text, a number that was not finite, and a caught panic.
var brokenWords = regexp.MustCompile(`(?m)^.*(` + text.Missing + `|\bNaN\b|\bInf\b|(^|[ (=])\?|fault in xlsxest).*$`)

// runSheets estimates the sheets, and fails the test if any word in either language is broken.
func runSheets(t tester, sheets ...*sheetio.Sheet) *outcome {
	t.Helper()
	var inputs []*sheetio.Sheet
	for _, s := range sheets {
		if slices.ContainsFunc(s.Rows, detector().Wants) {
			inputs = append(inputs, s)
		}
	}
	other := func(name string) (*sheetio.Sheet, error) {
		if i := slices.IndexFunc(sheets, func(s *sheetio.Sheet) bool { return strings.EqualFold(s.Name, name) }); i >= 0 {
			return sheets[i], nil
		}
		return nil, nil
	}
	report, err := estimate(context.Background(), inputs, other, Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	o := &outcome{Report: report, t: t}
	for _, l := range []text.Lang{text.Spanish, text.English} {
		report.book.Lang = l
		o.problems, o.pages = strings.Join(report.Problems(estimators.Note), "\n"), report.Publication()
		all := append(report.Headlines(), o.problems)
		for _, p := range o.pages {
			all = append(all, wordsOf(p))
		}
		if words := strings.Join(all, "\n"); strings.Contains(words, text.Missing) || strings.ContainsAny(words, "?") || strings.Contains(words, "NaN") || strings.Contains(words, "Inf") || strings.Contains(words, "fault in") {
			if broken := brokenWords.FindString(words); broken != "" {
				t.Fatalf("broken words: %s", broken)
			}
		}
	}
	o.readCSV()
	return o
}

func (o *outcome) readCSV() {
	var b strings.Builder
	err := o.WriteCSV(&b, "")
	rows, readErr := csv.NewReader(strings.NewReader(b.String())).ReadAll()
	if err != nil || readErr != nil {
		o.t.Fatalf("the CSV: %v, %v", err, readErr)
	}
	number := func(s string) float64 {
		x, err := strconv.ParseFloat(s, 64)
		if err != nil {
			return estimators.None()
		}
		return x
	}
	for _, r := range rows {
		o.records = append(o.records, record{
			key{r[0], r[2], r[3], r[4], r[5], r[6], r[7], r[8]},
			estimators.Dated{Year: number(r[8]), Estimate: estimators.Estimate{Value: number(r[9]), Lower: number(r[10]), Upper: number(r[11])}},
		})
	}
}

// all returns the rows that a key picks.
func (o *outcome) all(k key) (found []record) {
	is := func(want, got string) bool { return want == "" || want == got }
	for _, r := range o.records {
		if is(k.sheet, r.sheet) && is(k.area, r.area) && is(k.sex, r.sex) && is(k.variant, r.variant) && is(k.indicator, r.indicator) && is(k.age, r.age) &&
			strings.HasPrefix(r.date, k.date) && strings.HasPrefix(r.year, k.year) {
			found = append(found, r)
		}
	}
	return found
}

// one returns the only row that a key picks.
func (o *outcome) one(k key) record {
	o.t.Helper()
	found := o.all(k)
	if len(found) != 1 {
		o.t.Fatalf("%d rows for %+v, want 1\n%s", len(found), k, o.problems)
	}
	return found[0]
}

// want checks the values of the rows that a key picks, in order. With no values, there must be no row.
func (o *outcome) want(k key, tolerance float64, values ...float64) {
	o.t.Helper()
	var got []float64
	for _, r := range o.all(k) {
		got = append(got, r.Value)
	}
	if !slices.EqualFunc(got, values, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		o.t.Errorf("%+v = %v, want %v within %g\n%s", k, got, values, tolerance, o.problems)
	}
}

// says checks that one finding, as the terminal gives it, holds all the words.
func (o *outcome) says(words ...string) {
	o.t.Helper()
	for line := range strings.Lines(o.problems) {
		if !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(line, w) }) {
			return
		}
	}
	o.t.Errorf("no finding says %q:\n%s", words, o.problems)
}

// refuses checks that the run failed, with an error that holds all the words.
func (o *outcome) refuses(words ...string) {
	o.t.Helper()
	if o.says(append(words, "Error: ")...); !o.Failed() {
		o.t.Errorf("the run did not fail")
	}
}

// summarises checks that the Summary holds each of the texts.
func (o *outcome) summarises(texts ...string) {
	o.t.Helper()
	for _, s := range texts {
		if words := wordsOf(o.pages[0]); !strings.Contains(words, s) {
			o.t.Errorf("the Summary does not say %q:\n%s", s, words)
		}
	}
}
