package engine

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/flowaug/cutkit/cmd/internal/pieces"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// randomGroups returns so many, which share no vertex. The study must have as many vertices.
func (s study) randomGroups(rng *rand.Rand, count int) []schema.Texts {
	groups := make([]schema.Texts, count)
	for i, v := range rng.Perm(len(s.loads)) {
		if i < count || rng.IntN(3) > 0 {
			groups[i%count] = append(groups[i%count], fmt.Sprint("v", v))
		}
	}
	return groups
}

func (s study) randomWhatIf(rng *rand.Rand) (w schema.WhatIf) {
	for range rng.IntN(3) {
		w.Without = append(w.Without, rng.IntN(len(s.ends)))
	}
	return w
}

var wouldDo = regexp.MustCompile(`(-k|--max-cost|--max-weight) (\d+)`)

func TestEachMultiwayAnswerIsValidOrSaysWhatWouldDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 0))
	seen := map[string]int{}
	for range 1500 {
		s := randomStudy(rng)
		f := s.files(schema.WhatIf{}, 10, 0)
		n := open(t, f, schema.Options{Weight: "weight"}, false)
		q := schema.Question{Command: schema.Multiway, Group: s.randomGroups(rng, 2+rng.IntN(2)), Connected: rng.IntN(2) == 0, Front: rng.IntN(4) == 0}
		q.Supply, q.WhatIf = "load", s.randomWhatIf(rng)
		if rng.IntN(4) == 0 {
			q.Protect = []int{rng.IntN(len(s.ends))}
		}
		switch limit := rng.IntN(6); rng.IntN(4) {
		case 0:
			q.K = count(limit)
		case 1:
			q.Cost, q.MaxCost = "price", schema.Amount(strconv.Itoa(limit))
		case 2:
			q.MaxWeight = schema.Amount(strconv.Itoa(3 * limit))
		}

		a := ask(t, n, q)
		advice := wouldDo.FindStringSubmatch(a.Message)
		switch {
		case a.Status == schema.Optimal:
			seen[a.Status]++
			if report := verified(t, f, a); report.Status != schema.Valid {
				t.Fatalf("%+v on %v: %s", q, f, report.Message)
			}
		case advice == nil:
			seen["none"]++
			q.Budget = schema.Budget{}
			if again := ask(t, n, q); again.Status != schema.Infeasible {
				t.Fatalf("%+v on %v has a cut, but with a budget it says: %s", q, f, a.Message)
			}
		default:
			seen[advice[1]]++
			least, _ := strconv.Atoi(advice[2])
			for limit, want := range map[int]string{least: schema.Optimal, least - 1: schema.Infeasible} {
				set := map[string]func(string) error{"-k": q.K.Set, "--max-cost": q.MaxCost.Set, "--max-weight": q.MaxWeight.Set}[advice[1]]
				if err := set(strconv.Itoa(limit)); err != nil || ask(t, n, q).Status != want {
					t.Fatalf("%+v on %v is not %s, after: %s", q, f, want, a.Message)
				}
			}
		}
	}
	if len(seen) != 5 {
		t.Errorf("not every kind of answer came up: %v", seen)
	}
}

// pieces counts those of each group, without the edges that are out and the items of a solution.
func (s study) pieces(groups []schema.Texts, out schema.IDs, removed []schema.Item) (counts []int) {
	components := graphcore.NewPartition(len(s.loads))
	for id, ends := range s.ends {
		isRemoved := slices.ContainsFunc(removed, func(item schema.Item) bool {
			if item.Name != nil {
				return *item.Name == fmt.Sprint("v", ends[0]) || *item.Name == fmt.Sprint("v", ends[1])
			}
			return *item.ID == id
		})
		if !isRemoved && !slices.Contains(out, id) {
			components.Join(graphcore.Vertex(ends[0]), graphcore.Vertex(ends[1]))
		}
	}
	for _, group := range groups {
		pieces := map[graphcore.Vertex]bool{}
		for _, name := range group {
			v, _ := strconv.Atoi(strings.TrimPrefix(name, "v"))
			pieces[components.Find(graphcore.Vertex(v))] = true
		}
		counts = append(counts, len(pieces))
	}
	return counts
}

func TestAnAnswerHasTheNoteExactlyIfItTearsAGroup(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 0))
	commands := []schema.Command{schema.Bicut, schema.Mincut, schema.Front, schema.Multiway}
	torn := map[schema.Command]int{}
	for range 3000 {
		s := randomStudy(rng)
		groups := s.randomGroups(rng, 2)
		q := schema.Question{Command: commands[rng.IntN(len(commands))], Source: groups[0], Sink: groups[1], WhatIf: s.randomWhatIf(rng)}
		options := schema.Options{Weight: "weight"}
		switch variant := rng.IntN(3); {
		case q.Command == schema.Multiway:
			q.Source, q.Sink, q.Group, q.Front = nil, nil, groups, variant == 0
		case variant == 0:
			options.Arcs = "directed"
		case variant == 1:
			q.Remove = "vertices"
		}
		f := s.files(schema.WhatIf{}, 10, 0)
		a := ask(t, open(t, f, options, rng.IntN(2) == 0), q)

		solutions := a.Solutions()
		for i := range a.Points {
			solutions[i] = a.ListPoint(i, unlimited)
		}
		before := s.pieces(groups, q.Without, nil)
		tears := slices.ContainsFunc(solutions, func(cut schema.Solution) bool { return !slices.Equal(before, s.pieces(groups, q.Without, cut.Items())) })
		if slices.ContainsFunc(a.Notes, func(n schema.Note) bool { return n.Code == schema.TornGroupNote }) != tears {
			t.Fatalf("%+v on %v: it tears a group: %v, and has the notes %v", q, f, tears, a.Notes)
		}
		if tears {
			torn[q.Command]++
		}
	}
	if len(torn) != len(commands) {
		t.Errorf("not every command tore a group: %v", torn)
	}
}

func TestOnlyGroupsOfSeveralWaitForPiecesAndNotPastTheTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := open(t, files{"edges.csv": "source,target\nv0,v1\nv2,v1\n"}, schema.Options{}, true)
		q := between(schema.Bicut)
		q.TimeLimit = 1
		parsed, err := n.Graph(t.Context(), &q)
		if err != nil {
			t.Fatal(err)
		}
		go n.forests.Get(t.Context(), parsed.Graph, func(life context.Context) (*pieces.Forest, error) {
			<-life.Done()
			return nil, life.Err()
		})
		synctest.Wait()

		if a := ask(t, n, q); a.Notes != nil {
			t.Errorf("with single terminals: %v", a.Notes)
		}
		q.Source = []string{"v0", "v2"}
		if a := ask(t, n, q); a.Status != schema.Optimal || len(a.Notes) != 1 || a.Notes[0].Code != schema.TornUnknownNote {
			t.Errorf("with two sources: %s, %v", a.Status, a.Notes)
		}
	})
}
