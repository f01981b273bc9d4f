package sheetio

import (
	"fmt"
	"strings"

	"github.com/xlsxest/xlsxest/sheetio/internal/opc"
)

// chartData gathers the rows from which a page's charts are drawn. Each
// reference also carries its values, for previews that do not read cells.
type chartData struct {
	sheet string
	first int // the row of lines[0]
	lines []Line
}

// add appends a row, and returns a reference to its values from a column on.
func (d *chartData) add(column int, values []Value) string {
	row := d.first + len(d.lines)
	d.lines = append(d.lines, Line{Values: values})
	cells := Address{row, column}.absolute()
	if len(values) > column+1 {
		cells += ":" + Address{row, len(values) - 1}.absolute()
	}
	return `<c:f>` + opc.Escape(quoted(d.sheet)+"!"+cells) + `</c:f>`
}

func (d *chartData) texts(column int, texts ...string) string {
	values := make([]Value, column)
	var cache strings.Builder
	for i, text := range texts {
		values = append(values, Value{Text: text})
		fmt.Fprintf(&cache, `<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, opc.Escape(clean(truncate(text, 250))))
	}
	return fmt.Sprintf(`<c:strRef>%s<c:strCache><c:ptCount val="%d"/>%s</c:strCache></c:strRef>`, d.add(column, values), len(texts), cache.String())
}

func (d *chartData) numbers(label string, xs []float64) string {
	values := []Value{{Text: label}}
	var cache strings.Builder
	for i, x := range xs {
		if values = append(values, Value{Number: x, Numeric: true}); finite(x) {
			fmt.Fprintf(&cache, `<c:pt idx="%d"><c:v>%s</c:v></c:pt>`, i, AppendNumber(nil, x))
		}
	}
	return fmt.Sprintf(`<c:numRef>%s<c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="%d"/>%s</c:numCache></c:numRef>`, d.add(1, values), len(xs), cache.String())
}
