// Package batch reads lists of queries, and keeps the file of answers that a killed
// run resumes from.
package batch

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/tableio"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A Query is one line of a list, with its values as written.
type Query struct {
	Index int // among the queries, from 0
	Line  int

	ID           string
	Source, Sink []string
	K, MaxWeight string
	MaxCost      string

	// Err is why the line is no query. It does not stop the others.
	Err error

	// likeComment is true if the line starts with #. Version 0.1 did not count such lines.
	likeComment bool
}

// A List is a file of queries.
type List struct {
	Queries []Query

	// Notes tell the user of each choice that the file did not settle.
	Notes []string
}

func (l *List) add(q Query) {
	q.Index = len(l.Queries)
	// A data frame writes 3 as 3.0 in a column with gaps.
	if whole, fraction, _ := strings.Cut(q.K, "."); whole != "" && (fraction == "0" || fraction == "00") {
		q.K = whole
	}
	l.Queries = append(l.Queries, q)
}

// Options say how to read a list.
type Options struct {
	Table tableio.Options

	// MayLackTerminals lets a table have no columns for them.
	MayLackTerminals bool
}

// Read reads JSON lines, or a table with a header.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (List, error) {
	// What is read to tell the two apart is kept for the table's reader.
	var start bytes.Buffer
	if text, err := textio.NewReader(ctx, io.TeeReader(r, &start), name, opts.Table.Encoding); err == nil {
		defer text.Close()
		if list, isJSON := readJSON(text); isJSON {
			return list, text.Err()
		}
	}
	return readTable(ctx, io.MultiReader(&start, r), name, opts)
}

// The columns of a table of queries.
const (
	idColumn = iota
	sourceColumn
	sinkColumn
	kColumn
	maxWeightColumn
	maxCostColumn
)

var columns = []tableio.Column{
	idColumn:        {Names: []string{"id"}},
	sourceColumn:    {Names: []string{"source", "sources", "from", "src", "origin"}},
	sinkColumn:      {Names: []string{"sink", "sinks", "target", "targets", "to", "dst", "destination"}},
	kColumn:         {Names: []string{"k", "max_size", "max_k", "k_max"}, Numeric: true},
	maxWeightColumn: {Names: []string{"max_weight", "weight_max"}, Numeric: true},
	maxCostColumn:   {Names: []string{"max_cost", "cost_max"}, Numeric: true},
}

func readTable(ctx context.Context, r io.Reader, name string, opts Options) (List, error) {
	wanted := slices.Clone(columns)
	wanted[sourceColumn].Required = !opts.MayLackTerminals
	wanted[sinkColumn].Required = !opts.MayLackTerminals
	table, err := tableio.Read(ctx, r, name, wanted, opts.Table)
	if err != nil {
		return List{}, err
	}
	list := List{Notes: table.Notes}
	for _, row := range table.Rows {
		q := Query{Line: row.Line, Err: row.Err, likeComment: row.LikeComment}
		if row.Err == nil {
			q.ID = row.Cells[idColumn]
			q.Source = []string{row.Cells[sourceColumn]}
			q.Sink = []string{row.Cells[sinkColumn]}
			q.K = row.Cells[kColumn]
			q.MaxWeight = row.Cells[maxWeightColumn]
			q.MaxCost = row.Cells[maxCostColumn]
		}
		list.add(q)
	}
	return list, nil
}
