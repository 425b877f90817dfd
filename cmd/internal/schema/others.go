package schema

// The answers of the commands that do not optimize.

// A Survey is what a graph file holds.
type Survey struct {
	Format           string   `json:"format"`
	Compression      string   `json:"compression,omitempty"`
	Encoding         string   `json:"encoding"`
	Ends             []string `json:"end_columns,omitempty"`
	Weight           string   `json:"weight_column,omitempty"`
	Vertices         int      `json:"vertices"`
	Edges            int      `json:"edges"`
	Arcs             int      `json:"directed_edges"`
	Parallel         int      `json:"parallel_edges"`
	Loops            int      `json:"loops"`
	Uncuttable       int      `json:"uncuttable_edges"`
	Components       int      `json:"components"`
	MinWeight        Number   `json:"min_weight,omitempty"`
	MaxWeight        Number   `json:"max_weight,omitempty"`
	Rounded          bool     `json:"rounded,omitempty"`
	Source           []string `json:"source,omitempty"`
	Sink             []string `json:"sink,omitempty"`
	VertexAttributes []string `json:"vertex_attributes,omitempty"`
	EdgeAttributes   []string `json:"edge_attributes,omitempty"`
	Messages         []string `json:"notes,omitempty"` // those of the notes, which they hide
	Provenance
}

// A Listing comes after the lines of cuts or augment. It is stopped if they may be incomplete.
type Listing struct {
	Count int `json:"count"`
	Provenance
}

// A ListedCut is a line of cuts.
type ListedCut struct {
	Solution
	Provenance
}

// An Augmentation is links, and a flow in the linked graph.
type Augmentation struct {
	Links [][2]string `json:"links"`
	Flow  int         `json:"flow"`
	Paths []Path      `json:"paths"`
	Provenance
}

// A Path has an edge between each two of its vertices.
type Path struct {
	Vertices []string `json:"vertices"`
	Edges    []*int   `json:"edges"` // null for a step along links
}

// A Decomposition is the blocks, as names, and the bundles.
type Decomposition struct {
	Flow    int        `json:"flow"`
	Blocks  [][]string `json:"blocks"`
	Bundles []Bundle   `json:"bundles"`
	Provenance
}

// A Bundle is a run of blocks.
type Bundle struct {
	Blocks    []int    `json:"blocks"`
	Connected bool     `json:"connected"`
	Left      []string `json:"left"`
	Right     []string `json:"right"`
	Cut       []int    `json:"cut"`
}

// A Check says whether a saved answer is valid, and what its certificate shows.
type Check struct {
	Verdict
	Solutions int    `json:"solutions"`
	Proved    string `json:"proved,omitempty"`
	NotProved string `json:"not_proved,omitempty"`

	// Shows is what holds for all answers that were verified, and Certificates has it for each that has or asks for one.
	Shows        Level         `json:"shows,omitempty"`
	Certificates []Certificate `json:"certificates,omitempty"`

	// NotChecked are the fields that were not verified, and Skipped counts the answers that have no solution.
	NotChecked []string `json:"not_checked,omitempty"`
	Skipped    int      `json:"skipped,omitempty"`
	Provenance
}

// The values of a check's Status, beside [Unknown].
const (
	Valid   = "valid"
	Invalid = "invalid"
)
