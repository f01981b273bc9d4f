package read

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
	"github.com/xlsxest/xlsxest/templates/internal/typed"
)

// A pair is a setting's label with the cell to its right, which may be empty.
type pair struct {
	field *form.Field
	row   int
	value sheetio.Cell
}

// findPairs looks for settings everywhere: above, beside and below the table.
func (r *reader) findPairs() {
	var strangers []pair
	for i, row := range r.rows {
		inTable := i >= r.table.first && r.table.first >= 0
		for _, c := range row.Cells {
			if c.Kind != sheetio.Text || c.Copy {
				continue
			}
			var under *heading
			if inTable {
				under = r.table.heading(int(c.Column))
			}
			// Under a heading, only a row with no other figure can be a setting.
			if under != nil && (i <= r.table.last || (under.field != nil && r.hasFigures(row, rightOf(row, c)))) {
				continue
			}
			if under != nil && under.field != nil && under.field.Kind == form.Ages && r.ageOf(c).known() {
				continue
			}
			if !r.claimed[at(row.Index, c)] && !r.claim(i, c, under) && rightOf(row, c).Kind != sheetio.Empty && (under == nil || under.field != nil) {
				strangers = append(strangers, pair{row: i, value: c})
			}
		}
	}
	for _, s := range strangers {
		r.reportStranger(s.row, s.value)
	}
}

func (r *reader) hasFigures(row sheetio.Row, except sheetio.Cell) bool {
	for _, h := range slices.Backward(r.table.headings) {
		if h.field != nil && h.cell.Column != except.Column && isFigure(row.At(h.column())) {
			return true
		}
	}
	return false
}

// claim takes a cell of row i as a setting's label, if it is one.
func (r *reader) claim(i int, c sheetio.Cell, under *heading) bool {
	row := r.rows[i]
	l, value := r.labelOf(c), rightOf(row, c)
	if name, inline, ok := splitPair(c); ok && l.field == nil {
		l, value = r.label(name), inline
	}
	if !r.isSetting(l.field) || (under != nil && !r.accepts(l.field, value) && (under.field == nil || value.Kind == sheetio.Empty)) {
		return false
	}
	if value.Kind == sheetio.Empty {
		// The value may stand further along, or have been typed under its label.
		if k := slices.IndexFunc(row.Cells, func(o sheetio.Cell) bool { return o.Column > c.Column }); k >= 0 && r.accepts(l.field, row.Cells[k]) && (i < r.table.first || r.table.heading(int(row.Cells[k].Column)) == nil) {
			value = row.Cells[k]
		} else if below := r.neighbour(i, 1); i+1 != r.table.first && r.accepts(l.field, below.At(int(c.Column))) {
			r.tell(warning, at(row.Index, c), "read.value-below", l.field.Label())
		}
	}
	if l.bare {
		r.tell(note, at(row.Index, c), "read.label-read-as", text.Str(c.Text), l.field.Label())
	}
	r.claimed[at(row.Index, c)], r.claimed[at(row.Index, value)] = true, true
	r.pairs, r.Spanish = append(r.pairs, pair{l.field, row.Index, value}), r.Spanish+l.spanish
	return true
}

// reportStranger tells of a label that has a value but is none of the method's,
// so that a misspelt setting does not fall back on its default unnoticed.
func (r *reader) reportStranger(i int, c sheetio.Cell) {
	row := r.rows[i]
	place, value := at(row.Index, c), rightOf(row, c)
	if r.claimed[at(row.Index, value)] || r.labelOf(c).field != nil || len(c.Text) > longestLabel {
		return
	}
	belowHeader := r.table.last >= 0 && i > r.table.last
	if near, ok := r.fields.nearest(c.Text); ok && r.isSetting(near.meaning) && (!belowHeader || r.accepts(near.meaning, value)) {
		r.claimed[place], r.claimed[at(row.Index, value)] = true, true
		r.tell(warning, place, "read.near-label", text.Str(c.Text), text.Str(near.name))
		return
	}
	if belowHeader && r.table.heading(int(c.Column)) != nil {
		return
	}
	for _, f := range r.Method.AllSettings() {
		given := r.table.has(f) || slices.ContainsFunc(r.pairs, func(p pair) bool { return p.field == f && p.value.Kind != sheetio.Empty })
		if !given && (f.Kind == form.Choice || f.Kind == form.Model) && r.accepts(f, value) {
			r.tell(warning, place, "read.near-label", text.Str(c.Text), f.Label())
			return
		}
	}
	if row.Cells[0].Column == c.Column && !belowHeader {
		r.tell(note, place, "read.unknown-label", text.Str(c.Text))
	}
}

