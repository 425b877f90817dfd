package graphio

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkReadAMillionEdges(b *testing.B) {
	const edges = 1_000_000
	var text strings.Builder
	text.WriteString("source,target,weight\n")
	for i := range edges {
		fmt.Fprintf(&text, "%d,%d,%d\n", i/2, i/2+1+i%2*700, 1+i%997)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		if f, err := read("", text.String(), Options{}); err != nil || f.Graph.NumEdges() != edges {
			b.Fatal(err)
		}
	}
}
