package course

import (
	"os"
	"strings"
	"testing"
)

// The claims of ordinary examples are tried, right and wrong, by the tests of package pages.
func TestNoClaimOfAnExampleGoesUnchecked(t *testing.T) {
	t.Parallel()
	const setting = "id: a\ntitle: A\nprogram: second.obj\nterm: 2nd(from(0))\n"
	const onMap = "map: {size: 3}\n"
	for _, c := range []struct{ keys, fault string }{
		{onMap + "guarantee: head-normal-form\ndemands: '1.2'\nregions: {'1': positive}", ""},
		{onMap + "guarantee: normal-form", "claims the guarantee normal-form"},
		{onMap + "demands: none", "claims the demands none"},
		{onMap + "regions: {'1': lazy}", "claims the region of 1 to be lazy"},
		{onMap + "trace: from@1", "give a result"},
		{"result: s(0)\nchoices: none", "only a run with `by_hand`"},
	} {
		var example Example
		err := decode([]byte(setting+c.keys), &example)
		if err != nil {
			t.Fatal(err)
		}
		err = example.check(os.DirFS("../.."))
		switch {
		case c.fault == "" && err != nil:
			t.Errorf("%q: %v", c.keys, err)
		case c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault)):
			t.Errorf("%q: got %v, want a fault with %q", c.keys, err, c.fault)
		}
	}
}
