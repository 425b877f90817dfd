package pareto

import "github.com/flowaug/cutkit/graphcore"

// A Corner stands for every pair of at most its size and at most its weight.
type Corner struct {
	Size   int32
	Weight graphcore.Weight
}

// A Region is a union of corners, by strictly rising size and falling weight: a
// staircase. Its methods never change it.
type Region []Corner

// Contains reports whether the pair is in the region.
func (r Region) Contains(size int32, weight graphcore.Weight) bool {
	return r.inner().Contains(Corner{Size: size, Weight: weight}.inner())
}

// Box returns the least corner that holds the region, which must not be empty.
func (r Region) Box() Corner { return Corner{Size: r[len(r)-1].Size, Weight: r[0].Weight} }

// Intersect returns what is in both regions.
func (r Region) Intersect(other Region) Region { return regionOf(r.inner().Intersect(other.inner())) }

// Less returns the pairs that are in r once some point of f is added to them.
func (r Region) Less(f Front) Region { return regionOf(must(r.inner().Less(f.inner(), endless()))) }
