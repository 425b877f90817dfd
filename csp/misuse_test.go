package csp

import (
	"errors"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestMisuseIsAnError(t *testing.T) {
	outOfRange := new(Formula)
	outOfRange.SetWeight(0, 1)
	faults := map[string]error{}
	_, faults["Balance"] = Balance(graphtest.Grid(1, 1).Graph, nil)
	for name, f := range map[string]*Formula{"nil": nil, "SetWeight": outOfRange} {
		_, faults[name+" in Solve"] = Solve(t.Context(), f, bicut.Budget{})
		_, faults[name+" in Front"] = Front(t.Context(), f, bicut.Budget{})
		_, faults[name+" in Cover"] = Cover(t.Context(), f, bicut.Budget{})
		_, faults[name+" in Sample"] = Sample(t.Context(), f, bicut.Budget{}, flowaug.Cover{}, 1)
		_, faults[name+" in Classify"] = Classify(f)
		_, faults[name+" in ReduceToCut"] = ReduceToCut(f)
		_, faults[name+" in Relax"] = Relax(f)
		_, faults[name+" in Compress"] = Compress(f, nil)
		_, faults[name+" in Violated"] = f.Violated(nil)
	}
	for name, err := range faults {
		if !errors.Is(err, bicut.ErrArgument) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
