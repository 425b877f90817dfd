package markup

// Node-link JSON, as NetworkX and D3 have it: an object with "nodes", and "links" or
// "edges". A node with no id goes by its place in the list, from 0. An object with
// "features" is GeoJSON instead.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/textio"
)

type nodeLink struct {
	*document
	in                 *jsonReader
	geo                *geoJSON // nil unless there are features
	nodes              int
	hasLinks           bool
	directed, isSimple bool
	ends               [2]string // the members that name an edge's ends
}

// ReadJSON reads node-link JSON or GeoJSON.
func ReadJSON(b *build.Builder) error {
	n := &nodeLink{document: newDocument(b), in: newJSONReader(b.Source.Reader)}
	n.recorder.Weight = "value"
	err := n.in.object(n.readMember)
	if err == nil {
		err = n.in.end()
	}
	switch {
	case err != nil:
		return b.Place(n.in.line(), err)
	case n.geo != nil && (n.hasLinks || n.nodes > 0):
		return b.Fault(0, errManyGraphs)
	case n.geo != nil:
		b.Format = "geojson"
		return n.geo.conclude()
	case !n.hasLinks:
		return b.Fault(0, fmt.Errorf(`%w: this JSON has no "links", "edges" or "features"; NetworkX's node_link_data writes a form that is read`, textio.ErrSyntax))
	}
	b.Format = "json"
	if n.directed {
		n.recorder.DirectAll()
	}
	if n.isSimple && n.recorder.HasRepeats() {
		b.Note(`the file says "multigraph": false, but repeats some edges; each was read as an edge of its own`)
	}
	if n.nodes == 0 {
		n.mentions = nil // the links alone name the vertices
	}
	return n.conclude()
}

// foreignJSON says how to convert the other kinds of JSON, by a member that they have.
var foreignJSON = map[string]string{
	"elements":  "this is Cytoscape's JSON, which is not read; export GraphML or SIF from Cytoscape",
	"adjacency": "this is NetworkX's adjacency JSON, which is not read; convert it with adjacency_graph and node_link_data",
	"_module":   "this is pandapower's JSON, which is not read; write net.line with to_csv",
	"objects":   "this is TopoJSON, which is not read; convert it with ogr2ogr -f GeoJSON",
}

func (n *nodeLink) readMember(name string) error {
	if advice, ok := foreignJSON[name]; ok && !n.hasLinks && n.geo == nil {
		return fmt.Errorf("%w: %s", textio.ErrSyntax, advice)
	}
	switch name {
	case "nodes":
		return n.in.array(n.readNode)
	case "links", "edges":
		if n.hasLinks {
			return fmt.Errorf(`%w: there are two lists of edges; keep one`, textio.ErrAmbiguous)
		}
		n.hasLinks = true
		return n.in.array(n.readLink)
	case "features":
		if n.geo != nil {
			return errManyGraphs
		}
		n.geo = &geoJSON{b: n.b, in: n.in}
		return n.in.array(n.geo.readFeature)
	}
	value, err := n.in.text()
	switch name {
	case "directed":
		n.directed = slices.Contains([]string{"true", "1"}, value)
	case "multigraph":
		n.isSimple = value == "false"
	}
	return err
}

func (n *nodeLink) readNode() error {
	fields, line, err := n.in.fields()
	if err != nil {
		return err
	}
	name := asTuple(attribute.Take(&fields, "id"))
	if name == "" {
		name = strconv.Itoa(n.nodes)
	}
	n.nodes++
	if v, ok := n.b.Names.Find([]byte(name)); ok && n.declared.Has(int(v)) {
		return n.b.Fault(line, fmt.Errorf("%w: two nodes have the id %.40q", textio.ErrAmbiguous, name))
	}
	return n.addNode(name, fields, line)
}

func (n *nodeLink) readLink() error {
	fields, line, err := n.in.fields()
	if err != nil {
		return err
	}
	if n.ends[0] == "" {
		n.ends, _ = findEnds(fields, n.b.Settings.Ends)
	}
	source := attribute.Take(&fields, n.ends[0])
	target := attribute.Take(&fields, n.ends[1])
	if source == "" || target == "" {
		return n.b.Fault(line, fmt.Errorf("%w: an edge lacks its source or its target; --ends names other members", textio.ErrSyntax))
	}
	return n.addEdge(asTuple(source), asTuple(target), false, fields, line)
}

// findEnds returns the names of the fields with an edge's ends: the user's, or else usual ones.
func findEnds(fields []attribute.Field, named [2]string) (ends [2]string, ok bool) {
	if named != [2]string{} {
		return named, true
	}
	var names []string
	for _, field := range fields {
		names = append(names, field.Name)
	}
	at, ok := role.NamedEnds(names)
	if !ok {
		return ends, false
	}
	return [2]string{names[at[0]], names[at[1]]}, true
}
