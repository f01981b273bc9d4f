// Package form is the vocabulary in which a method declares its inputs and its
// page. The template sheet, the reader, the result sheet, the CSV and the
// reference page all come from that declaration.
package form

import (
	"slices"

	"github.com/xlsxest/xlsxest/internal/text"
)

// A Method is one kind of input sheet.
//
// Its texts are method.KEY (its names, and its title as the help) and
// method.KEY.data, .gives, .assumes, .source and .example.
type Method struct {
	Key      string
	Order    int      // its place in lists and templates
	Settings []*Field // in the template's order; Area, Sex and Date are read even if left out
	Columns  []*Field // the first, or first two, may be of kind Ages
	Needs    []Need
	// SkipIncomplete leaves out, with a warning, a row that has an empty cell.
	// Otherwise that is an error.
	SkipIncomplete bool
	Variants       []string // in order of preference; their names are variant.KEY
	Tables         []*Table // in the page's order
	Example        Example

	// Estimate fills in the result of one series. It runs on all cores, and a
	// second time for the few series that are Shown. An error fails the series.
	Estimate func(r *Result) error
	// Combine, if set, then sees the series of one area that did not fail.
	Combine func(area []*Result)

	settings []*Field
}

// A Need is met by having every field of any one of its sets.
type Need [][]*Field

// All is the need for all of the fields.
func All(fields ...*Field) Need { return Need{fields} }

// OneOf is the need for any one of the fields.
func OneOf(fields ...*Field) Need {
	need := make(Need, len(fields))
	for i, f := range fields {
		need[i] = []*Field{f}
	}
	return need
}

// An Example is a real table that the template can be filled with. Its
// columns, and its ages, are also those of the empty template.
type Example struct {
	Settings []Preset
	Columns  []*Field
	Rows     string // a line a row, with commas between cells
}

// A Preset is a setting as a user would type it; a choice is given by its key.
type Preset struct {
	Field *Field
	Value string
}

// Complete adds the settings that every method has. It is called once, on registration.
func (m *Method) Complete() {
	if len(m.Variants) > 1 {
		m.Settings = append(m.Settings, &Field{Key: variantKey, Kind: Choice, Choices: m.Variants})
	}
	m.settings = slices.Clone(m.Settings)
	for _, f := range []*Field{Area, Sex, Date} {
		if m.SettingIndex(f.Key) < 0 {
			m.settings = append(m.settings, f)
		}
	}
}

const variantKey = "variant"

// AllSettings returns every setting that is read, in the order of Series.Settings.
func (m *Method) AllSettings() []*Field { return m.settings }

// SettingIndex returns a setting's place in AllSettings, or −1.
func (m *Method) SettingIndex(key string) int {
	return slices.IndexFunc(m.settings, func(f *Field) bool { return f.Key == key })
}

// BySex reports whether the method asks for a sex.
func (m *Method) BySex() bool { return m.SettingIndex(Sex.Key) < len(m.Settings) }

// Name returns the key of the method's names.
func (m *Method) Name() text.Key { return text.Key("method." + m.Key) }

// About returns the key of one of the method's longer texts.
func (m *Method) About(part string) text.Key { return m.Name() + text.Key("."+part) }

// VariantName returns the key of a variant's names.
func VariantName(variant string) text.Key { return text.Key("variant." + variant) }
