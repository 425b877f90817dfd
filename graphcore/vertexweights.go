package graphcore

import "fmt"

// VertexWeights has the weight of removing each vertex, by id. One that is
// [Uncuttable] cannot be removed. If the slice is nil, every vertex weighs 1.
type VertexWeights []Weight

// Of returns the weight of v, which must be in range.
func (w VertexWeights) Of(v Vertex) Weight {
	if w == nil {
		return 1
	}
	return w[v]
}

// Check reports whether w suits a graph with the given number of vertices. It
// fails with [ErrGraphSize] if the length differs, or with [ErrNegativeWeight]
// or [ErrOverflow] and the id of the vertex.
func (w VertexWeights) Check(vertices int) error {
	if w != nil && len(w) != vertices {
		return fmt.Errorf("%w: %d weights for %d vertices", ErrGraphSize, len(w), vertices)
	}
	var total Weight
	for v, weight := range w {
		if weight == Uncuttable {
			continue
		}
		sum, err := total.Add(weight)
		if err != nil {
			return fmt.Errorf("vertex %d, of weight %v: %w", v, weight, err)
		}
		total = sum
	}
	return nil
}
