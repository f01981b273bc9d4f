// Package within holds the assertions that the estimators' tests share.
package within

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/xlsxest/xlsxest/estimators"
)

// Value fails unless got is a number within tolerance of want.
func Value(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !estimators.Known(got) || math.Abs(got-want) > tolerance {
		t.Errorf("%s = %.7g, want %.7g ± %g", what, got, want, tolerance)
	}
}

// Each is Value for got(0), got(1) and so on.
func Each(t testing.TB, what string, got func(i int) float64, want []float64, tolerance float64) {
	t.Helper()
	for i, w := range want {
		Value(t, fmt.Sprintf("%s[%d]", what, i), got(i), w, tolerance)
	}
}

// Refused fails unless err is a finding with the code.
func Refused(t testing.TB, err error, code estimators.Code) {
	t.Helper()
	if f, ok := errors.AsType[*estimators.Finding](err); !ok || f.Code != code {
		t.Errorf("got error %v, want %s", err, code)
	}
}

// Found fails unless one of the findings has the code.
func Found(t testing.TB, findings []*estimators.Finding, code estimators.Code) {
	t.Helper()
	if !slices.ContainsFunc(findings, func(f *estimators.Finding) bool { return f != nil && f.Code == code }) {
		t.Errorf("no %s among %v", code, findings)
	}
}
