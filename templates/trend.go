package templates

import (
	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/form"
)

// trendWords are a method's sentences about a trend. They take its first and last year, and the change a year.
type trendWords struct{ noIntervals, unclear, falling, rising text.Key }

// sayTrend claims a trend only where the intervals support it.
func sayTrend(r *form.Result, t estimators.Timeline, hasIntervals bool, words trendWords) {
	if len(t) < 3 {
		return
	}
	from, to := text.Num(t[0].Year), text.Num(t[len(t)-1].Year)
	switch slope, certain := t.Slope(); {
	case !hasIntervals:
		r.Say(words.noIntervals)
	case !certain:
		r.Say(words.unclear, from, to)
	case slope < 0:
		r.Say(words.falling, from, to, text.Num(-slope))
	default:
		r.Say(words.rising, from, to, text.Num(slope))
	}
}
