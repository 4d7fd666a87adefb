package quantreg

// Entry is a row's index, and a value to rank it by.
type Entry struct {
	Key   float64
	Index int
}

// queue hands out entries by rising key. Most pivots take only one or two, which
// a scan finds fastest; it turns into a heap when more are wanted.
type queue []Entry

// scannedPops is how many scans cost about as much as making a heap.
const scannedPops = 3

// lowest gives the k least entries in no order, by Hoare's selection.
func (q queue) lowest(k int) queue {
	if k >= len(q) {
		return q
	}
	for low, high := 0, len(q)-1; low < high; {
		pivot, i, j := q[k].Key, low, high
		for i <= j {
			for q[i].Key < pivot {
				i++
			}
			for pivot < q[j].Key {
				j--
			}
			if i <= j {
				q[i], q[j] = q[j], q[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
	return q[:k]
}

// pop removes the least entry, given how many have been removed before.
func (q queue) pop(removed int) (Entry, queue) {
	at := 0
	if removed < scannedPops {
		least := q[0].Key
		for i := range q {
			if q[i].Key < least {
				at, least = i, q[i].Key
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
		if child+1 < len(q) && q[child+1].Key < q[child].Key {
			child++
		}
		if q[i].Key <= q[child].Key {
			return
		}
		q[i], q[child] = q[child], q[i]
	}
}
