package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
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

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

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

// objective returns a solver's two callbacks, of which the one for the objective is set.
func (p *progress) objective(budget *budgetFlags, scale decimal.Scale) (weights func(best, bound graphcore.Weight), sizes func(best, bound int)) {
	if p == nil || !budget.minimizesSize() {
		return p.weights(scale), nil
	}
	return nil, func(best, bound int) {
		p.showGap(int64(best), int64(bound), func(size int64) string { return fmt.Sprint("size ", size) })
	}
}

// weights returns a solver's callback for weights.
func (p *progress) weights(scale decimal.Scale) func(best, bound graphcore.Weight) {
	if p == nil {
		return nil
	}
	return func(best, bound graphcore.Weight) {
		p.showGap(int64(best), int64(bound), func(w int64) string { return scale.Format(graphcore.Weight(w)) })
	}
}

// showGap shows the best value, which is negative while there is none, the bound and the gap.
func (p *progress) showGap(best, bound int64, format func(int64) string) {
	text := "best none yet  bound " + format(bound)
	if best >= 0 {
		text = fmt.Sprintf("best %s  bound %s  gap %.1f%%", format(best), format(bound), 100*float64(best-bound)/float64(max(best, 1)))
	}
	p.count(text, -1, nil)
}
