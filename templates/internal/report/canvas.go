package report

import (
	"cmp"
	"slices"

	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
)

// Printed pages are a grid of narrow columns, so that tables of any shape can
// share one; wider things are merged across several.
const (
	gridColumns = 13
	gridWidth   = 8.7                            // of a column, in characters
	gridPoints  = gridWidth * pointsPerCharacter // the same in points
	// paperHeight is what fits on A4 once the grid is scaled to its width, with a margin for other programs' sums.
	paperHeight = 0.96 * 748 * gridColumns * gridPoints / 509
)

// A canvas fills a page from the top, and keeps together what should be printed together.
type canvas struct {
	text.Lang
	page *sheetio.Page
	held []sheetio.Line // headings that wait for what they head
	used float64        // of the printed page, in points
}

func newCanvas(l text.Lang, name string) *canvas {
	return &canvas{Lang: l, page: &sheetio.Page{
		Name: name, Widths: slices.Repeat([]float64{gridWidth}, gridColumns), ChartData: l.Text("page.chart-data"),
	}}
}

func height(lines []sheetio.Line) (points float64) {
	for _, line := range lines {
		points += cmp.Or(line.Height, sheetio.LineHeight)
	}
	return points
}

func (c *canvas) fits(lines ...sheetio.Line) bool {
	return c.used+height(c.held)+height(lines) <= paperHeight
}

// add puts lines, after any that are held, on one printed page.
func (c *canvas) add(lines ...sheetio.Line) {
	block := slices.Concat(c.held, lines)
	if !c.fits(lines...) && c.used > 0 {
		block[0].Break, c.used = true, 0
	}
	c.page.Lines, c.held, c.used = append(c.page.Lines, block...), nil, c.used+height(block)
}

func (c *canvas) hold(lines ...sheetio.Line) { c.held = append(c.held, lines...) }

// row lays values side by side, each over as many columns as it is wide.
func (c *canvas) row(values ...sheetio.Value) sheetio.Line {
	var cells []sheetio.Value
	for _, v := range values {
		cells = append(append(cells, v), make([]sheetio.Value, v.Wide)...)
	}
	return fit(c.page.Widths, cells...)
}

func span(s string, role sheetio.Role, columns int) sheetio.Value {
	return sheetio.Value{Text: s, Role: role, Wide: int16(columns - 1)}
}

func link(s, to string, columns int) sheetio.Value {
	v := span(s, sheetio.RoleLink, columns)
	v.Link = to
	return v
}

func top(sheet string) string { return sheetio.Address{}.On(sheet) }

// paragraph returns a line of text across the page.
func (c *canvas) paragraph(role sheetio.Role, s string) sheetio.Line {
	return c.row(span(s, role, len(c.page.Widths)))
}

func (c *canvas) write(role sheetio.Role, s string) { c.add(c.paragraph(role, s)) }

func gap(points float64) sheetio.Line { return sheetio.Line{Height: points} }

func (c *canvas) title(title, subtitle string) {
	c.add(c.paragraph(sheetio.RoleTitle, title), c.paragraph(sheetio.RoleSubtitle, subtitle))
}

func (c *canvas) heading(s string) { c.hold(gap(12), c.paragraph(sheetio.RoleHeading, s), gap(4)) }
func (c *canvas) caption(s string) { c.hold(gap(8), c.paragraph(sheetio.RoleCaption, s)) }
