package engine

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/check"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// files are texts by their paths.
type files map[string]string

func (f files) open(path string) (io.ReadCloser, string, error) {
	return io.NopCloser(strings.NewReader(f[path])), path, nil
}

func (f files) input(o schema.Options) schema.Input {
	if f["vertices.csv"] != "" {
		o.VertexTable = "vertices.csv"
	}
	return schema.Input{Path: "edges.csv", Options: o}
}

func open(t *testing.T, f files, o schema.Options, manyCuts bool) *Network {
	t.Helper()
	n, err := Open(f.input(o), Settings{Settings: network.Settings{Open: f.open, VertexAttributes: true, Hash: true}, ManyCuts: manyCuts})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(n.Close)
	return n
}

func ask(t *testing.T, n *Network, q schema.Question) *schema.Answer {
	t.Helper()
	r, err := n.Ask(t.Context(), q, Options{Threads: 1})
	if err != nil {
		t.Fatalf("%+v: %v", q, err)
	}
	return r.Report.(*schema.Answer)
}

func count(n int) schema.Count { return schema.Count{Value: n, Given: true} }

func between(command schema.Command) schema.Question {
	return schema.Question{Command: command, Source: []string{"v0"}, Sink: []string{"v1"}}
}

// verified returns what check says of an answer as it is printed.
func verified(t *testing.T, f files, a *schema.Answer) *schema.Check {
	t.Helper()
	var printed bytes.Buffer
	w := bufio.NewWriter(&printed)
	if err := cmp.Or(schema.Write(w, a), w.Flush()); err != nil {
		t.Fatal(err)
	}
	saved, err := check.Read(&printed, "")
	if err != nil {
		t.Fatal(err)
	}
	none := func(*network.Parsed, *schema.Question) error { return nil }
	report, err := check.Run(t.Context(), check.Request{Input: f.input(schema.Options{}), Open: f.open, MoreTerminals: none, Note: func(...schema.Note) {}}, saved)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// A study is a tiny network that can be written with a what-if made by hand.
type study struct {
	ends           [][2]int
	weights, costs []int
	loads          []int // in tenths
}

func randomStudy(rng *rand.Rand) study {
	vertices := 3 + rng.IntN(4)
	var s study
	for v := range vertices + rng.IntN(7) {
		s.ends = append(s.ends, [2]int{v % vertices, rng.IntN(vertices)})
		s.weights = append(s.weights, rng.IntN(9))
		s.costs = append(s.costs, rng.IntN(4))
	}
	for range vertices {
		s.loads = append(s.loads, rng.IntN(200)-100)
	}
	return s
}

// files has the edges that are out as loops that cost much, and every demand times some tenths.
func (s study) files(w schema.WhatIf, tenths int, sign int) files {
	edges, vertices := "source,target,weight,price,keep\n", "name,load,price\n"
	for id, e := range s.ends {
		weight := s.weights[id] * (1 - 2*(id%2)*sign)
		if slices.Contains(w.Without, id) {
			edges += fmt.Sprintf("v%d,v%[1]d,0,0,no\nv%d,v%[2]d,0,0,no\n", e[0], e[1])
		} else {
			edges += fmt.Sprintf("v%d,v%d,%d,%d,%t\n", e[0], e[1], weight, s.costs[id], slices.Contains(w.Protect, id))
		}
	}
	for v, load := range s.loads {
		if load > 0 {
			load *= 10
		} else {
			load *= tenths
		}
		vertices += fmt.Sprintf("v%d,%de-2,%d\n", v, load, v%3)
	}
	return files{"edges.csv": edges, "vertices.csv": vertices}
}

func randomQuestion(rng *rand.Rand, edges int) (q schema.Question, o schema.Options) {
	commands := []schema.Command{schema.Bicut, schema.Front, schema.Mincut, schema.Interdict, schema.Interdict, schema.Balance}
	q = between(commands[rng.IntN(len(commands))])
	maybe := func(setting string) bool { return q.Command.Takes(setting) && rng.IntN(2) == 0 }
	if maybe("supply") {
		q.Supply = "load"
	}
	if q.Supply != "" || !q.Command.Takes("source") {
		q.Source, q.Sink = nil, nil
	}
	if maybe("remove") {
		q.Remove = "vertices"
	}
	if maybe("remove") {
		o.Arcs = "directed"
	}
	q.Front = maybe("front")
	switch {
	case maybe("max-cost"):
		q.Cost, q.MaxCost = "price", schema.Amount(fmt.Sprint(rng.IntN(6)))
	case q.Command.Takes("max-size"):
		q.K = count(rng.IntN(4))
	}
	for id := range edges {
		if rng.IntN(5) == 0 {
			q.Without = append(q.Without, id)
		}
		if rng.IntN(5) == 0 && !q.RemovesVertices() {
			q.Protect = append(q.Protect, id)
		}
	}
	return q, o
}

// outcome leaves out what may differ between two right answers.
func outcome(a *schema.Answer) string {
	text := fmt.Sprintln(a.Status, a.FlowBefore, a.Demand, a.LowerBound)
	for _, s := range a.Solutions() {
		if a.Question.Command != schema.Mincut {
			text += fmt.Sprintln(cmp.Or(string(s.Cost), fmt.Sprint(s.Size)), s.Weight, s.Flow, s.Shed)
		}
	}
	return text
}

func TestAWhatIfIsAnsweredAsTheChangedFileIsAndPassesTheCheck(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(1, 0)), map[string]bool{}
	rounds := 3000
	if testing.Short() {
		rounds = 200
	}
	for range rounds {
		s := randomStudy(rng)
		q, o := randomQuestion(rng, len(s.ends))
		tenths, sign := 10, 0
		if q.Supply != "" {
			tenths = rng.IntN(25)
			q.LoadScale = schema.Amount(fmt.Sprintf("%de-1", tenths))
		}
		if q.Command == schema.Balance {
			sign = 1
		}
		original := s.files(schema.WhatIf{}, 10, sign)
		got := ask(t, open(t, original, o, rng.IntN(2) == 0), q)

		plain := q
		plain.WhatIf = schema.WhatIf{}
		if !q.RemovesVertices() {
			plain.Protected = "keep"
		}
		want := ask(t, open(t, s.files(q.WhatIf, tenths, sign), o, false), plain)
		if outcome(got) != outcome(want) {
			t.Fatalf("%v\n%+v %+v:\ngot %swant %s", original, q, o, outcome(got), outcome(want))
		}
		if report := verified(t, original, got); report.Status != schema.Valid && len(got.Solutions()) > 0 {
			t.Fatalf("%v\n%+v %+v: %+v", original, q, o, report)
		}
		seen[got.Status] = true
	}
	if !seen[schema.Optimal] || !seen[schema.Infeasible] {
		t.Errorf("the statuses were only %v", seen)
	}
}

