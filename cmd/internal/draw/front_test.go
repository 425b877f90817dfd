package draw

import (
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
)

func TestOnHullKeepsPointsOnASegmentAndDropsThoseAbove(t *testing.T) {
	const unit = graphcore.MaxWeight / 128 // so that the products pass 64 bits
	var front []Point
	for i, w := range []graphcore.Weight{100, 99, 90, 40, 20, 19} {
		front = append(front, Point{Cost: graphcore.Weight(100 * (i + 1)), Weight: w * unit})
	}
	if got, want := OnHull(front), []bool{true, false, false, true, true, true}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
