package sheetio

import (
	"bytes"
	"context"
	"errors"

	"github.com/xuri/excelize/v2"
)

// publication is the category in a published workbook's properties, by which a later one may replace it.
const publication = "xlsxest results"

// Publish writes a fresh workbook that holds the pages alone, and opens on the
// first. It replaces only an earlier publication.
func Publish(ctx context.Context, path, title string, pages []*Page, o SaveOptions) error {
	if err := mayOverwrite(path, ".xlsx", (*Workbook).published); err != nil {
		return err
	}
	d, err := NewDraft(path)
	if err != nil {
		return err
	}
	defer d.Discard()
	f, err := newFile(title, publication)
	var empty bytes.Buffer
	if err = errors.Join(err, f.Write(&empty), f.Close()); err != nil {
		return explain(path, err)
	}
	w := &Workbook{path: path}
	if err := w.load(bytes.NewReader(empty.Bytes()), int64(empty.Len())); err != nil {
		return explain(path, err)
	}
	w.tabs[0].ours = true // so that the blank sheet goes
	g, err := w.graft(ctx, pages, o, false)
	if err != nil {
		return explain(path, err)
	}
	return d.finish(ctx, g.edit.Write, func() error { return nil })
}

func (w *Workbook) published() bool {
	doc, err := w.pkg.Document("docProps/core.xml")
	return err == nil && doc.Root.Child("category").Text() == publication && !w.hasPages()
}

func newFile(title, category string) (*excelize.File, error) {
	f := excelize.NewFile()
	return f, errors.Join(
		f.SetDocProps(&excelize.DocProperties{Title: title, Category: category, Creator: "xlsxest"}),
		f.SetAppProps(&excelize.AppProperties{Application: "xlsxest"}))
}
