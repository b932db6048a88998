package generate

import (
	"flag"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check tests a property on this many cases from a fixed seed. To explore further, set LAZULI_SEED to
// another seed, or LAZULI_SCALE to a multiple of the cases.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	setting := func(name string) int {
		n, _ := strconv.Atoi(os.Getenv(name))
		return max(n, 1)
	}
	for name, value := range map[string]int{
		"rapid.seed": setting("LAZULI_SEED"), "rapid.checks": cases * setting("LAZULI_SCALE"), "rapid.nofailfile": 1,
	} {
		if err := flag.Set(name, strconv.Itoa(value)); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}
