package templates

import (
	"math"
	"strconv"
	"strings"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/ages"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

const heapingQuadratic, heapingOgive = "quadratic", "ogive"

var (
	heapingAge  = &form.Field{Key: "age", Text: "heaping.age", Kind: form.Ages, Rows: form.Rows{Grouping: form.SingleYears, Open: true}}
	heapingFrom = &form.Field{Key: "from", Text: "heaping.from", Kind: form.Number, Most: 120}
	heapingTo   = &form.Field{Key: "to", Text: "heaping.to", Kind: form.Number, Most: 120}
	heapingCuts = &form.Field{Key: "cuts", Kind: form.Words, Default: "0.5 5.5"}

	heapingWhipple  = &form.Indicator{Key: "whipple", Decimals: 1}
	heapingRounding = &form.Indicator{Key: "whipple", Text: "heaping.rounding", Decimals: 1}
	heapingShare    = &form.Indicator{Key: "digit_share", Decimals: 2}
	heapingAdjusted = &form.Indicator{Key: "adjusted", Unit: form.People}

	heapingIndicesTable = &form.Table{Title: "heaping.indices-table", Tab: "heaping.indices-tab", Columns: []form.Col{
		{Of: heapingWhipple, Interval: true},
		{Of: &form.Indicator{Key: "myers", Decimals: 2}}, aside("heaping.myers-chance", 2), aside("heaping.myers-from", 0), aside("heaping.myers-to", 0),
		{Of: &form.Indicator{Key: "bachi", Decimals: 2}}, aside("heaping.bachi-to", 0),
		{Of: &form.Indicator{Key: "modified_whipple", Decimals: 2}},
	}}
	heapingDigitsTable = &form.Table{Title: "heaping.digits-table", Tab: "heaping.digits-tab", Stub: "heaping.digit", Columns: []form.Col{
		{Of: heapingShare, Interval: true},
	}}
	heapingCutsTable = &form.Table{Title: "heaping.cuts-table", Tab: "heaping.cuts-tab", Stub: "heaping.digits", Columns: []form.Col{
		{Of: &form.Indicator{Key: "cut_share", Decimals: 2}}, aside("heaping.even", 2),
	}}
	heapingRegroupedTable = &form.Table{Title: "heaping.regrouped-table", Tab: "heaping.regrouped-tab", Stub: "axis.age", Columns: []form.Col{
		{Of: &form.Indicator{Key: "regrouped", Unit: form.People}},
	}}
	heapingAdjustedTable = &form.Table{Title: "heaping.adjusted-table", Tab: "heaping.adjusted-tab", Stub: "axis.age", Columns: []form.Col{
		agesReported, {Of: heapingAdjusted, Variant: heapingQuadratic}, {Of: heapingAdjusted, Variant: heapingOgive},
	}}
)

func init() {
	register(&form.Method{
		Key: "age-heaping", Order: 100,
		Settings: []*form.Field{form.Date, form.Sex, heapingFrom, heapingTo, heapingCuts, form.DesignEffect},
		Columns:  []*form.Field{heapingAge, agesPopulation, agesMales, agesFemales},
		Needs:    []form.Need{form.All(heapingAge), form.OneOf(agesPopulation, agesMales, agesFemales)},
		Variants: []string{heapingQuadratic, heapingOgive},
		Tables:   []*form.Table{heapingIndicesTable, heapingDigitsTable, heapingCutsTable, heapingRegroupedTable, heapingAdjustedTable},
		Example: form.Example{
			Settings: []form.Preset{{Field: form.Area, Value: "Turkey"}, {Field: form.Date, Value: "1945-10-21"}},
			Columns:  []*form.Field{heapingAge, agesPopulation},
			Rows:     heapingExample(),
		},
		Estimate: estimateAgeHeaping,
	})
}

// heapingExample is Hobcraft's Cuadro 1 in people, so that chance is judged rightly.
func heapingExample() string {
	var rows strings.Builder
	for age, thousands := range []float64{
		474.0, 457.0, 511.0, 526.0, 503.0, 604.0, 548.0, 481.0, 647.0, 311.0, 723.0, 242.0, 618.0, 405.0, 371.0, 564.0, 371.0, 310.0, 514.0, 220.0,
		652.0, 212.0, 267.0, 199.0, 151.0, 583.0, 138, 111.0, 177.0, 94.0, 772.0, 146.0, 210.0, 168.0, 135.0, 656.0, 162.0, 119.0, 170.0, 78.0,
		654.0, 103.0, 139.0, 115.0, 90.0, 461.0, 105.0, 72.0, 95.0, 47.0, 508.0, 58.0, 66.0, 48.0, 37.0, 228.0, 51.0, 36.0, 49.0, 26.0,
		418.0, 38.0, 40.0, 32.0, 21.0, 153.0, 23.0, 19.0, 20.0, 10.0, 174.0, 11.0, 14.0, 9.0, 5.0, 49.0, 7.0, 4.0, 6.0, 2.0,
		65.0, 3.0, 3.0, 2.0, 1.0, 13.0, 2.0, 1.0, 1.0, 1.0, 17.0, 1.0, 1.0, 0.4, 0.3, 3.0, 0.5, 0.4, 0.6, 2.0,
	} {
		rows.WriteString("\n" + strconv.Itoa(age) + "," + strconv.FormatFloat(1000*thousands, 'f', 0, 64))
	}
	return rows.String()
}

func estimateAgeHeaping(r *form.Result) error {
	o := ages.HeapingOptions{DesignEffect: r.Number(form.DesignEffect)}
	var err error
	if o.From, err = heapingWholeAge(r, heapingFrom); err != nil {
		return err
	}
	if o.To, err = heapingWholeAge(r, heapingTo); err != nil {
		return err
	}
	cuts, err := heapingParseCuts(r.Word(heapingCuts))
	if err != nil {
		return err
	}
	column, people, err := agesPeople(r)
	if err != nil {
		return err
	}
	p := heapingPage{Result: r, column: column, counts: agesCounts(r, people)}
	if p.found, err = ages.Heaping(p.counts, o); err != nil {
		return err
	}
	shares, doubt, err := p.found.CutShares(cuts)
	if err != nil {
		return err
	}
	if p.regrouping, err = ages.Regroup(p.counts, cuts); err != nil {
		return err
	}
	r.Report(p.found.Findings...)
	if r.Report(doubt); len(cuts) == 1 {
		r.Tell(estimators.Note, heapingCuts.Key, estimators.NoRow, text.M("heaping.one-cut", text.Num(cuts[0])))
	}
	p.indices(shares)
	p.judge()
	if adjusted := p.adjust(); r.Shown {
		p.say()
		p.draw(adjusted)
	}
	return nil
}

// heapingWholeAge returns nil for a setting that was not given.
func heapingWholeAge(r *form.Result, f *form.Field) (*int, error) {
	switch age := r.Number(f); {
	case !estimators.Known(age):
		return nil, nil
	case age != math.Trunc(age):
		return nil, form.Refuse(f, "heaping.not-whole", f.Label(), text.Num(age))
	default:
		return new(int(age)), nil
	}
}

// heapingParseCuts reads a list such as "0.5 5.5", "0,5; 5,5", "3, 8" or "4,6.5,9.5".
// A lone comma between two digits is a decimal mark only if something else parts the cuts.
func heapingParseCuts(list string) (cuts ages.Cuts, err error) {
	words := strings.FieldsFunc(list, func(c rune) bool { return c == ' ' || c == ';' })
	for _, word := range words {
		word = strings.TrimSuffix(word, ",")
		parts := strings.Split(word, ",")
		switch {
		case word == "" || word == "and" || word == "y":
			continue
		case len(parts) != 2 || strings.Contains(word, "."):
		case len(words) > 1:
			parts = []string{parts[0] + "." + parts[1]}
		case strings.Trim(word, "0123456789") == ",":
			return nil, form.Refuse(heapingCuts, "heaping.ambiguous-cuts", text.Str(list), text.Str(parts[0]+"."+parts[1]), text.Str(parts[0]), text.Str(parts[1]))
		}
		for _, part := range parts {
			cut, err := strconv.ParseFloat(part, 64)
			if err != nil {
				return nil, form.Refuse(heapingCuts, "heaping.not-cuts", text.Str(list))
			}
			cuts = append(cuts, cut)
		}
	}
	return cuts, nil
}
