package batch

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"os"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// lineStart is how every line of answers starts.
const lineStart = `{"query":`

// A Variant is all that sets the questions apart from plain cuts in a file's graph. The zero
// value is nothing.
type Variant struct {
	record []byte
}

// Add records some numbers under a name.
func (v *Variant) Add(name string, scale decimal.Scale, numbers []graphcore.Weight) {
	v.record = fmt.Appendf(v.record, "%s %d %d", name, scale, len(numbers))
	for _, x := range numbers {
		v.record = binary.AppendVarint(v.record, int64(x))
	}
}

// AddMarks records under a name which items are marked.
func (v *Variant) AddMarks(name string, marks []bool) {
	var marked []graphcore.Weight
	for id, isMarked := range marks {
		if isMarked {
			marked = append(marked, graphcore.Weight(id))
		}
	}
	v.Add(name, 0, marked)
}

// Keys returns the function that gives a query's head. The key is a hash of the graph
// as read, of the variant and of the query's values. Stored answers are matched by it, so it
// must never change.
func Keys(f *graphio.File, variant Variant) func(Query) schema.Head {
	graph := fnv.New64a()
	out := bufio.NewWriter(graph)
	for v := range graphcore.Vertex(f.Graph.NumVertices()) {
		out.WriteString(f.Name(v))
		out.WriteByte(0)
	}
	var record []byte
	for id, e := range f.Graph.Edges() {
		record = record[:0]
		for _, x := range [...]int64{int64(f.Position(id)), int64(e.U), int64(e.V), int64(e.Weight)} {
			record = binary.AppendVarint(record, x)
		}
		out.Write(record)
	}
	out.Write(variant.record)
	out.Flush()
	return func(q Query) schema.Head {
		key := fnv.New64a()
		fmt.Fprintf(key, "%x %d %q %q %q %q", graph.Sum64(), f.Scale, q.Source, q.Sink, q.K, q.MaxWeight)
		if q.MaxCost != "" {
			fmt.Fprintf(key, " %q", q.MaxCost)
		}
		return schema.Head{Query: q.Index, Key: fmt.Sprintf("%016x", key.Sum64()), ID: q.ID}
	}
}

// Resume opens a file of answers for appending, and returns the queries that it has
// answered. It drops a last line that a kill cut short. It fails, and changes nothing, if
// a line answers anything but these queries on this graph.
func Resume(path string, queries []Query, head func(Query) schema.Head) (*os.File, map[int]bool, error) {
	if err := renumber(path, queries, head); err != nil {
		return nil, nil, err
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, nil, err
	}
	done, err := scan(f, queries, head)
	if err != nil {
		return nil, nil, errors.Join(err, f.Close())
	}
	return f, done, nil
}

func scan(f *os.File, queries []Query, head func(Query) schema.Head) (map[int]bool, error) {
	done := map[int]bool{}
	if info, err := f.Stat(); err != nil || !info.Mode().IsRegular() {
		return done, err
	}
	in := bufio.NewReader(f)
	for number, whole := 1, int64(0); ; number++ {
		line, err := in.ReadBytes('\n')
		if err == io.EOF && isCutShort(line) {
			return done, f.Truncate(whole)
		}
		if err != nil && err != io.EOF {
			return nil, err
		}
		var h schema.Head
		if json.Unmarshal(line, &h) != nil || err != nil || h.Query < 0 || h.Query >= len(queries) || h.Key != head(queries[h.Query]).Key {
			return nil, fmt.Errorf("%s: line %d is no answer to these queries on this graph; name another --output, or remove that line", f.Name(), number)
		}
		done[h.Query], whole = true, whole+int64(len(line))
	}
}

// isCutShort reports whether a last line that has no end is the start of an answer.
func isCutShort(line []byte) bool {
	return bytes.HasPrefix([]byte(lineStart), line[:min(len(line), len(lineStart))])
}