// The graph is large enough for a search near the terminals.
func TestQuestionsSideBySideShareOneReadingAndKeepTheirOwnWhatIfs(t *testing.T) {
	const side = 40
	rng := rand.New(rand.NewPCG(2, 0))
	var edges strings.Builder
	for v := side; v < side*side; v++ {
		fmt.Fprintf(&edges, "v%d,v%d,%d\nv%[1]d,v%[4]d,%[5]d\n", v, v-1, 1+rng.IntN(99), v-side, 1+rng.IntN(99))
	}
	f := files{"edges.csv": edges.String()}
	var readings atomic.Int32
	counting := func(path string) (io.ReadCloser, string, error) {
		readings.Add(1)
		return f.open(path)
	}
	shared, err := Open(f.input(schema.Options{}), Settings{Settings: network.Settings{Open: counting}, ManyCuts: true})
	if err != nil {
		t.Fatal(err)
	}
	defer shared.Close()
	plain := open(t, f, schema.Options{}, false)
	var group sync.WaitGroup
	for range 40 {
		v := 2*side + rng.IntN(side*side/3)
		q := schema.Question{Command: schema.Bicut, Source: []string{fmt.Sprint("v", v)}, Sink: []string{fmt.Sprint("v", v+side*side/2)}}
		q.K = count(2 + rng.IntN(5))
		q.Without, q.Protect = []int{2 * (v - side)}, []int{2*(v-side) + rng.IntN(3)}
		want := ask(t, plain, q)
		group.Go(func() {
			r, err := shared.Ask(t.Context(), q, Options{})
			if err != nil {
				t.Error(err)
			} else if got := r.Report.(*schema.Answer); outcome(got) != outcome(want) || got.Message != want.Message {
				t.Errorf("%+v: got %+v, want %+v", q, got, want)
			}
		})
	}
	group.Wait()
	if readings.Load() != 1 {
		t.Errorf("the input was read %d times", readings.Load())
	}
}

