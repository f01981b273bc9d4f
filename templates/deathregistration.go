package templates

import (
	"slices"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/registration"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

var (
	registrationAge        = &form.Field{Key: "age", Text: "registration.age", Kind: form.Ages, Rows: form.Rows{Open: true}}
	registrationDeaths     = deathsField.Worded("registration.deaths")
	registrationMigrants   = &form.Field{Key: "migrants", Text: "registration.migrants", Signed: true}
	registrationPopulation = populationField.Worded("registration.population")

	registrationDate       = form.Date.Worded("registration.date")
	registrationDeathsDate = &form.Field{Key: "deaths_date", Kind: form.Day}
	registrationYears      = &form.Field{Key: "years", Text: "registration.years", Kind: form.Number, Least: 0.05, Most: 50, Choices: []string{"all"}}
	registrationFitFrom    = registrationBound("fit_from", "registration.fit_from", "5")
	registrationFitTo      = registrationBound("fit_to", "registration.fit_to", "65")
	registrationMeanFrom   = registrationBound("mean_from", "registration.mean_from", "25")
	registrationMeanTo     = registrationBound("mean_to", "registration.mean_to", "60")
	registrationExpectancy = &form.Field{Key: "e_open", Kind: form.Number, Least: 0.5, Most: 60}
	registrationGrowth     = &form.Field{Key: "growth_rate", Text: "registration.growth", Kind: form.Number, Least: -0.05, Most: 0.1}
)

func registrationBound(key string, label text.Key, usual string) *form.Field {
	return &form.Field{Key: key, Text: label, Kind: form.Number, Least: 5, Most: 120, Default: usual}
}

var registrationVariants = variantsTo(registration.PrestonCoale)

func init() {
	register(&form.Method{
		Key: "death-registration", Order: 150,
		Settings: []*form.Field{
			form.Sex, registrationYears, date1Field, date2Field, registrationDate, registrationDeathsDate,
			registrationFitFrom, registrationFitTo, registrationMeanFrom, registrationMeanTo, registrationExpectancy, registrationGrowth,
		},
		Columns: []*form.Field{registrationAge, population1Field, population2Field, registrationDeaths, registrationMigrants, registrationPopulation},
		Needs: []form.Need{
			form.All(registrationAge, registrationDeaths), form.All(registrationYears),
			{{population1Field, population2Field, date1Field, date2Field}, {registrationPopulation}},
		},
		Variants: registrationVariants,
		Tables: []*form.Table{
			registrationHeadlineTable, registrationFitTable, registrationChoicesTable, registrationRatesTable, registrationPointsTable, registrationRatiosTable,
		},
		Example: form.Example{
			Settings: []form.Preset{
				{Field: form.Area, Value: "South Africa"}, {Field: form.Sex, Value: "male"}, {Field: registrationYears, Value: "all"},
				{Field: date1Field, Value: "2001-10-10"}, {Field: date2Field, Value: "2007-02-15"},
				{Field: registrationFitTo, Value: "80"}, {Field: registrationExpectancy, Value: "4"},
			},
			Columns: []*form.Field{registrationAge, population1Field, population2Field, registrationDeaths, registrationMigrants},
			Rows: `
				0-4,2223006,2505743.5,197911.877,10605.138
				5-9,2425066,2560641.9,15566.49,2848.486
				10-14,2518985,2452338.8,11207.11,5152.799
				15-19,2453156,2553292.9,25472.644,16573.504
				20-24,2099417,2362519,54959.638,14802.771
				25-29,1899275,2033165.3,102802.115,4714.013
				30-34,1594624,1875482.6,145588.044,13330.725
				35-39,1441657,1548185.2,145899.956,9692.869
				40-44,1233813,1306899.8,135936.208,7463.925
				45-49,967744,1104293.7,121009.816,8719.168
				50-54,769627,888042.4,111156.874,9412.84
				55-59,552402,708812.3,96854.389,4640.031
				60-64,444592,491870.6,89930.455,5081.173
				65-69,304835,394304.6,82842.803,4922.185
				70-74,232604,241976.3,73036.315,4333.95
				75-79,136466,163112.36,63870.638,2980.399
				80-84,90856,87698.19,48162.995,1662.305
				85+,45920,70299.38,46195.66,2009.442`,
		},
		Estimate: estimateRegistration,
	})
}

// read gathers the data, and works out the years that the results refer to.
func (p *registrationPage) read() (d registration.Data, err error) {
	d = registration.Data{
		Groups: p.Groups, Deaths: p.Column(registrationDeaths), Years: p.Number(registrationYears),
		Migrants: p.Column(registrationMigrants), Population: p.Column(registrationPopulation),
	}
	pair := []*form.Field{population1Field, population2Field, date1Field, date2Field}
	if i := slices.IndexFunc(pair, func(f *form.Field) bool { return !p.Has(f) }); i < 0 {
		d.First, d.Second = p.Column(population1Field), p.Column(population2Field)
		d.Interval = p.Number(date2Field) - p.Number(date1Field)
		p.between = p.Number(date1Field) + d.Interval/2
	} else if p.Has(population1Field) || p.Has(population2Field) {
		p.Tell(estimators.Warning, pair[i].Key, estimators.NoRow, text.M("registration.half-a-pair", pair[i].Label()))
	}
	if p.Word(registrationYears) == "all" {
		if d.Years = d.Interval; d.First == nil {
			return d, form.Refuse(registrationYears, "registration.all-needs-two")
		}
	}
	if d.Population == nil {
		return d, nil
	}
	switch p.middle = p.Date; {
	case p.Has(registrationDeathsDate) && !estimators.Known(p.Date):
		return d, form.Refuse(registrationDeathsDate, "registration.needs-date")
	case p.Has(registrationDeathsDate):
		p.middle = p.Number(registrationDeathsDate)
		d.Lag = p.Date - p.middle
	default:
		p.Tell(estimators.Note, registrationDeathsDate.Key, estimators.NoRow, text.M("registration.centred"))
	}
	return d, nil
}

func estimateRegistration(r *form.Result) error {
	p := &registrationPage{Result: r}
	d, err := p.read()
	if err != nil {
		return err
	}
	o := registration.Options{
		Sex: r.Sex, OpenExpectancy: r.NumberOr(registrationExpectancy, 0),
		Fit:  registration.Span{From: r.Number(registrationFitFrom), To: r.Number(registrationFitTo)},
		Mean: registration.Span{From: r.Number(registrationMeanFrom), To: r.Number(registrationMeanTo)},
	}
	if d.Population != nil && r.Has(registrationGrowth) {
		o.GrowthRate = new(r.Number(registrationGrowth))
	}
	if p.found, err = registration.Estimate(d, o); err != nil {
		return err
	}
	p.chosen = chooseSolution(r, p.found.Solutions[:], func(s *registration.Solution) (string, bool) { return s.Variant.String(), s.Lacks == nil })
	if p.report(); p.chosen == nil {
		return form.Refuse(registrationDeaths, "registration.no-variant")
	}
	p.conclude()
	if p.fill(); r.Shown {
		p.fillWorking()
		p.say()
		p.draw()
	}
	return nil
}

// report records the findings. The verdict quotes the first warning, so the
// headline's come first; another variant's are told only if they are of a new kind.
func (p *registrationPage) report() {
	var told []estimators.Code
	tell := func(s *registration.Solution) {
		for _, f := range s.Findings {
			if !slices.Contains(told, f.Code) {
				m := p.Worded(f)
				m.Args, told = append(m.Args, form.VariantName(s.Variant.String())), append(told, f.Code)
				p.Tell(f.Severity, f.Input, f.Row, m)
			}
		}
	}
	if p.chosen != nil {
		tell(p.chosen)
	}
	p.Report(p.found.Findings...)
	if slices.ContainsFunc(p.solved(), func(s *registration.Solution) bool { return s.Variant.OneCensus() }) {
		severity := estimators.Note
		if p.chosen.Variant.OneCensus() {
			severity = estimators.Warning
		}
		p.Tell(severity, registrationPopulation.Key, estimators.NoRow, text.M("registration.assumes-stable"))
	}
	for i := range p.found.Solutions {
		if s := &p.found.Solutions[i]; s.Lacks != nil {
			p.Lacks(s.Variant.String(), s.Lacks)
		} else {
			tell(s)
		}
	}
}

// conclude sets the headline, and offers adult mortality for comparison if the deaths can be adjusted.
func (p *registrationPage) conclude() {
	s, year := p.chosen, p.year(p.chosen)
	p.Headline = form.Headline{Of: registrationCompleteness, Dated: estimators.Dated{Year: year, Estimate: form.N(s.Completeness)}, Variant: s.Variant.String()}
	if registrationTooLow(s) {
		p.Verdict = form.Verdict{Grade: form.Poor, Message: text.M("registration.verdict-low")}
		return
	}
	p.Timelines = []form.Timeline{{Of: q45Indicator, Points: estimators.NewTimeline([]estimators.Dated{{Year: year, Estimate: form.N(s.Adult)}})}}
}

func registrationTooLow(s *registration.Solution) bool {
	return s.Completeness < registration.LeastAdjustable
}

func (p *registrationPage) say() {
	s, key := p.chosen, text.Key("registration.says-complete")
	if s.Completeness > 1 {
		key = "registration.says-over"
	}
	who := [...]text.Key{"registration.adults", "registration.women", "registration.men"}[p.Sex]
	p.Say(key, aroundYear(p.Headline.Year), text.Num(100*s.Completeness), who)
	least, most := s.Completeness, s.Completeness
	for _, other := range p.solved() {
		least, most = min(least, other.Completeness), max(most, other.Completeness)
	}
	if s.Most-s.Least >= 0.01 {
		p.Say("registration.says-range", text.Num(100*s.Least), text.Num(100*s.Most))
	}
	if most-least >= 0.01 {
		p.Say("registration.says-variants", text.Num(100*least), text.Num(100*most))
	}
	if estimators.Known(s.Adult+p.found.Adult) && !registrationTooLow(s) {
		p.Say("registration.says-adult", text.Num(s.Adult), text.Num(p.found.Adult))
	}
	p.Say("registration.says-not-children")
}
