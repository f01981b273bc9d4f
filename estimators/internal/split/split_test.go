package split

import (
	"testing"

	"github.com/xlsxest/xlsxest/estimators"
	"github.com/xlsxest/xlsxest/estimators/internal/within"
)

// Hobcraft (1977), Cuadro 6: the first, middle and last group's coefficients.
func TestPublishedCoefficients(t *testing.T) {
	for fraction, want := range map[float64][]float64{
		0.05: {0.0891875, -0.0546250, 0.0154375, 0.0154375, 0.0428750, -0.0083125, -0.0083125, 0.0403750, 0.0179375},
		0.50: {0.6875, -0.25, 0.0625, 0.0625, 0.5, -0.0625, -0.0625, 0.25, 0.3125},
		0.90: {0.9615, -0.078, 0.0165, 0.0165, 0.912, -0.0285, -0.0285, 0.102, 0.8265},
	} {
		within.Each(t, "coefficient", func(k int) float64 {
			unit := make([]float64, 3)
			unit[k%3] = 1
			return Below(unit, k/3, fraction)
		}, want, 1e-12)
	}
}

func TestQuadraticPopulationIsSplitExactly(t *testing.T) {
	cumulation := func(x float64) float64 { return 900*x - 40*x*x + x*x*x }
	groups := make([]float64, 6)
	for i := range groups {
		groups[i] = cumulation(float64(i+1)) - cumulation(float64(i))
	}
	for _, span := range [][2]float64{{0, 6}, {0.1, 0.7}, {0.6, 1.6}, {2, 3}, {1.25, 5.9}, {6, 6}} {
		within.Value(t, "part", Between(groups, span[0], span[1]), cumulation(span[1])-cumulation(span[0]), 1e-9)
	}
}

func TestNothingIsExtrapolated(t *testing.T) {
	three := []float64{3, 2, 1}
	for i, x := range []float64{
		Below(three[:2], 0, 0.5), Below(three, 3, 0.5), Below(three, 0, 1.1), Between(three[:2], 0, 1),
		Between(three, -0.1, 1), Between(three, 2, 3.1), Between(three, 2, 1), Between(three, 0, estimators.None()),
	} {
		if estimators.Known(x) {
			t.Errorf("case %d gave %g", i, x)
		}
	}
}
