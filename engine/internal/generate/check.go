package generate

import (
	"flag"
	"os"
	"strconv"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// Rapid takes its settings from flags, which all tests share, and reads them before the first case.
// Holding this lock until then lets tests that call Check run in parallel.
var settingFlags sync.Mutex

var noFailFiles = sync.OnceValue(func() error { return flag.Set("rapid.nofailfile", "true") })

// Check tests a property on this many cases from a fixed seed. To explore further, set LAZULI_SEED to
// another seed, or LAZULI_SCALE to a multiple of the cases.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	if err := noFailFiles(); err != nil {
		t.Fatal(err)
	}
	settingFlags.Lock()
	unlock := sync.OnceFunc(settingFlags.Unlock)
	defer unlock()
	setFlag(t, "rapid.seed", setting("LAZULI_SEED"))
	setFlag(t, "rapid.checks", cases*setting("LAZULI_SCALE"))
	rapid.Check(t, func(t *rapid.T) {
		unlock()
		property(t)
	})
}

// setting reads a positive number from the environment. It is 1 where none is given.
func setting(name string) int {
	n, _ := strconv.Atoi(os.Getenv(name))
	return max(n, 1)
}

func setFlag(t *testing.T, name string, value int) {
	t.Helper()
	if err := flag.Set(name, strconv.Itoa(value)); err != nil {
		t.Fatal(err)
	}
}
