package schema

import (
	"encoding/json"
	"fmt"
)

// A Level is how much is shown of an answer.
type Level string

// The levels of a certificate, by rising strength, and that of a check without one.
const (
	ShowsNothing Level = "nothing" // there is no certificate
	ShowsBound   Level = "bound"   // lower bounds, which leave a gap
	ShowsValue   Level = "value"   // the optimum, but not its tie-break
	ShowsBest    Level = "best"    // the optimum with its tie-break, the whole front, or that there is no solution

	ShowsValid Level = "valid"
)

// LeavesGap reports whether a certificate of this level allows a better solution.
func (l Level) LeavesGap() bool { return l == ShowsNothing || l == ShowsBound }

// A Certificate says what one shows. With its Claims, it is itself in the format of docs/certificates.md.
type Certificate struct {
	Answer  int    `json:"answer,omitempty"` // in a check: the place of its answer, from 1
	Shows   Level  `json:"shows"`
	Message string `json:"message"`

	// These go with [ShowsBound]. The gap is in the first objective, and only one solution has it.
	LowerBounds []BoundPoint `json:"lower_bounds,omitempty"`
	Gap         Number       `json:"gap,omitempty"`

	Stopped Stop `json:"stopped,omitempty"`
	Leaves  int  `json:"leaves,omitempty"`

	// The proof is in a file, or here.
	Path   string          `json:"path,omitempty"`
	Claims json.RawMessage `json:"claims,omitempty"`
}

// NoCertificate stands in place of one that was asked for.
func NoCertificate(why string) *Certificate { return &Certificate{Shows: ShowsNothing, Message: why} }

// Claims returns the text of the certificate that has some.
func Claims(claims json.RawMessage) []byte { return fmt.Appendf(nil, "{\"claims\":%s}\n", claims) }
