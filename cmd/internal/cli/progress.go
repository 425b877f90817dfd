package cli

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/engine"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Progress shows once the program has run for quietTime, and is redrawn so often.
const quietTime, redrawTime = time.Second, 100 * time.Millisecond

// A progress is one line on standard error, if that is a terminal. It has no colour. A
// nil one shows nothing.
type progress struct {
	mu    sync.Mutex
	text  string
	total int64 // or -1 if it is unknown
	done  func() int64
	bar   *progressbar.ProgressBar
	shown bool
	quit  chan struct{}
	drawn sync.WaitGroup
}

// startProgress shows none beside a stream of answers on the same terminal.
func (a *app) startProgress(streaming bool) *progress {
	if !isTerminal(os.Stderr) || os.Getenv("TERM") == "dumb" || streaming && isTerminal(os.Stdout) {
		return nil
	}
	p := &progress{text: "working", total: -1, quit: make(chan struct{})}
	p.drawn.Go(func() {
		for wait := max(quietTime-time.Since(a.started), redrawTime); ; wait = redrawTime {
			select {
			case <-p.quit:
				if p.shown {
					fmt.Fprint(os.Stderr, clearLine)
				}
				return
			case <-time.After(wait):
				p.draw(time.Since(a.started))
			}
		}
	})
	return p
}

const clearLine = "\r\x1b[K"

func (p *progress) draw(elapsed time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	text := fmt.Sprintf("%ds  %s", int(elapsed.Seconds()), p.text)
	p.shown = true
	if p.total > 0 {
		if p.bar == nil {
			p.bar = progressbar.NewOptions64(p.total, progressbar.OptionSetWriter(os.Stderr),
				progressbar.OptionSetWidth(30), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
		}
		p.bar.Describe(text)
		_ = p.bar.Set64(min(p.done(), p.total)) // a line that cannot be drawn is no fault in the run
		return
	}
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 1 {
		text = text[:min(len(text), width-1)]
	}
	fmt.Fprint(os.Stderr, clearLine, text)
}

func (p *progress) stop() {
	if p != nil {
		close(p.quit)
		p.drawn.Wait()
	}
}

// count shows a bar for work whose total is known.
func (p *progress) count(text string, total int64, done func() int64) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.text, p.total, p.done = text, total, done
	}
}

// watcher returns the function that shows how far a question has come, or nil if none is shown.
func (p *progress) watcher(q *schema.Question) func(engine.Progress) {
	if p == nil {
		return nil
	}
	return func(now engine.Progress) {
		switch {
		case now.IsProving:
			p.count("proving; Ctrl-C gives the answer, and the proof so far", -1, nil)
		case q.Command == schema.Harden:
			p.count(fmt.Sprintf("secured %s  at most %s", now.Bound, cmp.Or(now.Best, schema.Unlimited)), -1, nil)
		case q.Top.Given:
			p.count(fmt.Sprintf("plan %d: %s", q.Top.Value, bestAndBound(now)), -1, nil)
		default:
			p.count(bestAndBound(now), -1, nil)
		}
	}
}

// bestAndBound also has the gap.
func bestAndBound(now engine.Progress) string {
	unit := ""
	if now.IsSize {
		unit = "size "
	}
	if now.Best == "" {
		return fmt.Sprintf("best none yet  bound %s%s", unit, now.Bound)
	}
	best, _ := strconv.ParseFloat(string(now.Best), 64)
	bound, _ := strconv.ParseFloat(string(now.Bound), 64)
	gap := 100 * (best - bound) / cmp.Or(best, 1)
	return fmt.Sprintf("best %s%s  bound %[1]s%[3]s  gap %.1f%%", unit, now.Best, now.Bound, gap)
}
