package estimators

import "strconv"

// Sex is the sex of those whose mortality or ages are measured.
type Sex uint8

// The sexes.
const (
	Both Sex = iota
	Female
	Male
)

func (s Sex) String() string {
	switch s {
	case Female:
		return "female"
	case Male:
		return "male"
	default:
		return "both"
	}
}

// A Group is a span of ages or durations in years: [From, From+Width),
// or From and over if Open. With no width and not open it is an exact age.
type Group struct {
	From, Width float64
	Open        bool
}

// Mid returns the midpoint of a closed group.
func (g Group) Mid() float64 { return g.From + g.Width/2 }

// String returns "20-24", "80+" or, for one year or an exact age, "7".
// A group cut inside a year shows its exact ends, as "10.5-15.5".
func (g Group) String() string {
	num := func(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }
	to := g.From + g.Width
	switch {
	case g.Open:
		return num(g.From) + "+"
	case g.Width == 0:
		return num(g.From)
	case g.From != float64(int(g.From)) || to != float64(int(to)):
		return num(g.From) + "-" + num(to)
	case g.Width == 1:
		return num(g.From)
	default:
		return num(g.From) + "-" + num(to-1)
	}
}
