package graphio

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
)

func TestEachValueOfAnAttributeMakesOneGroup(t *testing.T) {
	const path = "source,target\na,b\nb,c\nc,d\nd,e\n"
	for _, c := range []struct{ rows, want, note string }{
		{"a,west\nb,\nc,east\ne,west", "east[2] west[0 4]", ""},
		{"a,10\nb,x\nc,9\nd,\" 9 \"", "9[2 3] 10[0] x[1]", ""},
		{"a,1\nb,1.0\nc,2", "1[0 1] 2[2]", `"1.0" is the same number as "1"`},
		{"a,EU\nb,NA\nc,NA", "EU[0]", `"NA" was read as none`},
		{"a,West\nb,west", "West[0] west[1]", "spelt nearly as"},
		{"a,west\nb,ｗest.", "west[0] ｗest.[1]", "spelt nearly as"},
		{"a,x (1)\nb,x (2)", "x (1)[0] x (2)[1]", ""},
		{"a,1.5\nb,15", "1.5[0] 15[1]", ""},
		{"a,-1\nb,0", "-1[0] 0[1]", `"-1" was read as a group`},
	} {
		f, err := readWithTable(path, "name,area\n"+c.rows+"\n", Options{VertexAttributes: true})
		if err != nil {
			t.Fatal(err)
		}
		groups, notes, err := f.Groups("Area")
		var got []string
		for _, group := range groups {
			got = append(got, fmt.Sprintf("%s%v", group.Name, group.Vertices))
		}
		hasNote := len(notes) == 1 && strings.Contains(notes[0], c.note)
		if err != nil || strings.Join(got, " ") != c.want || hasNote != (c.note != "") {
			t.Errorf("%q: got %v, %q, %v", c.rows, got, notes, err)
		}
		if _, _, err := f.Groups("zone"); !errors.Is(err, ErrUnknownAttribute) {
			t.Errorf("an attribute that there is not: %v", err)
		}
	}
}

func TestADispatchHasWhatIsInServiceOnTheSideOfItsSign(t *testing.T) {
	const loads = "mpc.baseMVA = 100;\nmpc.bus = [1 3 0 0 0 0 1 1 0; 2 1 50 0 0.5 0 1 1 0; 3 4 30 0 0 0 1 1 0; 4 1 -7 0 0 0 1 1 0];\n"
	for generators, want := range map[string]string{
		"1 40.25 0 0 0 1 100 1 80 0; 1 2 0 0 0 1 100 1 0 0; 1 9 0 0 0 1 100 0 9 0; 2 -4 0 0 0 1 100 1 0 -4; 3 5 0 0 0 1 100 1 9 0": "[4225 0 0 700] [0 5450 0 0] 2",
		"1 Inf 0 0 0 1 100 1 80 0": `PG "Inf" is no finite number`,
		"5 1 0 0 0 1 100 1 0 0":    `"5": it is not among the buses`,
	} {
		f, err := read("case.m", loads+"mpc.gen = ["+generators+"];\n"+branches(branch12), Options{VertexAttributes: true})
		if err != nil {
			t.Fatal(err)
		}
		s, err := f.Dispatch()
		if got := fmt.Sprint(s.Supply, s.Demand, s.Scale, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", generators, got)
		}
	}
}

func TestPartsMustFitTheGraph(t *testing.T) {
	f, err := read("", "a,b\n", Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := f.WriteMarked(new(strings.Builder), CSV, Marks{Parts: []string{"A"}}); !errors.Is(err, graphcore.ErrGraphSize) {
		t.Errorf("got %v", err)
	}
}
