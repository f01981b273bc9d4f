package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// chosenPoints are the points of a chart, of which the choice of ages uses some and leaves out the rest.
type chosenPoints struct{ used, leftOut form.Plot }

func (c *chosenPoints) add(x, y float64, used bool) {
	plot := &c.leftOut
	if used {
		plot = &c.used
	}
	if estimators.Known(x + y) {
		plot.X, plot.Y = append(plot.X, x), append(plot.Y, y)
	}
}

// plots draws the points used solid, and the others hollow in the same colour.
func (c *chosenPoints) plots(name text.Key) []form.Plot {
	c.used.Name, c.leftOut.Name = text.M("fitted.used", name), text.M("fitted.left-out", name)
	c.leftOut.SameColour = len(c.used.X) > 0
	return []form.Plot{c.used.Drawn(sheetio.Points), c.leftOut.Drawn(sheetio.HollowPoints)}
}

// fittedLine returns a straight line between two values of x.
func fittedLine(name text.Key, intercept, slope, from, to float64) form.Plot {
	return form.Plot{Name: text.M(name), X: []float64{from, to}, Y: []float64{intercept + slope*from, intercept + slope*to}, Trace: sheetio.LineOnly}
}

// leftOutUnless returns the remark for a row that the choice of ages leaves out, or nil.
func leftOutUnless(used bool) *estimators.Finding {
	if used {
		return nil
	}
	return estimators.Code("fitted.row-left-out").Note()
}

// aroundYear words the time that a sentence refers to.
func aroundYear(year float64) text.Message {
	if !estimators.Known(year) {
		return text.M("fitted.undated")
	}
	return text.M("fitted.around", text.Num(year))
}
