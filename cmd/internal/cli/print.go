package cli

import (
	"encoding/json"
	"fmt"
	"iter"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"
)

// A report is printed as its JSON form, or as text for a person. A failed write
// shows when the output is flushed.
type report interface {
	writeText(w *text)
}

func (a *app) print(r report) error {
	if a.json {
		return json.NewEncoder(a.out).Encode(r)
	}
	var t text
	r.writeText(&t)
	_, err := a.out.Write(a.screen.fit(&t))
	return err
}

// flushDelay is the longest that a streamed line waits in the buffer.
const flushDelay = 100 * time.Millisecond

// stream prints reports as they come, and counts them.
func (a *app) stream(reports iter.Seq[report], count *atomic.Int64) (err error) {
	var mu sync.Mutex
	waiting := false
	timer := time.AfterFunc(time.Hour, func() {
		mu.Lock()
		defer mu.Unlock()
		if waiting {
			waiting = a.out.Flush() != nil // the next print returns the error
		}
	})
	for r := range reports {
		mu.Lock()
		err = a.print(r)
		if !waiting {
			waiting = true
			timer.Reset(flushDelay)
		}
		mu.Unlock()
		count.Add(1)
		if err != nil {
			break
		}
	}
	mu.Lock()
	defer mu.Unlock()
	waiting = false
	timer.Stop()
	return err
}

// shown quotes a name that a terminal would act on or hide.
func shown(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return strconv.QuoteToGraphic(name)
	}
	return name
}

// plainText escapes the control characters in a message, but for line ends and tabs.
func plainText(message string) string {
	var b strings.Builder
	for _, r := range message {
		if unicode.IsGraphic(r) || r == '\n' || r == '\t' {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// counted writes "1 edge" or "2 edges".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + plural(noun)
}

func plural(noun string) string {
	switch noun {
	case "vertex":
		return "vertices"
	case "bus":
		return "buses"
	}
	return noun + "s"
}

// maxListed is the most items in one cell of a table; the JSON has them all.
const maxListed = 8

func abridged(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most-1], ", "), len(items)-most+1)
	}
	return strings.Join(items, ", ")
}
