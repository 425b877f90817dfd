package certificate

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
)

// chain has the front (1, 5.0), (2, 4.1), (3, 0.3), whose middle point is off the convex hull.
func chain() Network {
	n := Network{Vertices: []Vertex{{Name: "s"}, {Name: "a"}, {Name: "b"}, {Name: "t"}}, Sources: []int{0}, Sinks: []int{3}, WeightScale: 1}
	for from, weights := range [][]int64{{50}, {20, 21}, {1, 1, 1}} {
		for _, w := range weights {
			n.Edges = append(n.Edges, Edge{ID: len(n.Edges), From: from, To: from + 1, Weight: w, Cost: 1})
		}
	}
	return n
}

const (
	offHull   = `[{"vertex":"b"},{"multiplier":[1,0]},{"multiplier":[0,1]}]`
	value     = `{"budget":2,"at_least":4.1,"proof":` + offHull + `}`
	tieBreak  = `{"budget":1,"at_least":5,"proof":[{"multiplier":[5,1]}]}`
	weak      = `{"budget":2,"at_least":2.6,"proof":[{"multiplier":[2.35,1]}]}`
	noneFree  = `{"budget":0,"at_least":null,"proof":[{"multiplier":[1,0]}]}`
	lightest  = `{"budget":null,"at_least":0.3,"proof":[{"multiplier":[0,1]}]}`
	falsehood = `{"budget":0.5,"at_least":9,"proof":[{"multiplier":[0,0]}]}`
)

var middle = Answer{MaxCost: new(int64(2)), Points: []Point{{2, 41}}}

func of(claims ...string) string { return `{"claims":[` + strings.Join(claims, ",") + `]}` }

func withProof(steps string) string { return of(`{"budget":2,"at_least":4.1,"proof":[` + steps + `]}`) }

func partial(a Answer) Answer {
	a.Partial = true
	return a
}

func TestAVerdictSaysHowMuchOfEachKindOfAnswerIsShown(t *testing.T) {
	front := Answer{Front: true, Points: []Point{{1, 50}, {2, 41}, {3, 3}}}
	cheapest := Answer{MaxWeight: new(int64(45)), Points: middle.Points}
	const deep = 100_000
	for name, c := range map[string]struct {
		answer Answer
		text   string
		want   Verdict
	}{
		"an optimum":           {middle, of(tieBreak, value), Verdict{Level: Best}},
		"no tie-break":         {middle, of(value), Verdict{Level: Value}},
		"a bound":              {partial(middle), of(lightest, weak), Verdict{Bound, []Point{{0, 26}}}},
		"the cheapest":         {cheapest, of(tieBreak, value), Verdict{Level: Best}},
		"its cost alone":       {cheapest, of(tieBreak), Verdict{Level: Value}},
		"a bound on cost":      {partial(cheapest), of(noneFree, value), Verdict{Bound, []Point{{1, 0}}}},
		"a front":              {front, of(lightest, value, tieBreak, noneFree), Verdict{Level: Best}},
		"a bound on a front":   {partial(front), of(lightest, weak, tieBreak, noneFree), Verdict{Bound, []Point{{1, 50}, {2, 26}, {3, 3}}}},
		"no solution":          {Answer{MaxCost: new(int64(0))}, of(noneFree), Verdict{Level: Best}},
		"none that is light":   {Answer{MaxCost: new(int64(2)), MaxWeight: new(int64(40))}, of(value), Verdict{Level: Best}},
		"a minimum cut":        {Answer{MinCut: true, Points: []Point{{3, 3}}}, of(lightest), Verdict{Level: Best}},
		"a needless claim":     {middle, of(falsehood, value), Verdict{Level: Value}},
		"amounts off a unit":   {middle, of(`{"budget":29e-1,"at_least":4.01,"proof":` + offHull + `}`), Verdict{Level: Value}},
		"added fields":         {middle, "\ufeff" + `{"by":[1],"claims":[{"a":{},"proof":[{"vertex":"b","b":2},{"multiplier":[1,0],"c":""},{"multiplier":[0,1]}],"budget":2,"at_least":4.1}]}`, Verdict{Level: Value}},
		"a multiplier of 1e99": {middle, withProof(`{"vertex":"b"},{"multiplier":[1e99,1e-99]},{"multiplier":[0,1E+99]}`), Verdict{Level: Value}},
		"a deep tree":          {middle, withProof(strings.Repeat(`{"vertex":"b"},`, deep) + `{"multiplier":[1,0]}` + strings.Repeat(`,{"multiplier":[0,1]}`, deep)), Verdict{Level: Value}},
	} {
		got, err := Check(t.Context(), chain(), c.answer, strings.NewReader(c.text))
		if err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestARefusalNamesThePlaceAndTheReason(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"", "not JSON"},
		{of(value)[:40], "byte 40: it is not JSON, or is cut short"},
		{of(value) + "{}", "not JSON"},
		{"[]", "a certificate cannot be this array"},
		{strings.Repeat("[", 1<<20), "exceeded max depth"},
		{of("null"), "claim 1: budget is ``"},
		{of(weak), "no claim rules out the solutions whose cost is at most 2 and whose weight is at most 4"},
		{of(tieBreak), "for another budget"},
		{of(strings.Replace(value, "4.1", "4.2", 1)), "claim 1: step 3: the leaf does not hold"},
		{of(strings.Replace(value, ":2,", ":3,", 1)), "claim 1: step 2: the leaf does not hold"},
		{of(strings.Replace(value, ":2,", ":null,", 1)), "claim 1: step 2: the leaf does not hold"},
		{of(value, strings.Replace(tieBreak, "[5,1]", "[1,1]", 1)), "claim 2: step 1: the leaf does not hold"},
		{of(strings.Replace(value, "4.1", `"4.1"`, 1)), "at_least is `\"4.1\"`, and not a number"},
		{of(strings.Replace(value, "4.1", "1e999999999", 1)), "exponent"},
		{withProof(`{"multiplier":[1,` + strings.Repeat("9", 1000) + `]}`), "step 1: q is"},
		{withProof(""), "cut short"},
		{withProof(`{"vertex":"b"},{"multiplier":[1,0]}`), "leaves a branch open"},
		{withProof(`{"multiplier":[1,0]},{"multiplier":[1,0]}`), "step 2 is past the end"},
		{withProof(`{"multiplier":[-1,0]}`), "negative"},
		{withProof(`{"multiplier":[null,1]}`), "null"},
		{withProof(`{"multiplier":[1,1,1]}`), "neither a multiplier"},
		{withProof(`{"edge":0}`), `no branch on the edge "0"`},
		{withProof(`{"vertex":7}`), "Vertex cannot be this number"},
		{withProof(`{"vertex":"z"}`), `step 1: this question has no branch on the vertex "z"`},
		{withProof(`{"vertex":"a","end":"exit"}`), `"end" is wrong`},
		{withProof(strings.Repeat(`{"vertex":"b"},`, 2_000_000)), "too large"},
		{of(slices.Repeat([]string{"{}"}, 2_000_000)...), "too large"},
	} {
		_, err := Check(t.Context(), chain(), middle, strings.NewReader(c.text))
		if !errors.Is(err, ErrRefused) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.100s: %v", c.text, err)
		}
	}
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) { return copy(p, strings.Repeat(" ", len(p))), nil }