func TestABudgetThatIsTheSumOfSomeRoundedNumbersHasRoomForThem(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for range 500 {
		edges, vertices := "source,target,price\nv1,far,900000\n", "name,price\nfar,900000\n"
		formula, sum := "900000: !far\n", new(big.Rat)
		size := 1 + rng.IntN(6)
		for i := range size {
			price := fmt.Sprintf("0.%016d", rng.Int64N(1e16)|1)
			edges += fmt.Sprintf("v0,m%d,%s\nm%[1]d,v1,1000\n", i, price)
			vertices += fmt.Sprintf("m%d,%s\n", i, price)
			formula += fmt.Sprintf("hard: x%d\n%s: !x%[1]d\n", i, price)
			term, _ := new(big.Rat).SetString(price)
			sum.Add(sum, term)
		}
		for _, less := range []int64{0, 1} { // in billionths
			budget := schema.Amount(new(big.Rat).Sub(sum, big.NewRat(less, 1e9)).FloatString(16))
			f, o, q := files{"edges.csv": edges, "vertices.csv": vertices}, schema.Options{Weight: "price"}, between(schema.Bicut)
			q.Remove = []string{"edges", "vertices"}[rng.IntN(2)]
			switch rng.IntN(3) {
			case 0:
				q.Cost, q.MaxCost = "price", budget
			case 1:
				q.MaxWeight = budget
				if q.RemovesVertices() {
					q.VertexWeight = "price"
				}
			default:
				f, o, q = files{"edges.csv": formula}, schema.Options{Format: "csp"}, schema.Question{Command: schema.CSP}
				q.MaxWeight = budget
			}
			a := ask(t, open(t, f, o, false), q)
			isNoted := slices.ContainsFunc(a.Notes, func(n schema.Note) bool { return n.Code == schema.RoundedBudgetNote })
			if !isNoted || (a.Status == schema.Optimal) != (less == 0) || less == 0 && verified(t, f, a).Status != schema.Valid {
				t.Fatalf("%v\n%+v: got %+v", f, q, a)
			}
		}
	}
}

func TestALoadScaleIsExactWhereItFitsAndOtherwiseRoundedOrRefused(t *testing.T) {
	n := open(t, files{"edges.csv": "a,b,1000000\n", "vertices.csv": "name,load\na,inf\nb,-3\n"}, schema.Options{}, false)
	for scale, want := range map[schema.Amount]string{
		"0": "0 false", "1e3": "3000 false", "1.000000000001": "3.000000000003 false", "1e-99": "0 true", "1e18": "3000000000000000000 false",
		"1.1000000000000001": "3.3 true", "0.3333333333333333": "1 true", "2e18": "", "1e99": "",
	} {
		q := schema.Question{Command: schema.Interdict}
		q.K, q.Supply, q.LoadScale = count(0), "load", scale
		got := ""
		r, err := n.Ask(t.Context(), q, Options{})
		if a, isAnswer := r.Report.(*schema.Answer); isAnswer {
			got = fmt.Sprintf("%s %t", a.Demand, a.Rounded)
		}
		if got != want || got == "" && !errors.Is(err, graphcore.ErrOverflow) {
			t.Errorf("times %s: got %q and %v", scale, got, err)
		}
	}
}

