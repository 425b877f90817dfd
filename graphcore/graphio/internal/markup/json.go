package markup

// Node-link JSON, as NetworkX and D3 have it: an object with "nodes", and "links" or
// "edges". A node with no id goes by its key, or else by its name and by its place in
// the list, from 0. An object with "features" is GeoJSON instead.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A jsonNode is a node's id, and its name if it has no id of its own.
type jsonNode struct {
	id, name string
}

type nodeLink struct {
	*document
	in                 *jsonReader
	geo                *geoJSON // nil unless there are features
	nodes              []jsonNode
	byName             map[string]int // the first node with each
	byPlace            int            // how many ends were found by their node's place in the list
	hasLinks           bool
	directed, isSimple bool
	ends               [2]string // the members that name an edge's ends
}

// ReadJSON reads node-link JSON or GeoJSON.
func ReadJSON(b *build.Builder) error {
	n := &nodeLink{document: newDocument(b), in: newJSONReader(b.Source.Reader), byName: map[string]int{}}
	n.recorder.Weight = "value"
	n.intern = b.Names.InternNumber // to Python, 1 and 1.0 are one node
	err := n.in.object(n.readMember)
	if err == nil {
		err = n.in.end()
	}
	switch {
	case err != nil:
		return b.Place(n.in.line(), err)
	case n.geo != nil && (n.hasLinks || len(n.nodes) > 0):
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
	if len(n.nodes) == 0 {
		n.mentions = nil // the links alone name the vertices
	}
	if n.byPlace > 0 {
		b.Note("some links name no node's id, and were read as giving its place in the list, from 0")
	}
	if err := n.conclude(); err != nil {
		return err
	}
	n.preferNames()
	return nil
}

// preferNames calls the nodes that have no id by their names.
func (n *nodeLink) preferNames() {
	names := map[graphcore.Vertex]string{}
	for _, node := range n.nodes {
		if node.name != "" {
			names[n.vertex(node.id, 0)] = node.name
		}
	}
	if len(names) > 0 && n.b.Settings.Names == "" {
		n.b.PreferNames(func(v graphcore.Vertex) []byte { return []byte(names[v]) })
	}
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
	value, err := n.in.raw()
	n.readSetting(attribute.Field{Name: name, Value: jsonText(value)})
	if name == "graph" || name == "options" {
		for _, setting := range membersOf(value) {
			n.readSetting(setting)
		}
	}
	return err
}

func (n *nodeLink) readSetting(setting attribute.Field) {
	value := strings.Trim(setting.Value, "[]") // R writes each value as a list
	switch setting.Name {
	case "directed":
		n.directed = n.directed || value == "true" || value == "1"
	case "type":
		n.directed = n.directed || value == "directed"
	case "multigraph":
		n.isSimple = value == "false"
	case "crs":
		n.b.SetGraphAttributes([]attribute.Field{{Name: "crs", Value: nameOfSystem(setting.Value)}})
	}
}

func (n *nodeLink) readNode() error {
	fields, line, err := n.in.fields()
	if err != nil {
		return err
	}
	node := jsonNode{id: asTuple(attribute.Take(&fields, "id"))}
	if node.id == "" {
		node.id = attribute.Take(&fields, "key")
	}
	if node.id == "" {
		node = jsonNode{id: strconv.Itoa(len(n.nodes)), name: valueOf(fields, "name")}
	}
	if _, seen := n.byName[node.name]; !seen && node.name != "" {
		n.byName[node.name] = len(n.nodes)
	}
	n.nodes = append(n.nodes, node)
	if n.declared.Has(int(n.vertex(node.id, line))) {
		return n.b.Fault(line, fmt.Errorf("%w: two nodes have the id %.40q", textio.ErrAmbiguous, node.id))
	}
	return n.addNode(node.id, fields, line)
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
	return n.addEdge(n.idOf(asTuple(source)), n.idOf(asTuple(target)), false, fields, line)
}

// idOf returns the id of the node that a link means by an id, a name or a place in the list.
func (n *nodeLink) idOf(end string) string {
	if _, isID := n.b.Names.Resolve(end); isID {
		return end
	}
	if i, ok := n.byName[end]; ok {
		return n.nodes[i].id
	}
	if i, err := strconv.Atoi(end); err == nil && i >= 0 && i < len(n.nodes) && !number.Is(n.nodes[i].id) {
		n.byPlace++
		return n.nodes[i].id
	}
	return end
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