func TestAnEndlessCertificateIsRefused(t *testing.T) {
	if _, err := Check(t.Context(), chain(), middle, io.MultiReader(strings.NewReader(of(value)), spaces{})); !errors.Is(err, ErrRefused) {
		t.Error(err)
	}
}

func TestOtherFailuresAreNoRefusals(t *testing.T) {
	for name, spoil := range map[string]func(*Network){
		"an unknown end":    func(n *Network) { n.Edges[0].To = 4 },
		"an unknown sink":   func(n *Network) { n.Sinks[0] = -1 },
		"a negative weight": func(n *Network) { n.Edges[0].Weight = -1 },
		"a negative scale":  func(n *Network) { n.CostScale = -1 },
	} {
		n := chain()
		spoil(&n)
		if _, err := Check(t.Context(), n, middle, strings.NewReader(of(value))); err == nil || errors.Is(err, ErrRefused) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name, a := range map[string]Answer{
		"a limit of Unlimited": {MaxCost: new(Unlimited)},
		"a negative limit":     {MaxWeight: new(int64(-1))},
		"a negative weight":    {Points: []Point{{2, Unlimited}}},
		"a dominated point":    {Front: true, Points: []Point{{1, 50}, {2, 45}, {2, 41}, {3, 3}}},
		"two solutions":        {MaxCost: new(int64(2)), Points: []Point{{1, 50}, {2, 41}}},
	} {
		if _, err := Check(t.Context(), chain(), a, strings.NewReader(of(lightest, value, tieBreak, noneFree))); err == nil || errors.Is(err, ErrRefused) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := Check(t.Context(), chain(), middle, iotest.ErrReader(io.ErrClosedPipe)); err != io.ErrClosedPipe {
		t.Error(err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Check(ended, chain(), middle, strings.NewReader(of(value))); err != context.Canceled {
		t.Error(err)
	}
}

func TestUnitsCountEveryOptionAndNothingElse(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*Network)
		units  [2]int
	}{
		"plain":                  {func(*Network) {}, [2]int{12, 60}},
		"a loop":                 {func(n *Network) { n.Edges[1] = Edge{Weight: 20, Cost: 4} }, [2]int{4, 20}},
		"a protected edge":       {func(n *Network) { n.Edges[1] = Edge{Weight: 20, Cost: Unlimited} }, [2]int{12, 60}},
		"a protected capacity":   {func(n *Network) { n.Interdiction, n.Edges[1] = true, Edge{Weight: 20, Cost: Unlimited} }, [2]int{12, 20}},
		"an unlimited capacity":  {func(n *Network) { n.Interdiction, n.Edges[1] = true, Edge{Weight: Unlimited, Cost: 4} }, [2]int{4, 60}},
		"only a is an item":      {func(n *Network) { n.RemoveVertices = true }, [2]int{10, 14}},
		"nothing can be removed": {func(n *Network) { n.RemoveVertices, n.Sinks, n.CostScale = true, []int{1, 2}, 2 }, [2]int{100, 1}},
	} {
		n := Network{
			Vertices: []Vertex{{"s", 1, 1, 0, 0}, {"a", 14, 10, 0, 0}, {"t", 1, 1, 0, 0}, {"alone", 1, 1, 0, 0}},
			Edges:    []Edge{{0, 0, 1, false, 60, 12}, {1, 0, 1, false, 120, 24}, {2, 1, 2, false, 180, 36}},
			Sources:  []int{0}, Sinks: []int{2},
		}
		c.change(&n)
		// The refusal names the budget, rounded down to the units. Most of those divide 5040.
		huge := Answer{MaxWeight: new(int64(5039)), MaxCost: new(int64(5039))}
		_, err := Check(t.Context(), n, huge, strings.NewReader(of()))
		number := func(axis, scale int) string {
			return strconv.FormatFloat(float64(5039/c.units[axis]*c.units[axis])/math.Pow10(scale), 'f', -1, 64)
		}
		if want := fmt.Sprintf("cost is at most %s and whose weight is at most %s", number(0, n.CostScale), number(1, 0)); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: %v, and not %s", name, err, want)
		}
	}
}

func TestALeafHoldsJustUpToTheLeastCut(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		const vertices = 7
		n := Network{Vertices: make([]Vertex, vertices), Sources: []int{0}, Sinks: []int{1}}
		for range rng.IntN(20) {
			n.Edges = append(n.Edges, Edge{0, rng.IntN(vertices), rng.IntN(vertices), rng.IntN(2) == 0, rng.Int64N(1 << 62), rng.Int64N(1 << 62)})
		}
		p := rng.Int64N(1 << 62)
		var least *big.Int
		for sides := 1; sides < 1<<vertices; sides += 4 { // a bit for each vertex on the source's side
			sum := new(big.Int)
			for _, e := range n.Edges {
				if from, to := sides>>e.From&1, sides>>e.To&1; from > to || from < to && !e.OneWay {
					sum.Add(sum, big.NewInt(e.Weight))
					sum.Add(sum, new(big.Int).Mul(big.NewInt(p), big.NewInt(e.Cost)))
				}
			}
			if least == nil || sum.Cmp(least) < 0 {
				least = sum
			}
		}
		// One edge of 1 and 1 makes both units 1. A loop is in no cut.
		n.Edges = append(n.Edges, Edge{Weight: 1, Cost: 1})
		for _, offset := range []int64{0, 1} {
			text := of(fmt.Sprintf(`{"budget":0,"at_least":%v,"proof":[{"multiplier":[%d,1]}]}`, new(big.Int).Add(least, big.NewInt(offset)), p))
			_, err := Check(t.Context(), n, Answer{MaxCost: new(int64(0)), Partial: true}, strings.NewReader(text))
			if (err == nil) != (offset == 0) {
				t.Fatalf("%+v at %d, with a least cut of %v%+d: %v", n, p, least, offset, err)
			}
		}
	}
}

