// Package published holds the published tables of constants.
// docs/validation.md gives the source of each and how well it is attested.
package published

import (
	"embed"
	"encoding/csv"
	"slices"
	"strconv"
)

//go:embed tables/*.csv
var files embed.FS

// A Table is a list of rows.
type Table []Row

// A Row is one line of a table.
type Row struct{ header, cells []string }

// Load parses the named table. Callers keep what they need, with
// sync.OnceValue. A wrong name or column is a bug, and panics.
func Load(name string) Table {
	f, err := files.Open("tables/" + name + ".csv")
	must(err)
	lines, err := csv.NewReader(f).ReadAll()
	must(err)
	t := make(Table, len(lines)-1)
	for i := range t {
		t[i] = Row{lines[0], lines[i+1]}
	}
	return t
}

// Where returns the rows whose column holds value.
func (t Table) Where(column, value string) Table {
	return slices.DeleteFunc(slices.Clone(t), func(r Row) bool { return r.Text(column) != value })
}

// Column returns a column of numbers.
func (t Table) Column(name string) []float64 {
	xs := make([]float64, len(t))
	for i, r := range t {
		xs[i] = r.Number(name)
	}
	return xs
}

// Text returns a cell as it is written.
func (r Row) Text(column string) string { return r.cells[slices.Index(r.header, column)] }

// Number returns a cell's number.
func (r Row) Number(column string) float64 {
	x, err := strconv.ParseFloat(r.Text(column), 64)
	must(err)
	return x
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}
