// Package serve answers requests that come as JSON lines. docs/serve.md describes the protocol.
package serve

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// Protocol rises only when a client of the last one could break. New fields and operations do not count.
const Protocol = 1

// A greeting is the first line.
type greeting struct {
	Protocol int    `json:"protocol"`
	Version  string `json:"version"`
}

// A request is one line of the client.
type request struct {
	ID      json.RawMessage `json:"id"`
	Op      string          `json:"op"`
	Network string          `json:"network"`

	// Question is that of ask, or for open one like those to come.
	Question *schema.Question `json:"question"`

	// Target is the id of the request to cancel.
	Target json.RawMessage `json:"target"`

	source
}

// A response has an id and one more field. Those with an answer or an item are written by [output.report].
type response struct {
	ID        json.RawMessage `json:"id"`
	Opened    *opened         `json:"opened,omitempty"`
	Cancelled *bool           `json:"cancelled,omitempty"`
	Closed    bool            `json:"closed,omitempty"`
	Error     *schema.Error   `json:"error,omitempty"`
}

type opened struct {
	Input *schema.Reading `json:"input"`
	Notes []schema.Note   `json:"notes,omitempty"`
}

func badRequest(message string) error {
	return &schema.Error{Code: schema.BadRequest, Message: message}
}

// parse gives even a bad request its id, if it has one.
func parse(line []byte) (request, error) {
	var r request
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&r)
	if err == nil && len(bytes.TrimSpace(line[decoder.InputOffset():])) > 0 {
		err = errors.New("text follows the request")
	}
	if err != nil {
		var lenient struct{ ID json.RawMessage }
		if json.Unmarshal(line, &lenient) != nil || !isID(lenient.ID) {
			lenient.ID = nil
		}
		return request{ID: lenient.ID}, badRequest(explain(err))
	}
	if !isID(r.ID) {
		return request{}, badRequest(`a request needs an "id", which is a string or a number`)
	}
	return r, r.checkFields()
}

// checkFields fails if one would be ignored.
func (r request) checkFields() error {
	switch {
	case !slices.Contains([]string{"open", "ask", "cancel", "close"}, r.Op):
		return badRequest(fmt.Sprintf(`unknown "op" %.40q; choose one of open, ask, cancel and close`, r.Op))
	case r.Op != "open" && !reflect.ValueOf(r.source).IsZero():
		return badRequest(`only open says what to read, and with which "options"`)
	case r.Op != "open" && r.Op != "ask" && r.Question != nil:
		return badRequest(`only open and ask take a "question"`)
	case (r.Op == "cancel") != isID(r.Target):
		return badRequest(`cancel, and no other request, has a "target", which is the id of a request`)
	}
	return nil
}

func isID(value json.RawMessage) bool {
	return len(value) > 0 && strings.ContainsRune(`"-0123456789`, rune(value[0]))
}

// explain words an error of the decoder without the names of Go's types.
func explain(err error) string {
	var mismatch *json.UnmarshalTypeError
	switch {
	case !errors.As(err, &mismatch):
		return strings.TrimPrefix(err.Error(), "json: ")
	case mismatch.Field == "":
		return "a request is a JSON object"
	}
	field := mismatch.Field[strings.LastIndex(mismatch.Field, ".")+1:]
	return fmt.Sprintf("the field %q cannot take this %s", field, mismatch.Value)
}

// An output writes whole lines from many goroutines.
type output struct {
	mu     sync.Mutex
	w      *bufio.Writer
	failed func(error)
}

func newOutput(w io.Writer, failed func(error)) *output {
	return &output{w: bufio.NewWriterSize(w, 64<<10), failed: failed}
}

func (o *output) line(write func() error) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	err := write()
	o.w.WriteByte('\n') // any error comes again
	err = cmp.Or(err, o.w.Flush())
	if err != nil {
		o.failed(err)
	}
	return err
}

func (o *output) encoded(data []byte, err error) {
	o.line(func() error {
		o.w.Write(data)
		return err
	})
}

func (o *output) respond(r response) { o.encoded(json.Marshal(r)) }

// report writes a response in which a field has a report.
func (o *output) report(id json.RawMessage, field string, r schema.Report) error {
	return o.line(func() error {
		fmt.Fprintf(o.w, `{"id":%s,%q:`, id, field)
		return cmp.Or(schema.Write(o.w, r), o.w.WriteByte('}'))
	})
}
