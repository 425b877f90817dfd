package adjacency

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestListsEqualAppendingToSlices(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	var lists Lists[int]
	for range 1000 {
		want := make([][]int, 1+rng.IntN(6))
		keys := make([]int32, rng.IntN(12))
		lists.Reset(len(want))
		for i := range keys {
			keys[i] = rng.Int32N(int32(len(want)))
			lists.Count(keys[i])
		}
		lists.Allocate()
		for i, key := range keys {
			want[key] = append(want[key], i)
			if at := lists.Add(key, i); lists.Entries[at] != i {
				t.Fatalf("entry %d is not at %d", i, at)
			}
		}
		for key := range int32(len(want)) {
			start, end := lists.Range(key)
			if !slices.Equal(lists.Of(key), want[key]) || int(end-start) != len(want[key]) {
				t.Fatalf("of the keys %v, list %d is %v", keys, key, lists.Of(key))
			}
		}
	}
}
