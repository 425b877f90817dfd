// Package batch answers a list of queries about one graph. It reads the list, whole or as it comes, and
// keeps the file of answers that a killed run resumes from.
package batch

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/tableio"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A List is some queries of a file.
type List struct {
	Queries []Query

	// Notes tell the user of each choice that the file did not settle.
	Notes []string
}

// Options say how to read a list.
type Options struct {
	Table tableio.Options

	// MayLackTerminals lets a table have no columns for them.
	MayLackTerminals bool

	// HasGroups lets it have those of multiway. In any other list, a column called group is the user's own.
	HasGroups bool
}

// Read reads JSON lines, or a table with a header.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (all List, err error) {
	l := listReader{Options: opts, take: func(more List) error {
		all.Queries = append(all.Queries, more.Queries...)
		all.Notes = append(all.Notes, more.Notes...)
		return nil
	}}
	err = l.read(ctx, r, name)
	return all, err
}

// A listReader numbers the queries, and hands them over in pieces.
type listReader struct {
	Options
	isStream bool // whether each query must be handed over before the next is read
	take     func(List) error
	count    int
}

func (l *listReader) read(ctx context.Context, r io.Reader, name string) error {
	start := &recorder{Reader: r, wanted: func() bool { return l.count == 0 }}
	if text, err := textio.NewReader(ctx, start, name, l.Table.Encoding); err == nil {
		defer text.Close()
		if err := l.readJSON(text); err != errNotJSON {
			return err
		}
	}
	return l.readTable(ctx, io.MultiReader(&start.kept, r), name)
}

// A recorder keeps what is read to tell JSON from a table, for the table's reader.
type recorder struct {
	io.Reader
	wanted func() bool
	kept   bytes.Buffer
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.wanted() {
		r.kept.Write(p[:n])
	}
	return n, err
}

func (l *listReader) add(more List) error {
	for i := range more.Queries {
		q := &more.Queries[i]
		q.Index = l.count
		q.K = schema.Whole(q.K)
		l.count++
	}
	return l.take(more)
}

// The columns of a table of queries.
const (
	idColumn = iota
	sourceColumn
	sinkColumn
	kColumn
	maxWeightColumn
	maxCostColumn
	withoutColumn
	protectColumn
	loadScaleColumn
	groupColumn
	groupsColumn
	connectedColumn
)

var columns = []tableio.Column{
	idColumn:        {Names: []string{"id"}},
	sourceColumn:    {Names: []string{"source", "sources", "from", "src", "origin"}},
	sinkColumn:      {Names: []string{"sink", "sinks", "target", "targets", "to", "dst", "destination"}},
	kColumn:         {Names: []string{"k", "max_size", "max_k", "k_max"}, Numeric: true},
	maxWeightColumn: {Names: []string{"max_weight", "weight_max"}, Numeric: true},
	maxCostColumn:   {Names: []string{"max_cost", "cost_max"}, Numeric: true},

	// Lists with columns such as "project" and "scale" were read before there were what-ifs.
	withoutColumn:   {Names: []string{"without"}, Exact: true},
	protectColumn:   {Names: []string{"protect"}, Exact: true},
	loadScaleColumn: {Names: []string{"load_scale"}, Numeric: true, Exact: true},

	groupColumn:     {Names: []string{"group"}, Exact: true},
	groupsColumn:    {Names: []string{"groups"}, Exact: true},
	connectedColumn: {Names: []string{"connected"}},
}

func (l *listReader) readTable(ctx context.Context, r io.Reader, name string) error {
	wanted := slices.Clone(columns)
	if !l.HasGroups {
		wanted = wanted[:groupColumn]
	}
	wanted[sourceColumn].Required = !l.MayLackTerminals
	wanted[sinkColumn].Required = !l.MayLackTerminals
	if l.isStream {
		return tableio.Stream(ctx, r, name, wanted, l.Table, l.addRows)
	}
	table, err := tableio.Read(ctx, r, name, wanted, l.Table)
	if err != nil {
		return err
	}
	return l.addRows(*table)
}

func (l *listReader) addRows(table tableio.Table) error {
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
			q.Without = splitIDs(row.Cells[withoutColumn])
			q.Protect = splitIDs(row.Cells[protectColumn])
			q.LoadScale = row.Cells[loadScaleColumn]
		}
		if row.Err == nil && l.HasGroups {
			q.Group = splitGroups(row.Cells[groupColumn])
			q.Groups = row.Cells[groupsColumn]
			q.Connected = row.Cells[connectedColumn]
		}
		list.Queries = append(list.Queries, q)
	}
	return l.add(list)
}
