package sat

// activityDecay is how fast old conflicts lose their say in the next decision.
const activityDecay = 0.95

// An order is a heap of variables, with the one most often in recent conflicts on
// top.
type order struct {
	heap      []int32
	place     []int32 // by variable: its index in the heap, or -1
	activity  []float64
	increment float64
}

func newOrder(room int) order {
	return order{
		heap:      make([]int32, 0, room),
		place:     make([]int32, 0, room),
		activity:  make([]float64, 0, room),
		increment: 1,
	}
}

func (o *order) add(v int32) {
	o.place = append(o.place, -1)
	o.activity = append(o.activity, 0)
	o.restore(v)
}

func (o *order) restore(v int32) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.rise(v, len(o.heap)-1)
	}
}

func (o *order) set(i int, v int32) {
	o.heap[i] = v
	o.place[v] = int32(i)
}

func (o *order) rise(v int32, i int) {
	for ; i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v]; i = (i - 1) / 2 {
		o.set(i, o.heap[(i-1)/2])
	}
	o.set(i, v)
}

func (o *order) pop() int32 {
	top, v := o.heap[0], o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	o.place[top] = -1
	if len(o.heap) == 0 {
		return top
	}
	i := 0
	for child := 1; child < len(o.heap); i, child = child, 2*child+1 {
		if child+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.set(i, o.heap[child])
	}
	o.set(i, v)
	return top
}

func (o *order) bump(v int32) {
	o.activity[v] += o.increment
	if o.place[v] >= 0 {
		o.rise(v, int(o.place[v]))
	}
}

func (o *order) decay() {
	const huge = 1e100
	o.increment /= activityDecay
	if o.increment > huge {
		for v := range o.activity {
			o.activity[v] /= huge
		}
		o.increment /= huge
	}
}
