package templates

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// A rewriting types an example as an office might. It may return a grid of its own.
type rewriting func(y *typing) [][]string

func inPlace(rewrite func(y *typing)) rewriting {
	return func(y *typing) [][]string {
		rewrite(y)
		return y.grid()
	}
}

var ageRange = regexp.MustCompile(`^(\d+)-(\d+)$`)

func agesAs(closed, open string) rewriting {
	return inPlace(func(y *typing) {
		y.cells(form.Ages, func(s string) string { return strings.Replace(ageRange.ReplaceAllString(s, closed), "+", open, 1) })
	})
}

func agesAsDates(oneToFour, fiveToNine, tenToFourteen string) rewriting {
	dates := map[string]string{"1-4": oneToFour, "5-9": fiveToNine, "10-14": tenToFourteen}
	return inPlace(func(y *typing) {
		y.cells(form.Ages, func(s string) string {
			if date, ok := dates[s]; ok {
				return "@" + date
			}
			return s
		})
	})
}

func numbersAsText(thousands, decimal string) rewriting {
	asText := func(s string) string {
		x, err := strconv.ParseFloat(s, 64)
		if err != nil {
			return s
		}
		_, fraction, _ := strings.Cut(s, ".")
		return "'" + strings.NewReplacer(",", thousands, ".", decimal).Replace(text.English.Number(x, len(fraction)))
	}
	return inPlace(func(y *typing) {
		y.cells(form.Count, asText)
		y.cells(form.Number, asText)
		for i, p := range y.settings {
			if p.Field.Kind == form.Number {
				y.settings[i].Value = asText(p.Value)
			}
		}
	})
}

func datesAs(spanish bool, write func(time.Time) string) rewriting {
	return inPlace(func(y *typing) {
		if spanish {
			y.inSpanish()
		}
		for i, p := range y.settings {
			if day, err := time.Parse(time.DateOnly, p.Value); err == nil {
				y.settings[i].Value = write(day)
			}
		}
	})
}

func indented(columns int, rows [][]string) (moved [][]string) {
	for _, row := range rows {
		moved = append(moved, append(make([]string, columns), row...))
	}
	return moved
}

// withExtraRows adds the rows that a printed table has around its figures.
func withExtraRows(y *typing) {
	age := slices.IndexFunc(y.columns, func(f *form.Field) bool { return f.Kind == form.Ages })
	if age < 0 {
		return
	}
	total, unstated, source := make([]string, len(y.columns)), make([]string, len(y.columns)), make([]string, len(y.columns))
	total[age], unstated[age], source[0] = "Total", "No especificado", "Fuente: censo nacional"
	for i, f := range y.columns {
		sum := 3.0
		for _, row := range y.rows {
			x, _ := strconv.ParseFloat(row[i], 64)
			sum += x
		}
		if f.Kind == form.Count && slices.Contains(y.method.Columns, f) {
			total[i], unstated[i] = strconv.FormatFloat(sum, 'f', -1, 64), "3"
		}
	}
	y.rows = slices.Concat(y.rows[:1], [][]string{nil}, y.rows[1:], [][]string{unstated, total, nil, source})
}

var spanishMonths = strings.Fields("enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre")

var rewritings = map[string]rewriting{
	"English labels in capitals": inPlace(func(y *typing) {
		y.name, y.label = text.English.Text(y.method.Name()), func(f *form.Field) string { return strings.ToUpper(text.English.Text(f.Label())) }
	}),
	"Spanish labels without accents": inPlace(func(y *typing) {
		plain := strings.NewReplacer("á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u", "Á", "A").Replace
		y.name, y.label = plain(text.Spanish.Text(y.method.Name())), func(f *form.Field) string { return plain(text.Spanish.Text(f.Label())) + ":" }
	}),
	"settings below an indented table": func(y *typing) [][]string {
		settings, table := y.blocks()
		return slices.Concat([][]string{{"National Statistics Office"}, nil}, indented(2, table), [][]string{nil, nil}, settings)
	},
	"settings beside the table": func(y *typing) [][]string {
		settings, table := y.blocks()
		grid := append(table, make([][]string, len(settings))...)
		for i, pair := range indented(len(y.columns)+1, settings) {
			copy(pair, grid[i])
			grid[i] = pair
		}
		return grid
	},
	"an extra column": inPlace(func(y *typing) {
		for i := range y.rows {
			y.rows[i] = append(y.rows[i], "checked")
		}
		if len(y.rows) > 0 {
			y.columns = append(y.columns, &form.Field{Key: "remarks"})
		}
	}),
	"settings as columns": inPlace((*typing).toColumns),
	"ages with dashes":    agesAs("$1 – $2", " and over"),
	"ages in Spanish":     agesAs("De $1 a $2 años", " y más"),
	"lower bounds":        agesAs("$1", "+"),
	"ages as dates":       agesAsDates("2024-04-01", "2024-09-05", "2014-10-01"),
	"ages as US dates":    agesAsDates("2024-01-04", "2024-05-09", "2024-10-14"),
	"spaces and commas":   numbersAsText("\u00a0", ","),
	"points and commas":   numbersAsText(".", ","),
	"commas and points":   numbersAsText(",", "."),
	"date cells":          datesAs(false, func(d time.Time) string { return "@" + d.Format(time.DateOnly) }),
	"English months":      datesAs(false, func(d time.Time) string { return d.Format("January 2, 2006") }),
	"day first":           datesAs(true, func(d time.Time) string { return d.Format("02/01/2006") }),
	"Spanish months": datesAs(true, func(d time.Time) string {
		return d.Format("2 de ") + spanishMonths[d.Month()-1] + d.Format(" de 2006")
	}),
	"rows reversed": inPlace(func(y *typing) {
		// An empty age continues the one above, so such rows cannot move.
		if !slices.ContainsFunc(y.rows, func(row []string) bool { return row[0] == "" }) {
			slices.Reverse(y.rows)
		}
	}),
	"extra rows": inPlace(withExtraRows),
}

// withDates turns cells such as "@1973-12-08" into date cells.
func withDates(sheet *sheetio.Sheet) *sheetio.Sheet {
	for _, row := range sheet.Rows {
		for i, c := range row.Cells {
			if day, err := time.Parse("@"+time.DateOnly, c.Text); err == nil {
				row.Cells[i] = sheetio.Cell{Column: c.Column, Kind: sheetio.Date, Number: day.Sub(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)).Hours() / 24}
			}
		}
	}
	return sheet
}

func TestEveryExampleGivesTheSameHoweverItIsTyped(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *form.Method) {
		want := newTyping(m).run(t)
		for name, rewrite := range rewritings {
			t.Run(name, func(t *testing.T) {
				y := newTyping(m)
				got := runSheets(t, withDates(sheetOf(m.Key, rewrite(y))))
				if sameResults(t, got.records, want.records); t.Failed() || len(got.Problems(estimators.Warning)) != len(want.Problems(estimators.Warning)) {
					t.Error(got.problems)
				}
			})
		}
	})
}