func TestTheCheckerImportsOnlyTheStandardLibrary(t *testing.T) {
	const own = "github.com/flowaug/cutkit/bicut/certificate/internal/checker"
	for _, folder := range []string{".", "internal/checker"} {
		p, err := build.ImportDir(folder, 0)
		if err != nil || len(p.Imports) == 0 {
			t.Fatal(p, err)
		}
		for _, path := range p.Imports {
			if root, _, _ := strings.Cut(path, "/"); strings.Contains(root, ".") && path != own {
				t.Errorf("%s imports %s", folder, path)
			}
		}
	}
}

// The answer is one that (2, 4.1) beats, so nothing may show it, or a bound above that.
func FuzzCheck(f *testing.F) {
	f.Add(of(value, tieBreak), false)
	f.Add(of(weak, noneFree, lightest, falsehood), false)
	f.Add(withProof(`{"edge":1},{"vertex":"a","end":"exit"},{"generator":0},{"multiplier":[1.5e3,0]}`), true)
	f.Fuzz(func(t *testing.T, text string, interdiction bool) {
		n, best := chain(), int64(41)
		if interdiction {
			n.Interdiction, best = true, 0
		}
		v, err := Check(t.Context(), n, Answer{MaxCost: new(int64(2)), Points: []Point{{1, 50}}, Partial: true}, strings.NewReader(text))
		if err == nil && (v.Level != Bound || v.LowerBounds[0].Weight > best) || err != nil && !errors.Is(err, ErrRefused) {
			t.Errorf("%+v, %v", v, err)
		}
	})
}
