package quantreg

type entry struct {
	key   float64
	index int
}

// queue hands out entries by rising key. Most pivots take only one or two, which
// a scan finds fastest; it turns into a heap when more are wanted.
type queue []entry

const scannedPops = 3

// pop removes the least entry, given how many have been removed before.
func (q queue) pop(removed int) (entry, queue) {
	at := 0
	if removed < scannedPops {
		least := q[0].key
		for i := range q {
			if q[i].key < least {
				at, least = i, q[i].key
			}
		}
	} else if removed == scannedPops {
		for i := len(q)/2 - 1; i >= 0; i-- {
			q.sink(i)
		}
	}
	first, last := q[at], len(q)-1
	q[at] = q[last]
	q = q[:last]
	if removed >= scannedPops {
		q.sink(0)
	}
	return first, q
}

func (q queue) sink(i int) {
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].key < q[child].key {
			child++
		}
		if q[i].key <= q[child].key {
			return
		}
		q[i], q[child] = q[child], q[i]
	}
}
