package templates

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/ages"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	groupsAge   = &form.Field{Key: "age", Text: "groups.age", Kind: form.Ages, Rows: form.Rows{Open: true}}
	groupsSplit = &form.Field{Key: "split", Kind: form.Choice, Choices: []string{"reported", "smoothed"}, Default: "reported"}

	groupsSmoothers = variantsTo(ages.UnitedNations)
	groupsSplitters = variantsTo(ages.Quadratic)

	groupsAgeRatio = &form.Indicator{Key: "age_ratio", Decimals: 1}
	groupsSexRatio = &form.Indicator{Key: "sex_ratio", Decimals: 1}
	groupsAgeScore = &form.Indicator{Key: "age_ratio_score", Decimals: 2}
	groupsIndex    = &form.Indicator{Key: "un_index", Decimals: 1}

	groupsScoresTable = &form.Table{Title: "groups.scores-table", Tab: "groups.scores-tab", Columns: slices.Concat(groupsBySex(groupsAgeScore), []form.Col{
		{Of: &form.Indicator{Key: "sex_ratio_score", Decimals: 2}}, {Of: groupsIndex},
		aside("groups.chance", 1), aside("groups.first-age", 0), aside("groups.last-age", 0),
	})}
	groupsRatiosTable = &form.Table{Title: "groups.ratios-table", Tab: "groups.ratios-tab", Stub: form.ByInput, Columns: slices.Concat(
		groupsBySex(agesReported.Of), groupsBySex(groupsAgeRatio), []form.Col{{Of: groupsSexRatio}},
	)}
	groupsSmoothedTable = &form.Table{Title: "groups.smoothed-table", Tab: "groups.smoothed-tab", Stub: form.ByInput, Split: true, Columns: slices.Concat(
		[]form.Col{agesReported}, byVariant(groupsSmoothers, &form.Indicator{Key: "smoothed", Unit: form.People}),
	)}
	groupsReachTable = &form.Table{Title: "groups.reach-table", Detail: true, Columns: []form.Col{
		aside("groups.first-smoothed", 0), aside("groups.last-smoothed", 0), {Of: &form.Indicator{Text: "groups.change", Unit: form.People}},
	}}
	groupsSingleTable = &form.Table{Title: "groups.single-table", Tab: "groups.single-tab", Stub: "axis.age", Columns: slices.Concat(
		byVariant(groupsSplitters, &form.Indicator{Key: "single_year", Unit: form.People}), groupsOfSex(estimators.Male), groupsOfSex(estimators.Female),
	)}
)

// groupsBySex returns the columns for a single population, for males and for females.
func groupsBySex(of *form.Indicator) []form.Col {
	return []form.Col{{Of: of}, {Of: of, Sex: estimators.Male}, {Of: of, Sex: estimators.Female}}
}

// groupsOfSex returns one sex's columns of single years. Side by side, the sexes take half the pages.
func groupsOfSex(sex estimators.Sex) []form.Col {
	columns := byVariant(groupsSplitters, &form.Indicator{Key: "single_year", Unit: form.People})
	for i := range columns {
		columns[i].Sex = sex
	}
	return columns
}

func init() {
	register(&form.Method{
		Key: "age-groups", Order: 110,
		Settings: []*form.Field{form.Date, groupsSplit, form.DesignEffect},
		Columns:  []*form.Field{groupsAge, agesPopulation, agesMales, agesFemales},
		Needs:    []form.Need{form.All(groupsAge), form.OneOf(agesPopulation, agesMales, agesFemales)},
		Variants: slices.Concat(groupsSmoothers, groupsSplitters),
		Tables:   []*form.Table{groupsScoresTable, groupsPairTable, groupsRatiosTable, groupsSmoothedTable, groupsReachTable, groupsSingleTable},
		Example: form.Example{
			Columns: []*form.Field{groupsAge, agesMales, agesFemales},
			Rows: `
				0-4,4677000,4544000
				5-9,4135000,4042000
				10-14,3825000,3735000
				15-19,3647000,3647000
				20-24,3247000,3309000
				25-29,2802000,2793000
				30-34,2409000,2353000
				35-39,2212000,2112000
				40-44,1786000,1691000
				45-49,1505000,1409000
				50-54,1390000,1241000
				55-59,984000,887000
				60-64,745000,697000
				65-69,537000,525000
				70-74,346000,348000
				75+,335000,366000`,
		},
		Estimate: estimateAgeGroups,
		Combine:  combineAgeGroups,
	})
}

// A groupsSide is the one population of a series, or one of its two sexes.
type groupsSide struct {
	column   *form.Field
	sex      estimators.Sex // Both for the series' own
	counts   ages.Counts
	ratios   ages.Ratios
	smoothed [ages.UnitedNations + 1]ages.Adjustment
	years    [ages.Quadratic + 1]ages.Adjustment
}

func estimateAgeGroups(r *form.Result) error {
	p := &groupsPage{Result: r}
	if err := p.measure(); err != nil {
		return err
	}
	p.smooth()
	p.split()
	p.fill()
	if p.judge(); r.Shown {
		p.say()
		p.draw()
	}
	return nil
}

