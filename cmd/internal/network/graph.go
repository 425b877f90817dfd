package network

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// A Parsed is a graph as read for some kind of question.
type Parsed struct {
	*graphio.File
	Items Items
	Notes []schema.Note
	Input *schema.Reading

	network  *Network
	supplies *Cache[graphio.SupplyOptions, *supplied]
	groups   *Cache[groupColumns, *grouped]
}

// A view is all of a question that bears on how a graph is read.
type view struct {
	capacities, signed, survey, vertices bool
	cost, vertexWeight, protected        string
}

func viewOf(q *schema.Question, o schema.Options) view {
	return view{
		capacities:   q.Command.IsInterdiction(),
		signed:       q.Command == schema.Balance && !(q.Bipartite && o.Unit),
		survey:       q.Command == schema.Info,
		vertices:     q.RemovesVertices(),
		cost:         q.Cost,
		vertexWeight: q.VertexWeight,
		protected:    q.Protected,
	}
}

// Graph returns the input as a question needs it. Questions that need the same get the same.
func (n *Network) Graph(ctx context.Context, q *schema.Question) (*Parsed, error) {
	v := viewOf(q, n.input.Options)
	return n.graphs.Get(ctx, v, func(ctx context.Context) (*Parsed, error) { return n.parse(ctx, v) })
}

func (n *Network) parse(ctx context.Context, v view) (*Parsed, error) {
	file, err := n.readGraph(ctx, v)
	if err != nil {
		return nil, err
	}
	p := &Parsed{File: file, Notes: notesOf(file, v), network: n, supplies: NewCache[graphio.SupplyOptions, *supplied](n), groups: NewCache[groupColumns, *grouped](n)}
	if err := p.readItems(v); err != nil {
		return nil, err
	}
	p.Input = &schema.Reading{
		Input:       n.input,
		Format:      string(file.Format),
		Compression: file.Compression,
		Encoding:    file.Encoding,
		Weight:      file.Weight,
		Direction:   string(file.Direction),
		Unused:      map[string][]string{},
		Counts:      schema.Counts{Vertices: file.Graph.NumVertices(), Edges: file.Graph.NumEdges()},
	}
	if file.Ends != [2]string{} {
		p.Input.Ends = file.Ends[:]
	}
	for _, part := range file.Unused {
		p.Input.Unused[part.Kind] = append(p.Input.Unused[part.Kind], part.Name)
	}
	if n.settings.Hash {
		p.Input.Hash = p.hash(v)
	}
	return p, nil
}

// notesOf starts with the whole reading if some of it was guessed, unless that is what is asked for.
func notesOf(file *graphio.File, v view) (notes []schema.Note) {
	if len(file.Doubts) > 0 && !v.survey {
		notes = schema.Notes(schema.ReadingNote, file.Summary())
	}
	for _, message := range file.Notes {
		note := schema.Note{Code: schema.ReadingNote, Message: message}
		if slices.ContainsFunc(file.Doubts, func(d graphio.Doubt) bool { return d.Message == message }) {
			note.Code = schema.GuessNote
		}
		notes = append(notes, note)
	}
	return notes
}

func (n *Network) readGraph(ctx context.Context, v view) (*graphio.File, error) {
	options, err := n.optionsFor(v)
	if err != nil {
		return nil, err
	}
	r, name, err := n.settings.Open(n.input.Path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if path, has := VertexTablePath(n.input); has {
		table, name, err := n.settings.Open(path)
		if err != nil {
			return nil, err
		}
		defer table.Close()
		options.VertexTable = &graphio.VertexTable{Reader: table, Name: name, Sheet: n.input.Options.VertexSheet}
	}
	return graphio.Read(ctx, r, name, options)
}

// VertexTablePath returns that of the input itself if only a sheet is named.
func VertexTablePath(in schema.Input) (path string, has bool) {
	if in.Options.VertexTable != "" {
		return in.Options.VertexTable, true
	}
	return in.Path, in.Options.VertexSheet != ""
}

var (
	arcRules = map[string]graphio.ArcRule{
		"merge":    graphio.ArcsMerge,
		"keep":     graphio.ArcsKeep,
		"pair":     graphio.ArcsPairOrKeep,
		"directed": graphio.ArcsDirected,
	}
	headers = map[string]graphio.Header{"yes": graphio.HeaderPresent, "no": graphio.HeaderAbsent}
)

func (n *Network) optionsFor(v view) (graphio.Options, error) {
	given := n.input.Options
	o := graphio.Options{
		Format:           graphio.Format(strings.ToLower(given.Format)),
		Encoding:         given.Encoding,
		Sheet:            given.Sheet,
		Header:           headers[given.Header],
		DecimalMark:      given.DecimalMark(),
		Weight:           given.Weight,
		Unit:             given.Unit,
		Absolute:         given.Absolute,
		Strict:           given.Strict,
		VertexKey:        given.VertexKey,
		Missing:          string(given.Missing),
		Sign:             given.Sign,
		Negative:         given.Negative,
		InService:        given.InService,
		Arcs:             arcRules[given.Arcs],
		Names:            given.Names,
		Direction:        given.Direction,
		Signed:           v.signed,
		Survey:           v.survey,
		Capacities:       v.capacities,
		Protected:        "none", // for the edges, unless those are what is removed
		VertexAttributes: n.settings.VertexAttributes || v.vertices,
		EdgeAttributes:   n.settings.EdgeAttributes,
		Coordinates:      n.settings.Coordinates,
		CRS:              n.settings.CRS,
	}
	copy(o.Ends[:], given.Ends)
	if !v.vertices {
		o.Cost = v.cost
		o.Protected = v.protected
	} else if !v.capacities && !n.settings.EdgeWeights {
		o.Unit = true // the edges' weights play no part, so no fault in them should stop the run
	}

	missing, err := decimal.Parse([]byte(o.Missing))
	switch {
	case o.Format != "" && !slices.Contains(graphio.Formats(), o.Format):
		return o, schema.Misuse(fmt.Sprintf("unknown --format %q; choose one of %v", given.Format, graphio.Formats()))
	case o.Missing != "" && (err != nil || missing.Negative() && !o.Signed && !o.Survey):
		return o, schema.Misuse("--missing takes a weight, such as 0, 2.5 or inf")
	}
	return o, nil
}

// Direction returns the function that tells the one-way edges, or nil if the graph is undirected.
func (p *Parsed) Direction() func(graphcore.EdgeID) bool {
	if !p.Input.Options.IsDirected() {
		return nil
	}
	return p.File.OneWay
}

// Names returns those of some vertices.
func (p *Parsed) Names(vertices []graphcore.Vertex) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = p.Name(v)
	}
	return names
}

// AllNames returns those of all vertices, in order.
func (p *Parsed) AllNames() []string {
	names := make([]string, p.Graph.NumVertices())
	for v := range names {
		names[v] = p.Name(graphcore.Vertex(v))
	}
	return names
}
