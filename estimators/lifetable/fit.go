package lifetable

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/internal/solve"
)

// A Survival is an estimate of l(To)/l(From). From birth, From is 0.
type Survival struct{ From, To, Chance float64 }

// A Point is a [Survival] as it enters a fit. One that is left out has None
// for Surviving and Logit, and a remark.
type Point struct {
	Surviving       float64 // l(To)
	Logit, Standard float64 // Y and Ys at To
	Remark          *estimators.Finding
}

// A Line is one way to draw Y = α + β Ys through the points.
type Line struct {
	Model
	Lacks *estimators.Finding // why there is no table
}

// A Fit is the logit tables that join estimates of survival.
type Fit struct {
	Points []Point // in the order given
	// GroupMeans passes through the mean of the points under 15 and the mean
	// of the rest. With the first alone, its β is 1.
	GroupMeans   Line
	LeastSquares Line
	Findings     []*estimators.Finding
}

const (
	fitBadAges      estimators.Code = "fit.bad-ages"
	fitBadChance    estimators.Code = "fit.bad-chance"
	fitNoLogit      estimators.Code = "fit.no-logit"
	fitNoPoints     estimators.Code = "fit.no-points"
	fitNoAnchor     estimators.Code = "fit.no-anchor"
	fitOtherAnchor  estimators.Code = "fit.other-anchor"
	fitNoSlope      estimators.Code = "fit.no-slope"
	fitNotFalling   estimators.Code = "fit.not-falling"
	fitChildrenOnly estimators.Code = "fit.children-only"
	fitAdultsOnly   estimators.Code = "fit.adults-only"
	fitNeedsChild   estimators.Code = "fit.needs-child"
	fitNeedsTwo     estimators.Code = "fit.needs-two"
	fitImpossible   estimators.Code = "fit.impossible"
	fitNoTable      estimators.Code = "fit.no-table"
)

// adulthood is the age that divides the two groups of points.
const adulthood = 15

// Fit joins child and adult estimates into one table on the standard (Hill and
// Trussell 1977, eq. 23 and 24). The rows of its findings index the estimates.
func (s *Standard) Fit(estimates []Survival) (*Fit, error) {
	f := &Fit{Points: make([]Point, len(estimates))}
	var used []int // by age
	for i, e := range estimates {
		f.Points[i] = Point{estimators.None(), estimators.None(), estimators.None(), nil}
		switch {
		case !(e.From >= 0 && e.From < e.To):
			return nil, fitBadAges.Refusal(e.From, e.To).At(i)
		case !(e.Chance >= 0 && e.Chance <= 1):
			return nil, fitBadChance.Refusal(e.Chance).At(i)
		case !estimators.Known(Logit(1-e.Chance) + s.Logit(e.To)):
			f.Points[i].Remark = fitNoLogit.Warning(e.To).At(i)
		default:
			f.Points[i], used = s.point(e.To, e.Chance), append(used, i)
		}
	}
	if len(used) == 0 {
		return nil, fitNoPoints.Refusal()
	}
	slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(estimates[a].To, estimates[b].To) })
	if err := f.link(s, estimates, used); err != nil {
		return nil, err
	}
	f.checkOrder(estimates, used)
	f.draw(s, estimates, used)
	if f.GroupMeans.Lacks != nil && f.LeastSquares.Lacks != nil {
		for _, l := range []Line{f.GroupMeans, f.LeastSquares} {
			if l.Lacks.Code == fitImpossible {
				return nil, fitNoTable.Refusal(l.Lacks.Values...)
			}
		}
		return nil, fitNoAnchor.Refusal()
	}
	return f, nil
}

func (s *Standard) point(age, surviving float64) Point {
	return Point{Surviving: surviving, Logit: Logit(1 - surviving), Standard: s.Logit(age)}
}

// link turns the estimates that start after birth into l(To). A line through
// l(2) with slope β gives l(From), hence l(To), and each point then implies
//
//	β = (Y(x) − Y(2))/(Ys(x) − Ys(2)).
//
// The β sought is the mean of those it implies: the limit of the paper's iteration.
func (f *Fit) link(s *Standard, estimates []Survival, used []int) error {
	var children, conditional []int
	for _, i := range used {
		if estimates[i].From > 0 {
			conditional = append(conditional, i)
		} else if estimates[i].To < adulthood {
			children = append(children, i)
		}
	}
	switch two := slices.IndexFunc(children, func(i int) bool { return estimates[i].To == 2 }); {
	case conditional == nil:
		return nil
	case children == nil:
		return fitNoAnchor.Refusal().At(conditional[0])
	case two >= 0:
		children = children[two : two+1]
	default:
		f.Findings = append(f.Findings, fitOtherAnchor.Note().At(children[0]))
	}
	x0, y0 := f.mean(children)
	miss := func(beta float64) float64 {
		var implied float64
		for _, i := range conditional {
			e := estimates[i]
			f.Points[i] = s.point(e.To, e.Chance*(1-s.Dying(y0-beta*x0, beta, e.From)))
			implied += (f.Points[i].Logit - y0) / (f.Points[i].Standard - x0)
		}
		return implied/float64(len(conditional)) - beta
	}
	beta, ok := solve.Root(miss, leastBeta, mostBeta, 1e-12)
	if !ok || !estimators.Known(miss(beta)) {
		return fitNoSlope.Refusal(leastBeta, mostBeta).At(conditional[0])
	}
	return nil
}

// mean returns the mean Ys and Y of some of the points.
func (f *Fit) mean(rows []int) (standard, logit float64) {
	for _, i := range rows {
		standard, logit = standard+f.Points[i].Standard, logit+f.Points[i].Logit
	}
	return standard / float64(len(rows)), logit / float64(len(rows))
}

func (f *Fit) checkOrder(estimates []Survival, used []int) {
	for k, i := range used[1:] {
		before := used[k]
		if estimates[i].To > estimates[before].To && f.Points[i].Surviving >= f.Points[before].Surviving {
			f.Findings = append(f.Findings, fitNotFalling.Warning(estimates[i].To, estimates[before].To).At(i))
		}
	}
}

func (f *Fit) draw(s *Standard, estimates []Survival, used []int) {
	switch adults := slices.IndexFunc(used, func(i int) bool { return estimates[i].To >= adulthood }); adults {
	case 0:
		f.GroupMeans.Lacks = fitNeedsChild.Note()
		f.Findings = append(f.Findings, fitAdultsOnly.Warning())
	case -1:
		x, y := f.mean(used)
		f.GroupMeans = s.line(y-x, 1)
		f.Findings = append(f.Findings, fitChildrenOnly.Warning())
	default:
		x0, y0 := f.mean(used[:adults])
		x1, y1 := f.mean(used[adults:])
		beta := (y1 - y0) / (x1 - x0)
		f.GroupMeans = s.line(y0-beta*x0, beta)
	}
	if estimates[used[0]].To == estimates[used[len(used)-1]].To {
		f.LeastSquares.Lacks = fitNeedsTwo.Note()
		return
	}
	xs, ys := make([]float64, len(used)), make([]float64, len(used))
	for k, i := range used {
		xs[k], ys[k] = f.Points[i].Standard, f.Points[i].Logit
	}
	f.LeastSquares = s.line(stat.LinearRegression(xs, ys, nil, false))
}

func (s *Standard) line(alpha, beta float64) Line {
	m, err := s.Model(alpha, beta)
	if err != nil {
		return Line{Lacks: fitImpossible.Warning(alpha, beta)}
	}
	return Line{Model: m}
}
