package within

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Always checks a property on the same draws in every run, unless -rapid.seed asks for others.
func Always(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("1") // a valid number
	}
	rapid.Check(t, property)
}