// measure finds the sides, and their ratios.
func (p *groupsPage) measure() (err error) {
	designEffect := p.Number(form.DesignEffect)
	if !p.Has(agesMales) || !p.Has(agesFemales) || p.Sex != estimators.Both {
		column, people, err := agesPeople(p.Result)
		if err != nil {
			return err
		}
		side := &groupsSide{column: column, counts: agesCounts(p.Result, people)}
		side.ratios, err = ages.AgeRatios(side.counts, designEffect)
		p.sides = []*groupsSide{side}
		p.Report(side.ratios.Lacks)
		return err
	}
	agesCheckSum(p.Result)
	males, females := agesCounts(p.Result, p.Column(agesMales)), agesCounts(p.Result, p.Column(agesFemales))
	if p.sexes, err = ages.AgeSexAccuracy(males, females, designEffect); err != nil {
		return err
	}
	p.sides = []*groupsSide{
		{column: agesMales, sex: estimators.Male, counts: males, ratios: p.sexes.Males},
		{column: agesFemales, sex: estimators.Female, counts: females, ratios: p.sexes.Females},
	}
	var last estimators.Code
	for _, f := range []*estimators.Finding{p.sexes.Males.Lacks, p.sexes.Females.Lacks, p.sexes.Sexes.Lacks} {
		if f != nil && (f.Code != last || f.Row != estimators.NoRow) {
			p.Report(f)
			last = f.Code
		}
	}
	return nil
}

// smooth runs every smoother, and chooses the headline smoother and splitter. The setting names one or the other.
func (p *groupsPage) smooth() {
	for k, side := range p.sides {
		for s, name := range groupsSmoothers {
			var err error
			if side.smoothed[s], err = ages.Smooth(side.counts, ages.Smoother(s)); k == 0 {
				agesLacks(p.Result, name, err)
			}
			agesWarnNegative(p.Result, side.column, p.sexOf(side), name, side.smoothed[s], 5)
		}
		p.noteSmoothing(side)
	}
	ran := func(a ages.Adjustment) bool { return a.People != nil }
	smoothed := p.sides[0].smoothed[:]
	chosen := p.Choose(func(variant string) bool {
		s := slices.Index(groupsSmoothers, variant)
		return s < 0 || ran(smoothed[s])
	})
	if p.smoother = slices.Index(groupsSmoothers, chosen); p.smoother < 0 {
		p.smoother = slices.IndexFunc(smoothed, ran)
	}
	p.splitter = max(0, slices.Index(groupsSplitters, chosen))
}

// noteSmoothing tells of the total that one formula changes, and of the holes that another can leave.
func (p *groupsPage) noteSmoothing(side *groupsSide) {
	sex := form.SexName(p.sexOf(side))
	if un := side.smoothed[ages.UnitedNations]; un.People != nil {
		change := groupsChange(side, un)
		p.Tell(estimators.Note, side.column.Key, estimators.NoRow,
			text.M("groups.total-changes", text.Num(change), text.Num(100*change/floats.Sum(side.counts.People)), sex))
	}
	var holes []float64
	for i, kept := range side.smoothed[ages.CarrierFarrag].Reported {
		if kept && !side.smoothed[ages.KarupKingNewton].Reported[i] {
			holes = append(holes, p.Groups[i].From)
		}
	}
	if holes != nil {
		p.Tell(estimators.Note, side.column.Key, estimators.NoRow, text.M("groups.unreached", agesNamed(holes, 5), sex))
	}
}

// groupsChange returns by how much smoothing changed the total, without the rounding error of the sums.
func groupsChange(side *groupsSide, a ages.Adjustment) float64 {
	before, after := floats.Sum(side.counts.People), floats.Sum(a.People)
	if math.Abs(after-before) < 1e-12*before {
		return 0
	}
	return after - before
}

func (p *groupsPage) split() {
	smoothed := p.Word(groupsSplit) == "smoothed"
	if smoothed && p.smoother < 0 {
		p.Tell(estimators.Warning, groupsSplit.Key, estimators.NoRow, text.M("groups.nothing-smoothed"))
		return
	}
	if smoothed {
		p.Tell(estimators.Note, groupsSplit.Key, estimators.NoRow, text.M("groups.split-smoothed", form.VariantName(groupsSmoothers[p.smoother])))
	}
	for k, side := range p.sides {
		counts := side.counts
		if smoothed {
			counts.People = side.smoothed[p.smoother].People
		}
		for s, name := range groupsSplitters {
			var err error
			if side.years[s], err = ages.Split(counts, ages.Splitter(s)); k == 0 {
				agesLacks(p.Result, name, err)
			}
			agesWarnNegative(p.Result, side.column, p.sexOf(side), name, side.years[s], 1)
		}
	}
	if p.sides[0].years[p.splitter].People == nil {
		p.splitter = int(ages.Quadratic) // it needs the fewest groups
	}
}
