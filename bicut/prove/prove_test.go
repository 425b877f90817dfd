package prove_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/prove"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// certify proves an answer, and demands that the checker finds what the prover says, and that it is true.
func certify(ctx context.Context, t *testing.T, q question) prove.Proof {
	t.Helper()
	proof, err := q.prove(ctx)
	if err != nil {
		t.Fatalf("%v\n%v", q, err)
	}
	q.Partial = proof.Level == certificate.Bound
	verdict, err := certificate.Check(t.Context(), q.network, q.Answer, bytes.NewReader(proof.Certificate))
	agrees := reflect.DeepEqual(verdict, proof.Verdict)
	// With supplies the checker's unit may be the greater, and in a front one claim may do more for another's costs.
	if q.plans != nil && q.plans.Supply != nil || q.Front && q.Partial {
		agrees = verdict.Level >= proof.Level && q.isTrue(proof.Verdict)
	}
	if err != nil || !agrees || !q.isTrue(verdict) || proof.Leaves != bytes.Count(proof.Certificate, []byte("multiplier")) {
		t.Fatalf("%v\n%s\nthe prover has %+v, and the checker %+v, %v", q, proof.Certificate, proof.Verdict, verdict, err)
	}
	return proof
}

func TestEveryTrueAnswerIsCertified(t *testing.T) {
	unused := []string{`"vertex"`, `"entry"`, `"exit"`, `"edge"`, `"generator"`, `"budget":null`, `"at_least":null`}
	for in, rng := range instances(1, 40) {
		for range 4 {
			q := in.ask(rng)
			proof := certify(t.Context(), t, q)
			if proof.Level != certificate.Best || proof.Stopped {
				t.Fatalf("%v\nthe proof is not whole: %+v", q, proof.Verdict)
			}
			unused = slices.DeleteFunc(unused, func(word string) bool { return bytes.Contains(proof.Certificate, []byte(word)) })
		}
	}
	if len(unused) > 0 && !testing.Short() {
		t.Errorf("no certificate has %v", unused)
	}
}

func TestAProverThatIsStoppedAnywhereClaimsOnlyWhatItHas(t *testing.T) {
	levels := map[certificate.Level]int{}
	for in, rng := range instances(2, 15) {
		q := in.ask(rng)
		if worse, found := q.worsened(rng); found && rng.IntN(3) == 0 {
			q = worse
		}
		whole := worktest.NewCountdown(1 << 40)
		all := certify(whole, t, q)
		for range 3 {
			proof := certify(worktest.NewCountdown(rng.Int64N(whole.Looks()+1)), t, q)
			if !proof.Stopped && !reflect.DeepEqual(proof.Verdict, all.Verdict) {
				t.Fatalf("%v\nit shows %+v of %+v, and does not say that it was stopped", q, proof.Verdict, all.Verdict)
			}
			levels[proof.Level]++
		}
	}
	if len(levels) < 3 {
		t.Errorf("the levels were only %v", levels)
	}
}

func TestAFeasibleAnswerGetsTheTrueOptimumAsItsBound(t *testing.T) {
	for in, rng := range instances(3, 15) {
		best := in.ask(rng)
		q, found := best.worsened(rng)
		if !found {
			continue
		}
		proof := certify(t.Context(), t, q)
		if proof.Level == certificate.Bound && !q.Front {
			want := certificate.Point{Weight: best.Points[0].Weight}
			if q.cheapest() {
				want = certificate.Point{Cost: best.Points[0].Cost}
			}
			if proof.LowerBounds[0] != want {
				t.Fatalf("%v\nthe bound is %v", q, proof.LowerBounds)
			}
		}
		q.status = map[bicut.Status]bicut.Status{bicut.Feasible: bicut.Optimal, bicut.Unknown: bicut.Infeasible}[q.status]
		if _, err := q.prove(t.Context()); !errors.Is(err, prove.ErrRefuted) {
			t.Fatalf("%v\nit is not refuted: %v", q, err)
		}
	}
}

func TestAMinimumCutTakesOneLeaf(t *testing.T) {
	for in := range instances(4, 10) {
		if in.cuts == nil {
			continue
		}
		least, answer := graphcore.Uncuttable, certificate.Answer{MinCut: true}
		if len(in.front) > 0 {
			last := in.front[len(in.front)-1]
			least, answer.Points = last.Weight, []certificate.Point{{Cost: int64(last.Cost), Weight: int64(last.Weight)}}
		}
		proof, errProof := in.prover.MinCut(t.Context(), *in.cuts, least)
		verdict, err := certificate.Check(t.Context(), in.network, answer, bytes.NewReader(proof.Certificate))
		if errProof != nil || err != nil || proof.Leaves != 1 || proof.Level != certificate.Best || verdict.Level != certificate.Best {
			t.Fatalf("%+v\n%s\n%v, %v, %v", in.network, proof.Certificate, errProof, verdict, err)
		}
	}
}

// A forgery is a certificate that can be changed.
type forgery struct {
	Claims []struct {
		Budget  *json.Number      `json:"budget"`
		AtLeast *json.Number      `json:"at_least"`
		Proof   []json.RawMessage `json:"proof"`
	} `json:"claims"`
}