func (r *reader) readSettings() {
	fields := r.Method.AllSettings()
	r.settings = make([]*form.Setting, len(fields))
	for _, p := range r.pairs {
		if p.value.Kind == sheetio.Empty {
			continue
		}
		i, place := slices.Index(fields, p.field), at(p.row, p.value)
		v, wrong := r.setting(p.field, p.value, place)
		switch old := r.settings[i]; {
		case wrong.Key != "":
			r.tell(failure, place, wrong.Key, wrong.Args...)
		case old != nil && !old.Equal(v):
			r.tell(failure, place, "read.setting-twice", p.field.Label(), text.Str(old.At.String()))
		default:
			r.settings[i] = v
		}
	}
	for i, f := range fields {
		if r.settings[i] == nil && f.Default != "" {
			v := &form.Setting{Number: estimators.None(), Word: f.Default, Family: lifetable.Named(f.Default)}
			if x, err := strconv.ParseFloat(f.Default, 64); err == nil {
				v.Number, v.Word = x, ""
			}
			r.settings[i] = v
		}
	}
}

// accepts reports whether a cell is plainly a value of the field. Free text never is.
func (r *reader) accepts(f *form.Field, c sheetio.Cell) bool {
	if _, ok := r.choice(f, c); ok {
		return true
	}
	switch f.Kind {
	case form.Number, form.Count:
		return isFigure(c)
	case form.Day:
		return dateOf(c).Precision != typed.NoDate
	}
	return false
}

func (r *reader) choice(f *form.Field, c sheetio.Cell) (string, bool) {
	if c.Kind != sheetio.Text || len(f.Choices) == 0 {
		return "", false
	}
	v := r.choices[f]
	if v == nil {
		v = &vocabulary[string]{}
		for _, choice := range f.Choices {
			v.add(choice, choice)
		}
		for _, choice := range f.Choices {
			v.add(choice, "", f.ChoiceName(choice))
		}
		r.choices[f] = v
	}
	t, ok := v.find(c.Text)
	return t.meaning, ok
}

// setting reads a cell that is not empty as a value of the field.
func (r *reader) setting(f *form.Field, c sheetio.Cell, place sheetio.Address) (*form.Setting, problem) {
	v := &form.Setting{Number: estimators.None(), Given: true, At: place}
	wrong := unusable(c)
	choice, chosen := r.choice(f, c)
	switch {
	case wrong.Key != "":
	case chosen:
		if v.Word = choice; f.Kind == form.Model {
			v.Family = lifetable.Named(choice)
		}
	case f.Kind == form.Words:
		// Names that differ only in their spaces are one, and stay as they were first typed.
		tidy := typed.Tidy(c.String())
		v.Word = cmp.Or(r.spellings[tidy], c.String())
		r.spellings[tidy] = v.Word
	case f.Kind == form.Day:
		v.Number, wrong = r.date(c, place)
	case f.Kind == form.Choice:
		wrong = text.M("read.not-a-choice", text.Str(c.String()), f.Label(), Choices(f))
	case f.Kind == form.Model || f.Kind == form.Reference || (len(f.From) > 0 && c.Kind == sheetio.Text && !isFigure(c)):
		v.Word, v.Sheet = c.String(), true
	default:
		if v.Number, wrong = r.number(f, c, place, false); wrong.Key == "" && !estimators.Known(v.Number) {
			wrong = text.M("read.not-a-number", text.Str(c.String()), f.Label())
		}
	}
	return v, wrong
}

// Choices lists a field's choices by their keys.
func Choices(f *form.Field) text.Or {
	var list text.Or
	for _, choice := range f.Choices {
		list = append(list, text.Str(choice))
	}
	return list
}

func dateOf(c sheetio.Cell) typed.Date {
	switch c.Kind {
	case sheetio.Text:
		return typed.ParseDate(c.Text)
	case sheetio.Number:
		return typed.FromYear(c.Number)
	case sheetio.Date, sheetio.Month:
		year := typed.DecimalYear(c.Time())
		if c.Kind == sheetio.Month && c.Time().Day() == 1 {
			year = typed.MidMonth(c.Time())
		}
		if c.Number >= 1 && typed.FromYear(year).Precision != typed.NoDate {
			return typed.Date{Precision: typed.Exact, Year: year}
		}
	}
	return typed.Date{}
}

func (r *reader) date(c sheetio.Cell, place sheetio.Address) (float64, problem) {
	day := func(t time.Time) text.Str { return text.Str(t.Format(time.DateOnly)) }
	d := dateOf(c)
	switch {
	case d.Precision == typed.NoDate:
		return estimators.None(), text.M("read.not-a-date", text.Str(c.String()))
	case c.Kind != sheetio.Number && c.Numeric() && typed.FromYear(c.Number).Precision != typed.NoDate:
		// A year typed into a cell formatted for dates shows as a day in 1905.
		return estimators.None(), text.M("read.year-or-day", day(c.Time()), text.Num(c.Number))
	case d.Precision == typed.TwoOrders && r.Spanish <= 0:
		return estimators.None(), text.M("read.ambiguous-date", text.Str(c.Text), day(d.DayFirst), day(d.MonthFirst))
	case d.Precision == typed.TwoOrders:
		r.once(place, "read.day-first", text.Str(c.Text), day(d.DayFirst))
	case d.Precision == typed.WholeYear:
		r.once(place, "read.whole-year", text.Num(d.Year))
	}
	return d.Year, problem{}
}
