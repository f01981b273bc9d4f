package templates

import (
	"context"
	"errors"

	"golang.org/x/text/language"

	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/runner"
)

// Options adjust [Estimate].
type Options struct {
	Language language.Tag          // the zero value follows the workbook's labels
	Version  string                // of the program, for the diagnostics
	Progress func(done, total int) // in series, from several goroutines; may be nil
}

// ErrNoInput is returned for a workbook in which no sheet names a method.
var ErrNoInput = errors.New("the workbook has no input sheet")

// Estimate runs the method that each input sheet names. What is wrong with a
// sheet or a series is in the report; an error means that the file could not be read.
func Estimate(ctx context.Context, w *sheetio.Workbook, o Options) (*Report, error) {
	inputs, err := w.Find(ctx, detector().Wants)
	if err != nil {
		return nil, err
	}
	return estimate(ctx, inputs, func(name string) (*sheetio.Sheet, error) { return w.Sheet(ctx, name) }, o)
}

func estimate(ctx context.Context, inputs []*sheetio.Sheet, other func(string) (*sheetio.Sheet, error), o Options) (*Report, error) {
	w, spanish := runner.Workbook{Other: other, Progress: o.Progress}, 0
	for i, cells := range inputs {
		if s := detector().Sheet(cells); s != nil {
			w.Inputs, spanish = append(w.Inputs, s), spanish+s.Spanish
		}
		inputs[i] = nil // so that the cells can be collected
	}
	if len(w.Inputs) == 0 {
		return nil, ErrNoInput
	}
	book, err := runner.Run(ctx, w)
	if err != nil {
		return nil, err
	}
	if book.Version, book.Lang = o.Version, text.Match(o.Language); o.Language == language.Und && spanish > 0 {
		book.Lang = text.Spanish
	}
	return &Report{book}, nil
}
