package escaviar

// point is a place in the search's coordinates, of which a model uses 3 to 7.
type point [7]float64

type vertex struct {
	at    point
	value float64
}

// Nelder and Mead's usual moves, as shares of the way from the centre to the worst vertex,
// and for shrink from the best vertex to each other.
const reflect, expand, contract, shrink = -1, -2, 0.5, 0.5

// along gives from + share·(to − from).
func along(from, to *point, share float64) (p point) {
	for i := range p {
		p[i] = from[i] + share*(to[i]-from[i])
	}
	return p
}

// nelderMead minimises f from a simplex of the given vertices, until their values
// differ by less than tolerance or it has made about limit evaluations. gonum's
// version hands each evaluation to a goroutine, which in wasm costs more than f.
func nelderMead(f func(point) vertex, simplex []vertex, tolerance float64, limit int) vertex {
	n := len(simplex) - 1
	for i := range simplex {
		settle(simplex[:i+1])
	}
	for used := 0; used < limit && simplex[n].value-simplex[0].value > tolerance; used++ {
		var centre point
		for i := range simplex[:n] {
			for j := range centre {
				centre[j] += simplex[i].at[j]
			}
		}
		for j := range centre {
			centre[j] /= float64(n)
		}
		worst := &simplex[n]
		next := f(along(&centre, &worst.at, reflect))
		if next.value < simplex[0].value {
			used++
			if further := f(along(&centre, &worst.at, expand)); further.value < next.value {
				next = further
			}
		} else if next.value >= simplex[n-1].value {
			used++
			outer := *worst
			if next.value < outer.value {
				outer = next
			}
			if next = f(along(&centre, &outer.at, contract)); next.value >= outer.value {
				used += n
				for i := 1; i <= n; i++ {
					simplex[i] = f(along(&simplex[0].at, &simplex[i].at, shrink))
					settle(simplex[:i+1])
				}
				continue
			}
		}
		*worst = next
		settle(simplex)
	}
	return simplex[0]
}

// settle moves the last vertex to its place among the sorted ones before it.
func settle(simplex []vertex) {
	for i := len(simplex) - 1; i > 0 && simplex[i].value < simplex[i-1].value; i-- {
		simplex[i], simplex[i-1] = simplex[i-1], simplex[i]
	}
}