// change alters a claim or its tree at random, and mostly keeps that a tree.
func (f *forgery) change(rng *rand.Rand) {
	c, donor := &f.Claims[rng.IntN(len(f.Claims))], f.Claims[rng.IntN(len(f.Claims))]
	nudged := func(n *json.Number) *json.Number {
		if n == nil || rng.IntN(6) == 0 {
			return nil
		}
		x, _ := new(big.Rat).SetString(n.String())
		x.Add(x, big.NewRat(rng.Int64N(5)-1, []int64{1, 10, 100, 1000}[rng.IntN(4)]))
		return new(json.Number(x.FloatString(3)))
	}
	at, step := rng.IntN(len(c.Proof)), donor.Proof[rng.IntN(len(donor.Proof))]
	leaf := json.RawMessage(`{"multiplier":[` + strconv.Itoa(rng.IntN(4)) + "," + strconv.Itoa(rng.IntN(3)) + "]}")
	switch rng.IntN(8) {
	case 0:
		c.Budget = nudged(c.Budget)
	case 1:
		c.AtLeast = nudged(c.AtLeast)
	case 2:
		c.Budget = donor.Budget
	case 3:
		c.AtLeast = donor.AtLeast
	case 4:
		c.Proof[at] = step
	case 5:
		c.Proof = slices.Insert(c.Proof, at, step, leaf)
	case 6:
		c.Proof = slices.Concat([]json.RawMessage{step}, c.Proof, donor.Proof)
	case 7:
		c.Proof = []json.RawMessage{leaf}
	}
}

// The forger starts from the true certificates of the best answer and of a worse one, and wants that one accepted.
func TestNoChangeToACertificateShowsWhatIsFalse(t *testing.T) {
	var accepted, falseLeaves int
	for in, rng := range instances(5, 15) {
		best := in.ask(rng)
		q, _ := best.worsened(rng)
		q.Partial = true
		for i := range 12 {
			proof, err := []question{best, q}[i%2].prove(t.Context())
			var f forgery
			if err := errors.Join(err, json.Unmarshal(proof.Certificate, &f)); err != nil {
				t.Fatal(err)
			}
			for range min(1+rng.IntN(3), 3*len(f.Claims)) {
				f.change(rng)
			}
			text, _ := json.Marshal(f) // which has only numbers and steps that were read
			verdict, err := certificate.Check(t.Context(), q.network, q.Answer, bytes.NewReader(text))
			switch {
			case err == nil && q.isTrue(verdict):
				accepted++
			case !errors.Is(err, certificate.ErrRefused):
				t.Fatalf("%v\n%s\nshows %+v, %v", q, text, verdict, err)
			case strings.Contains(err.Error(), "does not hold"):
				falseLeaves++
			}
		}
	}
	if min(accepted, falseLeaves) < 100 {
		t.Errorf("%d were accepted, and %d had a false leaf", accepted, falseLeaves)
	}
}

// evenKnapsack returns a plan that no tree of a practical size proves: the budget is odd, each edge
// saves what it costs, and only an edge that is beyond the budget has an odd cost.
func evenKnapsack(t *testing.T) question {
	const edges, budget = 40, 41
	list := slices.Repeat([]graphcore.Edge{{U: 0, V: 1, Weight: 2}}, edges)
	g, err := graphcore.New(2, append(list, graphcore.Edge{U: 0, V: 1, Weight: 1}))
	if err != nil {
		t.Fatal(err)
	}
	costs := append(slices.Repeat([]weight{2}, edges), budget+2)
	best := point{Cost: budget - 1, Weight: 2*edges + 1 - (budget - 1)}
	in := &instance{plans: &interdict.Problem{Graph: g, Terminals: graphcore.Pair(0, 1), Costs: costs}, front: []point{best}}
	in.describe(rand.New(rand.NewPCG(0, 0)))
	answer := certificate.Answer{MaxCost: new(int64(budget)), Points: []certificate.Point{{Cost: int64(best.Cost), Weight: int64(best.Weight)}}}
	return question{in, answer, bicut.Optimal}
}

func TestTheProverStopsAtItsOwnLimitsWithABound(t *testing.T) {
	q := evenKnapsack(t)
	for _, maxWork := range []int64{100_000, 0} {
		if maxWork == 0 && testing.Short() {
			continue // which only the limit on leaves ends
		}
		q.prover.MaxWork = maxWork
		proof := certify(t.Context(), t, q)
		want := certificate.Verdict{LowerBounds: []certificate.Point{{Weight: q.Points[0].Weight - 1}}}
		if !proof.Stopped || !reflect.DeepEqual(proof.Verdict, want) {
			t.Errorf("with MaxWork %d: stopped %v, %+v", maxWork, proof.Stopped, proof.Verdict)
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	for name, spoil := range map[string]func(*question){
		"a negative budget":    func(q *question) { *q.MaxCost = -1 },
		"beyond the budget":    func(q *question) { q.Points[0].Cost += 2 },
		"a negative weight":    func(q *question) { q.Points[0].Weight = -1 },
		"a negative scale":     func(q *question) { q.prover.CostScale = -1 },
		"negative work":        func(q *question) { q.prover.MaxWork = -1 },
		"a front out of order": func(q *question) { q.Front, q.Points = true, append(q.Points, q.Points[0]) },
		"a bad problem":        func(q *question) { q.plans.Demand = []weight{0, 1} },
	} {
		q := evenKnapsack(t)
		spoil(&q)
		if _, err := q.prove(t.Context()); !errors.Is(err, bicut.ErrArgument) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
