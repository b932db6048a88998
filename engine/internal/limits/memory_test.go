package limits

import (
	"runtime"
	"strings"
	"testing"
)

// The budget belongs to the whole process, so this test runs alone.
func TestALowerBudgetStopsWhateverHoldsTheMemory(t *testing.T) {
	SetBudget(1)
	defer SetBudget(FullBudget)
	if FastHeapBytes != 16<<20 {
		t.Errorf("the fast machine may take %d bytes of the least budget", FastHeapBytes)
	}
	held := make([]byte, 100<<20)
	err := CheckMemory()
	runtime.KeepAlive(held)
	if err == nil || !strings.Contains(err.Error(), "128 MB") {
		t.Errorf("with 100 MB in use: %v", err)
	}
	if err := CheckMemory(); err != nil {
		t.Errorf("with 100 MB of garbage: %v", err)
	}
}