func TestAnUnprovedAnswerSaysWhyItStopped(t *testing.T) {
	n := open(t, files{"edges.csv": "v0,a,5\na,v1,1\na,v1,1\n"}, schema.Options{}, false)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	q := between(schema.Bicut)
	q.K, q.Method, q.Samples = count(2), schema.Sample, count(3)
	for want, ctx := range map[schema.Stop]context.Context{schema.Signalled: cancelled, schema.OutOfTime: late, schema.OutOfSamples: t.Context()} {
		if r, err := n.Ask(ctx, q, Options{}); err != nil || r.Report.Tail().Stopped != want {
			t.Errorf("got %+v and %v, want %s", r.Report, err, want)
		}
	}

	// No test can afford a search that reaches its cap, so these are told that one has.
	a, err := n.begin(between(schema.Bicut), Options{})
	if err == nil {
		err = a.pose(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range []schema.Verdict{a.verdict(bicut.Feasible, a.whyUnfinished(t.Context())), a.newPlanAnswer(late, bicut.Feasible, true, 0).Verdict} {
		if a.tail.Stopped != schema.OutOfMemory || !strings.Contains(v.Message, "memory") {
			t.Errorf("got %+v, stopped by %s", v, a.tail.Stopped)
		}
	}
}

// The clock of a bubble stands still during the search, so all of the limit is left for printing.
func TestAFrontHasAsManyPointsAsThereIsTimeToPrint(t *testing.T) {
	const paths = 1000
	var edges strings.Builder
	for i := range paths {
		fmt.Fprintf(&edges, "v0,m%d,%d\nm%[1]d,v1,2000\n", i, i+1)
	}
	q := between(schema.Interdict)
	q.Front = true
	synctest.Test(t, func(t *testing.T) {
		n := open(t, files{"edges.csv": edges.String()}, schema.Options{}, false)
		for _, limit := range []time.Duration{time.Minute, time.Second / 4} {
			q.TimeLimit = limit.Seconds()
			a := ask(t, n, q)
			items := 0
			for i, point := range a.Points {
				listed := a.ListPoint(i, unlimited)
				items += len(listed.Removed)
				if len(point.Removed) > 0 || len(listed.Removed) != point.Size || listed.Flow != point.Flow {
					t.Fatalf("point %d is %+v", i, point)
				}
			}
			isWhole := a.Status == schema.Optimal && len(a.Points) == paths+1 && a.LowerBounds == nil
			isThinned := a.Status == schema.Feasible && a.Stopped == schema.OutOfTime && len(a.LowerBounds) == paths+1
			if isWhole != (limit == time.Minute) || isWhole == isThinned || time.Duration(items)*printTime > limit || a.Points[len(a.Points)-1].Flow != "0" {
				t.Errorf("within %v: %+v, with %d points and %d items", limit, a.Verdict, len(a.Points), items)
			}
		}
	})
}

func TestAPanicIsTheErrorOfOneQuestion(t *testing.T) {
	n := open(t, files{"edges.csv": "v0,v1,1\n"}, schema.Options{}, false)
	_, searching := n.Ask(t.Context(), between(schema.Bicut), Options{Progress: func(Progress) { panic("a fault") }})
	broken, err := Open(schema.Input{}, Settings{}) // which has no opener to call
	if err != nil {
		t.Fatal(err)
	}
	defer broken.Close()
	_, reading := broken.Ask(t.Context(), between(schema.Bicut), Options{})
	for _, err := range []error{searching, reading} {
		if err == nil || schema.ErrorOf(err).Code != schema.Internal {
			t.Errorf("got %v", err)
		}
	}
	if a := ask(t, n, between(schema.Bicut)); a.Status != schema.Optimal {
		t.Errorf("then got %+v", a)
	}
}
