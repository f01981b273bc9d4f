package adult

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/internal/published"
	"github.com/xlsxest/xlsxest/estimators/lifetable"
)

// An equation is one row of a published table of regressions.
type equation struct {
	group         float64 // where the respondents' group starts
	to            float64 // the age to which it gives survival
	a, b, c, d, e float64
	standardError float64
}

type equations []equation

func (es equations) of(group float64) *equation {
	if i := slices.IndexFunc(es, func(e equation) bool { return e.group == group }); i >= 0 {
		return &es[i]
	}
	return nil
}

func (es equations) cover(group float64) bool { return es.of(group) != nil }

// coefficients reads a row's columns from a up to the given letter.
func coefficients(row published.Row, last byte) equation {
	e := equation{standardError: estimators.None()}
	for i, x := range []*float64{&e.a, &e.b, &e.c, &e.d, &e.e}[:last-'a'+1] {
		*x = row.Number(string(rune('a' + i)))
	}
	return e
}

// byN loads a table whose row n is for the group that starts at n + group,
// and gives survival to age n + to.
func byN(name string, last byte, group, to float64) func() equations {
	return sync.OnceValue(func() (es equations) {
		for _, row := range published.Load(name) {
			e := coefficients(row, last)
			e.group, e.to = row.Number("n")+group, row.Number("n")+to
			es = append(es, e)
		}
		return es
	})
}

// hillTrussell loads one of those authors' tables, whose column by labels the
// groups. A sex other than Both picks that sex's rows.
func hillTrussell(name, by string, last byte, sex estimators.Sex) func() equations {
	return sync.OnceValue(func() (es equations) {
		table := published.Load("hill-trussell-" + name)
		if sex != estimators.Both {
			table = table.Where("sex", sex.String())
		}
		for _, row := range table {
			e := coefficients(row, last)
			from, _, _ := strings.Cut(row.Text(by), "-")
			e.group, _ = strconv.ParseFloat(from, 64) // the table is embedded
			e.to, e.standardError = row.Number("x"), row.Number("se")
			es = append(es, e)
		}
		return es
	})
}

// line returns intercept + slope × x.
func line(intercept, slope float64, x estimators.Estimate) estimators.Estimate {
	return x.Map(func(x float64) float64 { return intercept + slope*x })
}

const (
	unfittedL2    estimators.Code = "adult.unfitted-l2"
	unfittedLevel estimators.Code = "adult.unfitted-level"
)

// The range of Hill and Trussell's model populations, on Brass's general standard.
const (
	leastFittedL2, mostFittedL2 = 0.57, 0.94
	mostFittedAlpha             = 0.4
)

var brassGeneral = lifetable.Named("brass-general")

func (r *Result) l2Doubts() []*estimators.Finding {
	if l2 := r.options.L2; given(l2) && (l2 < leastFittedL2 || l2 > mostFittedL2) {
		return []*estimators.Finding{unfittedL2.Warning(l2, leastFittedL2, mostFittedL2).In("l2")}
	}
	return nil
}

// fromBirth records the l(x) of one of Hill and Trussell's equations, and
// marks it if it lies beyond their model populations.
func (r *Result) fromBirth(row *Row, e *equation, lx estimators.Estimate) bool {
	if !row.survive(0, e.to, lx) {
		return false
	}
	row.StandardError = e.standardError
	alpha := through(brassGeneral.Standard(estimators.Both), row, lx.Value, r.options.L2).alpha
	if alpha < -mostFittedAlpha || alpha > mostFittedAlpha {
		row.doubt(unfittedLevel.Note())
	}
	return true
}
