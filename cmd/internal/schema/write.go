package schema

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"math"
)

// Write writes the JSON of a report, with no line end. It holds the items of one point of a front at a time.
func Write(w *bufio.Writer, r Report) error {
	if a, isAnswer := r.(*Answer); isAnswer && a.ListPoint != nil {
		return writeFront(w, *a)
	}
	data, err := json.Marshal(r)
	_, writeErr := w.Write(data)
	return cmp.Or(err, writeErr)
}

func writeFront(w *bufio.Writer, a Answer) error {
	points := len(a.Points)
	a.Points = []Solution{}
	frame, err := json.Marshal(&a)
	if err != nil {
		return err
	}
	const opening = `"points":[` // which no string has, as its quotes would be escaped
	inside := bytes.Index(frame, []byte(opening)) + len(opening)
	w.Write(frame[:inside]) // the writer keeps any error for its next call
	for i := range points {
		if i > 0 {
			w.WriteByte(',')
		}
		point, err := json.Marshal(a.ListPoint(i, math.MaxInt))
		_, writeErr := w.Write(point)
		if err := cmp.Or(err, writeErr); err != nil {
			return err
		}
	}
	_, err = w.Write(frame[inside:])
	return err
}
