package templates

import (
	"slices"
	"strings"

	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// A typing is a method's example as text that a test can rewrite.
type typing struct {
	method   *form.Method
	name     string // of the method, as typed
	settings []form.Preset
	columns  []*form.Field
	rows     [][]string
	label    func(*form.Field) string
}

func newTyping(m *form.Method) *typing {
	y := &typing{method: m, name: m.Key, settings: slices.Clone(m.Example.Settings), columns: slices.Clone(m.Example.Columns)}
	y.label = func(f *form.Field) string { return f.Key }
	for line := range strings.Lines(strings.TrimSpace(m.Example.Rows)) {
		cells := append(strings.Split(strings.TrimSpace(line), ","), make([]string, len(y.columns))...)
		y.rows = append(y.rows, cells[:len(y.columns)])
	}
	return y
}

// cells rewrites the table's cells of a kind that are not empty.
func (y *typing) cells(kind form.Kind, rewrite func(string) string) {
	for _, row := range y.rows {
		for i, f := range y.columns {
			if f.Kind == kind && row[i] != "" {
				row[i] = rewrite(row[i])
			}
		}
	}
}

// set gives a setting, in place of any value it had.
func (y *typing) set(f *form.Field, value string) {
	y.settings = append(slices.DeleteFunc(y.settings, func(p form.Preset) bool { return p.Field.Key == f.Key }), form.Preset{Field: f, Value: value})
}

// inAreas repeats the table for each area.
func (y *typing) inAreas(areas ...string) {
	if len(y.rows) == 0 {
		y.toColumns()
	}
	y.settings = slices.DeleteFunc(y.settings, func(p form.Preset) bool { return p.Field.Key == form.Area.Key })
	once := y.rows
	y.columns, y.rows = slices.Insert(y.columns, 0, form.Area), nil
	for _, area := range areas {
		for _, row := range once {
			y.rows = append(y.rows, slices.Concat([]string{area}, row))
		}
	}
}

// toColumns makes every setting a column.
func (y *typing) toColumns() {
	if len(y.rows) == 0 {
		y.rows = [][]string{nil}
	}
	for _, p := range y.settings {
		y.columns = append(y.columns, p.Field)
		for i := range y.rows {
			y.rows[i] = append(y.rows[i], p.Value)
		}
	}
	y.settings = nil
}

func (y *typing) blocks() (settings, table [][]string) {
	settings = [][]string{{y.label(&form.Field{Key: "method"}), y.name}}
	for _, p := range y.settings {
		settings = append(settings, []string{y.label(p.Field), p.Value})
	}
	var header []string
	for _, f := range y.columns {
		header = append(header, y.label(f))
	}
	return settings, slices.Concat([][]string{header}, y.rows)
}

func (y *typing) grid() [][]string {
	settings, table := y.blocks()
	return slices.Concat(settings, [][]string{nil}, table)
}

func (y *typing) run(t tester) *outcome {
	t.Helper()
	return runSheets(t, sheetOf(y.method.Key, y.grid()))
}

func (y *typing) inSpanish() {
	y.name, y.label = text.Spanish.Text(y.method.Name()), func(f *form.Field) string { return text.Spanish.Text(f.Label()) }
}
